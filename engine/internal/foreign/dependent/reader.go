// Package dependent is what the readers and writers of Coq and Lean share: the grammar of
// expressions, the rules of sections and namespaces, the kinds of declaration, and the
// printing of proofs. A language gives it tables, and reads its own commands.
//
// Each declaration is parsed, resolved and elaborated in one go. If that fails, its
// name stands for the fault, and only a statement that needs it is refused.
package dependent

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"poslang/engine/internal/foreign/language"
	"poslang/engine/internal/foreign/scan"
	"poslang/engine/internal/foreign/statement"
	"poslang/engine/internal/foreign/typing"
	"poslang/internal/budget"
)

// A Reader goes through one text.
type Reader struct {
	*scan.Cursor
	*Environment
	Grammar *Grammar
	Text    string
	// Command is the text of the one that is being read.
	Command string
	// Types elaborates the declaration that is being read, and Locals has the variables that are bound in it.
	Types  *typing.Checker
	Locals statement.Scope

	statements []*statement.Statement
	undeclared []*statement.Symbol // the names that the declaration is the first to use
}

// NewReader returns a reader that goes on from the earlier texts, or else starts from library, which is nil for a library itself.
func NewReader(m *budget.Meter, g *Grammar, library *Environment, in language.Input) *Reader {
	r := &Reader{Cursor: scan.NewCursor(m, nil), Grammar: g, Text: in.Text}
	if earlier, resumes := in.Earlier.State.(*Environment); resumes {
		r.Environment = earlier.clone()
		return r
	}
	r.Environment = newEnvironment(library)
	r.adopt(m, in.Earlier)
	return r
}

// Document returns what has been read. An assumption is a question only if it is last, and a definition only if nothing else is.
func (r *Reader) Document() *statement.Document {
	d := &statement.Document{Declared: slices.Clone(r.untyped), Assumptions: slices.Clip(r.assumptions), State: r.Environment}
	for _, e := range r.entries {
		for _, s := range e.symbols {
			// Constructors and projections are found through their datatypes.
			if s.Owner == nil && s.Text != "" {
				d.Declared = append(d.Declared, s)
			}
		}
	}
	isIncidental := func(s *statement.Statement) bool { return s.Mark == statement.Incidental }
	d.Statements = slices.DeleteFunc(slices.Clone(r.statements), isIncidental)
	if len(d.Statements) == 0 {
		d.Statements = r.statements
	}
	if len(d.Statements) > 0 {
		last := d.Statements[len(d.Statements)-1]
		d.Statements = slices.DeleteFunc(d.Statements, func(s *statement.Statement) bool { return s.Assumed && s != last })
	}
	return d
}

// Elaborate has read go through the tokens of one declaration, and settles what that leaves
// open. An undeclared name that is used as a type, but as no sort, is put in universe.
func (r *Reader) Elaborate(tokens scan.Tokens, universe *statement.Expr, read func()) *scan.Fault {
	defer r.Locals.Restore(r.Locals.Mark())
	r.Types = typing.New(r.Meter)
	r.Types.Instances = slices.Clip(r.instances)
	r.undeclared = nil
	fault := scan.Try(func() {
		r.checkNotations(tokens)
		r.Within(tokens, read)
		r.Types.Finish(typing.Defaults{Unknown: r.undeclared, Universe: universe})
	})
	if fault != nil {
		r.Forget()
	}
	return fault
}

// Forget drops the undeclared names that the last declaration brought in, so that it has no bearing on their types.
func (r *Reader) Forget() (letters []*statement.Symbol) {
	for _, s := range r.undeclared {
		delete(r.unknown, s.Name)
	}
	letters, r.undeclared = r.undeclared, nil
	return letters
}

// Resolve returns what a name means here. One that nothing declares is unknown, unless it is a single letter, and so a variable.
func (r *Reader) Resolve(name scan.Token) *statement.Symbol {
	if s := r.Find(name.Text); s != nil {
		return s
	}
	head, _, dotted := strings.Cut(name.Text, ".")
	if owner := r.Find(head); dotted && owner != nil && owner.Role == statement.Variable {
		scan.Refuse(name.At, "the field notation of %s is not read", scan.Quote(name.Text))
	}
	s := &statement.Symbol{Name: name.Text, At: name.At, Role: statement.Unknown}
	if IsLetter(name.Text) {
		s.Role = statement.Variable
	}
	r.unknown[s.Name] = s
	r.undeclared = append(r.undeclared, s)
	return s
}

// Find is like Resolve, but returns nil for a name that is new.
func (r *Reader) Find(name string) *statement.Symbol {
	if s := r.Locals.Lookup(name); s != nil {
		return s
	}
	if s := r.Lookup(name); s != nil {
		return s
	}
	return r.unknown[name]
}

// IsLetter reports whether a name is like P, α or x₁', as variables are. ℝ and its kin are not.
func IsLetter(name string) bool {
	first, width := utf8.DecodeRuneInString(name)
	return unicode.IsLetter(first) && !strings.ContainsRune("ℕℤℚℝℂ𝔹", first) && !strings.ContainsFunc(name[width:], unicode.IsLetter)
}

// AddNotation records a piece of a notation that the text defines. Notations are not read, so what uses one is refused.
func (r *Reader) AddNotation(terminal string) {
	if terminal != "" && !slices.Contains(r.notations, terminal) {
		r.notations = append(r.notations, terminal)
	}
}

func (r *Reader) checkNotations(tokens scan.Tokens) {
	for _, terminal := range r.notations {
		r.Meter.Work(len(tokens) / 16)
		for _, t := range tokens {
			// The lexer may have cut an operator that it does not know into several.
			isOperator := t.Kind == scan.Symbol && len(terminal) > len(t.Text) && strings.HasPrefix(r.Text[t.At.Start:], terminal)
			if t.Text == terminal || isOperator {
				scan.Refuse(t.At, "%s is a notation that the text defines, and notations are not read", scan.Quote(terminal))
			}
		}
	}
}

// Source returns the text of tokens.
func (r *Reader) Source(tokens scan.Tokens) string { return tokens.Span().In(r.Text) }

// Skip records a command that is not understood. It may assume anything, so no later refutation carries over.
func (r *Reader) Skip(tokens scan.Tokens) {
	fault := scan.Try(func() { scan.Refuse(tokens.Span(), "this command is not read") })
	r.add(&entry{kind: axiom, symbols: []*statement.Symbol{{Name: tokens[0].Text, At: tokens[0].At, Fault: fault}}})
}

// Latest returns the statement that was read last, or nil.
func (r *Reader) Latest() *statement.Statement {
	if len(r.statements) == 0 {
		return nil
	}
	return r.statements[len(r.statements)-1]
}
