// In Gödel's interval only the order of the numbers matters. So the search for one tries
// each order of the constants: it gives each in turn a number in use, or one in a gap between those.

package model

import (
	"slices"

	"poslang/engine/internal/kernel"
	"poslang/internal/budget"
)

const (
	intervalEffort = 4_000_000 // in steps of a meter
	// mostHalvings bounds the constants and nested quantifiers, each of which may halve a gap.
	mostHalvings = 29
)

// findInterval returns numbers for the constants under which goal, which is read as s, is less than 1, or nil.
func findInterval(m *budget.Meter, goal *kernel.Expr, s *sentence) (found *kernel.Interval) {
	propositional := !s.underRules && len(s.datatypes) == 0 &&
		!slices.ContainsFunc(s.symbols, func(x *symbol) bool { return x.sort != kernel.Prop }) &&
		!slices.ContainsFunc(s.variables, func(v *variable) bool { return v.sort != kernel.Prop })
	if !propositional || len(s.symbols)+s.nesting > mostHalvings {
		return nil
	}
	m.Try(intervalEffort, func(m *budget.Meter) {
		interval := &kernel.Interval{Outermost: s.outermost, Values: map[kernel.Name]int{}}
		if assign(m, goal, interval, s.symbols, []int{0, kernel.IntervalOne}) {
			found = interval
		}
	})
	return found
}

// assign tries each order of the remaining symbols among the numbers in use, and reports whether one refutes goal.
func assign(m *budget.Meter, goal *kernel.Expr, interval *kernel.Interval, remaining []*symbol, used []int) bool {
	if len(remaining) == 0 {
		value, err := interval.Value(m, goal)
		return err == nil && value < kernel.IntervalOne
	}
	name := remaining[0].of.Name
	for i, number := range used {
		interval.Values[name] = number
		if assign(m, goal, interval, remaining[1:], used) {
			return true
		}
		if i == 0 {
			continue
		}
		middle := used[i-1] + (number-used[i-1])/2
		interval.Values[name] = middle
		if assign(m, goal, interval, remaining[1:], slices.Insert(slices.Clone(used), i, middle)) {
			return true
		}
	}
	return false
}
