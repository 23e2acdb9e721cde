package kernel_test

// The reference for terms is written as a textbook would: every rule infers, every
// variable has a name, and formulas are trees of its own that it compares as text.
// It calls no function of the kernel's. It has no sorts, so it is only for
// formulas whose variables are all propositions.

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"poslang/engine/internal/kernel"
)

// A tree is a formula: a name, "->", a quantifier over the variable name, or a datatype.
type tree struct {
	head  string
	name  string
	data  *kernel.Datatype
	parts []*tree
}

// text numbers the bound variables, so α-equivalent trees have the same one.
func (f *tree) text(bound ...string) string {
	if f.head == "name" {
		if i := slices.Index(bound, f.name); i >= 0 {
			return fmt.Sprint("bound", len(bound)-i)
		}
		return f.name
	}
	if f.name != "" {
		bound = append([]string{f.name}, bound...)
	}
	parts := []string{fmt.Sprintf("%s%p", f.head, f.data)}
	for _, part := range f.parts {
		parts = append(parts, part.text(bound...))
	}
	return "(" + strings.Join(parts, " ") + ")"
}

// with puts value for a variable. No two binders that the reference makes have one name, so nothing is captured.
func (f *tree) with(name string, value *tree) *tree {
	if f.name == name && f.head == "name" {
		return value
	}
	if f.name == name {
		return f
	}
	copied := &tree{head: f.head, name: f.name, data: f.data}
	for _, part := range f.parts {
		copied.parts = append(copied.parts, part.with(name, value))
	}
	return copied
}

func (f *tree) mentions(name string) bool {
	return f.name == name || slices.ContainsFunc(f.parts, func(part *tree) bool { return part.mentions(name) })
}

// A context is immutable.
type context struct {
	hypotheses map[*kernel.Var]*tree
	variables  map[kernel.Name]*tree
	names      *int
}

type illTyped struct{}

func require(holds bool) {
	if !holds {
		panic(illTyped{})
	}
}

// proves reports whether t is a proof of goal.
func proves(t kernel.Term, goal *kernel.Expr) (ok bool) {
	defer func() {
		if r := recover(); r != nil && r != (illTyped{}) {
			panic(r)
		}
	}()
	c := context{map[*kernel.Var]*tree{}, map[kernel.Name]*tree{}, new(int)}
	return c.infer(t).text() == c.read(goal).text()
}

func (c context) newName() *tree {
	*c.names++
	return &tree{head: "name", name: fmt.Sprint("variable ", *c.names)}
}

// read takes the values of e's free variables innermost first.
func (c context) read(e *kernel.Expr, bound ...*tree) *tree {
	require(e != nil && e.Kind != kernel.Abstraction && (e.Kind == kernel.Data || len(e.Args) == 0))
	switch e.Kind {
	case kernel.Bound:
		require(int(e.Index) < len(bound))
		return bound[e.Index]
	case kernel.Const:
		if v := c.variables[e.Name]; v != nil {
			return v
		}
		return &tree{head: "name", name: fmt.Sprintf("%#v", e.Name)}
	case kernel.Arrow:
		return &tree{head: "->", parts: []*tree{c.read(e.Left, bound...), c.read(e.Right, bound...)}}
	case kernel.Data:
		require(len(e.Args) == len(e.Type.Params))
		f := &tree{head: "data", data: e.Type}
		for _, arg := range e.Args {
			f.parts = append(f.parts, c.read(arg, bound...))
		}
		return f
	}
	v := c.newName()
	head := map[kernel.Kind]string{kernel.Forall: "forall", kernel.Exists: "exists"}[e.Kind]
	return &tree{head: head, name: v.name, parts: []*tree{c.read(e.Right, append([]*tree{v}, bound...)...)}}
}

func (c context) assume(v *kernel.Var, formula *tree) context {
	require(c.read(v.Type).text() == formula.text())
	c.hypotheses = maps.Clone(c.hypotheses)
	c.hypotheses[v] = formula
	return c
}

func (c context) introduce(v *kernel.Var) (context, *tree) {
	require(v.Type == nil)
	c.variables = maps.Clone(c.variables)
	c.variables[v.Name] = c.newName()
	return c, c.variables[v.Name]
}

func (c context) check(t kernel.Term, formula *tree) { require(c.infer(t).text() == formula.text()) }

func (c context) fields(data *tree, constructor *kernel.Constructor) (fields []*tree) {
	args := slices.Clone(data.parts)
	slices.Reverse(args)
	for _, field := range constructor.Fields {
		fields = append(fields, c.read(field, args...))
	}
	return fields
}

func (c context) infer(t kernel.Term) *tree {
	switch t := t.(type) {
	case *kernel.Var:
		require(c.hypotheses[t] != nil)
		return c.hypotheses[t]
	case *kernel.Lambda:
		if t.Var.Type == nil {
			inner, v := c.introduce(t.Var)
			return &tree{head: "forall", name: v.name, parts: []*tree{inner.infer(t.Body)}}
		}
		premise := c.read(t.Var.Type)
		return &tree{head: "->", parts: []*tree{premise, c.assume(t.Var, premise).infer(t.Body)}}
	case *kernel.Apply:
		f := c.infer(t.Fun)
		require(f.head == "->")
		c.check(t.Arg, f.parts[0])
		return f.parts[1]
	case *kernel.Instantiate:
		f := c.infer(t.Fun)
		require(f.head == "forall")
		return f.parts[0].with(f.name, c.read(t.With))
	case *kernel.Construct:
		f := c.read(t.Type)
		require(f.data == t.Constructor.Type && len(t.Args) == len(t.Constructor.Fields))
		for i, field := range c.fields(f, t.Constructor) {
			c.check(t.Args[i], field)
		}
		return f
	case *kernel.Case:
		return c.inferCase(t)
	case *kernel.Pack:
		f := c.read(t.Type)
		require(f.head == "exists")
		c.check(t.Body, f.parts[0].with(f.name, c.read(t.Witness)))
		return f
	case *kernel.Unpack:
		f := c.infer(t.Subject)
		require(f.head == "exists")
		inner, v := c.introduce(t.Witness)
		result := inner.assume(t.Hyp, f.parts[0].with(f.name, v)).infer(t.Body)
		require(!result.mentions(v.name))
		return result
	}
	panic(illTyped{})
}

// inferCase knows only the fold of a list.
func (c context) inferCase(t *kernel.Case) *tree {
	subject, result := c.read(t.Type), c.read(t.Result)
	c.check(t.Subject, subject)
	require(subject.data != nil && len(t.Branches) == len(subject.data.Constructors))
	for i, branch := range t.Branches {
		fields := c.fields(subject, subject.data.Constructors[i])
		if t.Fold && subject.data == kernel.List && i == 1 {
			fields[1] = result
		}
		require(len(branch.Vars) == len(fields))
		inner := c
		for j, v := range branch.Vars {
			inner = inner.assume(v, fields[j])
		}
		inner.check(branch.Body, result)
	}
	return result
}
