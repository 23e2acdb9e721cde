// A scheme stands for finitely many terms, and ℋ (Definition 4.7) lists them. It follows the
// scheme's derivation in LJB, and wherever a rule has cleaned the context, 𝒢 (Definition 4.6)
// undoes that. By Theorem 4.1, the terms of a formula are exactly those that ℋ gives for the
// schemes of its grammar. The sets are lazy, since one scheme can have very many terms.

package ljb

import (
	"iter"
	"slices"

	"poslang/engine/internal/paper/positive"
	"poslang/internal/budget"
)

// bytesPerNode is what a node of an intermediate term and its suspended sets take.
const bytesPerNode = 256

// Expand lists the terms of a closed scheme, each once: the paper's ℋ. It lists
// none if LJB does not derive the scheme.
func Expand(p *positive.Problem, m *budget.Meter, scheme *positive.Scheme) iter.Seq[*positive.Proof] {
	return func(yield func(*positive.Proof) bool) {
		e := newExpander(New(p, m))
		root := e.Root()
		terms := e.functionH(scheme, nil, conclusion{Formula: root.Goal})
		for t, rest := terms.next(); t != nil && yield(e.term(t, p.Root)); t, rest = rest.next() {
			// The next term replaces the parts of this one that it does not share.
			e.hold(-e.held)
		}
	}
}

type expander struct {
	*Calculus
	derivable map[judgement]bool
	held      int // nodes built for the current term
}

type judgement struct {
	Sequent
	scheme *positive.Scheme
}

func newExpander(c *Calculus) *expander {
	return &expander{Calculus: c, derivable: map[judgement]bool{}}
}

func (e *expander) hold(nodes int) {
	e.held += nodes
	e.meter.Keep(nodes * bytesPerNode)
}

// functionH is ℋ (Definition 4.7): the proofs of Δ ⊢ B whose scheme is π, where gamma
// is a clean context with its flattening Δ.
//
//	ℋ(λx π)       = { λx t | t ∈ 𝒢(ℋ(π)) }, over [Γ]_V↓
//	ℋ(λα π)       = { λα′ t | t ∈ 𝒢(ℋ(π)) }, over (Γ, A)↓
//	ℋ(α π₁ … πₙ)  = { (α′ t₁ … tₙ) | α′ is a selected occurrence of α, tᵢ ∈ 𝒢(ℋ(πᵢ)) }, over Γ*↓
func (e *expander) functionH(pi *positive.Scheme, gamma []member, b conclusion) set {
	return lazily(e.meter, func() (proofs set) {
		e.hold(1 + len(pi.Args) + len(gamma)/4)
		if b.Atom == nil {
			clean := cleaning{Calculus: e.Calculus}
			rest, alpha := b.open()
			premise := clean.right(gamma, b.Binder, flattening{alpha})
			return abstractions(e.meter, alpha, e.functionG(e.functionH(pi, premise, rest), clean.merges, rest))
		}
		delta := flatten(gamma)
		for o := range e.occurrences(Sequent{e.context(gamma), b.Formula}) {
			if o.hyp != pi.Head {
				continue
			}
			clean := cleaning{Calculus: e.Calculus}
			premise := clean.surface(gamma, o.path)
			if !e.derivesArguments(e.context(premise), pi) {
				continue
			}
			alpha, args := delta[o.index], make([]set, len(pi.Args))
			for i, arg := range pi.Args {
				bi := e.argument(alpha, i, b)
				args[i] = e.functionG(e.functionH(arg, premise, bi), clean.merges, bi)
			}
			proofs = union(proofs, applications(e.meter, alpha, args))
		}
		return proofs
	})
}

// functionG is 𝒢 (Definition 4.6), applied to each member of a set: from proofs over
// Γ↓ it gives those over Γ. Only I I → I changes the flattening, and ℱ undoes it.
func (e *expander) functionG(proofs set, merges []merge, b conclusion) set {
	for _, m := range slices.Backward(merges) {
		delta := m.duplication(b.level)
		proofs = unionOver(e.meter, proofs, func(u *proof) set {
			if !e.mentions(u, delta) {
				// ℱ would only rebuild u.
				return func() (*proof, set) { return u, nil }
			}
			return e.functionF(u, delta, b)
		})
	}
	return proofs
}

// derivesArguments reports whether Γ ⊢ πᵢ : Aᵢ in LJB for each argument of π.
func (e *expander) derivesArguments(gamma *Context, pi *positive.Scheme) bool {
	for i, arg := range pi.Args {
		if !e.derives(judgement{Sequent{gamma, e.formula(pi.Head.Args[i])}, arg}) {
			return false
		}
	}
	return true
}

func (e *expander) derives(j judgement) bool {
	derivable, known := e.derivable[j]
	if known {
		return derivable
	}
	e.meter.Descend()
	defer e.meter.Ascend()
	s := e.atomic(j.Sequent)
	for o := range e.occurrences(s) {
		if o.hyp == j.scheme.Head && e.derivesArguments(e.surfaced(s.Context, o), j.scheme) {
			derivable = true
			break
		}
	}
	e.meter.Keep(64)
	e.derivable[j] = derivable
	return derivable
}
