package elaborate

import (
	"slices"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/syntax"
)

// A pattern is a variable, a constructor with its args, or a pack of a witness and a pattern.
type pattern struct {
	v           *kernel.Var
	constructor *kernel.Constructor
	args        []*pattern
}

func (p *pattern) refines() bool { return p.constructor != nil || p.args != nil }

// pattern binds the variables of e, a pattern for formula, or returns nil after a fault.
// If folded is not nil, it is the result of a fold of which e is a whole pattern.
func (c *elaborator) pattern(e syntax.Expr, formula, folded *kernel.Expr) *pattern {
	c.meter.Descend()
	defer c.meter.Ascend()
	switch e := syntax.Unparen(e).(type) {
	case *syntax.Variable:
		if e.Text == "_" {
			return &pattern{}
		} else if folded != nil {
			c.faultf(e.At, "a pattern of a `fold` starts with a constructor, or is `_`")
			return nil
		}
		c.annotation(e.Binder, formula)
		return &pattern{v: c.assume(e.Binder, formula)}
	case *syntax.Tuple:
		parts, formula := c.tupleOf(e, formula)
		if formula == nil {
			return nil
		} else if formula.Kind == kernel.Exists {
			return c.packPattern(parts, formula)
		}
		return c.fieldPatterns(formula.Type.Constructors[0], parts, formula, folded)
	case *syntax.List:
		return c.listPattern(e.At, e.Parts, nil, formula, folded)
	case *syntax.Infix:
		_, startsWithVariable := e.Parts[0].(*syntax.Variable)
		if startsWithVariable && len(e.Parts) == 2 && !c.flexible(formula) && c.expose(formula, nil).Type != kernel.List {
			c.faultf(e.At, "a pattern takes no annotation, as `:` makes a list in one; this is known to be %s", c.show(formula))
			c.fix("Remove the annotation", syntax.Span{Start: e.Parts[0].Span().End, End: e.At.End}, "")
			return nil
		}
		last := len(e.Parts) - 1
		return c.listPattern(e.At, e.Parts[:last], e.Parts[last], formula, folded)
	}
	head, args := syntax.Spine(e)
	name, ok := head.(*syntax.Name)
	if !ok {
		c.faultf(e.Span(), "expected a pattern for %s", c.show(formula))
		return nil
	}
	formula = c.expose(formula, nil)
	constructor := c.constructor(name.Text, formula)
	if constructor == nil || c.datatype(formula, constructor.Type) == nil {
		c.wrongConstructor(name, constructor, formula)
		return nil
	}
	formula = c.head(formula)
	nested := 0
	if folded != nil {
		nested = len(kernel.NestedFields(constructor))
	}
	if len(args) != len(constructor.Fields) && len(args) != len(constructor.Fields)+nested {
		c.wrongArity(syntax.Unparen(e).Span(), name, constructor, len(args))
		return nil
	}
	return c.fieldPatterns(constructor, args, formula, folded)
}

// fields returns the formulas for a pattern of constructor with so many arguments, which in a fold may be more than its fields.
func (c *elaborator) fields(formula *kernel.Expr, constructor *kernel.Constructor, folded *kernel.Expr, args int) []*kernel.Expr {
	if folded == nil {
		return formula.Fields(c.meter, constructor)
	}
	fields := kernel.FoldFields(c.meter, formula, constructor, folded)
	if args > len(fields) {
		fields = append(fields, kernel.NestedResults(c.meter, formula, constructor, folded)...)
	}
	return fields
}

func (c *elaborator) fieldPatterns(constructor *kernel.Constructor, parts []syntax.Expr, formula, folded *kernel.Expr) *pattern {
	p := &pattern{constructor: constructor}
	for i, field := range c.fields(formula, constructor, folded, len(parts)) {
		p.args = append(p.args, c.pattern(parts[i], field, nil))
	}
	if slices.Contains(p.args, nil) {
		return nil
	}
	return p
}

func (c *elaborator) listPattern(at syntax.Span, elements []syntax.Expr, tail syntax.Expr, formula, folded *kernel.Expr) *pattern {
	list := c.datatype(formula, kernel.List)
	switch {
	case list == nil:
		c.faultf(at, "expected %s, found a list", c.show(formula))
		return nil
	case len(elements) == 0:
		return &pattern{constructor: kernel.List.Constructors[0]}
	case tail == nil:
		tail = &syntax.List{At: at, Parts: elements[1:]}
	case len(elements) > 1:
		tail = &syntax.Infix{At: at, Parts: append(slices.Clip(elements[1:]), tail)}
	}
	return c.fieldPatterns(kernel.List.Constructors[1], []syntax.Expr{elements[0], tail}, list, folded)
}

func (c *elaborator) packPattern(parts []syntax.Expr, formula *kernel.Expr) *pattern {
	variable, ok := syntax.Unparen(parts[0].(*syntax.Instance).Inner).(*syntax.Variable)
	if !ok {
		c.faultf(parts[0].Span(), "the witness in a pattern is a new variable, as in `(@x, h)`")
		return nil
	}
	binder := variable.Binder
	if binder.Text == "_" {
		binder = &syntax.Binder{Ident: syntax.Ident{At: binder.At, Text: formula.Name.Text}}
	}
	witness := c.introduce(binder, kernel.Telescope{Rest: formula})
	body := c.pattern(parts[1], formula.Open(c.meter, witness.Constant()), nil)
	if body == nil {
		return nil
	}
	return &pattern{args: []*pattern{{v: witness}, body}}
}
