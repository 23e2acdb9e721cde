package synth

import (
	"math"
	"slices"

	"poslang/engine/internal/kernel"
)

// Higher-order unification need not end, so an equation gets only so many nested guesses.
const mostGuesses = 24

// A change is what an unknown was before it was solved or its scope was narrowed.
type change struct {
	unknown *symbol
	level   int
}

func (s *search) narrow(h *symbol, level int) {
	if level < h.level {
		s.trail = append(s.trail, change{h, h.level})
		h.level = level
	}
}

func (s *search) set(h *symbol, solution *value) {
	s.trail = append(s.trail, change{h, h.level})
	h.solution = solution
}

func (s *search) undo(mark int) {
	for _, c := range slices.Backward(s.trail[mark:]) {
		c.unknown.solution, c.unknown.level = nil, c.level
	}
	s.trail = s.trail[:mark]
}

// unify calls next under each way to make a and b equal, until it returns true.
func (s *search) unify(a, b *value, next func() bool) bool { return s.equate(a, b, mostGuesses, next) }

func (s *search) equate(a, b *value, guesses int, next func() bool) bool {
	s.steps++
	s.meter.Descend()
	defer s.meter.Ascend()
	a, b = s.force(a), s.force(b)
	if b.flexible() && (!a.flexible() || len(b.args) == 0) {
		a, b = b, a
	}
	switch {
	case a == illSorted || b == illSorted:
		return false
	case a == b:
		return next()
	case a.head != nil && a.head == b.head:
		return len(a.args) == len(b.args) && s.equateAll(a.args, b.args, guesses, next)
	case a.flexible() && len(a.args) == 0:
		defer s.undo(len(s.trail))
		if !s.admits(a.head, b) {
			return false
		}
		s.set(a.head, b)
		return next()
	case a.kind == kernel.Abstraction || b.kind == kernel.Abstraction:
		x := s.variable("", math.MaxInt).of()
		return s.equate(s.apply(a, x), s.apply(b, x), guesses, next)
	case a.flexible():
		return guesses > 0 && s.guess(a, b, func() bool { return s.equate(a, b, guesses-1, next) })
	case a.kind != b.kind || a.kind == kernel.Const:
		return false
	case a.kind == kernel.Arrow:
		return s.equate(a.right, b.right, guesses, func() bool { return s.equate(a.left, b.left, guesses, next) })
	}
	x := s.variable("", math.MaxInt).of()
	return s.equate(a.body(x), b.body(x), guesses, next)
}

func (s *search) equateAll(as, bs []*value, guesses int, next func() bool) bool {
	if len(as) == 0 {
		return next()
	}
	return s.equate(as[0], bs[0], guesses, func() bool { return s.equateAll(as[1:], bs[1:], guesses, next) })
}

// admits reports whether v can be the solution of h, and narrows the unknowns of v so that it stays so.
func (s *search) admits(h *symbol, v *value) bool {
	s.meter.Descend()
	defer s.meter.Ascend()
	v = s.force(v)
	switch {
	case v.kind == kernel.Arrow:
		return s.admits(h, v.left) && s.admits(h, v.right)
	case v.kind != kernel.Const:
		return s.admits(h, v.body(s.variable("", 0).of()))
	case v.head == h || v == illSorted:
		return false
	case v.flexible():
		s.narrow(v.head, h.level)
		s.prune(v, h)
		return true
	}
	return v.head.level <= h.level && !slices.ContainsFunc(v.args, func(arg *value) bool { return !s.admits(h, arg) })
}

// prune makes the unknown at the head of v ignore the arguments that h does not admit.
func (s *search) prune(v *value, h *symbol) {
	var kept []int
	for i, arg := range v.args {
		if s.admits(h, arg) {
			kept = append(kept, i)
		}
	}
	if len(kept) == len(v.args) {
		return
	} else if v.head.solution != nil { // an argument had it too
		s.admits(h, v)
		return
	}
	rest := s.unknown(v.head.level)
	s.set(v.head, lambdas(len(v.args), func(xs []*value) *value {
		args := make([]*value, len(kept))
		for i, position := range kept {
			args[i] = xs[position]
		}
		return rest.of(args...)
	}))
}

// guess tries each outermost layer for the unknown f in `f args = target`: one of its arguments (projection),
// or that of target (imitation). If the arguments are distinct variables out of f's scope, which is a
// pattern, at most one of these fits.
func (s *search) guess(flex, target *value, next func() bool) bool {
	f := flex.head
	try := func(parts int, layer func(xs []*value, part func(int, ...*value) *value) *value) bool {
		defer s.undo(len(s.trail))
		unknowns := make([]*symbol, parts)
		for i := range unknowns {
			unknowns[i] = s.unknown(f.level)
		}
		s.set(f, lambdas(len(flex.args), func(xs []*value) *value {
			return layer(xs, func(i int, more ...*value) *value { return unknowns[i].of(slices.Concat(xs, more)...) })
		}))
		return next()
	}
	project := func(flexible bool) bool {
		for i, arg := range slices.Backward(flex.args) {
			arg, missing := s.force(arg), 0
			if arg.head != nil && arg.head == target.head {
				missing = max(0, len(target.args)-len(arg.args))
			}
			if arg.flexible() == flexible && arg.kind != kernel.Abstraction && try(missing, func(xs []*value, part func(int, ...*value) *value) *value {
				return s.apply(xs[i], parts(missing, part)...)
			}) {
				return true
			}
		}
		return false
	}
	imitate := func() bool {
		defer s.undo(len(s.trail))
		if target.flexible() {
			s.narrow(target.head, f.level)
		}
		if target.head != nil && target.head.level > f.level || s.occurs(f, target) {
			return false
		}
		return try(max(2, len(target.args)), func(_ []*value, part func(int, ...*value) *value) *value {
			switch target.kind {
			case kernel.Const:
				return target.head.of(parts(len(target.args), part)...)
			case kernel.Arrow:
				return arrow(part(0), part(1))
			}
			return &value{kind: target.kind, name: target.name, body: func(x *value) *value { return part(0, x) }}
		})
	}
	// An unknown argument fits anything, which is seldom what is meant.
	return project(false) || imitate() || project(true)
}

func parts(n int, part func(int, ...*value) *value) []*value {
	all := make([]*value, n)
	for i := range all {
		all[i] = part(i)
	}
	return all
}

func (s *search) occurs(h *symbol, v *value) bool {
	s.meter.Descend()
	defer s.meter.Ascend()
	v = s.force(v)
	switch v.kind {
	case kernel.Const:
		return v.head == h || slices.ContainsFunc(v.args, func(arg *value) bool { return s.occurs(h, arg) })
	case kernel.Arrow:
		return s.occurs(h, v.left) || s.occurs(h, v.right)
	}
	return s.occurs(h, v.body(s.variable("", 0).of()))
}
