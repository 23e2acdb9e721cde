// A search that fails has built a Kripke model. Each recorded world has had every implication that
// it denies refuted, by some world into which its frames map. The search does not keep which one
// that was, so here they are looked up again, for those worlds alone that the root's refutation needs.

package horn

import (
	"errors"
	"maps"
	"slices"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/paper/positive"
	"poslang/internal/budget"
)

// Model returns a counter-model of a problem with only → and ∀, for which [Prover.Inhabited] has been false.
// It has those constants for the parameters. The prover goes on under m.
func (pr *Prover) Model(m *budget.Meter, params ...kernel.Name) *kernel.Kripke {
	pr.meter = m
	r := modelReader{glossary: pr.newGlossary(params), numbers: map[*world]int{}, instances: map[*frame]*instance{}}
	// The root's sequent has a frame in which nothing is known.
	root := r.newSketch(nil, pr.problem.Scopes[0], true)
	r.pick(r.refutation(root, root, pr.problem.Root, nil))
	for i := 0; i < len(r.picked); i++ {
		r.expand(i)
	}
	return &r.model
}

type modelReader struct {
	*glossary
	model     kernel.Kripke
	picked    []*world
	numbers   map[*world]int
	instances map[*frame]*instance // of the picked worlds' frames

	// The conclusion of the sequent that is being looked up.
	goalFrame *sketch
	goalSlot  int32
}

// A sketch is a frame of a sequent. It denies what is neither true in the world below nor a premise.
type sketch struct {
	scope  *positive.Scope
	denies []bool // by slot
	outer  *sketch
	inner  []*sketch

	frame, image *frame // in the world below, and in the one that refutes the sequent
}

func (r *modelReader) newSketch(outer *sketch, scope *positive.Scope, deniesAll bool) *sketch {
	slots := len(r.scopes[scope.ID].symbols)
	r.meter.Work(1 + slots/64)
	s := &sketch{scope: scope, denies: slices.Repeat([]bool{deniesAll}, slots), outer: outer}
	if outer != nil {
		outer.inner = append(outer.inner, s)
	}
	return s
}

// locate returns the frame and the slot of a symbol, seen from a frame.
func (r *modelReader) locate(s symbol, from *sketch) (*sketch, int32) {
	for from.scope != r.symbols[s].scope {
		r.meter.Tick()
		from = from.outer
	}
	return from, r.symbols[s].slot
}

// pick returns the number of a world in the model, to which it is added if it is new.
func (r *modelReader) pick(w *world) int {
	if _, known := r.numbers[w]; !known {
		r.numbers[w] = len(r.picked)
		r.picked = append(r.picked, w)
		r.model.Worlds = append(r.model.Worlds, kernel.World{})
		r.place(&w.frame, r.root)
	}
	return r.numbers[w]
}

// place finds the instances that the frames of a world were captured from.
func (r *modelReader) place(f *frame, in *instance) {
	r.meter.Descend()
	defer r.meter.Ascend()
	r.meter.Keep(bytesPerFrame)
	r.instances[f] = in
	visits := map[*positive.Scope]int{}
	for _, inner := range f.inner {
		r.place(inner, in.children[inner.scope].all[visits[inner.scope]])
		visits[inner.scope]++
	}
}

// expand describes a picked world, and gives it a step for each implication that it denies.
func (r *modelReader) expand(number int) {
	w := r.picked[number]
	frames := r.sketches(w)
	described := r.describe(frames)
	for _, at := range frames {
		for _, slot := range at.frame.denied {
			g := r.symbols[r.scopes[at.scope.ID].symbols[slot]].goal
			if g == nil {
				continue
			}
			above := r.refutation(frames[0], at, g, w)
			step := kernel.Step{To: r.pick(above)}
			step.Renaming = r.renaming(frames)
			same := func(other kernel.Step) bool { return other.To == step.To && maps.Equal(other.Renaming, step.Renaming) }
			r.meter.Work(len(described.Steps) / 16)
			if !same(kernel.Step{To: number}) && !slices.ContainsFunc(described.Steps, same) {
				r.meter.Keep(bytesPerFrame * (1 + len(step.Renaming)))
				described.Steps = append(described.Steps, step)
			}
		}
	}
	r.model.Worlds[number] = described
}

