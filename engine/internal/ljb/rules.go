package ljb

import (
	"iter"

	"poslang/engine/internal/logic"
)

// A Step is one rule that applies to a sequent.
type Step struct {
	Head     *logic.Hyp // the hypothesis that L→ uses; nil for the right rules
	Premises []Sequent
}

// Steps returns every way to derive s by one rule.
func (c *Calculus) Steps(s Sequent) []Step {
	clean := cleaning{Calculus: c}
	list := members(s.Context, nil)
	if s.Goal.Atom == nil {
		premise := Sequent{c.context(clean.right(list, s.Goal.Binder, nil)), s.Goal.Rest}
		return []Step{{Premises: []Sequent{premise}}}
	}
	var steps []Step
	for o := range c.occurrences(s) {
		step := Step{Head: o.hyp}
		if len(o.hyp.Args) > 0 {
			surfaced := c.context(clean.surface(list, o.path))
			for _, arg := range o.hyp.Args {
				step.Premises = append(step.Premises, Sequent{surfaced, c.formula(arg)})
			}
		}
		steps = append(steps, step)
	}
	return steps
}

// right returns the context of the premise of a right rule. It may overwrite list.
//
//	[Γ]_V↓ ⊢ A          (Γ, A)↓ ⊢ B
//	────────── R∀       ─────────── R→
//	 Γ ⊢ ∀x A            Γ ⊢ A → B
func (c *cleaning) right(list []member, b logic.Binder, flat flattening) []member {
	if b.Var != nil {
		return c.bracket(list, b.Var)
	}
	return c.contract(append(list, member{c.hypothesis(b.Hyp), flat}))
}

// atomic applies the right rules until the goal is an atom.
func (c *Calculus) atomic(s Sequent) Sequent {
	if s.Goal.Atom != nil {
		return s
	}
	clean := cleaning{Calculus: c}
	list, goal := members(s.Context, nil), s.Goal
	// Cleaning once for a whole chain of arrows keeps long chains linear.
	for ; goal.Atom == nil; goal = goal.Rest {
		if b := goal.Binder; b.Var != nil {
			list = clean.bracket(clean.contract(list), b.Var)
		} else {
			list = append(list, member{Item: c.hypothesis(b.Hyp)})
		}
	}
	return Sequent{c.context(clean.contract(list)), goal}
}

// An occurrence is a place in a context that holds a hypothesis.
type occurrence struct {
	hyp   *logic.Hyp
	path  []int // the index in each context on the way in; reused for the next occurrence
	index int   // in a flattening
}

// occurrences lists where L→ applies to an atomic sequent Γ ⊢ P.
//
//	Γ*↓ ⊢ A₁  …  Γ*↓ ⊢ Aₙ
//	───────────────────── L→   A₁ → … → Aₙ → P is in Γ, in no bracket that binds a variable of P
//	        Γ ⊢ P
func (c *Calculus) occurrences(s Sequent) iter.Seq[occurrence] {
	return func(yield func(occurrence) bool) {
		var search func(context *Context, path []int, index int) bool
		search = func(context *Context, path []int, index int) bool {
			c.meter.Work(1 + len(context.Items)/16)
			for i, item := range context.Items {
				if item.Hyp != nil && item.Hyp.Head == s.Goal.Atom && !yield(occurrence{item.Hyp, append(path, i), index}) {
					return false
				}
				if item.Hyp == nil && !s.Goal.free.meets(item.Binds) && !search(item.Inner, append(path, i), index) {
					return false
				}
				index += item.formulas
			}
			return true
		}
		search(s.Context, nil, 0)
	}
}
