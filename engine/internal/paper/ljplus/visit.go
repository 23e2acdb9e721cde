package ljplus

import (
	"slices"

	"poslang/engine/internal/paper/positive"
	"poslang/internal/series"
)

// A visit is one entry into a scope, with eigenvariables of its own.
type visit struct {
	scope  *positive.Scope
	parent *visit
}

// outTo returns the visit of scope that v lies within.
func (v *visit) outTo(scope *positive.Scope) *visit {
	for v.scope != scope {
		v = v.parent
	}
	return v
}

// open returns the visit in which the binders of g lie, when g is met within v.
func (v *visit) open(g *positive.Goal) *visit {
	v = v.outTo(g.Scope)
	if g.Opens == nil {
		return v
	}
	return &visit{scope: g.Opens, parent: v}
}

// A variable is a hypothesis in scope.
type variable struct {
	hyp   *positive.Hyp
	home  *visit // of hyp.Scope
	name  string
	level int // its [positive.Proof.Head]
	outer *variable
}

// A place is a goal within a term under construction, with the actual hypotheses
// in scope where a state has only their numbers. Its state counts its terms.
type place struct {
	goal     *positive.Goal
	within   *visit
	scope    *variable // innermost first; those of the root are not listed
	levels   int
	position positive.Position
	binders  []byte
	state    *state
	terms    *series.Series
	choices  []choice // nil until expanded
}

// A choice is a head for the terms at a place.
type choice struct {
	head   *variable
	args   []*place
	tuples []*series.Series // tuples[i] counts the terms for args[i:]
}

// A walker makes places, and remembers a bounded number of them.
type walker struct {
	space  *Space
	names  *positive.Names
	root   *place
	given  [][]*variable // the root's hypotheses, by head
	places map[placeKey]*place
	held   int // bytes
}

type placeKey struct {
	goal     *positive.Goal
	within   *visit
	scope    *variable
	position positive.Position
}

// maxHeld bounds the memory for places, of which a long listing meets ever more.
const maxHeld = 8 << 20

func (s *Space) newWalker(names *positive.Names) *walker {
	w := &walker{space: s, names: names, given: make([][]*variable, len(s.problem.Atoms)), places: map[placeKey]*place{}}
	w.root = w.bind(&place{}, s.problem.Root, &visit{scope: s.problem.Scopes[0]})
	s.meter.Keep(96 * len(s.problem.Root.Binders))
	for _, v := range slices.Backward(w.root.variables()) {
		w.given[v.hyp.Head.ID] = append(w.given[v.hyp.Head.ID], v)
	}
	w.root.scope, w.root.state, w.root.terms = nil, s.root, s.bySize.of(s.root)
	return w
}

func (p *place) variables() (innermostFirst []*variable) {
	for v := p.scope; v != nil; v = v.outer {
		innermostFirst = append(innermostFirst, v)
	}
	return innermostFirst
}

// bind returns the place of g, met within a visit at the place outer.
func (w *walker) bind(outer *place, g *positive.Goal, within *visit) *place {
	p := &place{goal: g, within: within.open(g), scope: outer.scope, levels: outer.levels}
	var names []string
	p.position, names = w.names.Enter(outer.position, g, nil)
	p.binders = w.names.AppendBinders(nil, g, names)
	for i, b := range g.Binders {
		if b.Hyp != nil {
			p.scope = &variable{b.Hyp, p.within.outTo(b.Hyp.Scope), names[i], p.levels, p.scope}
			p.levels++
		}
	}
	return p
}

// choices returns the heads that lead to terms at p, outermost first.
func (w *walker) choices(p *place) []choice {
	if p.choices != nil {
		return p.choices
	}
	if w.held > maxHeld {
		w.forget()
	}
	scope, atom := p.variables(), p.goal.Atom
	slices.Reverse(scope)
	w.space.meter.Work(1 + len(scope)/8)
	type instance struct {
		hyp  *positive.Hyp
		home *visit
	}
	choices, alike := []choice{}, map[instance]*choice{}
	for _, v := range slices.Concat(w.given[atom.ID], scope) {
		if v.hyp.Head != atom || v.home.outTo(atom.Scope) != p.within.outTo(atom.Scope) || !w.space.outline.usable(v.hyp) {
			continue
		}
		c, known := alike[instance{v.hyp, v.home}]
		if !known {
			c = w.apply(p, scope, v)
			alike[instance{v.hyp, v.home}] = c
		}
		if c != nil {
			choices = append(choices, choice{v, c.args, c.tuples})
		}
	}
	w.held += 64 * len(choices)
	p.choices = choices
	return choices
}

// forget cuts the links between places, so that only those in use stay in memory.
func (w *walker) forget() {
	for _, p := range w.places {
		p.choices = nil
	}
	w.root.choices, w.held = nil, 0
	clear(w.places)
}

// apply returns the choice of head at p, or nil if an argument has no proof.
func (w *walker) apply(p *place, scope []*variable, head *variable) *choice {
	c := &choice{}
	if len(head.hyp.Args) == 0 {
		return c
	}
	states, ok := w.space.premises(w.space.abstract(scope, head.home, p.goal.Atom), head.hyp)
	if !ok {
		return nil
	}
	tuple := w.space.bySize.tuple(states)
	for i, g := range head.hyp.Args {
		key := placeKey{g, head.home.outTo(g.Scope), p.scope, p.position}
		if w.places[key] == nil {
			w.places[key] = w.bind(p, g, head.home)
			w.places[key].state, w.places[key].terms = states[i], w.space.bySize.of(states[i])
			w.held += 256 + 96*len(g.Binders)
		}
		c.args, c.tuples = append(c.args, w.places[key]), append(c.tuples, tuple)
		tuple = tuple.Rest()
	}
	return c
}

// abstract returns the context of the variables that can help to prove goal, with its path ending at current.
func (s *Space) abstract(scope []*variable, current *visit, goal *positive.Atom) path {
	type contents struct {
		hyps   []several[*positive.Hyp]
		inner  []*visit
		onPath bool
	}
	tree := map[*visit]*contents{}
	var of func(v *visit) *contents
	of = func(v *visit) *contents {
		if tree[v] == nil {
			tree[v] = (&contents{})
			if v.parent != nil {
				parent := of(v.parent)
				parent.inner = append(parent.inner, v)
			}
		}
		return tree[v]
	}
	for _, v := range scope {
		if s.outline.relevant(v.hyp, goal) {
			home := of(v.home)
			home.hyps = append(home.hyps, several[*positive.Hyp]{v.hyp, 1})
		}
	}
	var freeze func(v *visit) *frame
	freeze = func(v *visit) *frame {
		var inner []several[*frame]
		for _, child := range tree[v].inner {
			if !tree[child].onPath {
				inner = append(inner, several[*frame]{freeze(child), 1})
			}
		}
		return s.frame(v.scope, tree[v].hyps, inner)
	}
	p := make(path, current.scope.Depth+1)
	for v := current; v != nil; v = v.parent {
		of(v).onPath = true
		p[v.scope.Depth] = freeze(v)
	}
	return p
}
