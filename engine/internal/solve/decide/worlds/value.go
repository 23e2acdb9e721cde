// Normalisation by evaluation, with sums: a proof is run to a value, and the value is read back as a
// normal term. A case on a neutral value has to be written in the term around it, so evaluation
// is in continuation-passing style, and runs the continuation once for each branch.

package worlds

import (
	"slices"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/term"
	"poslang/internal/budget"
)

// A value is a proof in normalisation by evaluation: a tuple, an injection, a function or a *neutral.
// Datatypes take the shapes that package flat gives them. A proof of a ∀ is a function that ignores its argument.
type value any

type (
	tuple     []value
	function  func(value, continuation) code
	injection struct {
		index int
		value value
	}
	// A neutral is a variable, applied to any arguments.
	neutral struct {
		code
		formula *kernel.Expr
		opened  value // its constructor and fields, inside a case on it
	}
)

// A continuation writes the rest of the term. A case on a neutral calls it once for each branch.
type continuation func(value) code

type code struct {
	term kernel.Term
	size int // as term.Size counts it
}

type evaluator struct {
	meter    *budget.Meter
	nodes    int
	result   *kernel.Expr // of the term being written
	unpacked []unpacking
}

// An unpacking is the body of an ∃ that has been taken apart further out. The search knows one witness for each.
type unpacking struct {
	formula *kernel.Expr
	body    value
}

const bytesPerNode = 64

func newEvaluator(m *budget.Meter, nodes int) *evaluator { return &evaluator{meter: m, nodes: nodes} }

func variable(v *kernel.Var) *neutral { return &neutral{code: code{v, 1}, formula: v.Type} }

func (e *evaluator) node(t kernel.Term, size int) code {
	e.meter.Keep(bytesPerNode)
	if size > e.nodes {
		e.meter.Stop(budget.ErrMemory)
	}
	return code{t, size}
}

// enter returns a variable for the premise or the quantifier of a formula, and what follows it.
func (e *evaluator) enter(formula *kernel.Expr) (*kernel.Var, *kernel.Expr) {
	if formula.Kind == kernel.Arrow {
		return &kernel.Var{Type: formula.Left}, formula.Right
	}
	v := kernel.Fresh(formula.Name.Text)
	return v, formula.Open(e.meter, kernel.Constant(v.Name))
}

// quote writes the term of what compute gives.
func (e *evaluator) quote(formula *kernel.Expr, compute func(continuation) code) code {
	e.meter.Descend()
	outer := e.result
	e.result = formula
	c := compute(func(v value) code { return e.reify(v, formula) })
	e.result = outer
	e.meter.Ascend()
	return c
}

func (e *evaluator) quoteValue(v value, formula *kernel.Expr) code {
	return e.quote(formula, func(k continuation) code { return k(v) })
}

func (e *evaluator) reify(v value, formula *kernel.Expr) code {
	// Different datatypes of one shape share a symbol, so a neutral may need rebuilding.
	if n, ok := v.(*neutral); ok && kernel.Equal(n.formula, formula) {
		return n.code
	}
	if formula.Kind != kernel.Data {
		x, rest := e.enter(formula)
		body := e.quote(rest, func(k continuation) code { return e.apply(v, variable(x), k) })
		return e.node(&kernel.Lambda{Var: x, Body: body.term}, body.size)
	}
	build := func(c *kernel.Constructor, fields []value) code {
		t, size := &kernel.Construct{Type: formula, Constructor: c}, 1
		for i, field := range formula.Fields(e.meter, c) {
			arg := e.quoteValue(fields[i], field)
			t.Args, size = append(t.Args, arg.term), size+arg.size
		}
		return e.node(t, size)
	}
	constructors := formula.Type.Constructors
	if len(constructors) == 1 {
		return e.fields(v, func(fields []value) code { return build(constructors[0], fields) })
	}
	return e.cases(v, func(i int, v value) code {
		if len(constructors[i].Fields) == 1 {
			return build(constructors[i], []value{v})
		}
		return e.fields(v, func(fields []value) code { return build(constructors[i], fields) })
	})
}

func (e *evaluator) apply(f, argument value, k continuation) code {
	n, stuck := f.(*neutral)
	if !stuck {
		return f.(function)(argument, k)
	}
	arg := e.quoteValue(argument, n.formula.Left)
	return k(&neutral{code: e.node(&kernel.Apply{Fun: n.term, Arg: arg.term}, n.size+arg.size), formula: n.formula.Right})
}

func (e *evaluator) fields(v value, k func([]value) code) code {
	return e.open(v, func(v value) code { return k(v.(tuple)) })
}

func (e *evaluator) cases(v value, k func(int, value) code) code {
	return e.open(v, func(v value) code { return k(v.(injection).index, v.(injection).value) })
}

// open gives k a tuple or an injection, by a case if v is neutral. A branch that does without its fields replaces the case.
func (e *evaluator) open(v value, k continuation) code {
	n, stuck := v.(*neutral)
	if !stuck {
		return k(v)
	} else if n.opened != nil {
		return k(n.opened)
	}
	constructors := n.formula.Type.Constructors
	if len(constructors) == 0 && kernel.Equal(n.formula, e.result) {
		return n.code
	}
	t, size := &kernel.Case{Subject: n.term, Type: n.formula, Result: e.result}, n.size
	for i, c := range constructors {
		vars := term.Hypotheses(n.formula.Fields(e.meter, c)...)
		fields := make(tuple, len(vars))
		for j, x := range vars {
			fields[j] = variable(x)
		}
		switch {
		case len(constructors) == 1:
			n.opened = fields
		case len(fields) == 1:
			n.opened = injection{i, fields[0]}
		default:
			n.opened = injection{i, fields}
		}
		body := k(n.opened)
		n.opened = nil
		if len(constructors) > 1 && !term.Uses(e.meter, body.term, vars...) {
			return body
		}
		t.Branches, size = append(t.Branches, kernel.Branch{Vars: vars, Body: body.term}), size+body.size
	}
	return e.node(t, size)
}

func (e *evaluator) unpack(n *neutral, k continuation) code {
	e.meter.Work(len(e.unpacked))
	if i := slices.IndexFunc(e.unpacked, func(u unpacking) bool { return kernel.Equal(u.formula, n.formula) }); i >= 0 {
		return k(e.unpacked[i].body)
	}
	witness, formula := e.enter(n.formula)
	h := &kernel.Var{Type: formula}
	e.unpacked = append(e.unpacked, unpacking{n.formula, variable(h)})
	body := k(e.unpacked[len(e.unpacked)-1].body)
	e.unpacked = e.unpacked[:len(e.unpacked)-1]
	return e.node(&kernel.Unpack{Subject: n.term, Witness: witness, Hyp: h, Body: body.term}, n.size+body.size)
}
