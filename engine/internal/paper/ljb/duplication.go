// Cleaning merges two equal items, so a term over the clean context stands for several over the
// original one, which may use either copy. The original is a partial duplication of the clean
// one (Definition 4.4), and ℱ (Definition 4.5) lists those terms. Propositions 4.1 and 4.2 say
// that it lists only proofs, and all of them.

package ljb

import "slices"

// A duplication describes a partial duplication Δ ⊢ B of an LJ⁺ sequent Σ ⊢ A.
// The substitutions σ₁ and σ₂ are implicit in the types of the copies.
type duplication struct {
	// copies maps γ : C in Σ to γ₁ : σ₁C, γ₂ : σ₂C or both. A declaration that
	// is not listed is its own single copy.
	copies map[*declaration][]*declaration
	level  int      // declarations from this level on are bound inside the term
	bound  *rebound // their copies, innermost first
}

type rebound struct {
	copy  *declaration
	outer *rebound
}

// duplication returns the partial duplication that undoes I I → I.
func (m merge) duplication(level int) duplication {
	d := duplication{copies: make(map[*declaration][]*declaration, len(m.kept)), level: level}
	for i, gamma := range m.kept {
		d.copies[gamma] = []*declaration{gamma, m.dropped[i]}
	}
	return d
}

func (d duplication) copiesOf(gamma *declaration) []*declaration {
	if gamma.level >= d.level {
		b := d.bound
		for b.copy.level != gamma.level {
			b = b.outer
		}
		return []*declaration{b.copy}
	}
	if copies, listed := d.copies[gamma]; listed {
		return copies
	}
	return []*declaration{gamma}
}

// mentions reports whether u uses a declaration that delta lists.
func (e *expander) mentions(u *proof, delta duplication) bool {
	e.meter.Descend()
	defer e.meter.Ascend()
	for u.body != nil {
		u = u.body
	}
	return delta.copies[u.variable] != nil || slices.ContainsFunc(u.args, func(arg *proof) bool { return e.mentions(arg, delta) })
}

// functionF is ℱ (Definition 4.5): the proofs of Δ ⊢ B that become u, a proof of
// Σ ⊢ A, when the copies of each variable are identified.
//
//	ℱ(λx u)       = { λx t | t ∈ ℱ(u) }
//	ℱ(λα u)       = { λα′ t | t ∈ ℱ(u) }, with α′ the one copy of α
//	ℱ(α u₁ … uₙ)  = { (αᵢ t₁ … tₙ) | αᵢ is a copy of α that ends in B, tⱼ ∈ ℱ(uⱼ) }
func (e *expander) functionF(u *proof, delta duplication, b conclusion) set {
	return lazily(e.meter, func() (proofs set) {
		e.hold(1 + len(u.args))
		if u.body != nil {
			inner := delta
			rest, alpha := b.open()
			if alpha != nil {
				inner.bound = &rebound{alpha, delta.bound}
			}
			return abstractions(e.meter, alpha, e.functionF(u.body, inner, rest))
		}
		for _, alpha := range delta.copiesOf(u.variable) {
			if !alpha.concludes(b) {
				continue
			}
			args := make([]set, len(u.args))
			for j, arg := range u.args {
				args[j] = e.functionF(arg, delta, e.argument(alpha, j, b))
			}
			proofs = union(proofs, applications(e.meter, alpha, args))
		}
		return proofs
	})
}
