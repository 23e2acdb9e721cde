package firstorder

import (
	"cmp"
	"math"
	"slices"

	"poslang/engine/internal/solve/sat"
)

// A search tries to build a Kripke counter-model from closed instances, world by world, and
// learns a clause wherever that fails. When the first world is impossible, the clauses are a proof.
type search struct {
	*table
	strategy
	solver   *sat.Solver
	clauses  []clause // in the solver's order
	formulas []*node  // by the solver's variable
	// The switches of ruleGlivenko and ruleSkolem.
	glivenko, skolem sat.Lit
	view             view
	instances        int
	connected        int // the steps so far when connect last ran

	round     int32 // numbers the passes
	bound     int32 // on the price of an instance
	nextBound int32 // the least price that it has cut off
	depth     int   // how many more worlds may be entered
	detours   int   // and how many of them for a challenge that the classical proof has no use for
	shallow   bool  // whether these two have cut anything off
	failures  []failure

	yield   func() // lets the other strategies have a turn
	yieldAt int
}

// A derivation proves a formula from facts, by introducing its →s and ∀s and then using only clauses.
type derivation struct {
	formula *node
	facts   []*node
	binders []*node // premises, and that eigenvariables are in scope
	goal    *node
	clauses []int
	tree    *tree // of those, if it is known
}

// A failure is a world at which no proof of a goal was found within the bounds.
type failure struct {
	goal  *node
	facts bitset
}

func newSearch(t *table, strategy strategy, yield func()) *search {
	s := &search{table: t, strategy: strategy, solver: sat.NewIncremental(t.meter), yield: yield, formulas: make([]*node, 2)}
	s.glivenko, s.skolem = s.solver.NewVar(), s.solver.NewVar()
	s.assume(s.absurd)
	return s
}

const stepsPerTurn = 200_000

func (s *search) work() int { return s.steps + s.solver.Steps }

func (s *search) pause() {
	s.meter.Tick()
	if s.work() >= s.yieldAt {
		s.yieldAt += s.turn
		s.yield()
	}
}

// run raises the bounds until there is a proof, or until they have cut nothing off.
func (s *search) run(formula *node) *derivation {
	s.seek(formula)
	s.yieldAt = s.turn
	for most := 1; ; {
		d := s.pass(formula, 0, most)
		if d == nil && s.shallow {
			most++
			d = s.pass(formula, most, most)
		}
		if d != nil || !s.shallow && s.nextBound == math.MaxInt32 {
			return d
		} else if s.nextBound < math.MaxInt32 {
			s.bound = s.nextBound
		}
	}
}

// pass searches within the bound, with so many detours on a branch, and worlds in proportion to its reach.
func (s *search) pass(formula *node, detours, reach int) *derivation {
	const worldsPerReach = 16
	s.round++
	s.nextBound, s.detours, s.depth, s.shallow, s.failures = math.MaxInt32, detours, worldsPerReach*reach, false, nil
	return s.challenge(nil, formula)
}

// challenge proves a formula from facts, in the world that also has its premises and eigenvariables.
func (s *search) challenge(facts []sat.Lit, formula *node) *derivation {
	d, known := &derivation{formula: formula, goal: formula}, setOf(facts)
	for facts = slices.Clip(facts); d.goal.op == opArrow || d.goal.op == opForall; {
		var binder *node
		if d.goal.op == opArrow {
			binder, d.goal = d.goal.args[0], d.goal.args[1]
		} else {
			i := 0
			for known.has(s.eigenvariable(d.goal, i).present.lit.Var()) {
				i++
				if int32(i) > s.bound {
					s.nextBound = min(s.nextBound, int32(i))
					return nil
				}
			}
			binder, d.goal = s.eigenvariable(d.goal, i).present, s.eigenvariable(d.goal, i).body
		}
		d.binders, facts = append(d.binders, binder), append(facts, s.literal(binder))
	}
	if s.failedBefore(facts, d.goal) {
		return nil
	} else if s.depth == 0 {
		s.shallow = true
		return nil
	}
	s.meter.Descend()
	s.depth--
	proved := s.prove(facts, d.goal)
	s.depth++
	s.meter.Ascend()
	if !proved {
		return nil
	}
	s.conclude(d, known)
	return d
}

// conclude fills in a derivation from the solver's refutation. Its facts are those of the known that it
// used, and that their constants are in scope, so that it can be copied to wherever they hold.
func (s *search) conclude(d *derivation, known bitset) {
	var used []sat.Lit
	used, d.clauses = s.solver.Core()
	s.meter.Keep(8 * len(d.clauses))
	for _, binder := range d.binders {
		known.remove(binder.lit.Var())
	}
	inScope := d.formula.locals
	for _, l := range used {
		if n := s.formulas[l.Var()]; !l.Negative() && known.has(l.Var()) {
			inScope = union(inScope, n.locals)
			if n.op != opPresent {
				d.facts = append(d.facts, n)
			}
		}
	}
	d.facts = append(d.facts, inScope...)
}

