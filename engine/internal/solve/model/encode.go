// This is Mace-style model finding: for a fixed number of worlds and individuals, every cell
// of every table is an unknown, and the formula is evaluated symbolically over those, with each
// quantifier expanded. A SAT solver then looks for cells under which the first world does not force it.

package model

import (
	"slices"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/solve/sat"
	"poslang/internal/budget"
)

// An encoder writes the search for a structure of one shape as a circuit. A cell is
// a wire for each world if it is a truth value, and for each individual if it is one of those.
type encoder struct {
	*circuit
	shape
	*kernel.Domains
	sentence *sentence

	before [][]wire // whether one world is below another, or is it
	exists [][]wire // by individual
	tables [][]wire // by symbol

	env       []int // the number of each variable's value
	constants map[*kernel.Sort][][]wire
	known     map[valuation][]wire
	assumed   map[instance][]wire
}

// A valuation is a formula with the numbers of its free variables' values, as digits.
type valuation struct {
	formula *formula
	digits  int
}

// find looks for a structure of a shape that refutes root, and returns the steps that it took.
// It searches for at most patience steps more than it takes to state the problem.
func find(m *budget.Meter, s *sentence, root *formula, shape shape, patience int) (*kernel.Structure, sat.Result, int) {
	e := &encoder{
		circuit: newCircuit(m), shape: shape, Domains: kernel.NewDomains(m, shape.above, shape.individuals),
		sentence: s, env: make([]int, len(s.variables)),
		constants: map[*kernel.Sort][][]wire{}, known: map[valuation][]wire{}, assumed: map[instance][]wire{},
	}
	defer e.release()
	e.declare()
	for _, equation := range s.equations {
		e.requireEquation(equation, equation.vars)
	}
	e.require(e.value(root)[0].not())
	result := e.solver.Solve(e.solver.Steps + patience)
	if result != sat.Satisfiable {
		return nil, result, e.solver.Steps
	}
	return e.decode(), result, e.solver.Steps
}

// requireEquation says that the two sides agree at all values of the variables that remain.
func (e *encoder) requireEquation(eq equation, remaining []*variable) {
	if len(remaining) > 0 {
		for n := range e.count(remaining[0].sort) {
			e.env[remaining[0].index] = n
			e.requireEquation(eq, remaining[1:])
		}
		return
	}
	left := e.value(eq.left)
	right := e.value(eq.right)
	e.requireWithin(left, right)
	e.requireWithin(right, left)
}

// An instance is a datatype with the numbers of its arguments' values, as digits.
type instance struct {
	datatype *datatype
	digits   int
}

// atEach returns a truth value, world by world.
func (e *encoder) atEach(at func(w int) wire) []wire {
	value := make([]wire, len(e.above))
	for w := range value {
		value[w] = at(w)
	}
	return value
}

func (e *encoder) value(f *formula) []wire {
	if f.op == opApply && len(f.args) == 0 || len(e.assumed) > 0 {
		e.meter.Tick()
		return e.encode(f)
	}
	key := valuation{formula: f}
	for _, v := range f.free {
		key.digits = key.digits*e.count(v.sort) + e.env[v.index]
	}
	value, ok := e.known[key]
	if !ok {
		e.meter.Descend()
		value = e.encode(f)
		e.meter.Ascend()
		e.keep(96 + 4*len(value))
		e.known[key] = value
	}
	return value
}

func (e *encoder) count(s *kernel.Sort) int {
	if s == kernel.Individual {
		return e.individuals
	}
	return len(e.Elements(s))
}

func (e *encoder) encode(f *formula) []wire {
	e.solver.Steps += 4
	switch f.op {
	case opAnd:
		return e.pointwise(e.and, e.values(f.args, off))
	case opOr:
		return e.pointwise(e.or, e.values(f.args, on))
	case opArrow:
		return e.fromNowOn(f, e.implies)
	case opForall:
		return e.fromNowOn(f, e.every)
	case opExists:
		return e.pointwise(e.or, e.instances(f, func(exists, body wire) wire { return e.and(exists, body) }))
	case opLambda:
		return slices.Concat(e.instances(f, nil)...)
	case opLeast:
		return e.least(f)
	}
	return e.apply(f)
}

// values encodes truth values, up to one that is the decisive constant at every world.
func (e *encoder) values(formulas []*formula, decisive wire) [][]wire {
	values := make([][]wire, len(formulas))
	for i, f := range formulas {
		values[i] = e.value(f)
		if !slices.ContainsFunc(values[i], func(w wire) bool { return w != decisive }) {
			return values[i : i+1]
		}
	}
	return values
}

func (e *encoder) pointwise(combine func(...wire) wire, values [][]wire) []wire {
	inputs := make([]wire, len(values))
	return e.atEach(func(w int) wire {
		for i, value := range values {
			inputs[i] = value[w]
		}
		return combine(inputs...)
	})
}

func (e *encoder) implies(f *formula) []wire {
	premises, conclusion := f.split()
	given, then := e.pointwise(e.and, e.values(premises, off)), e.value(conclusion)
	return e.atEach(func(w int) wire { return e.or(given[w].not(), then[w]) })
}

func (e *encoder) every(f *formula) []wire {
	return e.pointwise(e.and, e.instances(f, func(exists, body wire) wire { return e.or(exists.not(), body) }))
}

