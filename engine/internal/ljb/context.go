package ljb

import (
	"encoding/binary"
	"slices"

	"poslang/engine/internal/logic"
)

// A Context is a set of items to which no cleaning rule applies.
type Context struct {
	Items []*Item // in the order in which the calculus first met them
}

// An Item is a hypothesis or a bracket [Inner]_V.
type Item struct {
	Hyp   *logic.Hyp
	Inner *Context
	// Binds is the x of the formula ∀x A whose bound variables are V.
	Binds *logic.Var

	id       int
	free     variables
	formulas int // how many hypotheses it holds, at any depth
}

type itemKey struct {
	hyp   *logic.Hyp
	inner *Context
	binds *logic.Var
}

func (c *Calculus) hypothesis(h *logic.Hyp) *Item {
	if item := c.items[itemKey{hyp: h}]; item != nil {
		return item
	}
	item := &Item{Hyp: h, free: freeIn(h.Head), formulas: 1}
	for _, arg := range h.Args {
		item.free = item.free.union(c.formula(arg).free)
	}
	return c.addItem(item)
}

func (c *Calculus) bracketItem(inner *Context, x *logic.Var) *Item {
	if item := c.items[itemKey{inner: inner, binds: x}]; item != nil {
		return item
	}
	item := &Item{Inner: inner, Binds: x}
	for _, member := range inner.Items {
		item.free = item.free.union(member.free.outside(x))
		item.formulas += member.formulas
	}
	return c.addItem(item)
}

func (c *Calculus) addItem(item *Item) *Item {
	c.meter.Keep(160 + 8*len(item.free))
	item.id = len(c.items)
	c.items[itemKey{item.Hyp, item.Inner, item.Binds}] = item
	return item
}

// context interns clean members.
func (c *Calculus) context(members []member) *Context {
	c.meter.Work(1 + len(members)/16)
	c.key = c.key[:0]
	for _, m := range members {
		c.key = binary.AppendUvarint(c.key, uint64(m.id))
	}
	context := c.contexts[string(c.key)]
	if context == nil {
		c.meter.Keep(96 + 12*len(members))
		context = &Context{Items: make([]*Item, len(members))}
		for i, m := range members {
			context.Items[i] = m.Item
		}
		c.contexts[string(c.key)] = context
	}
	return context
}

// A flattening erases the brackets of a context or item. It lists the LJ⁺
// declaration that each hypothesis becomes, from left to right.
type flattening []*declaration

// A member is an item of a context that is being rewritten. Its flattening is
// nil unless terms are wanted, and otherwise follows it through every rewrite.
type member struct {
	*Item
	flat flattening
}

func members(context *Context, flat flattening) []member {
	list := make([]member, len(context.Items), len(context.Items)+1)
	for i, item := range context.Items {
		list[i].Item = item
		if flat != nil {
			list[i].flat, flat = flat[:item.formulas], flat[item.formulas:]
		}
	}
	return list
}

func flatten(members []member) (flat flattening) {
	for _, m := range members {
		flat = append(flat, m.flat...)
	}
	return flat
}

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
func (c *cleaning) bracket(list []member, x *logic.Var) []member {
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
