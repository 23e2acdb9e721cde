// Evaluation in a structure follows the definitions in structure.go, with one short cut.
// Under n quantifiers there are exponentially many valuations, so each truth value comes with
// the set of variables that were read to find it. It is the same at any valuation that agrees on
// those. If a quantifier's body has not read its variable, no other element need be tried.
// This is the backjumping of constraint solvers.

package kernel

import (
	"fmt"
	"slices"
)

// A valuation gives the free variables, outermost first, their values.
type valuation struct {
	values [][]int
	sorts  *sortContext
}

// A sortContext has the sorts of the free variables, and remembers those of the binders that were entered from it.
type sortContext struct {
	free  []*Sort
	inner map[sortedBinder]*sortContext
}

type sortedBinder struct {
	binder *Expr
	sort   *Sort // of a λ's variable
}

// reads is a set of variables, with a bit for each de Bruijn level. Those from the last bit on share it.
type reads uint64

const sharedLevel = 63

func readOf(level int) reads { return 1 << min(level, sharedLevel) }

// enter returns the valuation inside a binder, whose last value is still to be set, and the sort of that. It is given for a λ.
func (in *Interpretation) enter(binder *Expr, sort *Sort, v valuation) (valuation, *Sort) {
	v.values = append(v.values, nil)
	if in.FirstOrder {
		return v, Individual
	}
	outer := v.sorts
	key := sortedBinder{binder, sort}
	if outer.inner[key] == nil {
		if sort == nil {
			// As in [Typing.Quantified].
			sort = in.typing.NewVariable()
			in.typing.Binders(binder.Right, Prop, append(slices.Clip(outer.free), sort), nil)
			in.typing.Settle(sort)
		}
		if outer.inner == nil {
			outer.inner = map[sortedBinder]*sortContext{}
		}
		in.meter.Keep(128 + 8*len(outer.free))
		outer.inner[key] = &sortContext{free: append(slices.Clip(outer.free), sort)}
	}
	v.sorts = outer.inner[key]
	return v, v.sorts.free[len(outer.free)]
}

// truth returns the worlds that force the formula e.
func (in *Interpretation) truth(e *Expr, v valuation) (worlds int, read reads) {
	if e.Kind == Const || e.Kind == Bound {
		cells, read := in.application(e, Prop, v)
		return cells[0], read
	}
	// While a fixed point is being found, even a closed formula may depend on the approximation.
	constant := e.Closed() && len(in.assumed) == 0
	if constant {
		if known, ok := in.closed[e]; ok {
			return known, 0
		}
	}
	in.meter.Descend()
	defer in.meter.Ascend()
	switch e.Kind {
	case Arrow:
		worlds, read = in.fromNowOn(e, v, in.implication)
	case Forall:
		worlds, read = in.fromNowOn(e, v, in.universal)
	case Exists:
		worlds, read = in.witnessed(e, v, 0)
	case Data:
		worlds, read = in.datatype(e, v)
	default:
		refuse("%s is no proposition", e)
	}
	if constant {
		in.closed[e] = worlds
	}
	return worlds, read
}

// all returns the worlds that force each of formulas.
func (in *Interpretation) all(formulas []*Expr, v valuation) (int, reads) {
	worlds := in.Everywhere()
	var read reads
	for _, e := range formulas {
		value, more := in.truth(e, v)
		if value == 0 {
			return 0, more
		}
		worlds &= value
		read |= more
	}
	return worlds, read
}

// some returns the worlds that force all the formulas of one of alternatives.
func (in *Interpretation) some(alternatives [][]*Expr, v valuation) (worlds int, read reads) {
	for _, formulas := range alternatives {
		value, more := in.all(formulas, v)
		if value == in.Everywhere() {
			return value, more
		}
		worlds |= value
		read |= more
	}
	return worlds, read
}

// fromNowOn returns the worlds from which on e holds locally, also once the values of its variables are older.
func (in *Interpretation) fromNowOn(e *Expr, v valuation, locally func(*Expr, valuation) (int, reads)) (int, reads) {
	worlds, read := locally(e, v)
	if older, changed := in.aged(v, read); changed {
		later, more := locally(e, older)
		worlds &= later
		read |= more
	}
	return in.Interior(worlds), read
}

// implication returns the worlds that force the conclusion of e, or do not force some premise.
func (in *Interpretation) implication(e *Expr, v valuation) (worlds int, read reads) {
	for ; e.Kind == Arrow; e = e.Right {
		given, more := in.truth(e.Left, v)
		if given == 0 {
			return in.Everywhere(), more
		}
		worlds |= in.Everywhere() &^ given
		read |= more
	}
	concluded, more := in.truth(e, v)
	if concluded == in.Everywhere() {
		return concluded, more
	}
	return worlds | concluded, read | more
}

// universal returns the worlds that force the body of e for each of their own elements.
func (in *Interpretation) universal(e *Expr, v valuation) (int, reads) {
	failing, read := in.witnessed(e, v, in.Everywhere())
	return in.Everywhere() &^ failing, read
}

