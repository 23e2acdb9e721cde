// A goal is read in one of the two ways that the kernel can evaluate. If no variable
// heads an atom or is applied, then whatever a proof puts for one stays inside atoms, and
// every argument is taken for an individual. Otherwise each name has the sort that the kernel gives it.

package model

import (
	"slices"

	"poslang/engine/internal/answer/solver"
	"poslang/engine/internal/kernel"
	"poslang/internal/budget"
)

// read returns the sentence for a goal, or nil if no structure that the search can find interprets it.
func read(m *budget.Meter, g solver.Goal) *sentence {
	outermost := kernel.NameOutermost(g.Formula)
	opened := kernel.OpenOutermost(m, g.Formula, outermost)
	if g.Rules == nil {
		if s := readAs(m, opened, nil, &sentence{outermost: outermost, firstOrder: true}); s != nil {
			return s
		}
	}
	return readAs(m, opened, g.Rules, &sentence{outermost: outermost, underRules: g.Rules != nil})
}

type declined struct{}

func decline() { panic(declined{}) }

// readAs fills in s and returns it, or returns nil.
func readAs(m *budget.Meter, goal *kernel.Expr, theory *kernel.Theory, s *sentence) *sentence {
	r := &reader{
		sentence: s, meter: m, typing: kernel.NewTyping(m, kernel.ByName),
		known: map[occurrence]reading{}, named: map[symbolKey]*symbol{},
		recursive: map[*kernel.Datatype]*datatype{}, invented: map[kernel.Name]*variable{},
	}
	defer func() {
		if p := recover(); p != nil && p != (declined{}) {
			panic(p)
		}
	}()
	if !s.firstOrder && !r.typing.Check(goal, kernel.Prop) {
		return nil
	}
	r.root = r.expr(goal, nil, kernel.Prop)
	r.requireOpaqueIndividuals()
	// As in [kernel.Theory.JointTyping], the goal settles its sorts before the rules have their say.
	r.typing.SettleAll()
	r.rules(theory)
	r.settle()
	return s
}

type reader struct {
	*sentence
	meter     *budget.Meter
	typing    *kernel.Typing // in a first-order reading, only its unifier is used
	known     map[occurrence]reading
	named     map[symbolKey]*symbol
	recursive map[*kernel.Datatype]*datatype
	invented  map[kernel.Name]*variable // the constants that stand for the missing arguments of a datatype
	binders   []*kernel.Expr            // the closed arguments that bind a variable, in a first-order reading
}

// A scope gives each de Bruijn index its variable.
type scope struct {
	variable *variable
	outer    *scope
	depth    int
}

func (r *reader) enter(outer *scope, v *variable) *scope {
	inner := &scope{variable: v, outer: outer, depth: 1}
	if outer != nil {
		inner.depth += outer.depth
	}
	r.nesting = max(r.nesting, inner.depth)
	return inner
}

type occurrence struct {
	expr     *kernel.Expr
	scope    *scope
	argument bool
}

type reading struct {
	formula *formula
	sort    *kernel.Sort
}

// In a first-order reading, uses of a name at different sorts are different symbols.
type symbolKey struct {
	identity any // a name, a datatype, a kind or a term that binds
	arity    int
	argument bool
}

const bytesPerFormula = 256

func (r *reader) unify(a, b *kernel.Sort) {
	if !r.typing.Unify(a, b) {
		decline()
	}
}

func (r *reader) rules(theory *kernel.Theory) {
	rules, complete := theory.Rules()
	if !complete {
		decline()
	}
	for _, rule := range rules {
		sorts, sides := r.typing.Rule(rule)
		if sides == nil {
			decline()
		}
		eq := equation{sort: sides}
		var in *scope
		for _, sort := range sorts {
			in = r.enter(in, r.newVariable(sort))
			eq.vars = append(eq.vars, in.variable)
		}
		eq.left = r.expr(rule.Left, in, sides)
		eq.right = r.expr(rule.Right, in, sides)
		r.equations = append(r.equations, eq)
	}
}

func (r *reader) expr(e *kernel.Expr, in *scope, want *kernel.Sort) *formula {
	if e.Closed() {
		in = nil
	}
	key := occurrence{e, in, r.firstOrder && want == kernel.Individual}
	// A λ has the sort that its place demands, so a shared one may have two.
	if known, ok := r.known[key]; ok && (r.firstOrder || e.Kind != kernel.Abstraction) {
		r.unify(known.sort, want)
		return known.formula
	}
	r.meter.Descend()
	defer r.meter.Ascend()
	r.meter.Keep(bytesPerFormula)
	var f *formula
	if key.argument {
		f = r.term(e, in)
	} else {
		f = r.compound(e, in, want)
	}
	r.known[key] = reading{f, want}
	return f
}

func (r *reader) compound(e *kernel.Expr, in *scope, want *kernel.Sort) *formula {
	switch e.Kind {
	case kernel.Arrow:
		r.unify(want, kernel.Prop)
		var parts []*formula
		for ; e.Kind == kernel.Arrow; e = e.Right {
			parts = append(parts, r.expr(e.Left, in, kernel.Prop))
		}
		return junction(opArrow, append(parts, r.expr(e, in, kernel.Prop)))
	case kernel.Forall:
		return r.quantifier(opForall, e, in, want)
	case kernel.Exists:
		return r.quantifier(opExists, e, in, want)
	case kernel.Abstraction:
		v, result := r.parameter(want)
		return binding(opLambda, v, r.expr(e.Right, r.enter(in, v), result))
	case kernel.Data:
		return r.data(e, in, want)
	}
	return r.application(e, in, want)
}

