package term

import (
	"poslang/engine/internal/lang/logic"
	"poslang/internal/budget"
)

// A census copies a term for [Sugar], and counts how its variables are used. In the copy
// all matches on one variable bind the same variables, and none is inside another.
type census struct {
	*renaming
	uses, matches map[*Var]int // matches are the uses as a subject
	fields        map[choice][]*Var
	irrefutable   map[*Var]shape
	chosen        map[*Var]int // the branch that the place in hand is in
}

type choice struct {
	subject *Var
	branch  int
}

// A shape is a constructor, or nil for a pack, with variables for its fields.
type shape struct {
	constructor *logic.Constructor
	vars        []*Var
}

func newCensus(m *budget.Meter) *census {
	return &census{newRenaming(m), map[*Var]int{}, map[*Var]int{}, map[choice][]*Var{}, map[*Var]shape{}, map[*Var]int{}}
}

// taken returns the subject and branches of an Unpack, or of a Case that is no fold.
func taken(t Term) (subject Term, branches []Branch) {
	switch t := t.(type) {
	case *Unpack:
		return t.Subject, Parts(t)[1:]
	case *Case:
		if !t.Fold {
			return t.Subject, t.Branches
		}
	}
	return nil, nil
}

func shapeOf(match Term, branch int, vars []*Var) shape {
	if c, ok := match.(*Case); ok {
		return shape{c.Type.Type.Constructors[branch], vars}
	}
	return shape{vars: vars}
}

func (c *census) onlyMatched(v *Var) bool { return c.uses[v] == c.matches[v] }

func (c *census) term(t Term) Term {
	subject, branches := taken(t)
	if v, ok := subject.(*Var); ok && len(branches) > 0 {
		return c.match(t, c.copy(v).(*Var), branches)
	}
	t = c.node(t, c.term)
	if v, ok := t.(*Var); ok {
		c.uses[v]++
	}
	return t
}

func (c *census) match(t Term, v *Var, branches []Branch) Term {
	c.meter.Descend()
	defer c.meter.Ascend()
	if i, ok := c.chosen[v]; ok {
		return c.under(branches[i], c.fields[choice{v, i}], c.term)
	}
	c.hold()
	c.uses[v]++
	c.matches[v]++
	parts := []Branch{{Body: v}}
	for i, b := range branches {
		vars, ok := c.fields[choice{v, i}]
		if !ok {
			vars = c.fresh(b.Vars)
			c.fields[choice{v, i}] = vars
		}
		c.chosen[v] = i
		parts = append(parts, Branch{vars, c.under(b, vars, c.term)})
	}
	delete(c.chosen, v)
	if len(branches) == 1 {
		c.irrefutable[v] = shapeOf(t, 0, parts[1].Vars)
	}
	return Rebuild(t, parts, c.formula)
}
