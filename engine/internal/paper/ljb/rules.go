// The three rules of LJB (Figure 2), read from the conclusion to the premises. R∀ and R→ apply
// while the goal is not an atom, and then L→ chooses a hypothesis. Each cleans the context of its premises.

package ljb

import (
	"iter"
	"slices"

	"poslang/engine/internal/paper/positive"
)

// A Step is one rule that applies to a sequent.
type Step struct {
	Head     *positive.Hyp // the hypothesis that L→ uses; nil for the right rules
	Premises []Sequent
}

// Steps returns every way to derive s by one rule.
func (c *Calculus) Steps(s Sequent) []Step {
	if s.Goal.Atom == nil {
		clean := cleaning{Calculus: c}
		premise := Sequent{c.context(clean.right(members(s.Context, nil), s.Goal.Binder, nil)), s.Goal.Rest}
		return []Step{{Premises: []Sequent{premise}}}
	}
	var steps []Step
	for o := range c.occurrences(s) {
		step := Step{Head: o.hyp}
		if len(o.hyp.Args) > 0 {
			surfaced := c.surfaced(s.Context, o)
			for _, arg := range o.hyp.Args {
				step.Premises = append(step.Premises, Sequent{surfaced, c.formula(arg)})
			}
		}
		steps = append(steps, step)
	}
	return steps
}

// right returns the context of the premise of a right rule.
//
//	[Γ]_V↓ ⊢ A          (Γ, A)↓ ⊢ B
//	────────── R∀       ─────────── R→
//	 Γ ⊢ ∀x A            Γ ⊢ A → B
func (c *cleaning) right(list []member, b positive.Binder, flat flattening) []member {
	if b.Var != nil {
		return c.bracket(list, b.Var)
	}
	return c.contract(append(slices.Clip(list), member{c.hypothesis(b.Hyp), flat}))
}

// skip applies R∀ for as long as it applies, or else R→. Cleaning just once for
// a whole chain of arrows keeps long chains linear. It may overwrite list.
func (c *cleaning) skip(list []member, goal *Formula, declare func(*positive.Hyp) flattening) ([]member, *Formula) {
	if goal.Binder.Var != nil {
		for ; goal.Binder.Var != nil; goal = goal.Rest {
			list = c.bracket(list, goal.Binder.Var)
		}
		return list, goal
	}
	for ; goal.Binder.Hyp != nil; goal = goal.Rest {
		list = append(list, member{c.hypothesis(goal.Binder.Hyp), declare(goal.Binder.Hyp)})
	}
	return c.contract(list), goal
}

// Skip applies the right rule that fits s, as many times in a row as it fits.
func (c *Calculus) Skip(s Sequent) Sequent {
	clean := cleaning{Calculus: c}
	list, rest := clean.skip(members(s.Context, nil), s.Goal, func(*positive.Hyp) flattening { return nil })
	return Sequent{c.context(list), rest}
}

// atomic applies the right rules until the goal is an atom.
func (c *Calculus) atomic(s Sequent) Sequent {
	for s.Goal.Atom == nil {
		s = c.Skip(s)
	}
	return s
}

// surfaced returns Γ*↓ for an occurrence in Γ.
func (c *Calculus) surfaced(gamma *Context, o occurrence) *Context {
	if len(o.path) == 1 {
		return gamma
	}
	clean := cleaning{Calculus: c}
	return c.context(clean.surface(members(gamma, nil), o.path))
}

// An occurrence is a place in a context that holds a hypothesis.
type occurrence struct {
	hyp   *positive.Hyp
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
				if item.Hyp == nil && !variables(s.Goal.Atom.Vars).meets(item.Binds) && !search(item.Inner, append(path, i), index) {
					return false
				}
				index += item.formulas
			}
			return true
		}
		search(s.Context, nil, 0)
	}
}
