// A datatype of a statement becomes one of the kernel's connectives if it is marked as
// structural, and otherwise a datatype that the kernel has checked. One that the kernel
// refuses becomes a constant with its constructors as hypotheses, which keeps only proofs.
//
// The kernel's fields cannot mention each other. So a field that later ones mention is packed with them:
//
//	C : B → ∀x : A, P x → Q → T        C B (∃x. (A, P x, Q))

package translate

import (
	"errors"
	"slices"

	"poslang/engine/internal/foreign/scan"
	"poslang/engine/internal/foreign/statement"
	"poslang/engine/internal/kernel"
	"poslang/internal/budget"
)

func (c *converter) datatype(e *statement.Expr) *kernel.Expr {
	s := e.Symbol
	c.checkArity(e, len(s.Params))
	if s.Structural {
		return c.connective(e)
	}
	if c.datatypes[s] == nil && !c.refused[s] {
		c.declareFrom(s)
	}
	if c.refused[s] {
		return c.constant(e)
	}
	return c.datatypes[s].Of(c.arguments(e.Args)...)
}

// connective converts a structural datatype by its fields.
func (c *converter) connective(e *statement.Expr) *kernel.Expr {
	s := e.Symbol
	if len(e.Args) < len(s.Params) {
		missing := s.Params[len(e.Args)].Retyped(nil)
		return c.formula(statement.Bind(statement.Lambda, missing, statement.Apply(e, missing.Of())))
	}
	if IsList(c.meter, s) {
		return kernel.List.Of(c.arguments(e.Args)...)
	}
	var cases []*kernel.Expr
	for _, constructor := range s.Constructors {
		cases = append(cases, tuple(c.pack(layOut(c.meter, constructor, e.Args))))
	}
	switch len(cases) {
	case 0:
		return kernel.Void.Of()
	case 1:
		return cases[0]
	}
	return kernel.Either.Of(cases...)
}

// IsList reports whether the datatype s is structural and recursive, and so is the kernel's list.
func IsList(m *budget.Meter, s *statement.Symbol) bool {
	recurs := func(field *statement.Symbol) bool { return statement.Mentions(m, field.Type, s) }
	return s.Structural && len(s.Constructors) == 2 && slices.ContainsFunc(s.Constructors[1].Params, recurs)
}

func tuple(parts []*kernel.Expr) *kernel.Expr {
	if len(parts) == 1 {
		return parts[0]
	}
	return kernel.Tuple(len(parts)).Of(parts...)
}

// layOut returns the fields of a constructor whose datatype has args, and what each comes to. Whether
// a field is mentioned goes by the declaration, so that it does not change when args are instantiated.
func layOut(m *budget.Meter, constructor *statement.Symbol, args []*statement.Expr) (fields []*statement.Symbol, bindings []binding) {
	mentioned := map[*statement.Symbol]bool{}
	for _, field := range constructor.Params {
		statement.Walk(m, field.Type, func(e *statement.Expr) {
			if e.Kind == statement.Name {
				mentioned[e.Symbol] = true
			}
		})
	}
	fields = statement.FieldsAt(m, constructor, args)
	for i, field := range fields {
		bindings = append(bindings, bindingOf(m, field.Type, mentioned[constructor.Params[i]]))
	}
	return fields, bindings
}

func (c *converter) pack(fields []*statement.Symbol, bindings []binding) (packed []*kernel.Expr) {
	for i, field := range fields {
		if bindings[i] == premise {
			packed = append(packed, c.formula(field.Type))
			continue
		}
		var inner []*kernel.Expr
		if bindings[i] == guarded {
			inner = append(inner, kernel.Shift(c.guard(c.normalise(field.Type)), 1))
		}
		unbind := c.bind(field)
		inner = append(inner, c.pack(fields[i+1:], bindings[i+1:])...)
		unbind()
		return append(packed, kernel.Abstract(kernel.Exists, hint(field), tuple(inner)))
	}
	return packed
}

