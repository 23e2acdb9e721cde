// Cleaning (Definition 2.4) is what keeps LJB's contexts finite. It moves out of a bracket
// whatever the bracket does not bind, drops empty brackets, and keeps one of two equal items.
// Γ↓ is Γ once no rule applies. Contexts here are always clean, so each function
// cleans only what its rule of LJB has just disturbed.

package ljb

import (
	"slices"

	"poslang/engine/internal/paper/positive"
)

// A cleaning is a reduction from some Γ to Γ↓.
type cleaning struct {
	*Calculus
	// merges has an entry for each use of I I → I on flattened items, in order.
	merges []merge
}

type merge struct{ kept, dropped flattening }

// contract applies I I → I.
func (c *cleaning) contract(list []member) []member {
	c.meter.Work(1 + len(list)/4)
	slices.SortStableFunc(list, func(a, b member) int { return a.id - b.id })
	clean := list[:0]
	for _, m := range list {
		if last := len(clean) - 1; last < 0 || clean[last].Item != m.Item {
			clean = append(clean, m)
		} else if m.flat != nil {
			c.merges = append(c.merges, merge{kept: clean[last].flat, dropped: m.flat})
		}
	}
	return clean
}

// bracket returns [Γ]_V↓ for a clean Γ, where V is the variables bound in ∀x A.
//
//	[I, Γ]_V → I, [Γ]_V   if no free variable of I is in V
//	[ ]_V → ∅
func (c *cleaning) bracket(list []member, x *positive.Var) []member {
	var inside, outside []member
	for _, m := range list {
		if m.free.meets(x) {
			inside = append(inside, m)
		} else {
			outside = append(outside, m)
		}
	}
	if len(inside) > 0 {
		outside = append(outside, member{c.bracketItem(c.context(inside), x), flatten(inside)})
	}
	return c.contract(outside)
}

// surface returns Γ*↓, which has the hypothesis at path outside all brackets.
//
//	Γ₁, [Γ₂, [Γ₃, A]_W]_V   becomes   [[Γ₁]_V, Γ₂]_W, Γ₃, A
func (c *cleaning) surface(list []member, path []int) []member {
	var turned []member
	for _, i := range path[:len(path)-1] {
		opened := list[i]
		around := c.contract(slices.Concat(turned, list[:i], list[i+1:]))
		turned, list = c.bracket(around, opened.Binds), members(opened.Inner, opened.flat)
	}
	return c.contract(slices.Concat(turned, list))
}
