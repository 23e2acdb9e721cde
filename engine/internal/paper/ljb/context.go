// Where LJ⁺ renames a bound variable so that it is fresh, LJB puts the context in a
// bracket that binds the variable's earlier uses. A context (Definition 2.3) is a set of items,
// and an item is a formula or a bracket [Γ]_V. Both are interned, so equal ones are one pointer.

package ljb

import (
	"encoding/binary"

	"poslang/engine/internal/paper/positive"
)

// A Context is a set of items to which no cleaning rule applies.
type Context struct {
	Items []*Item // hypotheses in the order of their canonical variables, then brackets
}

// An Item is a hypothesis or a bracket [Inner]_V.
type Item struct {
	Hyp   *positive.Hyp
	Inner *Context
	// Binds is the x of the formula ∀x A whose bound variables are V.
	Binds *positive.Var

	id       int
	free     variables
	formulas int // how many hypotheses it holds, at any depth
}

type itemKey struct {
	hyp   *positive.Hyp
	inner *Context
	binds *positive.Var
}

func (c *Calculus) hypothesis(h *positive.Hyp) *Item {
	if item := c.items[itemKey{hyp: h}]; item != nil {
		return item
	}
	return c.addItem(&Item{Hyp: h, id: c.ranks[h.ID], free: c.freeIn(h), formulas: 1})
}

func (c *Calculus) bracketItem(inner *Context, x *positive.Var) *Item {
	if item := c.items[itemKey{inner: inner, binds: x}]; item != nil {
		return item
	}
	item := &Item{Inner: inner, Binds: x, id: len(c.ranks) + len(c.items)}
	for _, member := range inner.Items {
		item.free = append(item.free, member.free...)
		item.formulas += member.formulas
	}
	item.free = setOf(item.free).outside(x)
	return c.addItem(item)
}

func (c *Calculus) addItem(item *Item) *Item {
	c.meter.Keep(160 + 8*len(item.free))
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

// A member is an item of a context that is being rewritten. Its flattening is
// nil unless terms are wanted, and otherwise follows it through every rewrite.
type member struct {
	*Item
	flat flattening
}

func members(context *Context, flat flattening) []member {
	list := make([]member, len(context.Items))
	for i, item := range context.Items {
		list[i].Item = item
		if flat != nil {
			list[i].flat, flat = flat[:item.formulas], flat[item.formulas:]
		}
	}
	return list
}