// sketches copies the frames of a world, the outermost first.
func (r *modelReader) sketches(w *world) []*sketch {
	all := []*sketch{r.newSketch(nil, r.root.scope, false)}
	all[0].frame = &w.frame
	for i := 0; i < len(all); i++ {
		s := all[i]
		for _, slot := range s.frame.denied {
			s.denies[slot] = true
		}
		for _, f := range s.frame.inner {
			inner := r.newSketch(s, f.scope, false)
			inner.frame = f
			all = append(all, inner)
		}
	}
	return all
}

func (r *modelReader) describe(frames []*sketch) (w kernel.World) {
	for _, s := range frames {
		in := r.instances[s.frame]
		r.meter.Keep(bytesPerIndex * (len(s.denies) + 8*len(r.variables[s.scope.ID])))
		r.meter.Work(len(s.denies) / 16)
		for _, v := range r.variables[s.scope.ID] {
			w.Elements = append(w.Elements, kernel.Element{Name: r.constant(v, in), Variable: v.Name})
		}
		for slot, symbol := range r.scopes[s.scope.ID].symbols {
			if int(symbol) < len(r.problem.Atoms) && !s.denies[slot] {
				w.True = append(w.True, r.formula(in.first+atom(slot)))
			}
		}
	}
	return w
}

// renaming takes the elements of each frame to those of its image.
func (r *modelReader) renaming(frames []*sketch) map[kernel.Name]kernel.Name {
	var renaming map[kernel.Name]kernel.Name
	for _, s := range frames[1:] {
		from, to := r.instances[s.frame], r.instances[s.image]
		if from == to {
			continue
		}
		if renaming == nil {
			renaming = map[kernel.Name]kernel.Name{}
		}
		for _, v := range r.variables[s.scope.ID] {
			renaming[r.constant(v, from)] = r.constant(v, to)
		}
	}
	return renaming
}

// refutation returns a world that refutes g, a goal of the frame at, under all that the frames from root on
// do not deny. It leaves their images in them. It prefers the world below, and then one that is picked already.
func (r *modelReader) refutation(root, at *sketch, g *positive.Goal, below *world) *world {
	if g.Opens != nil {
		outer := at
		at = r.newSketch(outer, g.Opens, true)
		defer func() { outer.inner = outer.inner[:len(outer.inner)-1] }()
	}
	for _, b := range g.Binders {
		if b.Hyp == nil {
			continue
		}
		r.meter.Tick()
		if s, slot := r.locate(r.hypSymbol(b.Hyp), at); s.denies[slot] {
			s.denies[slot] = false
			defer func() { s.denies[slot] = true }()
		}
	}
	r.goalFrame, r.goalSlot = r.locate(atomSymbol(g.Atom), at)
	if below != nil && r.maps(root, &below.frame) {
		return below
	}
	for _, candidates := range [][]*world{r.picked, r.symbols[atomSymbol(g.Atom)].worlds, r.finished} {
		for _, w := range slices.Backward(candidates) {
			if !w.retracted && r.maps(root, &w.frame) {
				return w
			}
		}
	}
	r.meter.Stop(errNoWorld)
	return nil
}

var errNoWorld = errors.New("a sequent that the search refuted has no world")

// maps is [Prover.refutes] for a sequent that is sketched.
func (r *modelReader) maps(from *sketch, to *frame) bool {
	deniesGoal := from != r.goalFrame
	for i, slot := range to.denied {
		if !from.denies[slot] {
			r.meter.Work(1 + i/64)
			return false
		}
		deniesGoal = deniesGoal || slot == r.goalSlot
	}
	r.meter.Work(1 + len(to.denied)/64)
	if !deniesGoal {
		return false
	}
	r.meter.Descend()
	defer r.meter.Ascend()
	for _, child := range from.inner {
		r.meter.Work(len(to.inner) / 64)
		if !slices.ContainsFunc(to.inner, func(image *frame) bool { return image.scope == child.scope && r.maps(child, image) }) {
			return false
		}
	}
	from.image = to
	return true
}
