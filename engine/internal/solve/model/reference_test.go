package model

import (
	"slices"
	"strings"

	"poslang/engine/internal/kernel"
	"poslang/internal/budget"
)

// A reference reads a structure by Kripke's definitions, one world at a time, and shares no code with the kernel's
// evaluator. It infers no sorts: unless the structure is first-order, a variable whose name starts with g
// maps types to types, any other is a type, and so is every argument. A value is a list of cells.
type reference struct {
	*kernel.Structure
	meter   *budget.Meter
	assumed map[*kernel.Datatype]int
	stuck   bool // whether it has met something that the structure does not interpret
}

func has(set, w int) bool { return set>>w&1 == 1 }

func (r *reference) upward(set int) bool {
	for w, above := range r.Above {
		if has(set, w) && above&^set != 0 {
			return false
		}
	}
	return set >= 0 && set < 1<<len(r.Above)
}

func (r *reference) truthValues() (values []int) {
	for set := range 1 << len(r.Above) {
		if r.upward(set) {
			values = append(values, set)
		}
	}
	return values
}

func (r *reference) older(x int) int {
	if x < len(r.Exists)-r.Young {
		return x
	}
	return x - (len(r.Exists) - r.Young)
}

// tuples lists those of a length, in lexical order.
func tuples(of []int, length int) [][]int {
	if length == 0 {
		return [][]int{nil}
	}
	var all [][]int
	for _, first := range of {
		for _, rest := range tuples(of, length-1) {
			all = append(all, append([]int{first}, rest...))
		}
	}
	return all
}

// arguments lists what one can be.
func (r *reference) arguments() (all []int) {
	if !r.FirstOrder {
		return r.truthValues()
	}
	for x := range r.Exists {
		all = append(all, x)
	}
	return all
}

func (r *reference) cell(cells, args []int) int {
	return cells[slices.IndexFunc(tuples(r.arguments(), len(args)), func(row []int) bool { return slices.Equal(row, args) })]
}

func (r *reference) lawful() bool {
	if len(r.Above) == 0 || len(r.Exists) == 0 || r.Young < 0 || 2*r.Young > len(r.Exists) || r.Exists[0] != 1<<len(r.Above)-1 {
		return false
	}
	for w, above := range r.Above {
		if !has(above, w) || !r.upward(above) {
			return false
		}
	}
	for x, exists := range r.Exists {
		if !r.upward(exists) || exists&^r.Exists[r.older(x)] != 0 {
			return false
		}
	}
	return (r.FirstOrder || r.Young == 0) && !slices.ContainsFunc(r.Tables, func(t kernel.Table) bool { return !r.lawfulTable(t) })
}

func (r *reference) lawfulTable(t kernel.Table) bool {
	rows := tuples(r.arguments(), t.Sort.Arity())
	if len(t.Cells) != len(rows) {
		return false
	}
	for i, row := range rows {
		cell := t.Cells[i]
		later, present := cell, r.Exists[0]
		if r.FirstOrder {
			aged := make([]int, len(row))
			for j, x := range row {
				aged[j] = r.older(x)
				present &= r.Exists[x]
			}
			later = r.cell(t.Cells, aged)
		}
		if t.Sort.Result() == kernel.Prop {
			if !r.upward(cell) || cell&^later != 0 {
				return false
			}
		} else if cell < 0 || cell >= len(r.Exists) || present&^r.Exists[cell] != 0 || later != r.older(cell) {
			return false
		}
	}
	return true
}

// refutes is for a goal with no outermost ∀.
func (r *reference) refutes(goal *kernel.Expr) bool {
	return r.lawful() && r.forcing(goal, nil) != r.Exists[0] && !r.stuck
}

func (r *reference) forcing(e *kernel.Expr, env [][]int) (worlds int) {
	for w := range r.Above {
		if r.forces(w, e, env) {
			worlds |= 1 << w
		}
	}
	return worlds
}

