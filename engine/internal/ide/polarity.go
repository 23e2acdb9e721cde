package ide

// Hover on a quantifier or an arrow gives its polarity, and the reason.
//
//	((forall x. P x) -> Q) -> Q   →   Positive quantifier: it is to the left of 2 nested arrows, an even number.

import (
	"context"
	"fmt"

	"poslang/engine/internal/logic"
	"poslang/engine/internal/syntax"
	"poslang/internal/budget"
)

// A connective is an arrow or a quantifier as it is written.
type connective struct {
	noun       string
	token      syntax.Span
	node       syntax.Span // as [logic.Expr.At] has it
	premises   int         // how many arrows it is to the left of
	inArgument bool
	in         syntax.Expr // the whole formula: a body, a side of a rule or a hypothesis's annotation
}

// connectiveAt finds the connective in e that has the character at offset. It starts from c, the position of e.
func connectiveAt(e syntax.Expr, offset int, c connective) (_ connective, ok bool) {
	has := func(s syntax.Span) bool { return s.Start <= offset && offset < s.End }
	syntax.Walk(e, func(e syntax.Expr) bool {
		if ok || !has(e.Span()) {
			return false
		}
		switch e := e.(type) {
		case *syntax.Apply:
			c.inArgument = true
		case *syntax.Arrow:
			for i, arrow := range e.Arrows {
				if has(arrow) {
					c.noun, c.token, c.node, ok = "implication", arrow, arrow, true
				} else if has(e.Parts[i].Span()) {
					c.premises++
				}
			}
		case *syntax.Abstraction:
			if e.Kind == syntax.Quantifier && has(e.Keyword) {
				c.noun, c.token, c.node, ok = "quantifier", e.Keyword, e.Header, true
			}
			for _, b := range e.Binders {
				if b.Annotation != nil && has(b.Annotation.Span()) {
					c = connective{in: b.Annotation}
				}
			}
		}
		return true
	})
	return c, ok
}

func (f *File) polarityHover(ctx context.Context, e *logic.Entry, offset int) (Hover, bool) {
	for _, root := range e.Syntax.Exprs() {
		if c, found := connectiveAt(root, offset-e.Offset, connective{in: root}); found && !e.Syntax.Broken {
			hover := Hover{Span: locate(e, c.token)}
			c.describe(ctx, &hover, e)
			return hover, true
		}
	}
	return Hover{}, false
}

func (c connective) describe(ctx context.Context, hover *Hover, e *logic.Entry) {
	kind := e.Syntax.Kind
	relative := kind == syntax.Def || kind == syntax.Rule
	placements, inAtom, where := []int{c.premises}, false, "it is "
	if c.inArgument {
		var normal *logic.Expr
		if c.in == e.Syntax.Body && kind != syntax.Rule {
			// A normal form that is out of reach leaves the question open.
			_ = budget.Run(ctx, func(m *budget.Meter) { normal = e.Normal(m) })
		}
		if normal == nil {
			hover.say("This %s is in an argument, so its polarity depends on where unfolding puts it. Inside an atom it has none.", c.noun)
			return
		}
		placements, inAtom = logic.Placements(normal, c.node)
		where = "in the normal form it is "
	}
	switch {
	case len(placements) == 0 && inAtom && relative:
		hover.lead("No polarity here", fmt.Sprintf(": this %s is inside an atom, unless a use of the `def` unfolds that.", c.noun))
	case len(placements) == 0 && inAtom:
		hover.lead("No polarity", fmt.Sprintf(": this %s is inside an atom, whose arguments are only compared.", c.noun))
	case len(placements) == 0:
		hover.lead("No polarity", fmt.Sprintf(": this %s is in an argument that the normal form drops.", c.noun))
	case len(placements) == 2:
		hover.lead("Both positive and negative", fmt.Sprintf(": the normal form has a copy of this %s %s, and another %s.",
			c.noun, leftOf(placements[0]), leftOf(placements[1])))
		if relative || c.noun == "quantifier" {
			c.explain(hover, e, true)
		}
	case !relative && c.in != e.Syntax.Body:
		negative := placements[0]%2 == 0
		hover.lead(sign(negative)+" "+c.noun, ": in the formula of a hypothesis, which is negative, "+where+leftOf(placements[0])+".")
		c.explain(hover, e, negative)
	default:
		negative := placements[0]%2 == 1
		hover.lead(sign(negative)+" "+c.noun, ": "+where+leftOf(placements[0])+".")
		c.explain(hover, e, negative)
	}
}

// explain says what follows from the polarity.
func (c connective) explain(hover *Hover, e *logic.Entry, negative bool) {
	switch kind := e.Syntax.Kind; {
	case kind == syntax.Def || kind == syntax.Rule:
		hover.say("That is relative to this `%s`: a use of it to the left of an odd number of arrows turns the polarity round.", syntax.Keywords[kind])
	case c.noun == "quantifier" && negative:
		hover.say("A negative quantifier belongs to a hypothesis, which a proof could instantiate with anything. That is not supported.")
	case c.noun == "quantifier":
		hover.say("A positive quantifier belongs to a goal: a proof introduces a fresh variable for it.")
	case negative:
		hover.say("A negative implication belongs to a hypothesis. Its premise is positive: a proof that uses the hypothesis must prove it.")
	default:
		hover.say("A positive implication belongs to a goal. Its premise is negative: a proof assumes it.")
	}
}

func sign(negative bool) string {
	if negative {
		return "Negative"
	}
	return "Positive"
}

func leftOf(premises int) string {
	switch {
	case premises == 0:
		return "to the left of no arrow"
	case premises == 1:
		return "to the left of one arrow"
	case premises%2 == 0:
		return fmt.Sprintf("to the left of %d nested arrows, an even number", premises)
	}
	return fmt.Sprintf("to the left of %d nested arrows, an odd number", premises)
}