func (r *reader) quantifier(op op, e *kernel.Expr, in *scope, want *kernel.Sort) *formula {
	r.unify(want, kernel.Prop)
	v := r.newVariable(r.argumentSort())
	return binding(op, v, r.expr(e.Right, r.enter(in, v), kernel.Prop))
}

// parameter returns the variable of a λ of the given sort, and the sort of its body.
func (r *reader) parameter(function *kernel.Sort) (*variable, *kernel.Sort) {
	from, to, ok := r.typing.AsFunction(function)
	if !ok {
		decline()
	}
	return r.newVariable(from), to
}

func (r *reader) newVariable(sort *kernel.Sort) *variable {
	v := &variable{index: len(r.variables), sort: sort}
	r.variables = append(r.variables, v)
	return v
}

func (r *reader) argumentSort() *kernel.Sort {
	if r.firstOrder {
		return kernel.Individual
	}
	return r.typing.NewVariable()
}

func (r *reader) application(e *kernel.Expr, in *scope, want *kernel.Sort) *formula {
	head := formula{variable: r.invented[e.Name]}
	if e.Kind == kernel.Bound {
		binder := in
		for range e.Index {
			binder = binder.outer
		}
		r.meter.Work(int(e.Index) / 64)
		head.variable = binder.variable
	} else if head.variable == nil {
		head.symbol = r.symbolFor(e.Name, e, len(e.Args), want)
	}
	return r.apply(head, e.Args, in, want)
}

func (r *reader) apply(f formula, args []*kernel.Expr, in *scope, want *kernel.Sort) *formula {
	rest := f.head()
	for _, arg := range args {
		from, to, ok := r.typing.AsFunction(rest)
		if !ok {
			decline()
		}
		f.args = append(f.args, r.expr(arg, in, from.Resolve()))
		rest = to
	}
	r.unify(rest, want)
	return build(f)
}

// symbolFor returns the symbol at the head of e, which has so many arguments and then the sort want.
func (r *reader) symbolFor(identity any, e *kernel.Expr, arity int, want *kernel.Sort) *symbol {
	key := symbolKey{identity: identity}
	if r.firstOrder {
		key.arity = arity
		key.argument = want == kernel.Individual
	}
	if known := r.named[key]; known != nil {
		return known
	}
	s := &symbol{index: len(r.symbols), of: e, sort: want}
	if r.firstOrder {
		for range arity {
			s.sort = kernel.FunctionSort(kernel.Individual, s.sort)
		}
	} else {
		s.sort = r.typing.Sort(r.typing.Symbol(e))
	}
	if s.sort == nil {
		decline() // It is kernel.Any, which has every sort.
	}
	r.named[key] = s
	r.symbols = append(r.symbols, s)
	return s
}

// term reads an argument in a first-order reading, where connectives are function symbols.
func (r *reader) term(e *kernel.Expr, in *scope) *formula {
	function := func(identity any, args ...*kernel.Expr) *formula {
		return r.apply(formula{symbol: r.symbolFor(identity, e, len(args), kernel.Individual)}, args, in, kernel.Individual)
	}
	switch {
	case e.Kind == kernel.Arrow:
		return function(e.Kind, e.Left, e.Right)
	case e.Kind == kernel.Data:
		return function(e.Type, e.Args...)
	case !e.Binds():
		return r.application(e, in, kernel.Individual)
	case !e.Closed():
		decline()
	}
	r.meter.Work(len(r.binders))
	i := slices.IndexFunc(r.binders, func(other *kernel.Expr) bool { return kernel.Equal(e, other) })
	if i < 0 {
		i = len(r.binders)
		r.binders = append(r.binders, e)
	}
	return function(r.binders[i])
}

func (r *reader) data(e *kernel.Expr, in *scope, want *kernel.Sort) *formula {
	if len(e.Args) < len(e.Type.Params) {
		v, result := r.parameter(want)
		name := kernel.FreshName("x")
		r.invented[name] = v
		return binding(opLambda, v, r.expr(kernel.Application(r.meter, e, kernel.Constant(name)), in, result))
	}
	r.unify(want, kernel.Prop)
	// The kernel evaluates every argument at the sort of its parameter, even one that no field has.
	var args []*formula
	if !r.firstOrder {
		for i, arg := range e.Args {
			args = append(args, r.expr(arg, in, r.typing.Params(e.Type)[i]))
		}
	}
	if e.Type.Recursive() {
		return build(formula{op: opLeast, datatype: r.datatypeFor(e.Type), args: args})
	}
	return r.alternatives(e.Type, in, func(c *kernel.Constructor) []*kernel.Expr { return e.Fields(r.meter, c) })
}

func (r *reader) alternatives(t *kernel.Datatype, in *scope, fields func(*kernel.Constructor) []*kernel.Expr) *formula {
	var alternatives []*formula
	for _, c := range t.Constructors {
		var parts []*formula
		for _, field := range fields(c) {
			parts = append(parts, r.expr(field, in, kernel.Prop))
		}
		alternatives = append(alternatives, junction(opAnd, parts))
	}
	return junction(opOr, alternatives)
}

func (r *reader) datatypeFor(t *kernel.Datatype) *datatype {
	if r.firstOrder {
		decline()
	} else if r.recursive[t] != nil {
		return r.recursive[t]
	}
	d := &datatype{}
	r.recursive[t] = d
	r.datatypes = append(r.datatypes, d)
	var in *scope
	for _, sort := range r.typing.Params(t) {
		in = r.enter(in, r.newVariable(sort))
		d.params = append(d.params, in.variable)
	}
	d.body = r.alternatives(t, in, func(c *kernel.Constructor) []*kernel.Expr { return c.Fields })
	return d
}
