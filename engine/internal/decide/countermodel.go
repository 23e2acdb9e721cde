package decide

import (
	"math/big"
	"slices"

	"poslang/engine/internal/logic"
)

// CounterModel returns a small Kripke model that refutes the problem's formula,
// or nil if the formula has a proof or an inner quantifier. The model is not
// always the smallest.
func (pr *Prover) CounterModel() *Model {
	if len(pr.problem.Scopes) > 1 || pr.Inhabited() {
		return nil
	}
	worlds := pr.witnesses()
	slices.SortStableFunc(worlds, func(a, b falseSet) int { return len(b.denied) - len(a.denied) })

	pr.meter.Keep(len(worlds) * (len(worlds)/8 + len(pr.problem.Atoms)*bytesPerIndex))
	s := shrinker{problem: pr.problem, meter: pr.meter}
	for i, w := range worlds {
		d := draft{id: i, above: new(big.Int)}
		for _, a := range pr.problem.Atoms {
			if !w.has(pr.ground(atomSymbol(a), pr.root)) {
				d.atoms = append(d.atoms, a)
			}
		}
		for j := i + 1; j < len(worlds); j++ {
			if pr.isAbove(worlds[j].world, w) {
				d.above.SetBit(d.above, j, 1)
			}
		}
		s.worlds = append(s.worlds, d)
	}
	return s.shrink()
}

// A falseSet is a recorded world of a problem with one scope, where slots are atoms.
type falseSet struct {
	*world
	bits *big.Int
}

func (s falseSet) has(a atom) bool { return s.bits.Bit(int(a)) == 1 }

// witnesses picks a world that refutes the root, then one for each implication
// that is false in a world already picked.
func (pr *Prover) witnesses() []falseSet {
	var picked []falseSet
	pick := func(w *world) {
		pr.meter.Keep(len(pr.atoms)/8 + bytesPerFrame)
		bits := new(big.Int)
		for _, a := range w.denied {
			bits.SetBit(bits, int(a), 1)
		}
		picked = append(picked, falseSet{w, bits})
	}
	pick(pr.smallestWorld(pr.problem.Root.Atom, func(*world) bool { return true }))
	for i := 0; i < len(picked); i++ {
		below := picked[i]
		for _, name := range below.denied {
			g := pr.atoms[name].implication
			if g == nil {
				continue
			}
			refutes := func(w *world) bool { return pr.failsIn(w, g) && pr.isAbove(w, below) }
			if !slices.ContainsFunc(picked, func(s falseSet) bool { return refutes(s.world) }) {
				pick(pr.smallestWorld(g.Atom, refutes))
			}
		}
	}
	return picked
}

// smallestWorld picks, from the suitable worlds that refute goal, one that
// denies least, and so has few implications to find further worlds for.
func (pr *Prover) smallestWorld(goal *logic.Atom, suitable func(*world) bool) *world {
	var best *world
	for _, w := range pr.symbols[atomSymbol(goal)].worlds {
		if (best == nil || len(w.denied) < len(best.denied)) && suitable(w) {
			best = w
		}
	}
	return best
}

// failsIn reports whether g's hypotheses are true in w and its atom is false.
func (pr *Prover) failsIn(w *world, g *logic.Goal) bool {
	denies := func(s symbol) bool {
		pr.meter.Work(1 + len(w.denied)/64)
		return slices.Contains(w.denied, pr.symbols[s].slot)
	}
	return denies(atomSymbol(g.Atom)) &&
		!slices.ContainsFunc(g.Binders, func(b logic.Binder) bool { return denies(pr.hypSymbol(b.Hyp)) })
}

func (pr *Prover) isAbove(w *world, below falseSet) bool {
	pr.meter.Work(1 + len(w.denied)/64)
	return !slices.ContainsFunc(w.denied, func(a int32) bool { return !below.has(atom(a)) })
}
