package form

import (
	"poslang/engine/internal/kernel"
)

// Traits say which kinds of hypothesis a proof of the goal can meet.
type Traits struct {
	Splits  bool // one is a sum
	Calls   bool // one is a function that returns a sum, ⊥ or an ∃
	Negates bool // one is ⊥ or can give it
}

// needs is a graph from each goal to those that proving it may ask for, as if every
// hypothesis were in scope. Atoms count as the same if their heads are spelled alike.
type needs struct {
	goals    map[*Form]*need
	atoms    map[string]*need
	calls    *need // asks for the arguments of every function that returns a sum, ⊥ or an ∃
	surveyed map[assumption]bool
	reaches  map[*need]*reach
}

type need struct {
	next    []*need
	assumes bool // the goal is an arrow
	yielded bool // the atom can be had by splitting the result of a call
}

type assumption struct {
	hyp      *Form
	args     *need // what applying it has asked for so far; nil if it is not applied
	fromCall bool
}

type reach struct {
	needs            map[*need]bool
	assumes, yielded bool
}

func (t *Table) survey() {
	t.needs = needs{goals: map[*Form]*need{}, atoms: map[string]*need{}, calls: &need{}, surveyed: map[assumption]bool{}, reaches: map[*need]*reach{}}
	t.goal(t.Goal)
}

func (t *Table) atom(f *Form) *need {
	name := f.Name.Text
	if t.needs.atoms[name] == nil {
		t.needs.atoms[name] = &need{}
	}
	return t.needs.atoms[name]
}

func (t *Table) goal(g *Form) *need {
	if g.Kind == kernel.Const {
		return t.atom(g)
	} else if known := t.needs.goals[g]; known != nil {
		return known
	}
	t.Meter.Descend()
	defer t.Meter.Ascend()
	t.Meter.Keep(96)
	n := &need{assumes: g.Kind == kernel.Arrow}
	t.needs.goals[g] = n
	switch g.Kind {
	case kernel.Arrow:
		t.assume(assumption{hyp: t.Of(g.Left)})
		n.next = []*need{t.goal(t.Of(g.Right))}
	case kernel.Forall:
		body, _ := t.Open(g, "")
		n.next = []*need{t.goal(body)}
	default:
		for _, c := range g.Type.Constructors {
			for _, field := range t.Fields(g, c) {
				n.next = append(n.next, t.goal(field))
			}
		}
	}
	return n
}

func (t *Table) assume(a assumption) {
	if t.needs.surveyed[a] {
		return
	}
	t.Meter.Descend()
	defer t.Meter.Ascend()
	t.Meter.Keep(96)
	t.needs.surveyed[a] = true
	h := a.hyp
	switch h.Kind {
	case kernel.Const:
		atom := t.atom(h)
		atom.next, atom.yielded = append(atom.next, a.args), atom.yielded || a.fromCall
		return
	case kernel.Arrow:
		t.assume(assumption{t.Of(h.Right), &need{next: []*need{a.args, t.goal(t.Of(h.Left))}}, a.fromCall})
		return
	}
	if !h.IsProduct() && a.args != nil {
		t.Calls, t.needs.calls.next = true, append(t.needs.calls.next, a.args)
		a.args, a.fromCall = nil, true
	}
	if h.Kind == kernel.Exists {
		a.hyp, _ = t.Open(h, "")
		t.assume(a)
		return
	}
	t.Splits, t.Negates = t.Splits || len(h.Type.Constructors) > 1, t.Negates || h.IsVoid()
	for _, c := range h.Type.Constructors {
		for _, a.hyp = range t.Fields(h, c) {
			t.assume(a)
		}
	}
}

func (t *Table) reach(start *need) *reach {
	r := t.needs.reaches[start]
	if r != nil {
		return r
	}
	r = &reach{needs: map[*need]bool{}}
	for queue := []*need{start}; len(queue) > 0; queue = queue[1:] {
		if n := queue[0]; n != nil && !r.needs[n] {
			t.Meter.Keep(32)
			r.needs[n], queue = true, append(queue, n.next...)
			r.assumes, r.yielded = r.assumes || n.assumes, r.yielded || n.yielded
		}
	}
	t.needs.reaches[start] = r
	return r
}

// MayUse reports whether a term of the goal could have a proof of the atom in it.
func (t *Table) MayUse(goal, atom *Form) bool {
	return t.reach(t.goal(goal)).needs[t.atom(atom)] || t.reach(t.needs.calls).needs[t.atom(atom)]
}

// Indifferent reports whether the goal has the same choices however the calls turn out:
// no branch gives an atom that it needs, or makes one of its λs absurd.
func (t *Table) Indifferent(goal *Form) bool {
	r := t.reach(t.goal(goal))
	return !r.yielded && (!r.assumes || !t.Negates)
}
