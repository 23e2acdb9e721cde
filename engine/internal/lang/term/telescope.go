package term

import (
	"poslang/engine/internal/lang/logic"
	"poslang/internal/budget"
)

// A Telescope is what is left of a chain of arrows and ∀s. The instances of the quantifiers
// passed are put into each premise as it is reached, so a long chain is gone through once.
type Telescope struct {
	Rest      *logic.Expr   // in which the variables of those quantifiers are free
	instances []*logic.Expr // outermost first
}

// Closed returns what is left as a formula.
func (t Telescope) Closed(m *budget.Meter) *logic.Expr { return t.close(m, t.Rest) }

func (t Telescope) close(m *budget.Meter, e *logic.Expr) *logic.Expr {
	if e.Closed() {
		return e
	}
	return logic.Substitute(m, e, t.instances...)
}

// Premise passes an arrow.
func (t *Telescope) Premise(m *budget.Meter) *logic.Expr {
	premise := t.close(m, t.Rest.Left)
	t.Rest = t.Rest.Right
	return premise
}

// Instantiate passes a quantifier. Of the copies of a telescope, only one may go on.
func (t *Telescope) Instantiate(instance *logic.Expr) {
	t.Rest, t.instances = t.Rest.Right, append(t.instances, instance)
}
