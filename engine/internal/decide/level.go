package decide

import "math"

// A level is one attempt to build a world. Its context is everything that the
// level below does not deny, plus its own assumptions. Level 0 holds the root's
// hypotheses and denies all that does not follow from them.
type level struct {
	// Where the level's part of each of the prover's stacks begins.
	trail, denied, active, provisional int

	covered  int    // the clauses of the denied atoms before this are blocked
	restsOn  int32  // the lowest level that was taken for a world
	snapshot *world // of the denied atoms, while they are unchanged
}

// unconditional is the restsOn of what has taken no level for a world.
const unconditional = math.MaxInt32

func (pr *Prover) depth() int32 { return int32(len(pr.levels) - 1) }
func (pr *Prover) top() *level  { return &pr.levels[len(pr.levels)-1] }

func (pr *Prover) push() {
	pr.meter.Descend()
	pr.levels = append(pr.levels, level{
		trail: len(pr.trail), denied: len(pr.denied), active: len(pr.active),
		provisional: len(pr.provisional), covered: len(pr.denied), restsOn: unconditional,
	})
}

func (pr *Prover) pop() {
	l := pr.top()
	pr.concedeAll()
	for _, a := range pr.trail[l.trail:] {
		pr.atoms[a].until = pr.depth()
		pr.atoms[a].reason = noClause
	}
	pr.trail, pr.propagated = pr.trail[:l.trail], l.trail
	for len(pr.active) > l.active {
		pr.leave()
	}
	pr.dropSnapshot()
	pr.levels = pr.levels[:len(pr.levels)-1]
	pr.meter.Ascend()
}

// deny puts an open atom in the level's false set.
func (pr *Prover) deny(a atom) {
	if state := &pr.atoms[a]; state.until == pr.depth() {
		state.until++
		if len(pr.denied) == cap(pr.denied) {
			pr.meter.Keep(len(pr.denied) * bytesPerIndex / 4)
		}
		pr.denied = append(pr.denied, a)
	}
}

// concedeAll empties the level's false set.
func (pr *Prover) concedeAll() {
	l := pr.top()
	for _, a := range pr.denied[l.denied:] {
		pr.atoms[a].until = min(pr.atoms[a].until, pr.depth())
	}
	pr.denied, l.covered = pr.denied[:l.denied], l.denied
}

// cover extends the false set until it holds goal and blocks every clause whose
// head it holds. It fails if goal is derived on the way.
func (pr *Prover) cover(goal atom) bool {
	l := pr.top()
	pr.deny(goal)
	for {
		if pr.propagate(goal); pr.isTrue(goal) {
			return false
		}
		if l.covered == len(pr.denied) {
			return true
		}
		head := &pr.atoms[pr.denied[l.covered]]
		l.covered++
		for c := head.clauses; c != noClause && head.until > pr.depth(); c = pr.clauses[c].sameHead {
			pr.block(c)
		}
	}
}
