// Elaboration turns raw syntax into a core expression. Each name becomes a de Bruijn index, a
// declared name or an opaque constant, and each connective becomes an arrow or a datatype.

package link

import (
	"slices"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/notation"
	"poslang/engine/internal/lang/syntax"
)

// An elaborator turns surface syntax into a [core] expression, unfolding nothing.
type elaborator struct {
	*reading
	levels map[*syntax.Binder]int32
	depth  int32
}

func (el *elaborator) bind(binders []*syntax.Binder) {
	if el.levels == nil && len(binders) > 0 {
		el.levels = map[*syntax.Binder]int32{}
	}
	for _, b := range binders {
		el.levels[b] = el.depth
		el.depth++
	}
}

func (el *elaborator) expr(e syntax.Expr) *core {
	el.meter.Tick()
	switch e := syntax.Unparen(e).(type) {
	case *syntax.Name:
		return newCore(el.name(e), e.At)
	case *syntax.Apply:
		return el.application(e)
	case *syntax.Arrow:
		return el.arrow(e)
	case *syntax.Abstraction:
		return el.abstraction(e)
	case *syntax.Infix:
		return el.infix(e)
	case *syntax.Negation:
		return newCore(core{Kind: kernel.Arrow, Left: el.expr(e.Operand), Right: coreData(kernel.Void, e.Sign)}, e.Sign)
	case *syntax.Truth:
		if e.Holds {
			return el.tuple(e.At, nil)
		}
		return coreData(kernel.Void, e.At)
	case *syntax.Tuple:
		return el.tuple(e.At, e.Parts)
	case *syntax.List:
		return coreData(kernel.List, e.At, el.expr(e.Parts[0]))
	}
	refuse(faultf(e.Span(), syntax.CodeSyntax, "this is a term, but a formula is needed here"))
	return nil
}

func (el *elaborator) all(exprs []syntax.Expr) []*core {
	parts := make([]*core, len(exprs))
	for i, e := range exprs {
		parts[i] = el.expr(e)
	}
	return parts
}

func (el *elaborator) application(app *syntax.Apply) *core {
	head, args := syntax.Spine(app)
	var node core
	switch head := head.(type) {
	case *syntax.Name:
		node = el.name(head)
	case *syntax.Abstraction:
		node = core{Kind: redex, Left: el.expr(head)}
		node.At = head.Header
	default:
		node = core{Kind: redex, Left: el.expr(head)}
		node.At = head.Span()
	}
	// The list may be that of an inner application, as in (Either (a, b)) c.
	after := len(app.Args)
	for app.Listed == 0 && after < len(args) {
		app = syntax.Unparen(app.Head).(*syntax.Apply)
		after += len(app.Args)
	}
	pair, undecided := false, false
	if app.Listed > 0 {
		pair, undecided = el.takesPair(&node, app, len(args))
	}
	if first := len(args) - after; pair {
		node.Args = slices.Concat(el.all(args[:first]), []*core{el.tuple(app.List, app.Args[:app.Listed])}, el.all(args[first+app.Listed:]))
	} else {
		node.Args = el.all(args)
	}
	e := newCore(node, node.At)
	if undecided {
		if el.lists == nil {
			el.lists = map[*core]*syntax.Apply{}
		}
		el.lists[e] = app
	}
	return e
}

func (el *elaborator) tuple(at syntax.Span, parts []syntax.Expr) *core {
	if len(parts) > maxComponents {
		refuse(faultf(at, syntax.CodeLimit, "a tuple has at most 10,000 components"))
	}
	return coreData(kernel.Tuple(len(parts)), at, el.all(parts)...)
}

func (el *elaborator) infix(chain *syntax.Infix) *core {
	result := el.expr(chain.Parts[len(chain.Operators)])
	for i, at := range slices.Backward(chain.Operators) {
		switch left := el.expr(chain.Parts[i]); chain.Kind {
		case syntax.And:
			result = coreData(kernel.Tuple(2), at, left, result)
		case syntax.Or:
			result = coreData(kernel.Either, at, left, result)
		default:
			result = newCore(core{Kind: ref, Name: kernel.Named("<->"), Def: equivalence, Args: []*core{left, result}}, at)
		}
		if result.depth > maxDepth {
			refuse(tooDeep(el.at))
		}
	}
	return result
}

// bothWays is the body of equivalence.
var bothWays = coreData(kernel.Tuple(2), syntax.Span{},
	&core{Kind: kernel.Arrow, Left: outerVariable, Right: innermost},
	&core{Kind: kernel.Arrow, Left: innermost, Right: outerVariable})

var (
	innermost     = &core{Kind: kernel.Bound}
	outerVariable = &core{Kind: kernel.Bound, Index: 1}
)

// equivalence is <->. As a name that unfolds, it has each side elaborated, sorted and normalised once.
var equivalence = &Definition{
	Syntax:   &syntax.Decl{Kind: syntax.Def, Library: "prelude"},
	function: &core{Kind: kernel.Abstraction, Right: &core{Kind: kernel.Abstraction, Right: bothWays}},
	sort:     kernel.FunctionSort(kernel.Prop, kernel.FunctionSort(kernel.Prop, kernel.Prop)),
}

func (el *elaborator) name(n *syntax.Name) core {
	if level, bound := el.levels[n.Binder]; bound {
		return core{Kind: kernel.Bound, Index: el.depth - 1 - level, Name: kernel.Named(n.Text), Source: notation.Source{At: n.At}}
	}
	if el.local != nil {
		if name, ok := el.local(n); ok {
			return core{Kind: kernel.Const, Name: name, Source: notation.Source{At: n.At}}
		}
	}
	if def := el.def.uses[n.Text]; def != nil {
		if !def.usable() {
			panic(&refusal{blocker: def.culprit()})
		}
		return core{Kind: ref, Name: kernel.Named(n.Text), Def: def, Source: notation.Source{At: n.At}}
	}
	return core{Kind: kernel.Const, Name: kernel.Named(n.Text), Source: notation.Source{At: n.At}}
}

func (el *elaborator) arrow(a *syntax.Arrow) *core {
	result := el.expr(a.Parts[len(a.Arrows)])
	for i, at := range slices.Backward(a.Arrows) {
		result = newCore(core{Kind: kernel.Arrow, Left: el.expr(a.Parts[i]), Right: result}, at)
	}
	return result
}

func (el *elaborator) abstraction(a *syntax.Abstraction) *core {
	el.bind(a.Binders)
	result := el.expr(a.Body)
	el.depth -= int32(len(a.Binders))
	kind, origin := kernel.Abstraction, &notation.Place{Decl: el.def.Syntax, At: a.Header}
	switch a.Kind {
	case syntax.Quantifier:
		kind = kernel.Forall
	case syntax.Existential:
		kind = kernel.Exists
	}
	for _, b := range slices.Backward(a.Binders) {
		result = newCore(core{Kind: kind, Name: kernel.Named(b.Text), Right: result}, a.Header)
		result.Origin = origin
	}
	return result
}
