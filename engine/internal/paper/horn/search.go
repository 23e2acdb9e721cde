// One level of the search tries to build a world in which its goal is false. It denies the goal, and enough
// to keep every clause from deriving that. Each implication that it denies is then challenged, one level up.

package horn

import (
	"poslang/engine/internal/paper/positive"
)

// search reports whether goal follows from the top level's context. If it does
// not, the level's witness shows why, or it rests on a level below. A false
// answer means nothing once the round is abandoned.
func (pr *Prover) search(goal atom) bool {
	pr.propagate(goal)
	if pr.isTrue(goal) {
		return true
	}
	if pr.isRefuted(goal) {
		return false
	}
	if !pr.cover(goal) {
		return true
	}
	pr.sortAgenda()
	for changed := true; changed; {
		changed = false
		for i := pr.top().agenda; i < len(pr.agenda); i++ {
			trail, denied, lemmas := len(pr.trail), len(pr.denied), len(pr.unsettled)
			if w := pr.challenge(pr.agenda[i]); w != nil && pr.adopt(w, goal) {
				return false
			}
			if pr.abandoned {
				pr.retractProvisional()
				return false
			}
			pr.settleLemmas(lemmas)
			if len(pr.trail) == trail && len(pr.denied) == denied {
				continue
			}
			changed = true
			pr.retractProvisional()
			if !pr.cover(goal) {
				return true
			}
		}
	}
	pr.recordWorld()
	return false
}

// challenge tests a denied implication against the top level's candidate world.
// Either it finds a world above in which the implication fails, or it leaves an
// unsettled lemma that the candidate violates. It returns the world, if it was
// a recorded one.
func (pr *Prover) challenge(name atom) *world {
	pr.meter.Tick()
	g, at := pr.atoms[name].implication, pr.atoms[name].instance
	if !pr.isDenied(name) || pr.failsHere(g, at) {
		return nil
	}
	if pr.steps > pr.lastStep {
		pr.abandoned = true
		return nil
	}
	pr.push()
	if g.Opens != nil {
		at = pr.visit(at, g.Opens)
	}
	pr.assumeBinders(g, at)
	start := pr.steps
	if pr.search(pr.ground(atomSymbol(g.Atom), at)) {
		pr.mirror(pr.learn(name, g, at), pr.steps-start)
	}
	restsOn, witness := pr.top().restsOn, pr.top().witness
	pr.pop()
	pr.top().restsOn = min(pr.top().restsOn, restsOn)
	return witness
}

// failsHere reports whether the candidate world itself refutes g.
func (pr *Prover) failsHere(g *positive.Goal, at *instance) bool {
	if g.Opens == nil {
		return pr.isCounterexample(g, at)
	}
	if group := at.children[g.Opens]; group != nil {
		for _, in := range group.all[:group.active] {
			if pr.isCounterexample(g, in) {
				return true
			}
		}
	}
	return false
}

func (pr *Prover) isCounterexample(g *positive.Goal, at *instance) bool {
	return pr.isDenied(pr.ground(atomSymbol(g.Atom), at)) && pr.allHypotheses(g, at, pr.depth())
}

// allHypotheses reports whether g's hypotheses are all true above a level.
func (pr *Prover) allHypotheses(g *positive.Goal, at *instance, above int32) bool {
	pr.meter.Work(len(g.Binders) / 64)
	for _, b := range g.Binders {
		if b.Hyp != nil && pr.atoms[pr.ground(pr.hypSymbol(b.Hyp), at)].until > above {
			return false
		}
	}
	return true
}

func (pr *Prover) assumeBinders(g *positive.Goal, at *instance) {
	for _, b := range g.Binders {
		if b.Hyp != nil {
			pr.assume(pr.ground(pr.hypSymbol(b.Hyp), at))
		}
	}
}
