// A verdict on the end of a chain is carried back to the goal by the chain's own terms. A proof
// goes through each `from`. A refutation becomes a [kernel.Reduction], whose conversion goes through
// each `to`. Both are left with their cuts, since removing those can make a term exponentially larger.

package parametric

import (
	"slices"

	"poslang/engine/internal/answer/solver"
	"poslang/engine/internal/kernel"
)

// Chain returns the steps from the goal to its end.
func (r reduction) Chain() []solver.Isomorphism { return r.chain }

// refutation refutes the goal, if rest refutes a formula to which last converts the end of the chain.
func (r reduction) refutation(last *iso, rest solver.Certifier) solver.Evidence {
	refutation := rest.Evidence().Refutation
	if refutation == nil {
		return solver.Evidence{}
	}
	conversion := function(r.goal, func(t kernel.Term) kernel.Term {
		for _, link := range r.chain {
			t = apply(link.To, t)
		}
		return apply(last.to, t)
	})
	return solver.Evidence{Refutation: &kernel.Reduction{To: last.right, Conversion: conversion, Rest: refutation}}
}

func (s *exact) Evidence() solver.Evidence {
	if s.Decide() == solver.Empty {
		return s.refutation(identity(s.end), s.reduced)
	}
	proof := s.reduced.Evidence().Proof
	if proof == nil {
		return solver.Evidence{}
	}
	for _, link := range slices.Backward(s.chain) {
		proof = apply(link.From, proof)
	}
	return solver.Evidence{Proof: proof}
}

func (s *recursive) Evidence() solver.Evidence {
	if s.Decide() == solver.Empty {
		return s.refutation(s.cut, s.truncated)
	}
	return s.search.Evidence()
}

func (s *searched) Evidence() solver.Evidence { return solver.Evidence{Proof: s.witness} }
