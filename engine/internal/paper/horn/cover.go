// The denied atoms of a level must be an unfounded set: every clause whose head is denied has a denied atom in its body.

package horn

import (
	"cmp"
	"slices"

	"poslang/engine/internal/paper/positive"
)

// cover extends the top level's false set until it holds goal and blocks every
// rule whose head it holds. It fails if goal is derived on the way.
func (pr *Prover) cover(goal atom) bool {
	l, depth := pr.top(), pr.depth()
	pr.deny(goal)
	for {
		pr.propagate(goal)
		if pr.isTrue(goal) {
			return false
		}
		if l.covered == len(pr.denied) {
			return true
		}
		head := &pr.atoms[pr.denied[l.covered]]
		l.covered++
		for c := head.rules; c != noClause && head.until > depth; c = pr.clauses[c].sameHead {
			if !pr.bold {
				pr.denyBody(c)
			}
			pr.block(c)
		}
		// Lemmas hold in every world anyway, but bold guesses often break them.
		for c := head.lemmas; pr.bold && c != noClause && head.until > depth; c = pr.clauses[c].sameHead {
			pr.block(c)
		}
	}
}

// deny puts an open atom in the top level's false set.
func (pr *Prover) deny(a atom) {
	state := &pr.atoms[a]
	if state.until != pr.depth() {
		return
	}
	state.until++
	if len(pr.denied) == cap(pr.denied) {
		pr.meter.Keep(len(pr.denied) * bytesPerIndex / 2)
	}
	pr.denied = append(pr.denied, a)
	if state.implication != nil {
		state.urgency = 0
		pr.agenda = append(pr.agenda, a)
	}
}

// concedeAll empties the top level's false set.
func (pr *Prover) concedeAll() {
	l, depth := pr.top(), pr.depth()
	for _, a := range pr.denied[l.denied:] {
		pr.atoms[a].until = min(pr.atoms[a].until, depth)
	}
	pr.denied, pr.agenda, l.covered = pr.denied[:l.denied], pr.agenda[:l.agenda], l.denied
}

// denyBody denies all that is open in a rule's body, unless one implication
// there needs no challenge.
//
// A rule that waits for implications alone is a case split. Its cases are the
// more urgent the later the rule became one, which keeps the search on the
// split that it is in the middle of.
func (pr *Prover) denyBody(c clauseID) {
	body, depth := pr.body(c), pr.depth()
	pr.meter.Work(len(body) / 16)
	split, since := true, int32(0)
	for _, a := range body {
		switch state := &pr.atoms[a]; {
		case state.implication == nil:
			split = split && state.until < depth
			since = max(since, state.until+2) // level 0 gives 1
		case state.until >= depth && pr.assumesNothingNew(state.implication, state.instance):
			pr.deny(a)
			return
		}
	}
	for _, a := range body {
		pr.deny(a)
		if split && pr.isDenied(a) {
			pr.atoms[a].urgency = max(pr.atoms[a].urgency, since, 1)
		}
	}
}

func (pr *Prover) assumesNothingNew(g *positive.Goal, at *instance) bool {
	return g.Opens == nil && pr.allHypotheses(g, at, pr.depth()-1)
}

// sortAgenda puts the most urgent implications first. Those in no case split
// go from the far end towards the goal, since the nearer ones depend on them.
func (pr *Prover) sortAgenda() {
	agenda := pr.agenda[pr.top().agenda:]
	pr.meter.Work(len(agenda) / 8)
	slices.SortStableFunc(agenda, func(a, b atom) int {
		return cmp.Compare(pr.atoms[b].urgency, pr.atoms[a].urgency)
	})
	if i := slices.IndexFunc(agenda, func(a atom) bool { return pr.atoms[a].urgency == 0 }); i >= 0 {
		slices.Reverse(agenda[i:])
	}
}
