package model

import (
	"slices"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/notation"
	"poslang/internal/budget"
)

// read returns a sentence that follows from the closed formula e, or nil if it cannot interpret e.
//
// If no variable heads an atom or is applied, then whatever a proof puts for one stays inside the
// arguments of atoms, where it can be taken for an individual. Otherwise sorts are inferred.
func read(m *budget.Meter, e *kernel.Expr) *sentence {
	if s := readAs(m, e, true); s != nil {
		return s
	}
	return readAs(m, e, false)
}

type declined struct{}

func decline() { panic(declined{}) }

func readAs(m *budget.Meter, e *kernel.Expr, firstOrder bool) (s *sentence) {
	r := &reader{
		meter: m, sentence: &sentence{firstOrder: firstOrder},
		known: map[occurrence]reading{}, named: map[symbolKey]*symbol{},
		recursive: map[*kernel.Datatype]*datatype{}, invented: map[kernel.Name]*variable{},
	}
	defer func() {
		if p := recover(); p != nil && p != (declined{}) {
			panic(p)
		}
	}()
	r.root = r.outermost(e)
	r.admit()
	return r.sentence
}

type reader struct {
	*sentence
	meter     *budget.Meter
	known     map[occurrence]reading
	named     map[symbolKey]*symbol
	recursive map[*kernel.Datatype]*datatype
	invented  map[kernel.Name]*variable // the constants that stand for the missing arguments of a datatype
	binders   []*kernel.Expr            // the closed arguments that bind a variable, in a first-order reading
}

// A scope gives a de Bruijn index its meaning: a variable, or the symbol that an outermost one is read as.
type scope struct {
	variable *variable
	outer    *scope
	name     string
}

type occurrence struct {
	expr     *kernel.Expr
	scope    *scope
	argument bool
}

type reading struct {
	formula *formula
	sort    *sort
}

// In a first-order reading, uses of a name at different sorts are different symbols.
type symbolKey struct {
	identity any // a name, a scope, a datatype, a kind or a term that binds
	arity    int
	argument bool
}

const bytesPerFormula = 256

// outermost reads the ∀s that a proof of e would start by introducing as symbols, for
// which a model has to find one value, where a variable would range over them all.
func (r *reader) outermost(e *kernel.Expr) *formula {
	var parts []*formula
	var in *scope
	for ; e.Kind == kernel.Arrow || e.Kind == kernel.Forall; e = e.Right {
		if e.Kind == kernel.Arrow {
			parts = append(parts, r.expr(e.Left, in, prop))
		} else {
			in, r.opened = &scope{outer: in, name: e.Name.Text}, true
		}
	}
	return junction(opArrow, append(parts, r.expr(e, in, prop)))
}

func (r *reader) expr(e *kernel.Expr, in *scope, want *sort) *formula {
	if e.Closed() {
		in = nil
	}
	key := occurrence{e, in, want == individual}
	if known, ok := r.known[key]; ok {
		unify(r.meter, known.sort, want)
		return known.formula
	}
	r.meter.Descend()
	defer r.meter.Ascend()
	r.meter.Keep(bytesPerFormula)
	var f *formula
	if want == individual {
		f = r.term(e, in)
	} else {
		f = r.compound(e, in, want)
	}
	r.known[key] = reading{f, want}
	return f
}

func (r *reader) compound(e *kernel.Expr, in *scope, want *sort) *formula {
	switch e.Kind {
	case kernel.Arrow:
		unify(r.meter, want, prop)
		var parts []*formula
		for ; e.Kind == kernel.Arrow; e = e.Right {
			parts = append(parts, r.expr(e.Left, in, prop))
		}
		return junction(opArrow, append(parts, r.expr(e, in, prop)))
	case kernel.Forall, kernel.Exists:
		unify(r.meter, want, prop)
		v, op := r.newVariable(in), opForall
		if e.Kind == kernel.Exists {
			op = opExists
		}
		return binding(op, v, r.expr(e.Right, &scope{variable: v, outer: in}, prop))
	case kernel.Abstraction:
		v, result := r.newVariable(in), unknown()
		unify(r.meter, want, &sort{from: v.sort, to: result})
		return binding(opLambda, v, r.expr(e.Right, &scope{variable: v, outer: in}, result))
	case kernel.Data:
		return r.data(e, in, want)
	}
	return r.application(e, in, want)
}

