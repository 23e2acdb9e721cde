// The standard names are library.scala, read once by the same reader, on top of those that are built in.

package scala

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

//go:embed library.scala
var libraryText string

var (
	nothing = statement.FromKernel("Nothing", statement.Void.Kernel)
	top     = program.NewPrimitive("Any", "()")
)

var literals = map[string]string{
	"Int": "0", "Long": "0L", "Short": "0.toShort", "Byte": "0.toByte", "Double": "0.0", "Float": "0f", "Char": "'a'", "String": `""`,
	"BigInt": "BigInt(0)", "BigDecimal": "BigDecimal(0)", "AnyRef": `""`, "AnyVal": "()", "Matchable": "()",
	"Throwable": "new Exception", "Exception": "new Exception", "RuntimeException": "new RuntimeException",
}

// sequences are read as lists of their own.
const sequences = "Seq IndexedSeq Vector LazyList Stream"

// collections have, by the number of their parameters, the types of which only the empty one is known.
var collections = map[string]int{"Set": 1, "Map": 2, "Iterable": 1, "Iterator": 1}

// unimplementable are the traits with abstract methods that library.scala leaves out.
var unimplementable = strings.Fields("Numeric Integral Fractional FlatMap Monad MonadError Foldable Traverse")

var mainMethods = &statement.Step{Keeps: statement.Verdict | statement.LowerBound, Why: "Only the main methods of a standard trait are counted."}

var standard struct {
	once sync.Once
	root *declaration
}

func library() *declaration {
	standard.once.Do(func() {
		// Nothing can interrupt it.
		_ = budget.Run(context.Background(), func(m *budget.Meter) { standard.root = readLibrary(m) })
	})
	return standard.root
}

func readLibrary(m *budget.Meter) *declaration {
	r := newReader(m, libraryText)
	r.standard = true
	builtIn := []*statement.Symbol{nothing, top, statement.List, statement.Either}
	for name, literal := range literals {
		builtIn = append(builtIn, program.NewPrimitive(name, literal))
	}
	for name := range strings.FieldsSeq(sequences) {
		builtIn = append(builtIn, sequence(name))
	}
	for name, arity := range collections {
		builtIn = append(builtIn, collection(name, arity))
	}
	for _, s := range builtIn {
		r.root.types[s.Name] = &declaration{symbol: s}
	}
	r.readFile(items(placeless(lexer.Scan(m, libraryText))))

	for _, constructor := range r.root.types["Boolean"].symbol.Constructors {
		constructor.Name = strings.ToLower(constructor.Name)
		constructor.Note = nil
	}
	// Cats has these as synonyms, with functions to build them.
	for _, name := range []string{"Reader", "Writer"} {
		r.root.types[name].symbol.Constructors[0].Note = program.Abstract{}
	}
	for _, d := range r.root.members {
		if d.symbol != nil && d.symbol.Class {
			d.symbol.Loss = mainMethods
		}
	}
	return r.root
}

// placeless returns tokens that are not of the question, so that no fault is placed in them.
func placeless(tokens scan.Tokens) scan.Tokens {
	tokens = slices.Clone(tokens)
	for i := range tokens {
		tokens[i].At = scan.Span{}
	}
	return tokens
}

func sequence(name string) *statement.Symbol {
	a := &statement.Symbol{Name: "A"}
	s := &statement.Symbol{Name: name, Role: statement.Datatype, Standard: true, Params: []*statement.Symbol{a}}
	s.AddConstructor(name + "()")
	s.AddConstructor("+:", statement.Field(a.Of()), statement.Field(s.Of(a.Of())))
	return s
}

func collection(name string, arity int) *statement.Symbol {
	s := &statement.Symbol{Name: name, Role: statement.Opaque, Standard: true}
	s.Loss = &statement.Step{Keeps: statement.Proofs | statement.LowerBound, Why: "Of the methods of " + scan.Quote(name) + ", only `empty` is used."}
	params := []*statement.Symbol{{Name: "A"}, {Name: "B"}}[:arity]
	empty := &statement.Symbol{Name: name + ".empty", Standard: true, Type: statement.BindAll(statement.Pi, params, s.Of(statement.Refs(params)...))}
	s.Note = &program.Primitive{Makers: []*statement.Symbol{empty}}
	return s
}
