package synth

import "slices"

// A goal such as `m ?a` has many proofs, each of which starts the rest of the search again. It gets this fraction of the fuel.
const shareOfBlank = 4

// An outcome is what a proof of a goal means to the other goals: that it made their one unknown that constant.
type outcome struct{ unknown, constant *symbol }

// settle is [search.choose] where any proof will do. It goes on only with those whose outcome is new.
func (s *search) settle(g *goal, formula *value, fuel int, next continuation) bool {
	for above := g.above; above != nil && above.context == g.context; above = above.above {
		if s.same(above.formula, formula) {
			return false
		}
	}
	if slices.ContainsFunc(formula.args, s.blank) {
		fuel /= shareOfBlank
	}
	mark, serial := len(s.trail), s.serial
	var tried []outcome
	futile := false
	stopped := s.choose(g, formula, fuel, func(left int) bool {
		shared := slices.DeleteFunc(slices.Clone(s.trail[mark:]), func(c change) bool { return c.unknown.serial > serial })
		if len(shared) == 1 {
			if solution := s.force(shared[0].unknown.of()); solution.head != nil && !solution.flexible() && len(solution.args) == 0 {
				this := outcome{shared[0].unknown, solution.head}
				if slices.Contains(tried, this) {
					return false
				}
				tried = append(tried, this)
			}
		}
		if next(left) {
			return true
		}
		// A proof that solves nothing of theirs is as good as any.
		futile = len(shared) == 0
		return futile
	})
	return stopped && !futile
}
