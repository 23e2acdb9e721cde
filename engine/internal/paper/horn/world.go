// A level that has met all its challenges is recorded as a world. A world refutes any later sequent that
// maps into it. A sequent may also map into a level below that is not finished, which closes a loop. The
// worlds found meanwhile are provisional: they stand or fall with that level.

package horn

import (
	"slices"

	"poslang/engine/internal/paper/positive"
)

// A world is a tree of frames, each with the symbols that are false in it. None
// of those follows from all the others together.
type world struct {
	frame
	restsOn   int32 // it is a world only if the levels from this one up become worlds
	retracted bool
	bytes     int
}

type frame struct {
	scope  *positive.Scope
	denied []int32 // slots of the scope
	inner  []*frame
}

// indexedAtoms bounds the goals under which one world is listed.
const indexedAtoms = 256

// capture copies the false set of a level.
func (pr *Prover) capture(depth int32) *world {
	denied, active := pr.denied, pr.active
	if depth < pr.depth() {
		above := &pr.levels[depth+1]
		denied, active = denied[:above.denied], active[:above.active]
	}
	denied = denied[pr.levels[depth].denied:]
	w := &world{restsOn: unconditional, bytes: len(active)*bytesPerFrame + len(denied)*bytesPerIndex}
	pr.meter.Keep(w.bytes)
	pr.meter.Work(len(active) + len(denied)/64)

	frames := make([]frame, len(active)-1)
	frameOf := func(in *instance) *frame {
		if in.parent == nil {
			return &w.frame
		}
		return &frames[in.position-1]
	}
	for _, in := range active[1:] {
		frameOf(in).scope = in.scope
		frameOf(in.parent).inner = append(frameOf(in.parent).inner, frameOf(in))
	}
	if len(active) == 1 {
		w.denied = make([]int32, 0, len(denied))
	}
	for _, a := range denied {
		if state := &pr.atoms[a]; state.until >= depth {
			f := frameOf(state.instance)
			f.denied = append(f.denied, int32(a-state.instance.first))
		}
	}
	return w
}

// recordWorld keeps the top level, all of whose implications have been refuted.
func (pr *Prover) recordWorld() {
	l, w := pr.top(), pr.capture(pr.depth())
	denied := pr.denied[l.denied:]
	for _, a := range denied[:min(len(denied), indexedAtoms)] {
		s := pr.atoms[a].symbol
		list := &pr.symbols[s].worlds
		if int(s) < len(pr.problem.Atoms) && pr.isDenied(a) && (len(*list) == 0 || (*list)[len(*list)-1] != w) {
			pr.meter.Keep(2 * bytesPerIndex)
			*list = append(*list, w)
		}
	}

	l.witness = w
	if l.restsOn >= pr.depth() {
		l.restsOn = unconditional
	}
	pr.provisional = append(pr.provisional, w)
	pr.meter.Work(len(pr.provisional[l.provisional:]) / 64)
	for _, dependent := range pr.provisional[l.provisional:] {
		dependent.restsOn = l.restsOn
	}
	if l.restsOn == unconditional {
		pr.finished = append(pr.finished, pr.provisional[l.provisional:]...)
		pr.provisional = pr.provisional[:l.provisional]
	}
}

// adopt ends the top level's search if a world above it refutes its goal too.
func (pr *Prover) adopt(w *world, goal atom) bool {
	if w.restsOn != unconditional || !pr.refutes(w, goal) {
		return false
	}
	pr.retractProvisional()
	pr.top().witness = w
	list := &pr.symbols[pr.atoms[goal].symbol].worlds
	if len(*list) == 0 || (*list)[len(*list)-1] != w {
		*list = append(*list, w)
	}
	return true
}

// retractProvisional drops whatever may have taken the top level for a world.
func (pr *Prover) retractProvisional() {
	l := pr.top()
	for _, w := range pr.provisional[l.provisional:] {
		pr.meter.Keep(-w.bytes)
		*w = world{retracted: true}
	}
	pr.provisional, l.restsOn = pr.provisional[:l.provisional], unconditional
	pr.dropSnapshot()
}

func (pr *Prover) dropSnapshot() {
	if l := pr.top(); l.snapshot != nil {
		pr.meter.Keep(-l.snapshot.bytes)
		l.snapshot = nil
	}
}

// isRefuted looks for a world, or a level that may become one, which refutes goal.
func (pr *Prover) isRefuted(goal atom) bool {
	l := pr.top()
	if w := pr.findWorld(goal); w != nil {
		l.restsOn, l.witness = w.restsOn, w
		return true
	}
	// Without a repeated visit the context has grown, so this is no loop.
	if len(pr.active) == l.active || pr.scopes[pr.active[l.active].scope.ID].visits == 1 {
		return false
	}
	for depth := pr.depth() - 1; depth > 0; depth-- {
		below := &pr.levels[depth]
		if below.snapshot == nil {
			below.snapshot = pr.capture(depth)
		}
		if pr.refutes(below.snapshot, goal) {
			l.restsOn = depth
			return true
		}
	}
	return false
}

// findWorld tries the most recently useful worlds first.
func (pr *Prover) findWorld(goal atom) *world {
	list := &pr.symbols[pr.atoms[goal].symbol].worlds
	var found *world
	i := len(*list)
	for i > 0 && found == nil {
		i--
		if w := (*list)[i]; !w.retracted && pr.refutes(w, goal) {
			found = w
		}
	}
	others := slices.DeleteFunc((*list)[i:], func(w *world) bool { return w.retracted || w == found })
	*list = (*list)[:i+len(others)]
	if found != nil {
		*list = append(*list, found)
	}
	return found
}

// refutes reports whether the active instances map to frames of w so that true
// atoms stay true and goal is false. Two instances may map to one frame.
func (pr *Prover) refutes(w *world, goal atom) bool {
	if !pr.fits(pr.root, &w.frame) {
		return false
	}
	var buffer [8]*instance
	path := buffer[:0]
	for in := pr.atoms[goal].instance; in != pr.root; in = in.parent {
		path = append(path, in)
	}
	return pr.innerMaps(pr.root, &w.frame, path, pr.symbols[pr.atoms[goal].symbol].slot)
}

// fits reports whether all that is false in f is open in the instance.
func (pr *Prover) fits(in *instance, f *frame) bool {
	atoms, depth := pr.atoms[in.first:], pr.depth()
	for i, slot := range f.denied {
		if atoms[slot].until < depth {
			pr.meter.Work(1 + i/64)
			return false
		}
	}
	pr.meter.Work(1 + len(f.denied)/64)
	return true
}

const noSlot = -1

// innerMaps maps the instances under in to the frames under f. Unless slot is
// noSlot, the goal is that slot of the instance at the far end of path, which
// is read backwards.
func (pr *Prover) innerMaps(in *instance, f *frame, path []*instance, slot int32) bool {
	if slot != noSlot && len(path) == 0 && !slices.Contains(f.denied, slot) {
		return false
	}
	pr.meter.Descend()
	defer pr.meter.Ascend()
children:
	for _, child := range slices.Backward(in.inner) {
		childPath, childSlot := path[:0], int32(noSlot)
		if len(path) > 0 && path[len(path)-1] == child {
			childPath, childSlot = path[:len(path)-1], slot
		}
		pr.meter.Work(len(f.inner) / 64)
		for _, image := range f.inner {
			if image.scope == child.scope && pr.fits(child, image) && pr.innerMaps(child, image, childPath, childSlot) {
				continue children
			}
		}
		return false
	}
	return true
}
