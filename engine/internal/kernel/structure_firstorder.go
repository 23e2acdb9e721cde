// A goal is first-order if no bound variable in it is a formula or has arguments, and it has no
// recursive datatype outside its atoms. A structure may then read every argument as an individual,
// whatever its sort. In F [a] → F (a → a), lists and → are function symbols. A name with two
// numbers of arguments is two symbols, and so is one that stands both as a formula and as an argument.
// An argument that binds a variable must be closed, and is a constant.
//
// Soundness. If the goal has a term it has a normal one, as cuts can be removed from simply
// sorted proofs (Girard). That holds even if the goal uses a name at two sorts, since it makes no
// difference to the cuts what a constant is applied to. In a normal term, every formula is a
// subformula of the goal with instances for its variables, and those stay inside atoms. Read a closed
// argument through the tables, and as individual 0 where its head has none. Then the term is a
// proof of first-order logic, and the induction in structure.go applies.
//
// Ageing. ¬¬∀x. P x ∨ ¬P x fails only in infinite models, where above every world there is a new
// individual that is undecided. A first-order structure can stand for such a model. Its k-th young
// individual turns into individual k when it is older; the rest stay as they are. The model has
//
//   - a world (w, t) for each world w and each time t, ordered by both;
//   - a newborn individual of each number at each time, and all terms that the function symbols make of those.
//
// At time t a newborn looks like its number, one born earlier like the older of that, and a term
// as the tables say. It exists at (w, t) if it is born by then, and w has its look. The tables must
// commute with ageing: a function's result ages with its arguments, and a true atom stays true. So this is
// a Kripke model, and what (w, t) forces depends only on w and on the looks of the variables. At
// any later time they all look older, once and for all, and individuals of every look exist again.
// Hence → and ∀ need only be tried twice: with the variables as they are, and with all of them older.

package kernel

import (
	"slices"

	"poslang/internal/budget"
)

// A sign is what has a table. In a structure that is not first-order it is only a name.
type sign struct {
	name     Name
	kind     Kind
	datatype *Datatype
	binder   int // its place among those that have tables
	arity    int
	result   *Sort
}

// operands returns the arguments of e as an individual.
func operands(e *Expr) []*Expr {
	if e.Kind == Arrow {
		return []*Expr{e.Left, e.Right}
	}
	return e.Args
}

// signOf returns the head of e, which stands as a formula or as an individual.
func (in *Interpretation) signOf(e *Expr, result *Sort) sign {
	s := sign{kind: e.Kind, datatype: e.Type, arity: len(operands(e)), result: result}
	if e.Kind == Const {
		s.name = e.Name
	} else if e.Binds() {
		in.meter.Work(len(in.binders))
		s.binder = slices.IndexFunc(in.binders, func(other *Expr) bool { return Equal(e, other) })
	}
	return s
}

// requireFirstOrder goes through all of the goal, as evaluation may pass over parts.
func (in *Interpretation) requireFirstOrder(goal *Expr) {
	if in.UnderRules {
		refuse("a first-order structure cannot interpret rewrite rules")
	}
	seen := map[*Expr]bool{}
	for pending := []*Expr{goal}; len(pending) > 0; {
		e := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if seen[e] {
			continue
		}
		seen[e] = true
		in.meter.Tick()
		switch {
		case e.Kind == Const:
			in.requireIndividuals(e)
		case e.Kind == Arrow:
			pending = append(pending, e.Left, e.Right)
		case e.Kind == Forall || e.Kind == Exists:
			pending = append(pending, e.Right)
		case e.Kind == Data && !e.Type.Recursive():
			pending = append(pending, slices.Concat(in.unfolded.of(in.meter, e)...)...)
		default:
			refuse("a first-order structure cannot interpret %s as a formula", e)
		}
	}
}

func (in *Interpretation) requireIndividuals(atom *Expr) {
	WalkTree(atom, 0, func(e *Expr, _ int32) bool {
		in.meter.Tick()
		if e.Kind == Bound && len(e.Args) > 0 || e.Binds() && !e.Closed() {
			refuse("a first-order structure cannot interpret %s as an individual", e)
		}
		return !e.Closed()
	})
}

// admitFirstOrder checks that a table takes individuals, and commutes with ageing.
func (in *Interpretation) admitFirstOrder(t *Table) {
	result := t.Sort.Result()
	want := result
	for range operands(t.Of) {
		want = FunctionSort(Individual, want)
	}
	if !sameSort(t.Sort, want) {
		refuse("the table for %s has the wrong sort", t.Of)
	}
	if t.Of.Binds() {
		in.binders = append(in.binders, t.Of)
	}
	in.tables[in.signOf(t.Of, result)] = t
	if in.Young == 0 {
		return
	}
	for i, cell := range t.Cells {
		in.meter.Tick()
		later := t.Cells
		for _, x := range in.Arguments(t.Sort, i) {
			later = in.Apply(Individual, later, in.Older(x))
		}
		if result == Prop && cell&^later[0] != 0 || result == Individual && in.Older(cell) != later[0] {
			refuse("the table for %s does not commute with ageing", t.Of)
		}
	}
}

// Older returns what an individual looks like at any later time.
func (f *Frame) Older(x int) int {
	old := len(f.Exists) - f.Young
	if x >= old {
		return x - old
	}
	return x
}

// aged returns v with all its values older, unless that changes none of those that were read.
func (in *Interpretation) aged(v valuation, read reads) (older valuation, changed bool) {
	if in.Young == 0 {
		return v, false
	}
	older.values = make([][]int, len(v.values))
	for level, value := range v.values {
		x := in.Older(value[0])
		older.values[level] = in.Elements(Individual)[x]
		changed = changed || x != value[0] && read&readOf(level) != 0
	}
	return older, changed
}

// unfoldings has, for some datatypes with their arguments, the fields of each constructor.
type unfoldings map[*Expr][][]*Expr

func (u unfoldings) of(m *budget.Meter, e *Expr) [][]*Expr {
	if known, ok := u[e]; ok {
		return known
	}
	if len(e.Args) != len(e.Type.Params) {
		refuse("%s lacks arguments", e)
	}
	var constructors [][]*Expr
	for _, c := range e.Type.Constructors {
		m.Keep(64 + 8*len(c.Fields))
		constructors = append(constructors, e.Fields(m, c))
	}
	u[e] = constructors
	return constructors
}
