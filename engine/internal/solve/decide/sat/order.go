// The next variable to guess is chosen by VSIDS (variable state independent decaying sum): each conflict
// adds to the activity of its variables, and the amount grows, so that old conflicts count for less. Within
// one question a variable is given the value that it last had, which is phase saving.

package sat

const none Var = -1

// An order ranks the variables by how active they have been in recent conflicts. Most questions
// have few conflicts, so a variable that has been in none stays out of the heap.
type order struct {
	activity  []float32
	position  []int32 // in the heap, plus one
	heap      []Var
	increment float32
	next      Var  // the inactive ones after it are assigned
	phased    bool // whether some variable has a phase
}

func (o *order) extend(n int) {
	o.activity, o.position = append(o.activity, make([]float32, n)...), append(o.position, make([]int32, n)...)
	o.next = Var(len(o.activity) - 1)
}

// requeue is told of each variable that loses its value.
func (o *order) requeue(v Var) {
	if o.activity[v] == 0 {
		o.next = max(o.next, v)
	} else if o.position[v] == 0 {
		o.heap = append(o.heap, v)
		o.raise(v, len(o.heap)-1)
	}
}

// bump makes assigned variables more active.
func (o *order) bump(vars []Var) {
	const growth, ceiling = 1.05, 1e30
	for _, v := range vars {
		o.activity[v] += o.increment
		if o.position[v] > 0 {
			o.raise(v, int(o.position[v]-1))
		}
	}
	o.increment *= growth
	if o.increment > ceiling {
		o.increment /= ceiling
		for v, activity := range o.activity {
			if activity > 0 {
				o.activity[v] = max(activity/ceiling, 1/ceiling)
			}
		}
	}
}

func (o *order) put(v Var, i int) { o.heap[i], o.position[v] = v, int32(i+1) }

func (o *order) raise(v Var, i int) {
	for ; i > 0 && o.activity[o.heap[(i-1)/2]] < o.activity[v]; i = (i - 1) / 2 {
		o.put(o.heap[(i-1)/2], i)
	}
	o.put(v, i)
}

func (o *order) pop() Var {
	top, last, i := o.heap[0], o.heap[len(o.heap)-1], 0
	for child := 1; child < len(o.heap)-1; i, child = child, 2*child+1 {
		if o.activity[o.heap[child+1]] > o.activity[o.heap[child]] {
			child++
		}
		if o.activity[o.heap[child]] <= o.activity[last] {
			break
		}
		o.put(o.heap[child], i)
	}
	o.put(last, i)
	o.heap, o.position[top] = o.heap[:len(o.heap)-1], 0
	return top
}

func (s *Solver) unassigned() Var {
	for len(s.heap) > 0 {
		if v := s.pop(); s.values[v.True()] == 0 {
			return v
		}
	}
	for s.next != none && s.values[s.next.True()] != 0 {
		s.next--
	}
	return s.next
}

// decide guesses a value, unless every variable has one.
func (s *Solver) decide() bool {
	next := s.unassigned()
	if next == none {
		return false
	}
	s.starts = append(s.starts, len(s.trail))
	if v := &s.vars[next]; v.phase > 0 || v.phase == 0 && s.Eager && !v.prefersFalse {
		s.assign(next.True(), noClause)
	} else {
		s.assign(next.False(), noClause)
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
