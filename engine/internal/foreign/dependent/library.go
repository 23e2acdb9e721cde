// A language's standard names are declared in that language, and read once, on first use.

package dependent

import (
	"context"
	"strings"

	"poslang/engine/internal/foreign/language"
	"poslang/engine/internal/foreign/statement"
	"poslang/internal/budget"
)

// ReadLibrary has read go through the text of a library. A fault in that is one of the program.
func ReadLibrary(g *Grammar, text string, read func(*Reader)) (library *Environment) {
	// Nothing can interrupt it.
	_ = budget.Run(context.Background(), func(m *budget.Meter) {
		r := NewReader(m, g, nil, language.Input{Text: text, Earlier: &statement.Document{}})
		read(r)
		library = r.Environment
	})
	return library
}

// Symbols returns all that env declares.
func (env *Environment) Symbols() (symbols []*statement.Symbol) {
	for _, e := range env.entries {
		symbols = append(symbols, e.symbols...)
	}
	return symbols
}

// Each calls mark for the declaration of each of a list of names.
func (env *Environment) Each(names string, mark func(*statement.Symbol)) {
	for name := range strings.FieldsSeq(names) {
		mark(env.Lookup(name))
	}
}

// MarkStructural is a mark for [Environment.Each]: the datatype is one of the kernel's connectives.
func MarkStructural(s *statement.Symbol) { s.Structural = true }

// MarkOpaque returns a mark for [Environment.Each]: the axiom is a constant that means more than is read.
func MarkOpaque(loss *statement.Step) func(*statement.Symbol) {
	return func(s *statement.Symbol) { s.Role, s.Loss = statement.Opaque, loss }
}

// AddPrimitive makes the axiom name a type that has values, of which one is written so.
func (env *Environment) AddPrimitive(name, value string) {
	s := env.Lookup(name)
	MarkOpaque(statement.Primitive)(s)
	s.Operations = []*statement.Symbol{{Name: value, Type: s.With(), Standard: true, Note: Literal{}}}
}

// NoteOperators has the opaque symbols that operators stand for written by those. Of two signs for one, the one that prefers accepts is taken.
func (env *Environment) NoteOperators(g *Grammar, prefers func(sign string) bool) {
	for sign, op := range g.Infix {
		s := env.Lookup(op.Name)
		if s != nil && s.Role == statement.Opaque && (s.Note == nil || prefers(sign)) {
			s.Note = Infix(sign)
		}
	}
}

// Rename gives a library's declaration a name that no text can write, in place of its own.
func (env *Environment) Rename(name, unwritable string) {
	env.Bind(unwritable, env.Lookup(name))
	env.Bind(name, nil)
}

// IsLibrary reports whether env is a language's standard names.
func (env *Environment) IsLibrary() bool { return env.library == nil }

// BySign returns a table with an entry for each of the signs that a key of table lists.
func BySign[T any](table map[string]T) map[string]T {
	signs := map[string]T{}
	for list, value := range table {
		for sign := range strings.FieldsSeq(list) {
			signs[sign] = value
		}
	}
	return signs
}

// StandardNames returns the library under env.
func (env *Environment) StandardNames() *Environment { return env.library }
