package logic

import (
	"slices"

	"poslang/engine/internal/syntax"
	"poslang/internal/budget"
)

// An elaborator turns surface syntax into an [Expr], unfolding nothing.
type elaborator struct {
	meter  *budget.Meter
	def    *Definition
	levels map[*syntax.Binder]int32
	depth  int32
	// local names what is bound outside the expression, as by a term's λ.
	local func(*syntax.Name) (string, bool)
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
	head, args := syntax.Spine(e)
	var node Expr
	switch head := head.(type) {
	case *syntax.Name:
		node = el.name(head)
	case *syntax.Arrow:
		if len(args) == 0 {
			return el.arrow(head)
		}
		node = Expr{Kind: Redex, Left: el.arrow(head), At: head.At}
	case *syntax.Abstraction:
		if len(args) == 0 {
			return el.abstraction(head)
		}
		node = Expr{Kind: Redex, Left: el.abstraction(head), At: head.Header}
	}
	for _, arg := range args {
		node.Args = append(node.Args, el.expr(arg))
	}
	return build(node)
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
	if a.Kind == syntax.Quantifier {
		kind = Forall
	}
	for _, b := range slices.Backward(a.Binders) {
		result = build(Expr{Kind: kind, Name: b.Text, Right: result, At: a.Header, Origin: origin})
	}
	return result
}
