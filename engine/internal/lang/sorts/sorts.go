// Package sorts gives one simple sort to each constant and bound variable of normal forms.
//
// The language's own inference works on declarations as they are written. It has only to make
// normalisation end, so it lets an opaque name have several sorts, and leaves open what the
// text does not decide. The kernel and the exports need one answer, which holds for every
// formula that a term mentions.
package sorts

import "poslang/internal/budget"

// A Sort is [Prop], [Individual], a function, or a variable that nothing has decided yet.
type Sort struct {
	from, to *Sort // set for a function
	link     *Sort // set once unified
	visited  int
}

// The basic sorts.
var (
	Prop       = &Sort{}
	Individual = &Sort{}
)

// Function returns the sort of functions between two sorts.
func Function(from, to *Sort) *Sort { return &Sort{from: from, to: to} }

// Resolve returns what s is known to be.
func (s *Sort) Resolve() *Sort {
	root := s
	for root.link != nil {
		root = root.link
	}
	for s.link != nil {
		s.link, s = root, s.link
	}
	return root
}

// Function returns the sorts of the argument and result, or nils if s is no function.
func (s *Sort) Function() (from, to *Sort) {
	s = s.Resolve()
	return s.from, s.to
}

func (s *Sort) variable() bool { return s != Prop && s != Individual && s.to == nil }

// Describe names s in a phrase.
func (s *Sort) Describe() string {
	if s = s.Resolve(); s == Prop {
		return "a proposition or type"
	} else if s.to == nil {
		return "an individual"
	}
	for s.to != nil {
		s = s.to.Resolve()
	}
	if s == Prop {
		return "a predicate or type constructor"
	}
	return "a function that returns an individual"
}

type unifier struct {
	meter *budget.Meter
	epoch int
}

func (u *unifier) unify(a, b *Sort) bool {
	u.meter.Descend()
	defer u.meter.Ascend()
	if a, b = a.Resolve(), b.Resolve(); a == b {
		return true
	} else if b.variable() {
		a, b = b, a
	}
	if u.epoch++; !a.variable() && (a.to == nil || b.to == nil) || u.occurs(a, b) {
		return false
	}
	if a.to != nil && (!u.unify(a.from, b.from) || !u.unify(a.to, b.to)) {
		return false
	}
	a.link = b
	return true
}

func (u *unifier) occurs(part, s *Sort) bool {
	u.meter.Descend()
	defer u.meter.Ascend()
	for s = s.Resolve(); s != part && s.to != nil && s.visited != u.epoch; s = s.to.Resolve() {
		if s.visited = u.epoch; u.occurs(part, s.from) {
			return true
		}
	}
	return s == part
}

// settle makes individuals of the variables in s.
func (u *unifier) settle(s *Sort) {
	u.meter.Descend()
	defer u.meter.Ascend()
	for s = s.Resolve(); s.to != nil && s.visited != u.epoch; s = s.to.Resolve() {
		s.visited = u.epoch
		u.settle(s.from)
	}
	if s.variable() {
		s.link = Individual
	}
}