// witnessed returns the worlds that have an element for which the body of the quantifier e holds or, at the worlds in flip, fails.
func (in *Interpretation) witnessed(e *Expr, v valuation, flip int) (worlds int, read reads) {
	level := len(v.values)
	var own reads // the variable's bit, unless variables further out share that
	if level <= sharedLevel {
		own = readOf(level)
	}
	inner, sort := in.enter(e, nil, v)
	for _, element := range in.Elements(sort) {
		inner.values[level] = element
		value, more := in.truth(e.Right, inner)
		value ^= flip
		if more&readOf(level) == 0 {
			// Every element gives this value, and every world has some element.
			return value, more
		}
		value &= in.existence(sort, element)
		if value == in.Everywhere() {
			return value, more &^ own
		}
		worlds |= value
		read |= more &^ own
	}
	return worlds, read
}

// datatype returns the worlds that force all the fields of some constructor of e.
func (in *Interpretation) datatype(e *Expr, v valuation) (int, reads) {
	if in.FirstOrder || e.Type.IsTuple() || e.Type == Either {
		return in.some(in.unfolded.of(in.meter, e), v)
	}
	cells, read := in.application(e, Prop, v)
	return cells[0], read
}

// An instance is a datatype with the values of its parameters.
type instance struct {
	datatype *Datatype
	args     string
}

// construction returns the value of a datatype that is applied to the values args, which may be too few.
// With them all it is the least fixed point, found by Kleene's iteration from ⊥.
func (in *Interpretation) construction(d *Datatype, args [][]int) (cells []int) {
	params := in.typing.Params(d)
	if len(args) < len(params) {
		for _, element := range in.Elements(params[len(args)]) {
			cells = append(cells, in.construction(d, append(slices.Clip(args), element))...)
		}
		return cells
	}
	key := instance{d, fmt.Sprint(args)}
	if approximation, recurs := in.assumed[key]; recurs {
		return []int{approximation}
	}
	if in.params[d] == nil {
		in.params[d] = &sortContext{free: params}
	}
	var constructors [][]*Expr
	for _, c := range d.Constructors {
		constructors = append(constructors, c.Fields)
	}
	defer delete(in.assumed, key)
	for approximation := 0; ; {
		in.meter.Work(4)
		in.assumed[key] = approximation
		next, _ := in.some(constructors, valuation{slices.Clip(args), in.params[d]})
		if next == approximation || !d.Recursive() {
			return []int{next}
		}
		approximation = next
	}
}

// value returns the element of its sort that e denotes.
func (in *Interpretation) value(e *Expr, sort *Sort, v valuation) (cells []int, read reads) {
	from, to := sort.Function()
	switch {
	case sort.Resolve() == Prop:
		worlds, read := in.truth(e, v)
		return []int{worlds}, read
	case e.Kind != Abstraction || in.FirstOrder:
		return in.application(e, sort, v)
	}
	level := len(v.values)
	inner, _ := in.enter(e, from, v)
	for _, element := range in.Elements(from) {
		inner.values[level] = element
		result, more := in.value(e.Right, to, inner)
		cells = append(cells, result...)
		read |= more
	}
	if level <= sharedLevel {
		read &^= readOf(level)
	}
	return cells, read
}

// application is [Interpretation.value] for a head with its arguments.
func (in *Interpretation) application(e *Expr, sort *Sort, v valuation) (cells []int, read reads) {
	in.meter.Descend()
	defer in.meter.Ascend()
	var head *Sort
	args := e.Args
	switch {
	case e.Kind == Bound:
		level := len(v.values) - 1 - int(e.Index)
		cells, read = v.values[level], readOf(level)
		if len(args) > 0 {
			head = v.sorts.free[level]
		}
	case in.FirstOrder:
		table := in.table(e, in.signOf(e, sort))
		cells, head, args = table.Cells, table.Sort, operands(e)
	case e.Kind == Data:
		return in.datatypeApplication(e, v)
	case e.Name == Any.Name:
		return make([]int, in.cells(sort)), 0
	default:
		table := in.table(e, sign{name: e.Name})
		cells, head = table.Cells, table.Sort
	}
	for _, arg := range args {
		from, to := head.Function()
		element, more := in.value(arg, from, v)
		cells = in.Apply(from, cells, in.Number(from, element))
		head = to
		read |= more
	}
	return cells, read
}

func (in *Interpretation) datatypeApplication(e *Expr, v valuation) (cells []int, read reads) {
	args := make([][]int, len(e.Args))
	for i, arg := range e.Args {
		element, more := in.value(arg, in.typing.Params(e.Type)[i], v)
		args[i] = element
		read |= more
	}
	return in.construction(e.Type, args), read
}

func (in *Interpretation) table(e *Expr, s sign) *Table {
	t := in.tables[s]
	if t == nil {
		refuse("the structure has no table for %s", e)
	}
	return t
}