// instances encodes the body of a binder for each element. Any guard combines it with an individual's existence.
func (e *encoder) instances(f *formula, guard func(exists, body wire) wire) [][]wire {
	v := f.variable
	outer, values := e.env[v.index], make([][]wire, e.count(v.sort))
	for n := range values {
		e.env[v.index] = n
		body := e.value(f.args[0])
		values[n] = body
		if guard != nil && v.sort == kernel.Individual && len(e.above) > 1 {
			values[n] = e.atEach(func(w int) wire { return guard(e.exists[n][w], body[w]) })
		}
	}
	e.env[v.index] = outer
	return values
}

// fromNowOn says that f holds locally at each later world, and once its individuals are older.
func (e *encoder) fromNowOn(f *formula, locally func(*formula) []wire) []wire {
	local := locally(f)
	if e.young > 0 && slices.ContainsFunc(f.free, func(v *variable) bool { return e.older(e.env[v.index]) != e.env[v.index] }) {
		now := slices.Clone(e.env)
		for _, v := range f.free {
			e.env[v.index] = e.older(now[v.index])
		}
		local, e.env = e.pointwise(e.and, [][]wire{local, e.value(f)}), now
	}
	if len(local) == 1 {
		return local
	}
	inputs := make([]wire, len(local))
	return e.atEach(func(w int) wire {
		for later := range local {
			inputs[later] = e.or(e.before[w][later].not(), local[later])
		}
		return e.and(inputs...)
	})
}

// An option is one way in which the arguments so far may have turned out.
type option struct {
	condition wire
	numbers   int // theirs, as digits
}

// options lists the values that arguments may have.
func (e *encoder) options(args []*formula, sortOf func(int) *kernel.Sort) []option {
	options := []option{{on, 0}}
	for i, arg := range args {
		s := sortOf(i)
		if arg.variable != nil && arg.op == opApply && len(arg.args) == 0 {
			for j := range options {
				options[j].numbers = options[j].numbers*e.count(s) + e.env[arg.variable.index]
			}
			continue
		}
		var longer []option
		for n, equal := range e.equalities(s, e.value(arg)) {
			for _, o := range options {
				if equal != off {
					longer = append(longer, option{e.and(o.condition, equal), o.numbers*e.count(s) + n})
				}
			}
		}
		options = longer
	}
	return options
}

// equalities says for each element of a sort whether it is the value.
func (e *encoder) equalities(s *kernel.Sort, value []wire) []wire {
	if s == kernel.Individual {
		return value
	}
	equal, agree := make([]wire, e.count(s)), make([]wire, len(value))
	for n, element := range e.elementsOf(s) {
		e.meter.Work(len(value) / 16)
		for i, bit := range element {
			agree[i] = value[i] ^ bit
		}
		equal[n] = e.and(agree...)
	}
	return equal
}

// merge returns the result of whichever option holds.
func (e *encoder) merge(options []option, result func(numbers int) []wire) []wire {
	if len(options) == 1 {
		return result(options[0].numbers)
	}
	results := make([][]wire, len(options))
	for i, o := range options {
		results[i] = result(o.numbers)
	}
	merged := make([]wire, len(results[0]))
	for at := range merged {
		pairs := make([]wire, 0, 2*len(options))
		for i, o := range options {
			pairs = append(pairs, o.condition, results[i][at])
		}
		merged[at] = e.choose(pairs)
	}
	return merged
}

func (e *encoder) apply(f *formula) []wire {
	var table []wire
	if f.symbol != nil {
		table = e.tables[f.symbol.index]
	} else {
		table = e.elementsOf(f.variable.sort)[e.env[f.variable.index]]
	}
	rest, stride := f.head(), len(table)
	options := e.options(f.args, func(int) (from *kernel.Sort) {
		from, rest = rest.Function()
		stride /= e.count(from)
		return from
	})
	return e.merge(options, func(numbers int) []wire { return table[numbers*stride:][:stride] })
}

// least unrolls a datatype once for each world, since a round that changes anything adds one.
func (e *encoder) least(f *formula) []wire {
	params := f.datatype.params
	return e.merge(e.options(f.args, func(i int) *kernel.Sort { return params[i].sort }), func(digits int) []wire {
		key := instance{f.datatype, digits}
		if value, ok := e.assumed[key]; ok {
			return value
		}
		outer := slices.Clone(e.env)
		for _, param := range slices.Backward(params) {
			e.env[param.index], digits = digits%e.count(param.sort), digits/e.count(param.sort)
		}
		value := e.elementsOf(kernel.Prop)[0]
		for range e.above {
			e.assumed[key] = value
			value = e.value(f.datatype.body)
			if slices.Equal(value, e.assumed[key]) {
				break
			}
		}
		delete(e.assumed, key)
		e.env = outer
		return value
	})
}

// elementsOf lists the elements of a sort as constant wires.
func (e *encoder) elementsOf(s *kernel.Sort) [][]wire {
	if e.constants[s] == nil {
		truth := s.Result() == kernel.Prop
		for _, element := range e.Elements(s) {
			var wires []wire
			for _, cell := range element {
				for i := range e.width(s) {
					wires = append(wires, wireOf(truth && cell>>i&1 == 1 || !truth && cell == i))
				}
			}
			e.keep(48 + 12*len(wires))
			e.constants[s] = append(e.constants[s], wires)
		}
	}
	return e.constants[s]
}

// width is the number of wires in a cell of a sort.
func (e *encoder) width(s *kernel.Sort) int {
	if s.Result() == kernel.Prop {
		return len(e.above)
	}
	return e.individuals
}
