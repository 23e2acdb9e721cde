// Opening the quantifiers of ∀x₁ … xₙ. A₁ → … → Aₙ → B one at a time would copy the
// rest of the formula n times. A telescope delays the substitution, and puts the
// instances into each premise as it is reached, so the chain is gone through once.

package kernel

import "poslang/internal/budget"

// A Telescope is what is left of a chain of arrows and ∀s.
type Telescope struct {
	Rest      *Expr   // in which the variables of the quantifiers passed are free
	instances []*Expr // of those, outermost first
}

// Closed returns what is left as a formula.
func (t Telescope) Closed(m *budget.Meter) *Expr { return t.close(m, t.Rest) }

func (t Telescope) close(m *budget.Meter, e *Expr) *Expr {
	if e.Closed() {
		return e
	}
	return Substitute(m, e, t.instances...)
}

// Premise passes an arrow.
func (t *Telescope) Premise(m *budget.Meter) *Expr {
	premise := t.close(m, t.Rest.Left)
	t.Rest = t.Rest.Right
	return premise
}

// Instantiate passes a quantifier. Of the copies of a telescope, only one may go on.
func (t *Telescope) Instantiate(instance *Expr) {
	t.Rest = t.Rest.Right
	t.instances = append(t.instances, instance)
}
