// ¬¬∀a. a ∨ ¬a holds in every finite structure, and has no proof. It fails in Gödel's model,
// whose truth values are the real numbers from 0 to 1: ∧ and ∀ take the infimum, ∨ and ∃ the
// supremum, and A → B is 1 if A ≤ B, and otherwise B. For 0 < a < 1, a ∨ ¬a is a, so the infimum is 0.
//
// That is a complete Heyting algebra, so the argument in structure.go holds of it, with one
// individual. The checker takes a goal whose constants and variables are all propositions.
//
// It cannot try every number for a variable, and need not. The connectives and quantifiers commute with
// each increasing bijection of the interval. Call a number used if it is 0, 1, or the value of a constant
// or of a variable in scope. Any other number is moved by some bijection that keeps those, so:
//
//   - the value of a formula is a used number;
//   - as x goes through a gap between two used numbers, a quantifier's body is x throughout, or is constant.
//
// So it is enough to try each used number, and the middle of each gap. Where the body
// is x, its infimum and supremum across the gap are the gap's ends.

package kernel

import (
	"errors"
	"maps"
	"slices"

	"poslang/internal/budget"
)

// IntervalOne stands for 1: the numbers of an [Interval] are multiples of its inverse.
const IntervalOne = 1 << 30

// ErrTooFine stops a meter when the quantifiers of a formula nest so deep that a gap has no middle.
var ErrTooFine = errors.New("the quantifiers nest too deep for the interval's numbers")

// An Interval is a [Refutation]: numbers for a goal's constants under which its value is less than 1.
type Interval struct {
	Outermost []Name // as in a [Structure]
	Values    map[Name]int
}

func (iv *Interval) refute(m *budget.Meter, goal *Expr, theory *Theory) {
	if iv.value(m, goal, theory) == IntervalOne {
		refuse("%s has the value 1 in the interval", goal)
	}
	requireIndifferent(m, goal, theory)
}

// Value returns that of the closed formula goal, or a [*Refusal] if the interval gives it none.
func (iv *Interval) Value(m *budget.Meter, goal *Expr) (value int, err error) {
	err = verify(func() {
		requireClosed(goal)
		value = iv.value(m, goal, nil)
	})
	return value, err
}

func (iv *Interval) value(m *budget.Meter, goal *Expr, theory *Theory) int {
	if iv == nil {
		refuse("the interval is missing")
	}
	opened := OpenOutermost(m, goal, requireNew(m, iv.Outermost, goal, theory))
	if _, ok := TypingOf(m, opened, ByName); !ok {
		refuse("the names in %s do not have one sort each", goal)
	}
	used := slices.AppendSeq([]int{0, IntervalOne}, maps.Values(iv.Values))
	slices.Sort(used)
	used = slices.Compact(used)
	if used[0] != 0 || used[len(used)-1] != IntervalOne {
		refuse("a number is outside the interval")
	}
	g := goedel{meter: m, constants: iv.Values, unfolded: unfoldings{}}
	return g.value(opened, nil, used)
}

type goedel struct {
	meter     *budget.Meter
	constants map[Name]int
	unfolded  unfoldings
}

// value returns that of e, given those of its free variables, outermost first, and the used numbers in order.
func (g *goedel) value(e *Expr, free, used []int) int {
	g.meter.Descend()
	defer g.meter.Ascend()
	switch {
	case e.Kind == Arrow:
		given := g.least(Premises(e), free, used)
		concluded := g.value(conclusion(e), free, used)
		if given <= concluded {
			return IntervalOne
		}
		return concluded
	case e.Kind == Forall || e.Kind == Exists:
		return g.quantifier(e, free, used)
	case e.Kind == Data && !e.Type.Recursive():
		greatest := 0
		for _, fields := range g.unfolded.of(g.meter, e) {
			greatest = max(greatest, g.least(fields, free, used))
		}
		return greatest
	case e.Kind == Bound && len(e.Args) == 0:
		return free[len(free)-1-int(e.Index)]
	}
	value, ok := g.constants[e.Name]
	if !ok || e.Kind != Const || len(e.Args) > 0 || e.Name == Any.Name {
		refuse("the interval has no number for %s", e)
	}
	return value
}

func (g *goedel) least(formulas []*Expr, free, used []int) int {
	least := IntervalOne
	for _, e := range formulas {
		least = min(least, g.value(e, free, used))
	}
	return least
}

func (g *goedel) quantifier(e *Expr, free, used []int) int {
	var reached []int // the values of the body, and their limits
	for i, x := range used {
		reached = append(reached, g.value(e.Right, append(free, x), used))
		if i == 0 {
			continue
		}
		middle := used[i-1] + (x-used[i-1])/2
		if middle == used[i-1] {
			g.meter.Stop(ErrTooFine)
		}
		body := g.value(e.Right, append(free, middle), slices.Insert(slices.Clone(used), i, middle))
		if body == middle {
			reached = append(reached, used[i-1], x)
		} else {
			reached = append(reached, body)
		}
	}
	if e.Kind == Forall {
		return slices.Min(reached)
	}
	return slices.Max(reached)
}