const mostFailures = 64

func (s *search) fail(facts []sat.Lit, goal *node) bool {
	s.failures = append(s.failures[max(0, len(s.failures)-mostFailures):], failure{goal, setOf(facts)})
	return false
}

// failedBefore reports whether a world with all these facts has been found to lack the goal.
func (s *search) failedBefore(facts []sat.Lit, goal *node) bool {
	s.steps += len(facts) + 2*len(s.failures)
	return slices.ContainsFunc(s.failures, func(f failure) bool {
		if f.goal != goal && (goal.op != opAtom && goal != s.absurd || f.facts.has(goal.lit.Var())) {
			return false
		}
		for _, l := range slices.Backward(facts) {
			if !f.facts.has(l.Var()) {
				return false
			}
		}
		return true
	})
}

// possible reports whether the clauses have a model with the facts and without the goal.
func (s *search) possible(facts []sat.Lit, goal *node, switches ...sat.Lit) bool {
	assumptions := slices.Concat(switches, facts, []sat.Lit{goal.lit.Not()})
	for patience := stepsPerTurn; ; patience *= 2 {
		s.pause()
		if result := s.solver.Solve(s.solver.Steps+patience, assumptions...); result != sat.Unfinished {
			return result == sat.Satisfiable
		}
	}
}

// prove reports whether the goal follows from the facts. If so, the solver's last refutation shows it.
func (s *search) prove(facts []sat.Lit, goal *node) bool {
	var switches []sat.Lit
	if goal == s.absurd {
		switches = append(switches, s.glivenko)
	}
	if !s.possible(facts, goal, switches...) {
		return true
	}
	promising, valid := s.proveClassically(facts, goal)
	if !valid {
		return s.fail(s.view.facts, goal)
	}
	for s.possible(facts, goal, switches...) {
		s.look(goal, intuitionistic)
		if goal == s.absurd && s.widen(opArrow) {
			continue
		}
		world, clauses := s.view, len(s.clauses)
		s.learn(world, func(n *node) bool { return promising[n] })
		if len(s.clauses) > clauses {
			continue
		}
		if s.detours == 0 {
			s.shallow = true
			return s.fail(world.facts, goal)
		}
		if s.view.number != world.number && s.possible(world.facts, goal, switches...) {
			s.look(goal, intuitionistic) // The challenges have taken the view.
		}
		if s.instantiate() {
			continue
		}
		s.detours--
		learnt := s.learn(world, func(n *node) bool { return !promising[n] })
		s.detours++
		if !learnt {
			return s.fail(world.facts, goal)
		}
	}
	return true
}

// proveClassically reports whether the goal follows in classical logic, as it must. That is quicker
// to find out, and it finds most of the instances that a proof needs, and the goals to challenge.
func (s *search) proveClassically(facts []sat.Lit, goal *node) (promising map[*node]bool, valid bool) {
	for tried := int32(0); s.possible(facts, goal, s.glivenko, s.skolem); {
		s.look(goal, classical)
		if s.widen(opArrow, opForall) || s.connectIsDue() && s.connect() || s.instantiate() {
			continue
		}
		// Unification can go on giving new instances for ever, so the bound limits it too.
		tried++
		if tried > s.bound || !s.connect() {
			return nil, false
		}
	}
	_, used := s.solver.Core()
	promising = map[*node]bool{}
	for _, i := range used {
		if c := s.clauses[i]; c.rule == ruleGlivenko || c.rule == ruleSkolem {
			promising[c.heads[len(c.heads)-1]] = true
		}
	}
	return promising, true
}

// widen adds the classical clauses for the view's challenges of some kinds, and reports whether any are new.
func (s *search) widen(kinds ...op) (added bool) {
	for _, n := range s.view.challenges {
		added = slices.Contains(kinds, n.op) && s.seekClassically(n) || added
	}
	return added
}

// learn adds a lemma for the first of a world's chosen challenges that it can prove, if any.
func (s *search) learn(world view, chosen func(*node) bool) bool {
	challenges := slices.DeleteFunc(slices.Clone(world.challenges), func(n *node) bool { return !chosen(n) })
	slices.SortStableFunc(challenges, func(a, b *node) int { return cmp.Compare(a.withstood, b.withstood) })
	for _, n := range challenges {
		if d := s.challenge(world.facts, n); d != nil {
			s.add(clause{rule: ruleLemma, body: d.facts, heads: []*node{n}, lemma: d})
			return true
		}
		n.withstood++
	}
	return false
}
