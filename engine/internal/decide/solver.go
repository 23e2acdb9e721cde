// Package decide settles whether a positive formula has a proof, and gives a term or a checked
// counter-model if asked. See docs/deciding.md.
package decide

import (
	"errors"
	"math"

	"poslang/engine/internal/decide/flat"
	"poslang/engine/internal/decide/horn"
	"poslang/engine/internal/decide/kripke"
	"poslang/engine/internal/decide/worlds"
	"poslang/engine/internal/figure"
	"poslang/engine/internal/logic"
	"poslang/engine/internal/solver"
	"poslang/engine/internal/term"
	"poslang/internal/budget"
)

// Provable reports whether a closed positive normal form has a proof.
func Provable(m *budget.Meter, formula *logic.Expr) (provable bool) {
	within(m, func(m *budget.Meter) { provable = (&decider{meter: m, formula: formula}).Decide() == solver.Inhabited })
	return provable
}

// within gives the memory of a search back when it ends.
func within(m *budget.Meter, search func(*budget.Meter)) {
	if !m.Attempt(math.MaxInt64, search) {
		m.Stop(budget.ErrMemory)
	}
}

// Open returns a solver for any positive goal. It is a [solver.Prover] and a [solver.Explainer].
func Open(m *budget.Meter, g solver.Goal) solver.Solver {
	if !g.Formula.Positive() {
		return nil
	}
	return &decider{meter: m, formula: g.Formula}
}

type decider struct {
	meter   *budget.Meter
	formula *logic.Expr

	verdict solver.Verdict
	options flat.Options // those that gave the verdict
	problem *flat.Problem
	search  *worlds.Search // nil until it is needed
}

// Decide unfolds a datatype that recurs at ever new arguments further and further, until
// it makes no difference what lies beyond. Only then can it go on until the meter stops it.
func (d *decider) Decide() solver.Verdict {
	for unfoldings := 4; d.verdict == ""; unfoldings *= 2 {
		if provable, cut := d.try(flat.Options{Unfoldings: unfoldings}); provable {
			d.verdict = solver.Inhabited
		} else if !cut {
			d.verdict = solver.Empty
		} else if provable, _ := d.try(flat.Options{Unfoldings: unfoldings, Generous: true}); !provable {
			d.verdict = solver.Empty
		}
	}
	return d.verdict
}

func (d *decider) try(options flat.Options) (provable, cut bool) {
	d.options, d.problem, d.search = options, flat.New(d.meter, d.formula, options), nil
	if provable, decided := d.tryLocally(); decided {
		return provable, false
	}
	return d.searched().Proves(), d.problem.Cut
}

func (d *decider) searched() *worlds.Search {
	if d.search == nil {
		d.search = worlds.New(d.meter, d.problem, false)
	}
	return d.search
}

// tryLocally gives a large implicational formula to the prover that does not pay for all of it in every world.
func (d *decider) tryLocally() (provable, decided bool) {
	const large, stepsPerSymbol = 2000, 100
	if symbols := len(d.problem.Symbols); symbols > large && d.formula.Minimal() {
		decided = d.meter.Try(stepsPerSymbol*symbols, func(m *budget.Meter) {
			provable = horn.New(logic.CompileClosed(m, d.formula), m).Inhabited()
		})
	}
	return provable, decided
}

// Witness searches again, without the shortcuts that leave no proof. If those made all the difference, it gives up.
func (d *decider) Witness(nodes int) (witness term.Term) {
	if d.Decide() != solver.Inhabited {
		return nil
	}
	const leastWork, workPerSymbol, bytes = 20_000_000, 1000, 512 << 20
	d.meter.Attempt(bytes, func(m *budget.Meter) {
		search := worlds.New(m, flat.New(m, d.formula, flat.Options{Literal: true, Unfoldings: d.options.Unfoldings}), true)
		if provable, _ := search.ProvesWithin(leastWork + 16*d.searched().Work() + workPerSymbol*len(d.problem.Symbols)); provable {
			// Simplifying seldom takes more than this away.
			const slack = 4
			witness = term.Simplify(m, search.Proof(m, d.formula, slack*min(nodes, math.MaxInt32)))
		}
	})
	if witness == nil || term.Size(d.meter, witness) > nodes {
		return nil
	}
	return witness
}

var errUnconfirmed = errors.New("internal error: an independent check does not confirm that the formula is empty; please report this")

// Explain draws a counter-model of an empty goal.
func (d *decider) Explain(name string, style logic.Style) (figure.Document, bool) {
	model := d.counterModel()
	if model == nil {
		return figure.Document{}, false
	}
	return model.Draw(d.meter, name, d.formula, style), true
}

func (d *decider) counterModel() *kripke.Model {
	// The checker would unfold for ever a datatype that was cut.
	if d.Decide() != solver.Empty || d.options.Generous || d.searched().Proves() {
		return nil
	}
	model := d.search.Model().Shrink(d.meter, d.formula)
	if !model.Refutes(d.meter, d.formula) {
		d.meter.Stop(errUnconfirmed)
	}
	return model
}