// declareFrom declares root and the datatypes that it needs. Those that need each other are found
// by Tarjan's algorithm, which gives each such family after all that it needs.
func (c *converter) declareFrom(root *statement.Symbol) {
	index := map[*statement.Symbol]int{}
	var stack []*statement.Symbol
	var visit func(s *statement.Symbol) (lowlink int)
	visit = func(s *statement.Symbol) int {
		c.meter.Descend()
		defer c.meter.Ascend()
		index[s] = len(index) + 1
		start := len(stack)
		stack = append(stack, s)
		lowlink := index[s]
		for _, next := range c.needs(s) {
			switch {
			case c.datatypes[next] != nil || c.refused[next]:
			case index[next] == 0:
				lowlink = min(lowlink, visit(next))
			default:
				lowlink = min(lowlink, index[next])
			}
		}
		if lowlink == index[s] {
			c.declare(slices.Clone(stack[start:]))
			stack = stack[:start]
		}
		return lowlink
	}
	visit(root)
}

// needs lists the datatypes, other than structural ones, that the fields of s mention.
func (c *converter) needs(s *statement.Symbol) (needed []*statement.Symbol) {
	for _, constructor := range s.Constructors {
		if constructor.Fault != nil {
			scan.Raise(constructor.Fault)
		}
		for _, field := range constructor.Params {
			statement.Walk(c.meter, c.normalise(field.Type), func(e *statement.Expr) {
				if e.Kind == statement.Name && e.Symbol.Role == statement.Datatype && !e.Symbol.Structural {
					needed = append(needed, e.Symbol)
				}
			})
		}
	}
	return needed
}

func (c *converter) declare(family []*statement.Symbol) {
	var members []*kernel.Datatype
	for _, s := range family {
		d := &kernel.Datatype{Name: c.names.fresh(legal(s.Name), nil), Class: s.Class, Source: s}
		params := namer{}
		for _, param := range s.Params {
			d.Params = append(d.Params, params.fresh(hint(param), nil))
		}
		c.datatypes[s] = d
		members = append(members, d)
	}
	for _, s := range family {
		c.addConstructors(s)
	}
	flaw, refused := errors.AsType[*kernel.DatatypeError](kernel.Declare(c.meter, members...))
	if !refused {
		return
	}
	c.lose(&statement.Step{Keeps: statement.Proofs, Why: "Only its constructors are used, as " + flaw.Error() + "."})
	for _, s := range family {
		delete(c.names, c.datatypes[s].Name)
		delete(c.datatypes, s)
		c.refused[s] = true
		c.Operations = append(c.Operations, s.Constructors...)
	}
}

// addConstructors converts the fields of s in a scope that has only its parameters.
func (c *converter) addConstructors(s *statement.Symbol) {
	levels, depth, converted := c.levels, c.depth, c.converted
	defer func() { c.levels, c.depth, c.converted = levels, depth, converted }()
	c.levels = map[*statement.Symbol]int{}
	c.converted = map[placed]*kernel.Expr{}
	// A statement may use the same symbols as free variables, as the type of a constructor does.
	for level, param := range s.Params {
		c.levels[param] = level
	}
	c.depth = len(s.Params)
	for _, constructor := range s.Constructors {
		fields, bindings := layOut(c.meter, constructor, statement.Refs(s.Params))
		added := c.datatypes[s].AddConstructor(c.constructorName(constructor), c.pack(fields, bindings)...)
		if constructor.Record && !slices.ContainsFunc(bindings, isPacked) {
			for _, field := range constructor.Params {
				added.Labels = append(added.Labels, c.memberName(legal(field.Name)))
			}
		}
	}
}

func isPacked(b binding) bool { return b != premise }

func (c *converter) constructorName(constructor *statement.Symbol) string {
	return c.memberName(capitalised(legal(constructor.Name)))
}

// memberName keeps constructors and labels apart from each other. They do not clash with types.
func (c *converter) memberName(name string) string {
	const mark = "."
	return c.names.fresh(mark+name, nil)[len(mark):]
}