func (r *reference) forces(w int, e *kernel.Expr, env [][]int) bool {
	r.meter.Tick()
	switch e.Kind {
	case kernel.Arrow:
		return r.always(w, env, func(v int, env [][]int) bool { return !r.forces(v, e.Left, env) || r.forces(v, e.Right, env) })
	case kernel.Forall:
		return r.always(w, env, func(v int, env [][]int) bool { return !r.some(v, e, env, false) })
	case kernel.Exists:
		return r.some(w, e, env, true)
	case kernel.Data:
		return has(r.datatype(e, env), w)
	}
	return has(r.application(e, env, kernel.Prop), w)
}

// always tries each world from w on, now and at a later time.
func (r *reference) always(w int, env [][]int, holds func(int, [][]int) bool) bool {
	var aged [][]int
	for _, value := range env {
		aged = append(aged, []int{r.older(value[0])})
	}
	for v := range r.Above {
		if has(r.Above[w], v) && (!holds(v, env) || r.Young > 0 && !holds(v, aged)) {
			return false
		}
	}
	return true
}

func (r *reference) some(w int, quantifier *kernel.Expr, env [][]int, want bool) bool {
	length := 1
	if !r.FirstOrder && strings.HasPrefix(quantifier.Name.Text, "g") {
		length = len(r.truthValues())
	}
	return slices.ContainsFunc(tuples(r.arguments(), length), func(value []int) bool {
		exists := !r.FirstOrder || has(r.Exists[value[0]], w)
		return exists && r.forces(w, quantifier.Right, append(slices.Clip(env), value)) == want
	})
}

// datatype follows Knaster and Tarski: it is the meet of the truth values that are closed under the constructors.
func (r *reference) datatype(e *kernel.Expr, env [][]int) int {
	if value, ok := r.assumed[e.Type]; ok {
		return value
	}
	// With variables for the arguments, the fields have no datatypes but those of the declaration.
	params := make([][]int, len(e.Args))
	for i, arg := range e.Args {
		params[i] = r.parameter(e.Type.Variance(i)&kernel.Applied != 0, arg, env)
	}
	constructed := func() (worlds int) {
		for _, c := range e.Type.Constructors {
			all := r.Exists[0]
			for _, field := range c.Fields {
				all &= r.forcing(field, params)
			}
			worlds |= all
		}
		return worlds
	}
	switch {
	case e.Type.IsTuple() || e.Type == kernel.Either || e.Type == kernel.Void:
		return r.connective(e.Type, params)
	case !e.Type.Recursive():
		return constructed()
	}
	least := r.Exists[0]
	for _, value := range r.truthValues() {
		r.assumed[e.Type] = value
		if constructed()&^value == 0 {
			least &= value
		}
	}
	delete(r.assumed, e.Type)
	return least
}

func (r *reference) connective(t *kernel.Datatype, args [][]int) int {
	all, some := r.Exists[0], 0
	for _, arg := range args {
		all &= arg[0]
		some |= arg[0]
	}
	if t.IsTuple() {
		return all
	}
	return some
}

func (r *reference) parameter(function bool, arg *kernel.Expr, env [][]int) (cells []int) {
	if !function {
		return []int{r.forcing(arg, env)}
	}
	applied := kernel.Application(r.meter, kernel.Shift(arg, 1), kernel.Variable(0, "x"))
	for _, value := range r.truthValues() {
		cells = append(cells, r.forcing(applied, append(slices.Clip(env), []int{value})))
	}
	return cells
}

func (r *reference) application(e *kernel.Expr, env [][]int, result *kernel.Sort) int {
	args := make([]int, len(e.Args))
	for i, arg := range e.Args {
		if r.FirstOrder {
			args[i] = r.application(arg, env, kernel.Individual)
		} else {
			args[i] = r.forcing(arg, env)
		}
	}
	if e.Kind == kernel.Bound {
		return r.cell(env[len(env)-1-int(e.Index)], args)
	}
	for _, t := range slices.Backward(r.Tables) {
		if t.Of.Name == e.Name && t.Sort.Arity() == len(args) && t.Sort.Result() == result {
			return r.cell(t.Cells, args)
		}
	}
	r.stuck = true
	return 0
}
