package decide

import "poslang/engine/internal/logic"

// search reports whether goal follows from the top level's context. If it does
// not, a recorded world shows why, or the level says which one it rests on.
func (pr *Prover) search(goal atom) bool {
	if pr.propagate(goal); pr.isTrue(goal) {
		return true
	}
	if pr.isRefuted(goal) {
		return false
	}
	if !pr.cover(goal) {
		return true
	}
	for changed := true; changed; {
		changed = false
		for i := pr.top().denied; i < len(pr.denied); i++ {
			trail, denied, lemmas := len(pr.trail), len(pr.denied), len(pr.unsettled)
			pr.challenge(pr.denied[i])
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
// unsettled lemma that the candidate violates.
func (pr *Prover) challenge(name atom) {
	pr.meter.Tick()
	g, at := pr.symbols[pr.atoms[name].symbol].goal, pr.atoms[name].instance
	if g == nil || !pr.isDenied(name) || pr.failsHere(g, at) {
		return
	}
	pr.push()
	if g.Opens != nil {
		at = pr.visit(at, g.Opens)
	}
	pr.assumeBinders(g, at)
	goal := pr.ground(atomSymbol(g.Atom), at)
	if pr.search(goal) {
		pr.learn(name, g, at)
	}
	restsOn := pr.top().restsOn
	pr.pop()
	pr.top().restsOn = min(pr.top().restsOn, restsOn)
}

// failsHere reports whether the candidate world itself refutes g.
func (pr *Prover) failsHere(g *logic.Goal, at *instance) bool {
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

func (pr *Prover) isCounterexample(g *logic.Goal, at *instance) bool {
	pr.meter.Work(1 + len(g.Binders)/64)
	for _, b := range g.Binders {
		if b.Hyp != nil && pr.isDenied(pr.ground(pr.hypSymbol(b.Hyp), at)) {
			return false
		}
	}
	return pr.isDenied(pr.ground(atomSymbol(g.Atom), at))
}

func (pr *Prover) assumeBinders(g *logic.Goal, at *instance) {
	for _, b := range g.Binders {
		if b.Hyp != nil {
			pr.assume(pr.ground(pr.hypSymbol(b.Hyp), at))
		}
	}
}
