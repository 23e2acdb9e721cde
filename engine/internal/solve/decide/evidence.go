// The evidence for a verdict is read off the search that reached it: the worlds that it
// built, or its derivations as a proof with cuts. A normal term takes a search of its own,
// on the formula as it is written. That is what people are shown, and it is the evidence
// too where the first search's derivations cannot be read.

package decide

import (
	"math"

	"poslang/engine/internal/answer/solver"
	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/term"
	"poslang/engine/internal/solve/decide/flat"
	"poslang/engine/internal/solve/decide/worlds"
	"poslang/internal/budget"
)

// Evidence implements [solver.Certifier].
func (d *decider) Evidence() solver.Evidence {
	if d.evidence != nil {
		return *d.evidence
	}
	if d.Decide() == solver.Inhabited {
		d.evidence = &solver.Evidence{Proof: d.proof()}
	} else {
		d.evidence = &solver.Evidence{Refutation: d.model()}
	}
	return *d.evidence
}

func (d *decider) model() *kernel.Kripke {
	if d.horn != nil {
		return d.horn.Model(d.meter)
	}
	if d.searched().Proves() {
		// The two provers disagree. A model with no worlds makes the kernel say so.
		return &kernel.Kripke{}
	}
	return d.search.Model()
}

func (d *decider) proof() kernel.Term {
	// Symmetry saves exponentially much or little, so a short try without it is enough.
	const workWithoutSymmetry, mostNodes = 200_000, 1 << 22
	if d.horn != nil {
		if proof := d.horn.Proof(d.meter, d.formula); proof != nil {
			return proof
		}
	}
	if d.problem.Traced() && d.searched().Proves() {
		return d.search.Proof(workWithoutSymmetry)
	}
	return d.normalProof(mostNodes, func(_ *budget.Meter, t kernel.Term) kernel.Term { return t })
}

// Witness implements [solver.Prover].
func (d *decider) Witness(nodes int) kernel.Term {
	// Simplifying seldom takes more than this factor away.
	const slack = 4
	if d.Decide() != solver.Inhabited {
		return nil
	}
	nodes = min(nodes, math.MaxInt32)
	witness := d.normalProof(slack*nodes, term.Simplify)
	if witness == nil || term.Size(d.meter, witness) > nodes {
		return nil
	}
	return witness
}

// normalProof searches again without splits or symmetry, and gives up if those made all the difference.
// It returns what finish makes of a term of at most so many nodes, or nil.
func (d *decider) normalProof(nodes int, finish func(*budget.Meter, kernel.Term) kernel.Term) (proof kernel.Term) {
	const (
		leastWork, workPerSymbol, workPerWork = 20_000_000, 1000, 16
		leastSteps, stepsPerNode              = 1_000_000, 250
	)
	work := leastWork + workPerSymbol*len(d.problem.Symbols) + workPerWork*d.searched().Work()
	d.meter.Attempt(math.MaxInt64, func(m *budget.Meter) {
		search := worlds.New(m, flat.New(m, d.formula, flat.Literal))
		if provable, _ := search.ProvesWithin(work); !provable {
			return
		}
		m.Try(leastSteps+stepsPerNode*nodes, func(m *budget.Meter) { proof = finish(m, search.Witness(m, d.formula, nodes)) })
	})
	return proof
}
