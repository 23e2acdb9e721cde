// Package link gives declarations their meaning, as formulas of the kernel.
//
// A formula passes through three forms. Its syntax is raw: names are only text. Elaboration
// resolves them, which gives a core expression, whose sorts are then inferred. That is evaluated
// lazily to a value, which unfolds names and applies β and the rewrite rules, and the value is
// quoted back as the kernel's normal form. [Link] does this for each declaration, and checks its polarity.
package link

import (
	"slices"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/notation"
	"poslang/engine/internal/lang/syntax"
)

// A core expression is like a [kernel.Expr], but need not be normal, and knows its place in the text.
type core struct {
	Kind      kernel.Kind // or ref or redex
	reducible bool        // it has a declared name or a λ
	depth     int32       // as a tree in which a chain of arrows is one node

	Index       int32
	Name        kernel.Name
	Left, Right *core
	Args        []*core
	Type        *kernel.Datatype
	Def         *Definition // of a ref

	notation.Source
}

// The kinds that do not occur in normal forms.
const (
	ref   = kernel.Abstraction + 1 + iota // the declared name Def, applied to Args
	redex                                 // Left, applied to Args
)

// The limits on a normal form, beside the kernel's on its size.
const (
	maxDepth      = 100_000
	maxComponents = 10_000 // of a tuple
)

// newCore returns the node e, written at a span, with what it takes from its parts filled in.
func newCore(e core, at syntax.Span) *core {
	e.At = at
	e.reducible = e.Kind >= kernel.Abstraction
	include := func(part *core, nesting int32) {
		if part != nil {
			e.depth = max(e.depth, part.depth+nesting)
			e.reducible = e.reducible || part.reducible
		}
	}
	include(e.Left, 1)
	if e.Kind == kernel.Arrow {
		include(e.Right, 0)
	} else {
		include(e.Right, 1)
	}
	for _, arg := range e.Args {
		include(arg, 1)
	}
	return &e
}

// coreData returns a datatype applied to args.
func coreData(t *kernel.Datatype, at syntax.Span, args ...*core) *core {
	return newCore(core{Kind: kernel.Data, Name: t.Hint(), Type: t, Args: args}, at)
}

// walk calls visit on each node of e, with the number of binders above it,
// and passes over the parts of a node for which that returns false.
func (e *core) walk(binders int32, visit func(e *core, binders int32) bool) {
	for ; e != nil && visit(e, binders); e = e.Right {
		e.Left.walk(binders, visit)
		for _, arg := range e.Args {
			arg.walk(binders, visit)
		}
		if e.Kind != kernel.Arrow {
			binders++
		}
	}
}

// asNormal returns the kernel's form of e, which is not reducible.
func (e *core) asNormal() *kernel.Expr {
	var chain []*core
	for ; e != nil; e = e.Right {
		chain = append(chain, e)
	}
	var normal *kernel.Expr
	for _, e := range slices.Backward(chain) {
		node := kernel.Expr{Kind: e.Kind, Index: e.Index, Name: e.Name, Type: e.Type, Right: normal, Source: &e.Source}
		if e.Left != nil {
			node.Left = e.Left.asNormal()
		}
		if len(e.Args) > 0 {
			node.Args = make([]*kernel.Expr, len(e.Args))
			for i, arg := range e.Args {
				node.Args[i] = arg.asNormal()
			}
		}
		normal = kernel.New(node)
	}
	return normal
}

// placeOf returns the text that a node of a normal form came from.
func placeOf(e *kernel.Expr) syntax.Span { return notation.SourceOf(e).At }

// definitionOf returns the declaration whose normal form e is, if it was written as that name.
func definitionOf(e *kernel.Expr) *Definition {
	d, _ := notation.AliasOf(e).(*Definition)
	return d
}
