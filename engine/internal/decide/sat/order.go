package sat

import (
	"cmp"
	"slices"
)

const none Var = -1

// An order is a queue of the variables, with those of the latest conflicts last.
type order struct {
	links  []link
	last   Var
	next   Var // all after it are assigned
	clock  int64
	phased bool // whether some variable has a phase
}

type link struct {
	before, after Var
	stamp         int64
}

func (o *order) extend(n int) {
	first := len(o.links)
	o.links = append(o.links, make([]link, n)...)
	for v := range n {
		o.enqueue(Var(first + v))
	}
	o.next = o.last
}

func (o *order) enqueue(v Var) {
	o.clock++
	o.links[v] = link{o.last, none, o.clock}
	if o.last != none {
		o.links[o.last].after = v
	}
	o.last = v
}

// requeue is told of each variable that loses its value.
func (o *order) requeue(v Var) {
	if o.next == none || o.links[v].stamp > o.links[o.next].stamp {
		o.next = v
	}
}

// bump moves assigned variables to the end, keeping their order.
func (o *order) bump(vars []Var) {
	slices.SortFunc(vars, func(a, b Var) int { return cmp.Compare(o.links[a].stamp, o.links[b].stamp) })
	for _, v := range vars {
		l := o.links[v]
		if l.after == none {
			continue
		}
		if o.next == v {
			o.next = l.after
		}
		if o.links[l.after].before = l.before; l.before != none {
			o.links[l.before].after = l.after
		}
		o.enqueue(v)
	}
}

// decide guesses a value, unless every variable has one.
func (s *Solver) decide() bool {
	for s.next != none && s.values[s.next.True()] != 0 {
		s.next = s.links[s.next].before
	}
	if s.next == none {
		return false
	}
	s.starts = append(s.starts, len(s.trail))
	if v := &s.vars[s.next]; v.phase > 0 || v.phase == 0 && s.Eager && !v.shy {
		s.assign(s.next.True(), noClause)
	} else {
		s.assign(s.next.False(), noClause)
	}
	return true
}

// retreat backtracks within one question, so the values are worth trying again.
func (s *Solver) retreat(level int) {
	if len(s.starts) <= level {
		return
	}
	for _, l := range s.trail[s.starts[level]:] {
		s.vars[l.Var()].phase = s.values[l.Var().True()]
	}
	s.phased = true
	s.backtrack(level)
}

func (s *Solver) forgetPhases() {
	if s.phased {
		for v := range s.vars {
			s.vars[v].phase = 0
		}
		s.phased = false
	}
}
