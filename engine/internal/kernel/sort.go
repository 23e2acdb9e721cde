// Sorts are the simple types of Church's type theory: propositions, individuals,
// and functions between sorts. They are what stops a predicate from being applied
// to itself, as in Russell's paradox, and what makes substitution end.
//
// Nobody writes a sort. They are inferred by first-order unification, with the
// classes of unified sorts kept in a union-find forest.

package kernel

import "poslang/internal/budget"

// A Sort is [Prop], [Individual], a function, or a variable that nothing has decided yet.
type Sort struct {
	from, to *Sort // set for a function
	link     *Sort // set once it has been unified with another
	visited  int   // the epoch of the last walk through it
}

// The basic sorts.
var (
	Prop       = &Sort{}
	Individual = &Sort{}
)

// FunctionSort returns the sort of functions between two sorts.
func FunctionSort(from, to *Sort) *Sort { return &Sort{from: from, to: to} }

// Resolve returns what s is known to be. It changes nothing in a sort that has never been unified,
// so searches that run at once can share such a one.
func (s *Sort) Resolve() *Sort {
	root := s
	for root.link != nil {
		root = root.link
	}
	for s.link != nil && s.link != root {
		next := s.link
		s.link = root
		s = next
	}
	return root
}

// Function returns the sorts of the argument and result, or nils if s is no function.
func (s *Sort) Function() (from, to *Sort) {
	s = s.Resolve()
	return s.from, s.to
}

// Undecided reports whether s is still a variable.
func (s *Sort) Undecided() bool {
	s = s.Resolve()
	return s != Prop && s != Individual && s.to == nil
}

// Arity is the number of arguments that s is known to take.
func (s *Sort) Arity() (n int) {
	for s = s.Resolve(); s.to != nil; s = s.to.Resolve() {
		n++
	}
	return n
}

// Result is what s returns once it has all those arguments.
func (s *Sort) Result() *Sort {
	s = s.Resolve()
	for s.to != nil {
		s = s.to.Resolve()
	}
	return s
}

// Describe names s in a phrase.
func (s *Sort) Describe() string {
	switch {
	case s.Resolve() == Prop:
		return "a proposition or type"
	case s.Arity() == 0:
		return "an individual"
	case s.Result() == Prop:
		return "a predicate or type constructor"
	}
	return "a function that returns an individual"
}

// A Unifier solves equations between sorts. A sort that one has touched is not for another.
type Unifier struct {
	Meter *budget.Meter
	Steps int // taken so far

	epoch int
}

// NewVariable returns a new undecided sort.
func (u *Unifier) NewVariable() *Sort {
	u.Meter.Keep(8)
	return &Sort{}
}

// Unify makes two sorts equal, or reports that it cannot.
func (u *Unifier) Unify(a, b *Sort) bool {
	a, b = a.Resolve(), b.Resolve()
	u.Steps++
	if a == b {
		return true
	}
	u.Meter.Descend()
	defer u.Meter.Ascend()
	if b.Undecided() {
		a, b = b, a
	}
	if !a.Undecided() && (a.to == nil || b.to == nil) {
		return false
	}
	u.epoch++
	if u.occurs(a, b) {
		return false
	}
	if a.to != nil && (!u.Unify(a.from, b.from) || !u.Unify(a.to, b.to)) {
		return false
	}
	a.link = b
	return true
}

// AsFunction makes s a function sort, unless it is a basic one.
func (u *Unifier) AsFunction(s *Sort) (from, to *Sort, ok bool) {
	s = s.Resolve()
	if s.Undecided() {
		s.from, s.to = u.NewVariable(), u.NewVariable()
	}
	return s.from, s.to, s.to != nil
}

// occurs is the occurs check. It goes through a shared part once.
func (u *Unifier) occurs(part, s *Sort) bool {
	u.Meter.Descend()
	defer u.Meter.Ascend()
	for s = s.Resolve(); s != part && s.to != nil && s.visited != u.epoch; s = s.to.Resolve() {
		s.visited = u.epoch
		u.Steps++
		if u.occurs(part, s.from) {
			return true
		}
	}
	return s == part
}

// Settle makes individuals of all that is undecided in sorts.
func (u *Unifier) Settle(sorts ...*Sort) {
	u.epoch++
	for _, s := range sorts {
		u.settle(s)
	}
}

func (u *Unifier) settle(s *Sort) {
	u.Meter.Descend()
	defer u.Meter.Ascend()
	for s = s.Resolve(); s.to != nil && s.visited != u.epoch; s = s.to.Resolve() {
		s.visited = u.epoch
		u.settle(s.from)
	}
	if s.Undecided() {
		s.link = Individual
	}
}
