// The SAT solver's model gives every variable a value, but most of those that are false need not be.
// Generalising keeps false only the goal and, for each clause whose heads are all false, something in its
// body. This is the model generalisation of IC3 and of SMT solvers, turned upside down: all else is made true.

package worlds

import (
	"slices"

	"poslang/engine/internal/solve/decide/sat"
)

// A cover finds which of the variables that are false in a model need to be. The more a world
// concedes, the fewer challenges it has to meet, and the more sequents it refutes.
type cover struct {
	vars     []varInfo
	rules    []rule
	members  []sat.Var // the rules' bodies, end to end
	heads    []occurrence
	headless []int32

	stamp   int32
	denials []sat.Var
	choices []int32 // the rules that wait for a choice of what to deny
}

type varInfo struct {
	instance *instance
	lastRule int32 // in cover.heads, plus one
	frame    int32
	state    state
}

type state uint8

const (
	absent state = iota // its instance is not in the world
	open
	denied
)

// A rule is a clause, other than one that the solver has derived.
type rule struct {
	start, end  int32 // in cover.members
	heads       int32
	left, stamp int32 // how many heads are not denied, if the stamp is current
	lemma       bool
}

// An occurrence is one of the rules that have some variable as a head.
type occurrence struct{ rule, previous int32 }

func (s *Search) extend(in *instance) {
	s.meter.Keep(48 * len(in.scope.Symbols))
	s.vars = slices.Grow(s.vars, len(in.scope.Symbols))
	for range in.scope.Symbols {
		s.vars = append(s.vars, varInfo{instance: in})
	}
	clauses := len(in.scope.Clauses)
	s.rules, s.heads, s.members = slices.Grow(s.rules, clauses), slices.Grow(s.heads, clauses), slices.Grow(s.members, 2*clauses)
}

func (s *Search) addRule(body, heads []sat.Var, origin any, lemma bool) {
	s.meter.Keep(48 + 8*len(body) + 16*len(heads))
	s.addClause(body, heads, origin)
	id := int32(len(s.rules))
	s.members = append(s.members, body...)
	s.rules = append(s.rules, rule{start: int32(len(s.members) - len(body)), end: int32(len(s.members)), heads: int32(len(heads)), lemma: lemma})
	for _, v := range heads {
		s.heads = append(s.heads, occurrence{id, s.vars[v].lastRule})
		s.vars[v].lastRule = int32(len(s.heads))
	}
	if len(heads) == 0 {
		s.headless = append(s.headless, id)
	}
}

// generalise makes a proposal of the solver's model, and lists the challenges that it does not meet by itself.
func (s *Search) generalise(q sequent) (*world, []place) {
	for i, f := range q.frames {
		s.spend(f.scope.Formulas / 4)
		vars := s.vars[f.first:][:f.scope.Formulas]
		for k := range vars {
			vars[k].state, vars[k].frame = open, int32(i)
		}
	}
	s.denyEnough(s.variable(q.frames, q.goal))

	w := &world{frames: slices.Clone(q.frames), restsOn: final, denials: len(s.denials)}
	for i := range w.frames {
		f := &w.frames[i]
		f.denied = make(slotSet, (f.scope.Formulas+63)/64)
		w.bytes += 128 + 8*len(f.denied)
	}
	for _, v := range s.denials {
		f := &w.frames[s.vars[v].frame]
		f.denied.add(int32(v - f.first))
	}
	var agenda []place
	for _, v := range s.denials {
		at := place{s.vars[v].frame, s.symbolOf(v)}
		if s.problem.Symbols[at.symbol].Challenge != nil && !s.failsAt(w, at) {
			agenda = append(agenda, at)
		}
	}
	w.bytes += 8 * len(agenda)
	s.meter.Keep(w.bytes)

	if len(s.vars) > len(s.root.scope.Symbols) {
		for _, f := range q.frames {
			vars := s.vars[f.first:][:f.scope.Formulas]
			for k := range vars {
				vars[k].state = absent
			}
		}
	}
	return w, agenda
}

// failsAt reports whether w itself refutes an arrow that it denies.
func (s *Search) failsAt(w *world, at place) bool {
	c := s.problem.Symbols[at.symbol].Challenge
	s.spend(1 + len(c.Premises))
	for _, premise := range c.Premises {
		if c.Opens != nil || s.denies(&w.frames[s.locate(w.frames, at.frame, premise).frame], premise) {
			return false
		}
	}
	return c.Opens == nil
}

// denyEnough denies goal, and something in the body of each rule whose heads are all denied.
// It puts choices off, since what must be denied anyway often settles them.
func (s *Search) denyEnough(goal sat.Var) {
	s.stamp++
	s.denials, s.choices = s.denials[:0], s.choices[:0]
	s.deny(goal)
	for _, r := range s.headless {
		s.block(r, false)
	}
	for done, chosen := 0, 0; done < len(s.denials) || chosen < len(s.choices); {
		if done == len(s.denials) {
			s.block(s.choices[chosen], true)
			chosen++
			continue
		}
		for o := s.vars[s.denials[done]].lastRule; o != 0; o = s.heads[o-1].previous {
			id := s.heads[o-1].rule
			r := &s.rules[id]
			if r.stamp != s.stamp {
				r.stamp, r.left = s.stamp, r.heads
			}
			r.left--
			if r.left == 0 {
				s.block(id, false)
			}
		}
		done++
	}
}

func (s *Search) deny(v sat.Var) {
	if s.vars[v].state == open {
		s.vars[v].state = denied
		s.denials = append(s.denials, v)
	}
}

// block sees that a rule's body is not true. If it has a choice, it waits unless choose is set.
func (s *Search) block(id int32, choose bool) {
	r := &s.rules[id]
	body := s.members[r.start:r.end]
	s.spend(1 + len(body)/2)
	thorough := !s.bold && !r.lemma
	candidates, first := 0, sat.Var(0)
	for _, v := range body {
		switch state := s.vars[v].state; {
		case state == absent, state == denied && !thorough:
			return
		case !s.solver.Holds(v):
			candidates++
			if candidates == 1 {
				first = v
			}
		}
	}
	switch {
	case thorough:
		for _, v := range body {
			if !s.solver.Holds(v) {
				s.deny(v)
			}
		}
	case candidates == 1 || choose:
		s.deny(first)
	default:
		s.choices = append(s.choices, id)
	}
}
