// Package decide settles whether a positive formula has a proof, and gives a term or a checked
// counter-model if asked. See docs/deciding.md.
package decide

import (
	"math"

	"poslang/engine/internal/answer/solver"
	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/term"
	"poslang/engine/internal/paper/horn"
	"poslang/engine/internal/paper/positive"
	"poslang/engine/internal/solve/decide/flat"
	"poslang/engine/internal/solve/decide/worlds"
	"poslang/internal/budget"
)

// Provable reports whether a closed positive normal form has a proof. The memory that it takes is given back.
func Provable(m *budget.Meter, formula *kernel.Expr) (provable bool) {
	if !formula.Positive() {
		m.Stop(flat.ErrNotPositive)
	}
	if !m.Attempt(math.MaxInt64, func(m *budget.Meter) { provable = (&decider{meter: m, formula: formula}).Decide() == solver.Inhabited }) {
		m.Stop(budget.ErrMemory)
	}
	return provable
}

// Open returns a solver for any positive goal. It is a [solver.Prover] and a [solver.Certifier].
func Open(m *budget.Meter, g solver.Goal) solver.Solver {
	if !g.Formula.Positive() {
		return nil
	}
	return &decider{meter: m, formula: g.Formula, certify: g.Certify}
}

type decider struct {
	meter   *budget.Meter
	formula *kernel.Expr
	certify bool

	verdict solver.Verdict
	problem *flat.Problem
	search  *worlds.Search // nil until it is needed
}

func (d *decider) Decide() solver.Verdict {
	if d.verdict == "" {
		mode := flat.Simplified
		if d.certify {
			mode = flat.Traced
		}
		d.problem = flat.New(d.meter, d.formula, mode)
		provable, decided := d.tryLocally()
		if !decided {
			provable = d.searched().Proves()
		}
		if d.verdict = solver.Empty; provable {
			d.verdict = solver.Inhabited
		}
	}
	return d.verdict
}

func (d *decider) searched() *worlds.Search {
	if d.search == nil {
		d.search = worlds.New(d.meter, d.problem)
	}
	return d.search
}

// tryLocally gives a large implicational formula to the prover that does not pay for all of it in every world.
func (d *decider) tryLocally() (provable, decided bool) {
	const manySymbols, manyScopes, stepsPerSymbol = 2000, 50, 100
	if symbols, scopes := len(d.problem.Symbols), len(d.problem.Scopes); (symbols > manySymbols || scopes > manyScopes) && d.formula.Minimal() {
		decided = d.meter.Try((stepsPerSymbol+min(scopes, manySymbols))*symbols, func(m *budget.Meter) {
			provable = horn.New(positive.Compile(m, d.formula), m).Inhabited()
		})
	}
	return provable, decided
}

// Witness searches again, without the shortcuts that leave no proof. If those made all the difference, it gives up.
func (d *decider) Witness(nodes int) (witness kernel.Term) {
	if d.Decide() != solver.Inhabited {
		return nil
	}
	const (
		leastWork, workPerSymbol, workPerWork = 20_000_000, 1000, 16
		leastSteps, stepsPerNode              = 1_000_000, 1000
		slack                                 = 4 // simplifying seldom takes more than this factor away
	)
	nodes = min(nodes, math.MaxInt32)
	work := leastWork + workPerSymbol*len(d.problem.Symbols) + workPerWork*d.searched().Work()
	d.meter.Attempt(math.MaxInt64, func(m *budget.Meter) {
		search := worlds.New(m, flat.New(m, d.formula, flat.Literal))
		if provable, _ := search.ProvesWithin(work); provable {
			m.Try(leastSteps+stepsPerNode*nodes, func(m *budget.Meter) { witness = term.Simplify(m, search.Witness(m, d.formula, slack*nodes)) })
		}
	})
	if witness == nil || term.Size(d.meter, witness) > nodes {
		return nil
	}
	return witness
}

// Evidence implements [solver.Certifier].
func (d *decider) Evidence() solver.Evidence {
	if d.Decide() == solver.Inhabited && d.problem.Traced() && d.searched().Proves() {
		return solver.Evidence{Proof: d.search.Proof(100_000)}
	}
	if d.Decide() == solver.Inhabited {
		return solver.Evidence{Proof: d.Witness(1 << 20)}
	}
	if d.searched().Proves() {
		return solver.Evidence{}
	}
	return solver.Evidence{Refutation: d.search.Model()}
}
