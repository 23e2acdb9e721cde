package parametric

import (
	"math/big"
	"slices"

	"poslang/engine/internal/answer/solver"
	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/term"
)

// A function of a recursive datatype is a function for each of its shapes, so the total of an inhabited
// goal is a product over the shapes of its hypotheses. More copies of a payload never lower a factor. Hence:
//
//   - If one pumped shape leaves a choice, so do infinitely many. A term can test for any one of them
//     and otherwise act as a fixed term, so the goal has infinitely many.
//   - If no pumped shape leaves a choice even with an endless supply of each repeated payload,
//     the total is that of the other shapes, which are the goal's truncation.
//
// Two copies do not stand for any number: `a -> b | c | d` gives all three only from three copies of `a`.

// A choice says whether a goal has more than one term.
type choice int

const (
	noChoice choice = iota
	perhapsChoice
	someChoice
)

// choiceAtPumped reports whether a pumped shape of hyps, or of the premises of e, leaves a choice of proofs of e.
func (r *reducer) choiceAtPumped(hyps []*kernel.Expr, e *kernel.Expr) choice {
	args, result := r.arguments(e)
	for _, arg := range args {
		if !arg.Quantified() {
			hyps = r.assume(slices.Clip(hyps), arg.Type)
		}
	}
	found := noChoice
	switch {
	case result.Positive():
		for _, copies := range []uint8{2, 4} {
			found = (&census{reducer: r, cap: copies}).choice(hyps, result)
			if found != perhapsChoice {
				break
			}
		}
	case product(result):
		for _, field := range result.Fields(r.meter, result.Type.Constructors[0]) {
			found = max(found, r.choiceAtPumped(hyps, field))
		}
	default:
		found = perhapsChoice
	}
	return found
}

// assume adds e to hyps, or its fields if it is a product with something recursive.
func (r *reducer) assume(hyps []*kernel.Expr, e *kernel.Expr) []*kernel.Expr {
	if !product(e) || decidable(e, contravariant) {
		return append(hyps, e)
	}
	for _, field := range e.Fields(r.meter, e.Type.Constructors[0]) {
		hyps = r.assume(hyps, field)
	}
	return hyps
}

func (c *census) choice(hyps []*kernel.Expr, result *kernel.Expr) choice {
	var fixed, functions []*kernel.Expr
	shapes := []shape{{}}
	for _, h := range hyps {
		switch {
		case decidable(h, contravariant):
			fixed = append(fixed, h)
		case h.Kind == kernel.Data:
			shapes = c.pairs(shapes, c.shapes(h))
		default:
			functions, c.partial = append(functions, h), true
		}
	}
	shapes = c.call(functions, fixed, shapes)
	found := noChoice
	if c.partial {
		found = perhapsChoice
	}
	for _, s := range shapes {
		switch {
		case !s.pumped:
		case c.choiceOf(c.sequent(fixed, s, false, result)) == someChoice:
			return someChoice
		case found == noChoice && c.choiceOf(c.sequent(fixed, s, true, result)) != noChoice:
			found = perhapsChoice
		}
	}
	return found
}

// call extends the shapes by those of the functions' results. It is enough to tell terms apart on constant
// functions, but a term can look at the result only if it has arguments to give. If it has none, the
// function must still exist.
func (c *census) call(functions, fixed []*kernel.Expr, shapes []shape) []shape {
	for _, f := range functions {
		args, result := c.arguments(f)
		quantified, premises := args.sorted()
		needed := c.packageType(premises)
		var results, extended []shape
		if len(quantified) == 0 && needed.Positive() {
			results = c.shapes(result)
		}
		for _, s := range shapes {
			if len(results) > 0 && c.proves(c.sequent(fixed, s, false, needed)) {
				for _, one := range results {
					extended = c.insert(extended, c.join(s, one))
				}
			} else if f.Positive() && c.proves(c.sequent(fixed, s, false, f)) {
				extended = c.insert(extended, s)
			}
		}
		shapes = extended
	}
	return shapes
}

// sequent returns the goal at one shape. If endless, a repeated payload is a function of an index that has no end.
func (c *census) sequent(fixed []*kernel.Expr, s shape, endless bool, goal *kernel.Expr) *kernel.Expr {
	hyps, index := slices.Clone(fixed), kernel.Fresh("i").Constant()
	if endless {
		hyps = append(hyps, index, kernel.Implies(index, index))
	}
	for i, payload := range c.payloads {
		if endless && s.copies[i] > 1 {
			hyps = append(hyps, kernel.Implies(index, payload))
		} else {
			hyps = append(hyps, slices.Repeat([]*kernel.Expr{payload}, int(s.copies[i]))...)
		}
	}
	return c.functionType(term.Hypotheses(hyps...), goal)
}

func (r *reducer) proves(e *kernel.Expr) bool {
	return positive(r.meter, e, false).Decide() == solver.Inhabited
}

func (r *reducer) choiceOf(e *kernel.Expr) choice {
	s := positive(r.meter, e, false)
	if s.Decide() != solver.Inhabited {
		return perhapsChoice
	}
	several := func(n *big.Int) bool { return n != nil && n.BitLen() > 1 }
	switch total := s.Total(); {
	case total.Verdict == solver.Infinite || several(total.Terms) || several(total.AtLeast):
		return someChoice
	case total.Verdict == solver.Finite:
		return noChoice
	}
	return perhapsChoice
}
