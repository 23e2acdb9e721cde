// A structure is a finite Kripke model given by tables, which can refute a formula of any
// kind. ∃x. P x → ∀y. P y fails in one with two worlds, if P holds of the only individual
// of the first, and the second has another of which it does not.
//
// A truth value is a set of worlds that is closed upwards; these form a complete Heyting
// algebra. A proposition denotes a truth value, an individual denotes one of the structure's,
// and a function sort has all functions. That is Church's standard semantics, with this algebra
// for the two truth values. Worlds may have more individuals as they get later, so each element
// x has a truth value E x that says where it exists, and quantifiers are relativised to that:
//
//	⟦∀x. A⟧ = ⋀ₓ (E x → ⟦A⟧)       E x = as the frame says, for an individual
//	⟦∃x. A⟧ = ⋁ₓ (E x ∧ ⟦A⟧)       E p = ⊤, for a truth value
//	                               E f = ⋀ₓ (E x → E (f x)), for a function
//
// A datatype is the least fixed point of its constructors; there is one, as it is strictly positive.
//
// Soundness. Suppose that [CheckTerm] accepts a term of the goal.
//
//  1. It has given the goal's constants and datatypes the sorts that are found here, by the same
//     call. (A goal that uses a name at two sorts has none; see structure_firstorder.go.) A bound
//     variable has the sort that its scope demands, or else is an individual, in both. Give any other
//     constant of the term, and [Any], the value that is ⊥ or individual 0 at all arguments.
//     Then every formula of the term denotes, and every constant exists everywhere.
//  2. ⟦A[u/x]⟧ is ⟦A⟧ with ⟦u⟧ for x, since no step of the term changes the sort of a bound
//     variable (stable.go). By induction on u, ⟦u⟧ exists wherever its eigenvariables do.
//  3. By induction on the term: if Γ ⊢ t proves A, then at any values of the eigenvariables, a world
//     where those exist and all of Γ holds is one where A holds. The rules for →, ∀, ∃, constructors,
//     case and cut are laws of Heyting algebras, given 2. A fold shows that its result is closed
//     under the constructors, and the datatype is the least truth value that is.
//     For the conversion rule see structure_rules.go.
//
// So a goal that has a term holds at every world, and one that fails at some world has none.

package kernel

import "poslang/internal/budget"

// A Structure is a [Refutation] of any formula: a model that has a world where the formula fails.
type Structure struct {
	Frame
	// Outermost has a new constant for each ∀ in the chain of arrows and ∀s that the goal is. A
	// structure gives it one value, where otherwise the checker would have to try them all.
	Outermost []Name
	Tables    []Table
	// FirstOrder is set if every argument is read as an individual, whatever its sort.
	FirstOrder bool
	// UnderRules is set if the tables also interpret the rewrite rules, and satisfy them.
	UnderRules bool
}

// A Table is the value of a constant: an element of its sort, as [Domains] writes those.
type Table struct {
	Of    *Expr // any expression with that constant at its head
	Sort  *Sort
	Cells []int
}

func (s *Structure) refute(m *budget.Meter, goal *Expr, theory *Theory) {
	in := s.interpret(m, goal, theory)
	if in.failure() == 0 {
		refuse("every world of the structure forces %s", goal)
	}
}

// An Interpretation is a lawful structure that is ready to evaluate the parts of one goal. It is for one meter.
type Interpretation struct {
	*Structure
	*Domains
	// Premises and Conclusion are the parts of the goal, with the outermost constants put in.
	Premises   []*Expr
	Conclusion *Expr

	meter    *budget.Meter
	typing   *Typing // nil in a first-order structure
	tables   map[sign]*Table
	binders  []*Expr // those that have tables, in a first-order structure
	unfolded unfoldings
	root     *sortContext
	params   map[*Datatype]*sortContext
	closed   map[*Expr]int    // the truth values of closed formulas
	assumed  map[instance]int // for the datatypes whose fixed points are being found, the approximation so far
}

