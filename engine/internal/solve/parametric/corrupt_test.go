package parametric

import (
	"math/rand/v2"
	"slices"
	"testing"

	"poslang/engine/internal/answer/solver"
	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/link/linktest"
	"poslang/engine/internal/lang/term"
	"poslang/internal/budget"
)

// replacePart returns t with its n-th part, in reading order, replaced.
func replacePart(t kernel.Term, n *int, by kernel.Term) kernel.Term {
	*n--
	if *n == -1 {
		return by
	}
	parts := term.Parts(t)
	for i := range parts {
		parts[i].Body = replacePart(parts[i].Body, n, by)
	}
	if len(parts) == 0 {
		return t
	}
	return term.Rebuild(t, parts, func(e *kernel.Expr) *kernel.Expr { return e })
}

// Reductions of random encodings are mixed and damaged. The reference is the formula as it is written with datatypes,
// which the solver for positive formulas decides: whatever the kernel accepts for an encoding, that must be empty.
func TestCorruptReductions(t *testing.T) {
	type sample struct {
		text      string
		goal      *kernel.Expr
		reduction *kernel.Reduction // nil if the goal is inhabited
	}
	var samples, empty []sample
	each(t, 3, func(m *budget.Meter, seed uint64) bool {
		r := rand.New(rand.NewPCG(seed, 0))
		premise, encodedPremise := encode(r, 1+r.IntN(2))
		conclusion, encodedConclusion := encode(r, 1)
		s := sample{text: encodedPremise + " -> " + encodedConclusion}
		s.goal = linktest.Expr(t, s.text)
		if s.goal.Positive() {
			return false
		}
		if positive(m, linktest.Expr(t, premise+" -> "+conclusion), false).Decide() == solver.Empty {
			s.reduction = confirmed(t, m, s.goal).(solver.Certifier).Evidence().Refutation.(*kernel.Reduction)
			empty = append(empty, s)
		}
		samples = append(samples, s)
		return true
	})
	theorems := slices.DeleteFunc(samples, func(s sample) bool { return s.reduction != nil })
	refused := 0
	each(t, 2, func(m *budget.Meter, seed uint64) bool {
		r := rand.New(rand.NewPCG(seed, 1))
		own, other, theorem := empty[r.IntN(len(empty))], empty[r.IntN(len(empty))], theorems[r.IntN(len(theorems))]
		var parts []kernel.Term
		term.Walk(m, own.reduction.Conversion, func(t kernel.Term) bool { parts = append(parts, t); return true })
		damaged := replacePart(own.reduction.Conversion, new(r.IntN(len(parts))), parts[r.IntN(len(parts))])
		to, rest := own.reduction.To, own.reduction.Rest
		same := function(theorem.goal, func(t kernel.Term) kernel.Term { return t })
		forged := function(theorem.goal, func(t kernel.Term) kernel.Term { return apply(own.reduction.Conversion, t) })
		for i, reduction := range []*kernel.Reduction{
			own.reduction,
			{To: to, Conversion: forged, Rest: rest},
			{To: to, Conversion: damaged, Rest: rest},
			{To: to, Conversion: same, Rest: rest},
			{To: to, Rest: rest},
			{To: theorem.goal, Conversion: same, Rest: rest},
			{To: unitType, Conversion: function(theorem.goal, func(kernel.Term) kernel.Term { return unit }), Rest: rest},
			{Conversion: same, Rest: rest},
		} {
			if kernel.CheckRefutation(m, reduction, theorem.goal, nil) == nil {
				t.Errorf("seed %d: corruption %d refutes %s", seed, i, theorem.text)
			}
		}
		// For its own goal, a damaged conversion may pass only if it still is one: its normal form must check.
		if kernel.CheckRefutation(m, &kernel.Reduction{To: to, Conversion: damaged, Rest: other.reduction.Rest}, own.goal, nil) != nil {
			refused++
		} else if kernel.CheckNormal(m, term.Normalise(m, damaged), kernel.Implies(own.goal, to), nil) != nil {
			t.Errorf("seed %d: a damaged conversion passes for %s", seed, own.text)
		}
		return true
	})
	if refused < int(*seeds)/2 {
		t.Errorf("only %d damaged reductions are refused", refused)
	}
}
