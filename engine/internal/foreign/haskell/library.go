// The standard names are base.hs, read once by the same reader, on top of those that are built in.

package haskell

import (
	"context"
	_ "embed"
	"slices"
	"strings"
	"sync"

	"poslang/engine/internal/foreign/program"
	"poslang/engine/internal/foreign/scan"
	"poslang/engine/internal/foreign/statement"
	"poslang/internal/budget"
)

//go:embed base.hs
var baseText string

var (
	void     = statement.FromKernel("Void", statement.Void.Kernel)
	char     = program.NewPrimitive("Char", "'a'")
	function = func() *statement.Symbol {
		a, b := &statement.Symbol{Name: "a"}, &statement.Symbol{Name: "b"}
		return &statement.Symbol{Name: "(->)", Role: statement.Alias, Standard: true, Params: []*statement.Symbol{a, b}, Body: statement.Arrow(a.Of(), b.Of())}
	}()
)

const numbers = "Int Integer Natural Word Rational Float Double Int8 Int16 Int32 Int64 Word8 Word16 Word32 Word64"

// packaged has the modules, one of which a text must import to have a class that is not in base.
var packaged = map[string]string{
	"MonadTrans": "Control.Monad.", "MonadState": "Control.Monad.", "MonadReader": "Control.Monad.", "MonadWriter": "Control.Monad.",
	"MonadError": "Control.Monad.", "Comonad": "Control.Comonad", "Profunctor": "Data.Profunctor",
}

// builtByFunctions are synonyms in mtl, so they have no constructors: `state` builds a State.
var builtByFunctions = []string{"Reader", "Writer", "State", "Cont"}

var base struct {
	once   sync.Once
	module *module
}

func library() *module {
	base.once.Do(func() {
		// Nothing can interrupt it.
		_ = budget.Run(context.Background(), func(m *budget.Meter) { base.module = readLibrary(m) })
	})
	return base.module
}

func readLibrary(m *budget.Meter) *module {
	r := newReader(m, baseText, nil)
	r.standard = true
	actions := &program.Primitive{Loss: &statement.Step{Keeps: statement.Proofs | statement.LowerBound, Why: "Of the actions of `IO`, only those of a monad are used."}}
	io := program.NewPrimitive("IO", "")
	io.Note = actions
	for _, s := range []*statement.Symbol{void, char, io, statement.Either} {
		r.types[s.Name] = s
	}
	for name := range strings.FieldsSeq(numbers) {
		r.types[name] = program.NewPrimitive(name, "0")
	}

	tokens := lexer.Scan(m, baseText)
	for i := range tokens {
		// A fault is to be placed in the question, and never in the library.
		tokens[i].At = scan.Span{}
	}
	r.readModule(tokens)
	for _, class := range []string{"Functor", "Applicative", "Monad"} {
		actions.Makers = append(actions.Makers, &statement.Symbol{Type: r.types[class].Of(io.Of()), Implicit: true, Standard: true})
	}
	for _, name := range builtByFunctions {
		constructor := r.types[name].Constructors[0]
		constructor.Name = strings.ToLower(name)
		constructor.Note = program.Abstract{}
	}
	return r.module
}

// libraryType returns the standard type or class that a name, which may be qualified, means in the module; or nil.
func (m *module) libraryType(written string) *statement.Symbol {
	qualifier, name := splitQualified(written)
	from, isPackaged := packaged[name]
	switch {
	case m.standard || isPackaged && !m.imports(from):
		return nil
	case qualifier == "" && m.withheld[name]:
		return nil
	case qualifier != "" && !slices.ContainsFunc(m.modulesCalled(qualifier), isStandardModule):
		return nil
	case namesakes[name] != "" && m.imports(namesakes[name]):
		return nil
	}
	standard := library().types[name]
	// A course's Course.List has a List of its own. Its classes differ from the standard ones only in names.
	isOwnModule := func(i importation) bool {
		return !isStandardModule(i.module) && strings.HasSuffix("."+i.module, "."+name)
	}
	if standard != nil && !standard.Class && qualifier == "" && slices.ContainsFunc(m.imported, isOwnModule) {
		return nil
	}
	return standard
}

// namesakes has the modules of base in which a name means another type than in base.hs.
var namesakes = map[string]string{"Sum": "Data.Functor.Sum", "Product": "Data.Functor.Product", "First": "Data.Semigroup", "Last": "Data.Semigroup"}

// isStandardModule reports whether a module's names are taken to be those of base.hs.
func isStandardModule(name string) bool {
	root, _, _ := strings.Cut(name, ".")
	return slices.Contains([]string{"Prelude", "Data", "Control", "GHC", "Numeric", "System", "Text"}, root)
}

// splitQualified parts Data.Maybe.Maybe into its module and its name.
func splitQualified(written string) (qualifier, name string) {
	dot := strings.LastIndexByte(written, '.')
	if dot < 0 || isOperator(written) {
		return "", written
	}
	return written[:dot], written[dot+1:]
}
