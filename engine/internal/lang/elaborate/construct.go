package elaborate

import (
	"slices"
	"strings"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/syntax"
)

// datatype returns goal if it is an instance of t, or can be made one, and otherwise nil.
func (c *elaborator) datatype(goal *kernel.Expr, t *kernel.Datatype) *kernel.Expr {
	goal = c.expose(goal, func() *kernel.Expr {
		args := make([]*kernel.Expr, len(t.Params))
		for i := range args {
			args[i] = c.unknown(nil)
			c.sorts.Forget(args[i].Name)
		}
		return t.Of(args...)
	})
	if goal.Kind != kernel.Data || goal.Type != t {
		return nil
	}
	return goal
}

// regroup lets (a, b, c) stand for (a, (b, c)), since conjunctions and quantifiers nest to the right.
func (c *elaborator) regroup(e *syntax.Tuple, formula *kernel.Expr) []syntax.Expr {
	nests := formula.Kind == kernel.Exists
	if formula.Type == kernel.Tuple(2) {
		second := c.head(formula.Args[1])
		nests = second.Kind == kernel.Exists || second.IsTuple()
	}
	if len(e.Parts) <= 2 || !nests {
		return e.Parts
	}
	return []syntax.Expr{e.Parts[0], &syntax.Tuple{At: e.Parts[1].Span().To(e.Parts[len(e.Parts)-1].Span()), Parts: e.Parts[1:]}}
}

func isPack(e *syntax.Tuple) bool {
	if len(e.Parts) == 0 {
		return false
	}
	_, ok := e.Parts[0].(*syntax.Instance)
	return ok
}

// tupleOf returns the parts of a tuple or pack, and formula with its connective. That is nil after a fault.
func (c *elaborator) tupleOf(e *syntax.Tuple, formula *kernel.Expr) ([]syntax.Expr, *kernel.Expr) {
	formula = c.expose(formula, nil)
	parts := c.regroup(e, formula)
	switch {
	case isPack(e) && formula.Kind == kernel.Exists:
		return parts, formula
	case isPack(e) && c.isUnknown(formula):
		c.faultf(e.At, "the formula of this pack cannot be inferred; give the instance with `@`")
	case isPack(e):
		c.faultf(e.At, "expected %s, found a pack, which is for an `exists`", c.show(formula))
	case formula.Kind == kernel.Exists && len(parts) == 2:
		c.faultf(e.At, "expected %s, found a pair; the witness of a pack has an `@`, as in `(@x, t)`", c.show(formula))
		start := e.Parts[0].Span().Start
		c.fix("Add `@`", syntax.Span{Start: start, End: start}, "@")
	default:
		if tuple := c.datatype(formula, kernel.Tuple(len(parts))); tuple != nil {
			return parts, tuple
		} else if len(parts) == 0 {
			c.faultf(e.At, "expected %s, found `()`", c.show(formula))
		} else {
			c.faultf(e.At, "expected %s, found a tuple of %d", c.show(formula), len(parts))
		}
	}
	return nil, nil
}

func (c *elaborator) tuple(e *syntax.Tuple, goal *kernel.Expr) kernel.Term {
	parts, goal := c.tupleOf(e, goal)
	if goal == nil {
		return faulty
	} else if goal.Kind == kernel.Data {
		return c.construct(goal, goal.Type.Constructors[0], parts)
	}
	witness := c.instance(parts[0].(*syntax.Instance), goal)
	if witness == nil {
		return faulty
	}
	return &kernel.Pack{Type: goal, Witness: witness, Body: c.check(parts[1], goal.Open(c.meter, witness))}
}

func (c *elaborator) construct(goal *kernel.Expr, constructor *kernel.Constructor, args []syntax.Expr) kernel.Term {
	made := &kernel.Construct{Type: goal, Constructor: constructor}
	for i, field := range goal.Fields(c.meter, constructor) {
		made.Args = append(made.Args, c.check(args[i], field))
	}
	return made
}

// list elaborates elements before a tail, which is [] if it is nil.
func (c *elaborator) list(at syntax.Span, elements []syntax.Expr, tail syntax.Expr, goal *kernel.Expr) kernel.Term {
	list := c.datatype(goal, kernel.List)
	if list == nil {
		return c.faultf(at, "expected %s, found a list", c.show(goal))
	}
	terms := make([]kernel.Term, len(elements))
	for i, element := range elements {
		terms[i] = c.check(element, list.Args[0])
	}
	var t kernel.Term = &kernel.Construct{Type: list, Constructor: kernel.List.Constructors[0]}
	if tail != nil {
		t = c.check(tail, list)
	}
	for _, element := range slices.Backward(terms) {
		t = &kernel.Construct{Type: list, Constructor: kernel.List.Constructors[1], Args: []kernel.Term{element, t}}
	}
	return t
}

// constructor returns the one of that name, for choice of the datatype formula, or nil.
func (c *elaborator) constructor(name string, formula *kernel.Expr) *kernel.Constructor {
	named := func(t *kernel.Datatype) *kernel.Constructor {
		if i := slices.IndexFunc(t.Constructors, func(c *kernel.Constructor) bool { return c.Name == name }); i >= 0 {
			return t.Constructors[i]
		}
		return nil
	}
	if formula.Kind == kernel.Data && named(formula.Type) != nil {
		return named(formula.Type)
	} else if declared := c.names.Constructor(name); declared != nil {
		return declared
	}
	return named(kernel.Either)
}

func (c *elaborator) wrongArity(at syntax.Span, name *syntax.Name, constructor *kernel.Constructor, given int) kernel.Term {
	return c.faultf(at, "%s takes %s, but is given %d", syntax.Quote(name.Text), syntax.Count(len(constructor.Fields), "argument"), given)
}

// wrongConstructor notes that name, which may be a constructor of another datatype, is none of formula.
func (c *elaborator) wrongConstructor(name *syntax.Name, other *kernel.Constructor, formula *kernel.Expr) kernel.Term {
	var own []string
	if formula.Kind == kernel.Data && !formula.Type.IsTuple() {
		for _, constructor := range formula.Type.Constructors {
			own = append(own, constructor.Name)
		}
	}
	advice := ""
	if len(own) > 0 {
		advice = "; its constructors are " + syntax.Clip("`"+strings.Join(own, "`, `")+"`", 200)
	} else if formula.Kind == kernel.Const && !c.isUnknown(formula) && len(formula.Args) > 0 {
		advice = "; " + syntax.Quote(formula.Name.Text) + " is opaque here, and has no constructors"
	}
	c.faultf(name.At, "%s is not a constructor of %s%s", syntax.Quote(name.Text), c.show(formula), advice)
	if other == nil {
		c.Faults[len(c.Faults)-1].Code = syntax.CodeUnknown
	}
	if i := slices.IndexFunc(own, func(own string) bool { return syntax.Near(own, name.Text) }); i >= 0 {
		c.fix("Change to "+syntax.Quote(own[i]), name.At, own[i])
	}
	return faulty
}
