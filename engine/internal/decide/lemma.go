package decide

import "poslang/engine/internal/logic"

// learn turns the top level's proof of g's atom into a clause for g's name. The
// body is what the proof took from the levels below, so it has no fresh variable.
func (pr *Prover) learn(name atom, g *logic.Goal, at *instance) {
	pr.stamp++
	for _, b := range g.Binders {
		if b.Hyp != nil {
			pr.atoms[pr.ground(pr.hypSymbol(b.Hyp), at)].stamp = pr.stamp
		}
	}
	used := pr.markUsed(pr.scratch[:0], pr.ground(atomSymbol(g.Atom), at))
	size := 0
	for i := 0; i < len(used); i++ {
		pr.meter.Tick()
		state := &pr.atoms[used[i]]
		if state.until == pr.depth()-1 && state.reason != noClause {
			used = pr.markUsed(used, pr.body(state.reason)...)
		} else {
			used[size] = used[i]
			size++
		}
	}
	pr.scratch = used
	pr.unsettled = append(pr.unsettled, pr.addClause(name, used[:size]))
}

// markUsed appends the atoms that are neither marked nor true at level 0.
func (pr *Prover) markUsed(used []atom, atoms ...atom) []atom {
	for _, a := range atoms {
		if state := &pr.atoms[a]; state.stamp != pr.stamp && state.until >= 0 {
			state.stamp = pr.stamp
			used = append(used, a)
		}
	}
	return used
}

// settleLemmas applies lemmas from deeper levels to this one. Those that have no
// open blocker stay unsettled, for they may apply further down too.
func (pr *Prover) settleLemmas(from int) {
	kept := pr.unsettled[:from]
	for _, id := range pr.unsettled[from:] {
		pr.block(id)
		if c := &pr.clauses[id]; pr.atoms[c.head].until != dormant && (c.blocker == noAtom || pr.isTrue(c.blocker)) {
			kept = append(kept, id)
		}
	}
	pr.unsettled = kept
}
