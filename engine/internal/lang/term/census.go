package term

import (
	"poslang/engine/internal/kernel"
	"poslang/internal/budget"
)

// A census copies a term for [Sugar], and counts how its variables are used. In the copy
// all matches on one variable bind the same variables, and none is inside another.
type census struct {
	*renaming
	uses, matches map[*kernel.Var]int // matches are the uses as a subject
	fields        map[choice][]*kernel.Var
	irrefutable   map[*kernel.Var]shape
	chosen        map[*kernel.Var]int // the branch that the place in hand is in
}

type choice struct {
	subject *kernel.Var
	branch  int
}

// A shape is a constructor, or nil for a pack, with variables for its fields.
type shape struct {
	constructor *kernel.Constructor
	vars        []*kernel.Var
}

func newCensus(m *budget.Meter) *census {
	return &census{newRenaming(m), map[*kernel.Var]int{}, map[*kernel.Var]int{}, map[choice][]*kernel.Var{}, map[*kernel.Var]shape{}, map[*kernel.Var]int{}}
}

// taken returns the subject and branches of an Unpack, or of a Case that is no fold.
func taken(t kernel.Term) (subject kernel.Term, branches []kernel.Branch) {
	switch t := t.(type) {
	case *kernel.Unpack:
		return t.Subject, Parts(t)[1:]
	case *kernel.Case:
		if !t.Fold {
			return t.Subject, t.Branches
		}
	}
	return nil, nil
}

func shapeOf(match kernel.Term, branch int, vars []*kernel.Var) shape {
	if c, ok := match.(*kernel.Case); ok {
		return shape{c.Type.Type.Constructors[branch], vars}
	}
	return shape{vars: vars}
}

func (c *census) onlyMatched(v *kernel.Var) bool { return c.uses[v] == c.matches[v] }

func (c *census) term(t kernel.Term) kernel.Term {
	subject, branches := taken(t)
	if v, ok := subject.(*kernel.Var); ok && len(branches) > 0 {
		return c.match(t, c.copy(v).(*kernel.Var), branches)
	}
	t = c.node(t, c.term)
	if v, ok := t.(*kernel.Var); ok {
		c.uses[v]++
	}
	return t
}

func (c *census) match(t kernel.Term, v *kernel.Var, branches []kernel.Branch) kernel.Term {
	c.meter.Descend()
	defer c.meter.Ascend()
	if i, ok := c.chosen[v]; ok {
		return c.under(branches[i], c.fields[choice{v, i}], c.term)
	}
	c.hold()
	c.uses[v]++
	c.matches[v]++
	parts := []kernel.Branch{{Body: v}}
	for i, b := range branches {
		vars, ok := c.fields[choice{v, i}]
		if !ok {
			vars = c.fresh(b.Vars)
			c.fields[choice{v, i}] = vars
		}
		c.chosen[v] = i
		parts = append(parts, kernel.Branch{Vars: vars, Body: c.under(b, vars, c.term)})
	}
	delete(c.chosen, v)
	if len(branches) == 1 {
		c.irrefutable[v] = shapeOf(t, 0, parts[1].Vars)
	}
	return Rebuild(t, parts, c.formula)
}
