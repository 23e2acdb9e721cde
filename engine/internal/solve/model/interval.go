package model

import (
	"slices"

	"poslang/internal/budget"
)

// An interval is a model whose truth values are the real numbers from 0 to 1: ∧ and ∀ take the infimum, ∨ and ∃
// the supremum, and A → B is 1 if A ≤ B and otherwise B. In every finite model ¬¬∀a. a ∨ ¬a holds, but here it is 0.
//
// It interprets sentences whose symbols and variables are all propositions. Their values depend only
// on the order of the numbers, so a quantifier need try only those in use and one in each gap between them.
type interval struct {
	symbols []int // their values, in units of 1/one
	worth   int   // the sentence's
}

const (
	// Each number in use can halve a gap once, so there may be no more than these bits.
	intervalBits = 30
	one          = 1 << intervalBits
	// mostEvaluations bounds the work on one sentence.
	mostEvaluations = 2_000_000
)

// findInterval returns values for the symbols under which the sentence is less than 1, or nil.
func findInterval(m *budget.Meter, s *sentence) *interval {
	if len(s.datatypes) > 0 || slices.ContainsFunc(s.symbols, func(x *symbol) bool { return x.sort != prop }) ||
		slices.ContainsFunc(s.variables, func(v *variable) bool { return v.sort != prop }) {
		return nil
	}
	e := &estimator{meter: m, env: make([]int, len(s.variables)), fuel: mostEvaluations}
	if !e.assign(s, []int{0, one}) {
		return nil
	}
	return &e.interval
}

// An estimator evaluates formulas in an interval. Once its fuel is spent, its values mean nothing.
type estimator struct {
	interval
	meter *budget.Meter
	env   []int
	fuel  int
}

// assign tries each order of the remaining symbols' values among the numbers in use.
func (e *estimator) assign(s *sentence, used []int) bool {
	assigned := len(e.symbols)
	if assigned == len(s.symbols) {
		e.worth = e.value(s.root, used)
		return e.worth < one && e.fuel >= 0
	} else if assigned > intervalBits {
		return false
	}
	found := false
	e.eachPlace(used, func(value, _, _ int, with []int) {
		if !found {
			e.symbols = append(e.symbols[:assigned], value)
			found = e.assign(s, with)
		}
	})
	return found
}

// eachPlace visits each number in use, and one in each gap, with the gap's ends and the numbers then in use.
func (e *estimator) eachPlace(used []int, visit func(value, low, high int, with []int)) {
	if len(used) > intervalBits {
		e.fuel = -1
	}
	for i := 0; i < len(used) && e.fuel >= 0; i++ {
		if visit(used[i], used[i], used[i], used); i > 0 {
			middle := used[i-1] + (used[i]-used[i-1])/2
			visit(middle, used[i-1], used[i], slices.Insert(slices.Clone(used), i, middle))
		}
	}
}

// value returns one of the numbers in use, which are in order.
func (e *estimator) value(f *formula, used []int) int {
	e.meter.Descend()
	defer e.meter.Ascend()
	if e.fuel--; e.fuel < 0 {
		return one
	}
	fold := func(combine func(a, b int) int, value int, args []*formula) int {
		for _, arg := range args {
			value = combine(value, e.value(arg, used))
		}
		return value
	}
	least, greatest := func(a, b int) int { return min(a, b) }, func(a, b int) int { return max(a, b) }
	switch f.op {
	case opAnd:
		return fold(least, one, f.args)
	case opOr:
		return fold(greatest, 0, f.args)
	case opArrow:
		premises, conclusion := f.split()
		if value := e.value(conclusion, used); value < fold(least, one, premises) {
			return value
		}
		return one
	case opForall, opExists:
		return e.bound(f, used)
	}
	if f.symbol != nil {
		return e.symbols[f.symbol.index]
	}
	return e.env[f.variable.index]
}

// bound evaluates a quantifier. Across a gap its body is constant, or else is the variable and tends to both ends.
func (e *estimator) bound(f *formula, used []int) int {
	infimum, supremum := one, 0
	e.eachPlace(used, func(value, low, high int, with []int) {
		e.env[f.variable.index] = value
		if body := e.value(f.args[0], with); body != value {
			low, high = body, body
		}
		infimum, supremum = min(infimum, low), max(supremum, high)
	})
	if f.op == opForall {
		return infimum
	}
	return supremum
}
