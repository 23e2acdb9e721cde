// Where no hypothesis is a function that returns a sum, ⊥ or an ∃, isomorphisms bring a goal with
// products and sums into the paper's fragment, with one proof there for each function:
//
//	(A, B) → C        A → B → C
//	(G → (A, B)) → C  (G → A) → (G → B) → C
//	(∃x. A) → C       ∀x. A → C
//	A | B → C         an atom, with the one hypothesis Case : (A → C) → (B → C) → it
//	A | B, (A, B)     as a goal, an atom with its constructors as hypotheses
//
// Equal atoms are shared, so twenty Booleans take twenty atoms.

package positive

import (
	"slices"

	"poslang/engine/internal/kernel"
)

// curry rewrites the first premise of e until it is a plain hypothesis or a sum.
func (c *compiler) curry(e *kernel.Expr) *kernel.Expr {
	for e.Kind == kernel.Arrow && !e.Left.Minimal() {
		var args []*kernel.Expr
		result := e.Left
		for ; result.Kind == kernel.Arrow; result = result.Right {
			args = append(args, result.Left)
		}
		switch {
		case result.Kind == kernel.Exists:
			return kernel.New(kernel.Expr{Kind: kernel.Forall, Name: result.Name, Right: kernel.Implies(result.Right, kernel.Shift(e.Right, 1))})
		case result.Kind != kernel.Data || len(result.Type.Constructors) != 1:
			return e
		}
		fields := result.Fields(c.meter, result.Type.Constructors[0])
		for i := range fields {
			fields[i] = c.implies(args, fields[i])
		}
		e = c.implies(fields, e.Right)
	}
	return e
}

func (c *compiler) implies(premises []*kernel.Expr, conclusion *kernel.Expr) *kernel.Expr {
	c.meter.Keep(128 * len(premises))
	for _, premise := range slices.Backward(premises) {
		conclusion = kernel.Implies(premise, conclusion)
	}
	return conclusion
}

// splits reports whether the curried goal e starts by assuming a sum.
func splits(e *kernel.Expr) bool { return e.Kind == kernel.Arrow && e.Left.Kind == kernel.Data }

// define gives a new atom the hypotheses that prove it, if it stands for a datatype or a split.
func (c *compiler) define(atom *Atom) {
	c.meter.Descend()
	defer c.meter.Ascend()
	add := func(label string, constructor *kernel.Constructor, premises []*kernel.Expr) {
		h := &Hyp{Head: atom, Scope: atom.Scope, Label: label, Constructor: constructor, Formula: Closure{c.implies(premises, atom.Formula.Expr), c.env()}}
		for _, premise := range premises {
			arg, _ := c.goal(premise, nil)
			h.Args = append(h.Args, arg)
		}
		c.meter.Keep(192)
		h.ID = len(c.problem.Hyps)
		c.problem.Hyps, c.defining[atom.Scope] = append(c.problem.Hyps, h), append(c.defining[atom.Scope], Binder{Hyp: h})
	}
	switch e := atom.Formula.Expr; {
	case e.Kind == kernel.Data:
		for _, constructor := range e.Type.Constructors {
			add(label(constructor), constructor, e.Fields(c.meter, constructor))
		}
	case splits(e):
		var branches []*kernel.Expr
		for _, constructor := range e.Left.Type.Constructors {
			branches = append(branches, c.implies(e.Left.Fields(c.meter, constructor), e.Right))
		}
		add("Case", nil, branches)
	}
}

// label names a constructor by a word, as a scheme has nothing else.
func label(c *kernel.Constructor) string {
	switch {
	case c.Type == kernel.List:
		return []string{"Nil", "Cons"}[c.Index]
	case !c.Type.IsTuple():
		return c.Name
	case len(c.Fields) == 0:
		return "Unit"
	case len(c.Fields) == 2:
		return "Pair"
	}
	return "Tuple"
}

// Written returns the binders of g that a scheme shows: all but the labelled hypotheses, which come last.
func (g *Goal) Written() []Binder {
	n := len(g.Binders)
	for n > 0 && g.Binders[n-1].Hyp != nil && g.Binders[n-1].Hyp.Label != "" {
		n--
	}
	return g.Binders[:n]
}
