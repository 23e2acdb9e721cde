package parametric

import (
	"slices"

	"poslang/engine/internal/kernel"
)

// The limits of a census.
const (
	mostPayloads = 16
	mostSorts    = 32
	mostShapes   = 256
)

// A shape stands for the values of a datatype that hold so many payloads of each formula, a
// payload being a field with no recursive datatype to take apart. `[a]` has the shapes (), a, (a, a), ….
type shape struct {
	copies [mostPayloads]uint8 // counted up to the census's cap
	// pumped is set if the value has a part of its own type. Repeating what lies between
	// them gives infinitely many values, with more copies of the same payloads.
	pumped bool
}

// A census finds the shapes of hypotheses.
type census struct {
	*reducer
	cap      uint8
	payloads []*kernel.Expr
	sorts    []*sort
	partial  bool // some shapes are left out
}

// A sort is a formula as a nonterminal of the grammar of shapes.
type sort struct {
	formula *kernel.Expr
	cases   [][]*sort
	shapes  []shape // all of them, none marked as pumped
}

// shapes returns those of e that no other exceeds by further copies alone.
func (c *census) shapes(e *kernel.Expr) []shape {
	root := c.sort(e)
	for grown := true; grown; {
		grown = false
		for _, s := range c.sorts {
			before := len(s.shapes)
			s.shapes = c.expand(s, s.shapes, func(field *sort) []shape { return field.shapes })
			grown = grown || len(s.shapes) > before
		}
	}
	all := c.marked(root, nil)
	return slices.DeleteFunc(slices.Clone(all), func(s shape) bool { return slices.ContainsFunc(all, s.exceededBy) })
}

func (s shape) exceededBy(other shape) bool {
	for i, n := range s.copies {
		if n > other.copies[i] || n == 0 && other.copies[i] > 0 {
			return false
		}
	}
	return s != other && (other.pumped || !s.pumped)
}

func (c *census) sort(e *kernel.Expr) *sort {
	if i := slices.IndexFunc(c.sorts, func(s *sort) bool { return kernel.Equal(s.formula, e) }); i >= 0 {
		return c.sorts[i]
	}
	s, payload := &sort{formula: e}, decidable(e, contravariant)
	if len(c.sorts) == mostSorts || payload && len(c.payloads) == mostPayloads || !payload && e.Kind != kernel.Data {
		c.partial = true
		return s
	}
	c.sorts = append(c.sorts, s)
	if payload {
		s.shapes = []shape{{}}
		s.shapes[0].copies[len(c.payloads)] = 1
		c.payloads = append(c.payloads, e)
		return s
	}
	for _, constructor := range e.Type.Constructors {
		var fields []*sort
		for _, field := range e.Fields(c.meter, constructor) {
			fields = append(fields, c.sort(field))
		}
		s.cases = append(s.cases, fields)
	}
	return s
}

// marked returns the shapes of s as a part of values of the sorts within.
func (c *census) marked(s *sort, within []*sort) []shape {
	switch {
	case len(s.cases) == 0:
		return s.shapes
	case slices.Contains(within, s):
		pumped := slices.Clone(s.shapes)
		for i := range pumped {
			pumped[i].pumped = true
		}
		return pumped
	case s.formula.Type.Recursive():
		within = append(slices.Clip(within), s)
	}
	return c.expand(s, nil, func(field *sort) []shape { return c.marked(field, within) })
}

// expand adds to known the shapes that the constructors of s make of those of their fields.
func (c *census) expand(s *sort, known []shape, of func(*sort) []shape) []shape {
	for _, fields := range s.cases {
		made := []shape{{}}
		for _, field := range fields {
			made = c.pairs(made, of(field))
		}
		for _, one := range made {
			known = c.insert(known, one)
		}
	}
	return known
}

func (c *census) pairs(as, bs []shape) (all []shape) {
	for _, a := range as {
		for _, b := range bs {
			all = c.insert(all, c.join(a, b))
		}
	}
	return all
}

func (c *census) join(a, b shape) shape {
	for i, n := range b.copies {
		a.copies[i] = min(a.copies[i]+n, c.cap)
	}
	a.pumped = a.pumped || b.pumped
	return a
}

func (c *census) insert(shapes []shape, s shape) []shape {
	c.meter.Tick()
	if slices.Contains(shapes, s) {
		return shapes
	} else if len(shapes) == mostShapes {
		c.partial = true
		return shapes
	}
	return append(shapes, s)
}
