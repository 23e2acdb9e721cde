// When a level proves the goal that it was to refute, the atoms that the proof took from the levels
// below make a Horn lemma. This is conflict analysis, with those levels as the assumptions.

package horn

import (
	"slices"

	"poslang/engine/internal/paper/positive"
)

// learn turns the top level's proof of g's atom into a clause for g's name, or
// for the atom itself if the proof needs none of g's binders. The body is what
// the proof took from the levels below, so it has no fresh variable.
func (pr *Prover) learn(name atom, g *positive.Goal, at *instance) clauseID {
	pr.stamp++
	goal := pr.ground(atomSymbol(g.Atom), at)
	used := pr.markUsed(pr.scratch[:0], goal)
	size, head := 0, goal
	if g.Atom.Scope == g.Opens {
		head = name
	}
	for i := 0; i < len(used); i++ {
		pr.meter.Tick()
		state := &pr.atoms[used[i]]
		switch {
		case state.until < pr.depth()-1 || state.reason == noClause:
			used[size] = used[i]
			size++
		case state.reason == assumption:
			head = name
		default:
			used = pr.markUsed(used, pr.body(state.reason)...)
		}
	}
	pr.scratch = used
	lemma := pr.addLemma(head, used[:size])
	if d := pr.record(g, at, func(state *atomState) bool { return state.stamp == pr.stamp }); d != nil {
		pr.lemmas[lemma] = d
	}
	return lemma
}

func (pr *Prover) addLemma(head atom, body []atom) clauseID {
	id := pr.addClause(head, body, &pr.atoms[head].lemmas)
	pr.clauses[id].learnt = true
	pr.unsettled = append(pr.unsettled, id)
	return id
}

// forgetLemmas drops the lemmas from first on. Those of a lost bold round are
// about its guesses, and would only slow the next round down.
func (pr *Prover) forgetLemmas(first clauseID) {
	for id := clauseID(len(pr.clauses)) - 1; id >= first; id-- {
		c := &pr.clauses[id]
		if head := &pr.atoms[c.head]; head.lemmas == id {
			head.lemmas = c.sameHead
			pr.unwatch(c)
		}
	}
	pr.unsettled = slices.DeleteFunc(pr.unsettled, func(id clauseID) bool { return id >= first })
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
