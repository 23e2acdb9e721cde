package firstorder

import (
	"cmp"
	"slices"

	"poslang/engine/internal/solve/sat"
)

// A view is one model of the clauses, as a world of a Kripke model would have it. The nodes,
// symbols and classes carry its number, so only the last view can be asked what holds.
type view struct {
	number int32
	mode   mode
	facts  []sat.Lit
	// open are the true ∀s and the wanted ∃s, of which the model may violate an instance.
	open []*node
	// challenges are the wanted arrows and ∀s, which only a later world can refute.
	challenges []*node
}

// A mode is the logic of which a view is a model.
type mode int

const (
	intuitionistic mode = iota
	classical
)

// look reads the solver's model, in which goal is false. A formula is wanted
// if it is false, and the model would have to change if it were true.
func (s *search) look(goal *node, mode mode) {
	s.view = view{number: s.view.number + 1, mode: mode, facts: s.solver.True(nil)}
	s.view.facts = slices.DeleteFunc(s.view.facts, func(l sat.Lit) bool { return s.formulas[l.Var()] == nil })
	s.steps += 3 * len(s.view.facts)
	s.meter.Work(len(s.view.facts) / 16)
	for _, l := range s.view.facts {
		n := s.formulas[l.Var()]
		n.holds = s.view.number
		if n.op == opAtom {
			s.index(n)
		} else if n.op == opForall && n.assumed {
			s.view.open = append(s.view.open, n)
		}
	}
	s.want(goal)
	for _, l := range s.view.facts {
		if n := s.formulas[l.Var()]; n.op == opArrow && n.assumed && !s.holds(n.args[1]) {
			s.want(n.args[0])
		}
	}
}

func (s *search) holds(n *node) bool { return n.holds == s.view.number }

func (s *search) inScope(n *node) bool {
	for _, present := range n.locals {
		if !s.holds(present) {
			return false
		}
	}
	return true
}

func (s *search) atoms(predicate *symbol) *symbol {
	if predicate.view != s.view.number {
		predicate.view, predicate.facts, predicate.desired = s.view.number, predicate.facts[:0], predicate.desired[:0]
		predicate.digest = 0
	}
	return predicate
}

func (s *search) index(atom *node) {
	predicate := s.atoms(atom.symbol)
	predicate.facts, predicate.digest = append(predicate.facts, atom), predicate.digest+mix(0, atom.id)
	for i, arg := range atom.args {
		if arg.used != s.view.number {
			arg.used, arg.facts = s.view.number, arg.facts[:0]
		}
		if !slices.Contains(atom.args[:i], arg) {
			arg.facts = append(arg.facts, atom)
		}
	}
}

func (s *search) want(n *node) {
	s.steps++
	if n.wanted == s.view.number || s.holds(n) {
		return
	}
	s.meter.Descend()
	defer s.meter.Ascend()
	n.wanted = s.view.number
	switch n.op {
	case opAtom:
		predicate := s.atoms(n.symbol)
		predicate.desired, predicate.digest = append(predicate.desired, n), predicate.digest+mix(0, -n.id)
	case opSum:
		for _, alternative := range n.args {
			s.want(alternative)
		}
	case opProduct:
		// One false field keeps it false, and an atom does so at no cost.
		i := slices.IndexFunc(n.args, func(field *node) bool { return field.op == opAtom && !s.holds(field) })
		if i < 0 {
			i = slices.IndexFunc(n.args, func(field *node) bool { return !s.holds(field) })
		}
		s.want(n.args[i])
	case opArrow:
		if s.holds(n.args[0]) {
			s.want(n.args[1])
		} else {
			s.view.challenges = append(s.view.challenges, n)
		}
	case opForall:
		if s.view.mode == classical && n.classical {
			s.want(s.eigenvariable(n, 0).body)
		} else {
			s.view.challenges = append(s.view.challenges, n)
		}
	case opExists:
		s.view.open = append(s.view.open, n)
		for _, instance := range s.block(n).bodies {
			s.steps++
			if s.inScope(instance) {
				s.want(instance)
			}
		}
	}
}

// terms lists those of a class that are in scope, cheap ones first.
func (s *search) terms(c *class) []*node {
	c = c.find()
	if c.view != s.view.number {
		c.view, c.inScope, c.digest = s.view.number, c.inScope[:0], 0
		s.steps += 2 * len(c.terms)
		for _, t := range c.terms {
			if s.inScope(t) {
				c.inScope, c.digest = append(c.inScope, t), c.digest+mix(0, t.id)
			}
		}
		slices.SortStableFunc(c.inScope, func(a, b *node) int { return cmp.Compare(a.cost, b.cost) })
		if len(c.inScope) == 0 || c.inScope[0].cost > 0 {
			c.inScope = slices.Insert(c.inScope, 0, s.anyone)
		}
	}
	return c.inScope
}