// Interpret returns a [*Refusal] unless s is a model of the language of the closed formula goal in env. Goal need not fail in it.
func (s *Structure) Interpret(m *budget.Meter, goal *Expr, env *Environment) (in *Interpretation, err error) {
	err = verify(func() {
		requireClosed(goal)
		in = s.interpret(m, env.discharge(goal), env.Theory())
	})
	return in, err
}

// Truth returns the set of worlds that force a closed part of the goal.
func (in *Interpretation) Truth(part *Expr) (worlds int, err error) {
	err = verify(func() {
		requireClosed(part)
		worlds, _ = in.truth(part, valuation{sorts: in.root})
	})
	return worlds, err
}

// Failure returns the set of worlds that force the premises, and not the conclusion.
func (in *Interpretation) Failure() (worlds int, err error) {
	err = verify(func() { worlds = in.failure() })
	return worlds, err
}

func (in *Interpretation) failure() int {
	given, _ := in.all(in.Premises, valuation{sorts: in.root})
	concluded, _ := in.truth(in.Conclusion, valuation{sorts: in.root})
	return given &^ concluded
}

func (s *Structure) interpret(m *budget.Meter, goal *Expr, theory *Theory) *Interpretation {
	if s == nil {
		refuse("the structure is missing")
	}
	s.requireLawful()
	in := &Interpretation{
		Structure: s, Domains: NewDomains(m, s.Above, len(s.Exists)), meter: m,
		tables: map[sign]*Table{}, unfolded: unfoldings{}, root: &sortContext{},
		params: map[*Datatype]*sortContext{}, closed: map[*Expr]int{}, assumed: map[instance]int{},
	}
	opened := OpenOutermost(m, goal, requireNew(m, s.Outermost, goal, theory))
	in.Premises = Premises(opened)
	in.Conclusion = conclusion(opened)
	if s.FirstOrder {
		in.requireFirstOrder(opened)
	} else {
		in.inferSorts(opened, theory)
	}
	for i := range s.Tables {
		in.admit(&s.Tables[i])
	}
	if s.UnderRules {
		in.requireEquations(goal, theory)
	} else {
		requireIndifferent(m, goal, theory)
	}
	return in
}

func (in *Interpretation) inferSorts(goal *Expr, theory *Theory) {
	if in.Young > 0 {
		refuse("only a first-order structure may have young individuals")
	}
	if !in.UnderRules {
		theory = nil
	}
	in.typing = theory.JointTyping(in.meter, goal)
	if in.typing == nil {
		refuse("the names in %s do not have one sort each", goal)
	}
}

// admit checks that a table is an element of its constant's sort, and exists everywhere.
func (in *Interpretation) admit(t *Table) {
	if t.Of == nil || !in.Has(t.Sort, t.Cells) {
		refuse("a table of the structure is no element of its sort")
	}
	switch {
	case in.FirstOrder:
		in.admitFirstOrder(t)
	case t.Of.Kind == Const && sameSort(t.Sort, in.typing.Sort(Symbol{Name: t.Of.Name})):
		in.tables[sign{name: t.Of.Name}] = t
	default:
		refuse("the table for %s has the wrong sort", t.Of)
	}
	if in.existence(t.Sort, t.Cells) != in.Everywhere() {
		refuse("the table for %s gives an individual where that does not exist", t.Of)
	}
}

// existence is E.
func (in *Interpretation) existence(s *Sort, element []int) int {
	from, to := s.Function()
	if s.Result() == Prop {
		return in.Everywhere()
	} else if from == nil {
		return in.Exists[element[0]]
	}
	worlds := in.Everywhere()
	for n, arg := range in.Elements(from) {
		in.meter.Tick()
		worlds &= ^in.existence(from, arg) | in.existence(to, in.Apply(from, element, n))
	}
	return in.Interior(worlds)
}

func sameSort(a, b *Sort) bool {
	if a == nil || b == nil {
		return false
	}
	a, b = a.Resolve(), b.Resolve()
	return a == b || sameSort(a.from, b.from) && sameSort(a.to, b.to)
}