func (r *reader) newVariable(in *scope) *variable {
	v := &variable{index: len(r.variables), sort: r.argumentSort()}
	if in != nil && in.variable != nil {
		v.depth = in.variable.depth + 1
	}
	r.variables = append(r.variables, v)
	return v
}

func (r *reader) argumentSort() *sort {
	if r.firstOrder {
		return individual
	}
	return unknown()
}

func (r *reader) application(e *kernel.Expr, in *scope, want *sort) *formula {
	var identity any = e.Name
	name, head := e.Name.Text, r.invented[e.Name]
	if e.Kind == kernel.Bound {
		binder := in
		for range e.Index {
			binder = binder.outer
		}
		r.meter.Work(int(e.Index) / 64)
		identity, name, head = binder, binder.name, binder.variable
	} else if e.Kind != kernel.Const {
		decline()
	}
	if head == nil {
		return r.apply(formula{symbol: r.symbolFor(identity, name, len(e.Args), want)}, e.Args, in, want)
	}
	return r.apply(formula{variable: head}, e.Args, in, want)
}

func (r *reader) apply(f formula, args []*kernel.Expr, in *scope, want *sort) *formula {
	rest := f.head()
	for _, arg := range args {
		from, to := r.argumentSort(), unknown()
		unify(r.meter, rest, &sort{from: from, to: to})
		f.args, rest = append(f.args, r.expr(arg, in, from)), to
	}
	unify(r.meter, rest, want)
	return build(f)
}

func (r *reader) symbolFor(identity any, name string, arity int, want *sort) *symbol {
	key := symbolKey{identity: identity}
	if r.firstOrder {
		key.arity, key.argument = arity, want == individual
	}
	if r.named[key] == nil {
		r.named[key] = &symbol{index: len(r.symbols), name: name, sort: unknown()}
		r.symbols = append(r.symbols, r.named[key])
	}
	return r.named[key]
}

// term reads an argument in a first-order reading, where connectives are function symbols.
func (r *reader) term(e *kernel.Expr, in *scope) *formula {
	function := func(identity any, name string, args ...*kernel.Expr) *formula {
		return r.apply(formula{symbol: r.symbolFor(identity, name, len(args), individual)}, args, in, individual)
	}
	switch {
	case e.Kind == kernel.Arrow:
		return function(e.Kind, "(->)", e.Left, e.Right)
	case e.Kind == kernel.Data:
		return function(e.Type, e.Type.Name, e.Args...)
	case e.Right == nil:
		return r.application(e, in, individual)
	case !e.Closed():
		decline()
	}
	r.meter.Work(len(r.binders))
	i := slices.IndexFunc(r.binders, func(other *kernel.Expr) bool { return kernel.Equal(e, other) })
	if i < 0 {
		i, r.binders = len(r.binders), append(r.binders, e)
	}
	const longestName = 60
	return function(r.binders[i], "("+notation.Style{}.PrintUpTo(e, longestName)+")")
}

func (r *reader) data(e *kernel.Expr, in *scope, want *sort) *formula {
	if len(e.Args) < len(e.Type.Params) {
		v, result := r.newVariable(in), unknown()
		name := kernel.FreshName("x")
		r.invented[name] = v
		unify(r.meter, want, &sort{from: v.sort, to: result})
		return binding(opLambda, v, r.expr(kernel.Application(r.meter, e, kernel.Constant(name)), in, result))
	}
	if unify(r.meter, want, prop); !e.Type.Recursive() {
		return r.alternatives(e.Type, in, func(c *kernel.Constructor) []*kernel.Expr {
			if e.Type.IsTuple() {
				return e.Args
			}
			return e.Fields(r.meter, c)
		})
	}
	f := formula{op: opLeast, datatype: r.datatypeFor(e.Type)}
	for i, arg := range e.Args {
		f.args = append(f.args, r.expr(arg, in, f.datatype.params[i].sort))
	}
	return build(f)
}

func (r *reader) alternatives(t *kernel.Datatype, in *scope, fields func(*kernel.Constructor) []*kernel.Expr) *formula {
	var alternatives []*formula
	for _, c := range t.Constructors {
		var parts []*formula
		for _, field := range fields(c) {
			parts = append(parts, r.expr(field, in, prop))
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
	r.recursive[t], r.datatypes = d, append(r.datatypes, d)
	var in *scope
	for range t.Params {
		in = &scope{variable: r.newVariable(in), outer: in}
		d.params = append(d.params, in.variable)
	}
	d.body = r.alternatives(t, in, func(c *kernel.Constructor) []*kernel.Expr { return c.Fields })
	return d
}
