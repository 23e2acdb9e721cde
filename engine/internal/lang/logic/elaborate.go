package logic

import (
	"slices"

	"poslang/engine/internal/lang/syntax"
)

// An elaborator turns surface syntax into an [Expr], unfolding nothing.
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

func (el *elaborator) expr(e syntax.Expr) *Expr {
	el.meter.Tick()
	switch e := syntax.Unparen(e).(type) {
	case *syntax.Name:
		return build(el.name(e))
	case *syntax.Apply:
		return el.application(e)
	case *syntax.Arrow:
		return el.arrow(e)
	case *syntax.Abstraction:
		return el.abstraction(e)
	case *syntax.Infix:
		return el.infix(e)
	case *syntax.Negation:
		return build(Expr{Kind: Arrow, Left: el.expr(e.Operand), Right: el.data(Void, e.Sign), At: e.Sign})
	case *syntax.Truth:
		if e.Holds {
			return el.tuple(e.At, nil)
		}
		return el.data(Void, e.At)
	case *syntax.Tuple:
		return el.tuple(e.At, e.Parts)
	case *syntax.List:
		return el.data(List, e.At, el.expr(e.Parts[0]))
	}
	refuse(faultf(e.Span(), syntax.CodeSyntax, "this is a term, but a formula is needed here"))
	return nil
}

func (el *elaborator) all(exprs []syntax.Expr) []*Expr {
	parts := make([]*Expr, len(exprs))
	for i, e := range exprs {
		parts[i] = el.expr(e)
	}
	return parts
}

func (el *elaborator) application(app *syntax.Apply) *Expr {
	head, args := syntax.Spine(app)
	var node Expr
	switch head := head.(type) {
	case *syntax.Name:
		node = el.name(head)
	case *syntax.Abstraction:
		node = Expr{Kind: Redex, Left: el.expr(head), At: head.Header}
	default:
		node = Expr{Kind: Redex, Left: el.expr(head), At: head.Span()}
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
		node.Args = slices.Concat(el.all(args[:first]), []*Expr{el.tuple(app.List, app.Args[:app.Listed])}, el.all(args[first+app.Listed:]))
	} else {
		node.Args = el.all(args)
	}
	e := build(node)
	if undecided {
		if el.lists == nil {
			el.lists = map[*Expr]*syntax.Apply{}
		}
		el.lists[e] = app
	}
	return e
}

func (el *elaborator) data(t *Datatype, at syntax.Span, args ...*Expr) *Expr {
	e := t.Of(args...)
	e.At = at
	return e
}

func (el *elaborator) tuple(at syntax.Span, parts []syntax.Expr) *Expr {
	if len(parts) > maxComponents {
		refuse(faultf(at, syntax.CodeLimit, "a tuple has at most 10,000 components"))
	}
	return el.data(Tuple(len(parts)), at, el.all(parts)...)
}

func (el *elaborator) infix(chain *syntax.Infix) *Expr {
	result := el.expr(chain.Parts[len(chain.Operators)])
	for i, at := range slices.Backward(chain.Operators) {
		switch left := el.expr(chain.Parts[i]); chain.Kind {
		case syntax.And:
			result = el.data(Tuple(2), at, left, result)
		case syntax.Or:
			result = el.data(Either, at, left, result)
		default:
			result = build(Expr{Kind: Ref, Name: "<->", Def: equivalence, Args: []*Expr{left, result}, At: at})
		}
		if result.depth > maxDepth {
			refuse(tooDeep(el.at))
		}
	}
	return result
}

// bothWays is the body of equivalence.
var bothWays = Tuple(2).Of(Implies(parameter(1), parameter(0)), Implies(parameter(0), parameter(1)))

// equivalence is <->. As a name that unfolds, it has each side elaborated, sorted and normalised once.
var equivalence = &Definition{
	Syntax:   &syntax.Decl{Kind: syntax.Def, Builtin: true},
	function: build(Expr{Kind: Lambda, Right: build(Expr{Kind: Lambda, Right: bothWays})}),
	sort:     &Sort{from: prop, to: &Sort{from: prop, to: prop}},
}

func (el *elaborator) name(n *syntax.Name) Expr {
	if level, bound := el.levels[n.Binder]; bound {
		return Expr{Kind: Bound, Index: el.depth - 1 - level, Name: n.Text, At: n.At}
	}
	if el.local != nil {
		if name, ok := el.local(n); ok {
			return Expr{Kind: Const, Name: name, At: n.At}
		}
	}
	if def := el.def.uses[n.Text]; def != nil {
		if !def.usable() {
			panic(&refusal{blocker: def.culprit()})
		}
		return Expr{Kind: Ref, Name: n.Text, Def: def, At: n.At}
	}
	return Expr{Kind: Const, Name: n.Text, At: n.At}
}

func (el *elaborator) arrow(a *syntax.Arrow) *Expr {
	result := el.expr(a.Parts[len(a.Arrows)])
	for i, at := range slices.Backward(a.Arrows) {
		result = build(Expr{Kind: Arrow, Left: el.expr(a.Parts[i]), Right: result, At: at})
	}
	return result
}

func (el *elaborator) abstraction(a *syntax.Abstraction) *Expr {
	el.bind(a.Binders)
	result := el.expr(a.Body)
	el.depth -= int32(len(a.Binders))
	kind, origin := Lambda, &Place{el.def.Syntax, a.Header}
	switch a.Kind {
	case syntax.Quantifier:
		kind = Forall
	case syntax.Existential:
		kind = Exists
	}
	for _, b := range slices.Backward(a.Binders) {
		result = build(Expr{Kind: kind, Name: b.Text, Right: result, At: a.Header, Origin: origin})
	}
	return result
}
