package synth

import (
	"slices"

	"poslang/engine/internal/kernel"
)

// A value is a formula or an instance, with Go functions for binders. Solving an
// unknown changes every value that has it, so a value is read through [search.force].
type value struct {
	kind        kernel.Kind // Const stands for every application, whatever its head
	head        *symbol
	args        []*value
	left, right *value
	name        string
	body        func(*value) *value
}

// A symbol is a constant, a datatype, a quantified variable or an unknown.
type symbol struct {
	name kernel.Name
	data *kernel.Datatype
	// level counts the quantified variables in scope, a variable itself included.
	// The solution of an unknown mentions no symbol of a higher level.
	level    int
	serial   int // the order of creation; 0 for what the goal itself has
	unknown  bool
	solution *value
}

// illSorted stands for a proposition applied to arguments. It unifies with nothing.
var illSorted = (&symbol{}).of()

func (h *symbol) of(args ...*value) *value { return &value{kind: kernel.Const, head: h, args: args} }

func arrow(premise, conclusion *value) *value {
	return &value{kind: kernel.Arrow, left: premise, right: conclusion}
}

// lambdas returns the function of n arguments that body computes.
func lambdas(n int, body func([]*value) *value) *value {
	if n == 0 {
		return body(nil)
	}
	return &value{kind: kernel.Abstraction, name: "x", body: func(first *value) *value {
		return lambdas(n-1, func(rest []*value) *value { return body(append([]*value{first}, rest...)) })
	}}
}

func (v *value) flexible() bool { return v.head != nil && v.head.unknown }

func (v *value) datatype() *kernel.Datatype {
	if v.head == nil || v.head.data == nil || len(v.args) != len(v.head.data.Params) {
		return nil
	}
	return v.head.data
}

// product reports whether v can be taken apart without a choice or a recursion.
func (v *value) product() bool {
	data := v.datatype()
	return data != nil && len(data.Constructors) == 1 && !data.Recursive()
}

func (s *search) variable(name string, level int) *symbol {
	s.serial++
	return &symbol{name: kernel.Named(name), level: level, serial: s.serial}
}

func (s *search) unknown(level int) *symbol {
	h := s.variable("", level)
	h.unknown = true
	return h
}

// An environment holds the values of bound variables, innermost first.
type environment struct {
	value *value
	outer *environment
}

func (s *search) eval(e *kernel.Expr, env *environment) *value {
	if !e.Closed() {
		return s.evalNode(e, env)
	}
	if s.closed[e] == nil {
		s.meter.Keep(bytesPerValue)
		s.closed[e] = s.evalNode(e, nil)
	}
	return s.closed[e]
}

func (s *search) evalNode(e *kernel.Expr, env *environment) *value {
	s.meter.Descend()
	defer s.meter.Ascend()
	if e.Kind == kernel.Arrow {
		return arrow(s.eval(e.Left, env), s.eval(e.Right, env))
	} else if e.Right != nil {
		return &value{kind: e.Kind, name: e.Name.Text, body: func(v *value) *value { return s.eval(e.Right, &environment{v, env}) }}
	}
	args := make([]*value, len(e.Args))
	for i, arg := range e.Args {
		args[i] = s.eval(arg, env)
	}
	if e.Kind == kernel.Bound {
		for range e.Index {
			env = env.outer
		}
		return s.apply(env.value, args...)
	}
	key := symbol{data: e.Type}
	if e.Kind == kernel.Const {
		key.name = e.Name
	}
	if s.symbols[key] == nil {
		s.symbols[key] = &symbol{name: key.name, data: key.data}
	}
	return s.symbols[key].of(args...)
}

func (s *search) apply(f *value, args ...*value) *value {
	if len(args) == 0 {
		return f
	}
	// Unknowns have no sorts, so only the meter bounds this reduction.
	s.meter.Descend()
	defer s.meter.Ascend()
	f = s.force(f)
	switch {
	case f.kind == kernel.Abstraction:
		return s.apply(f.body(args[0]), args[1:]...)
	case f.head == nil || f == illSorted || f.head.data != nil && len(f.args)+len(args) > len(f.head.data.Params):
		return illSorted
	}
	return f.head.of(slices.Concat(f.args, args)...)
}

// force replaces a solved unknown at the head of v.
func (s *search) force(v *value) *value {
	for v.head != nil && v.head.solution != nil {
		v = s.apply(v.head.solution, v.args...)
	}
	return v
}

// fields returns those of the constructor c in the datatype v.
func (s *search) fields(v *value, c *kernel.Constructor) []*value {
	var env *environment
	for _, arg := range v.args {
		env = &environment{arg, env}
	}
	fields := make([]*value, len(c.Fields))
	for i, field := range c.Fields {
		fields[i] = s.eval(field, env)
	}
	return fields
}

// conclusion returns what v gives once it has all its instances and arguments.
func (s *search) conclusion(v *value) *value {
	for v = s.force(v); v.kind == kernel.Arrow || v.kind == kernel.Forall; v = s.force(v) {
		if v.kind == kernel.Arrow {
			v = v.right
		} else {
			v = v.body(s.unknown(0).of())
		}
	}
	return v
}

// same reports whether a and b are equal without solving anything.
func (s *search) same(a, b *value) bool {
	a, b = s.force(a), s.force(b)
	if a == b {
		return true
	} else if a.kind != b.kind || a.head != b.head {
		return false
	}
	s.meter.Descend()
	defer s.meter.Ascend()
	switch a.kind {
	case kernel.Const:
		return slices.EqualFunc(a.args, b.args, s.same)
	case kernel.Arrow:
		return s.same(a.left, b.left) && s.same(a.right, b.right)
	}
	x := s.variable("", 0).of()
	return s.same(a.body(x), b.body(x))
}
