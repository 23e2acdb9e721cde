package synth

import (
	"slices"

	"poslang/engine/internal/kernel"
)

// A hyp is a hypothesis. A product or an ∃ is taken apart as soon as it is assumed, and kept only to be passed on whole.
type hyp struct {
	formula *value
	name    string
	// target is the constant that heads the conclusion, if that is all that it can prove.
	target  *symbol
	parts   []*hyp
	witness *symbol // of an ∃
	class   bool    // it is a dictionary, or an operation of one
	whole   *hyp    // of which it is a part
	uses    int     // in the term so far
}

// A context is what is in scope. It is immutable.
type context struct {
	hyps  []*hyp
	level int
	// filled is how much of the array under hyps is in use, by this context or by an extension of it.
	filled *int
}

func newContext(hyps []*hyp, level int) *context { return &context{hyps, level, new(len(hyps))} }

// with extends the array in place where it can, so that a long chain of arrows is not quadratic.
func (c *context) with(h *hyp) *context {
	if *c.filled != len(c.hyps) {
		return newContext(append(slices.Clip(c.hyps), h), c.level)
	}
	*c.filled++
	return &context{append(c.hyps, h), c.level, c.filled}
}

// scan accounts for a pass over the hypotheses.
func (s *search) scan(c *context) {
	const perStep = 16
	s.steps += len(c.hyps) / perStep
	s.meter.Work(len(c.hyps) / perStep)
}

// enter returns c with a new quantified variable.
func (s *search) enter(c *context, name string) (*context, *symbol) {
	return &context{c.hyps, c.level + 1, c.filled}, s.variable(name, c.level+1)
}

// assume returns c with a new hypothesis and its parts.
func (s *search) assume(c *context, formula *value, name string) (*context, *hyp) {
	s.meter.Descend()
	defer s.meter.Ascend()
	formula = s.force(formula)
	h := &hyp{formula: formula, name: name}
	if s.measure == byDepth {
		s.scan(c)
		if slices.ContainsFunc(c.hyps, func(old *hyp) bool { return s.same(old.formula, formula) }) {
			return c, h
		}
	}
	c = c.with(h)
	switch {
	case formula.kind == kernel.Exists:
		c, h.witness = s.enter(c, formula.name)
		c, h.parts = s.assumeAll(c, []*value{formula.body(h.witness.of())}, nil)
	case formula.product():
		constructor := formula.datatype().Constructors[0]
		c, h.parts = s.assumeAll(c, s.fields(formula, constructor), constructor.Labels)
		h.class = constructor.Type.Class
	default:
		if end := s.conclusion(formula); end.head != nil && !end.flexible() && end.head.data == nil {
			h.target = end.head
		}
	}
	for _, part := range h.parts {
		part.whole, part.class = h, part.class || h.class
	}
	return c, h
}

func (s *search) assumeAll(c *context, formulas []*value, labels []string) (*context, []*hyp) {
	hyps := make([]*hyp, len(formulas))
	for i, formula := range formulas {
		name := ""
		if labels != nil {
			name = labels[i]
		}
		c, hyps[i] = s.assume(c, formula, name)
	}
	return c, hyps
}

func (c *context) without(h *hyp) *context {
	return newContext(slices.DeleteFunc(slices.Clone(c.hyps), func(other *hyp) bool { return other == h }), c.level)
}

func (h *hyp) used() bool { return h.uses > 0 || slices.ContainsFunc(h.parts, (*hyp).used) }

// neglect is the penalty for what the term so far ignores of h.
func (h *hyp) neglect(penalty int) (sum int) {
	if h.uses > 0 || h.class {
		return 0
	} else if h.parts == nil {
		return penalty
	}
	for _, part := range h.parts {
		sum += part.neglect(unusedField)
	}
	return sum
}

// unused is how many more heads a term needs, at least, to ignore nothing in c.
func (c *context) unused() (n int) {
	for _, h := range c.hyps {
		if h.whole == nil && h.neglect(1) > 0 {
			n++
		}
	}
	return n
}
