// Package paper and those below it implement Gilles Dowek and Ying Jiang's "Enumerating
// proofs of positive formulae". The numbers here and in the code are the paper's.
//
//	Positive formulae       Definition 2.1        Accepts, from kernel/polarity.go; positive/problem.go
//	LJ⁺, and its terms      Figure 1              positive/proof.go; searched by ljplus
//	LJB's contexts          Definition 2.3        ljb/context.go
//	Cleaning                Definition 2.4        ljb/clean.go
//	LJB's rules             Figure 2              ljb/rules.go
//	Schemes                 Figure 4              positive/proof.go, ljb/derivation.go
//	The scheme grammar      Definition 3.1        ljb/grammar.go; written by block
//	Flattening              Definition 4.3        ljb/flat.go
//	Partial duplication, ℱ  Definitions 4.4, 4.5  ljb/duplication.go
//	𝒢 and ℋ                 Definitions 4.6, 4.7  ljb/expand.go
//	All terms, by ℋ         Theorem 4.1           ljb.Expand
//	System F, by Φ          Section 5             kernel/formula.go, where Φ is the identity
//
// Package ljb follows the paper to the letter. It gives `pos grammar --raw` and
// `pos expand`, and is the reference in tests. Package ljplus gets the same schemes and
// terms faster, and counts them, which the paper does not. Package horn tells it which sequents are provable.
package paper
