// Most terms bring in no formula of their own, and so need no sorts. A Sorting
// puts off inferring them until one does, and until then only notes which
// constants stand for variables.

package kernel

import "poslang/internal/budget"

// A Sorting checks the sorts of the formulas that a term brings to the proof of a goal.
type Sorting struct {
	start  func() *Typing
	typing *Typing
	locals map[Name]*Local
	recent []namedLocal // not yet among the locals
}

type namedLocal struct {
	name  Name
	local Local
}

// NewSorting returns the sorting for the proofs of a closed formula.
func NewSorting(m *budget.Meter, goal *Expr) *Sorting {
	return &Sorting{start: func() *Typing {
		// A goal that uses a name at two sorts, such as P(f) → P(f(x)), still sorts its variables.
		typing, _ := TypingOf(m, goal, ByName, Apart)
		return typing
	}}
}

// Declare notes that a constant stands for a variable.
func (s *Sorting) Declare(name Name, local Local) {
	s.recent = append(s.recent, namedLocal{name, local})
}

// Forget undoes [Sorting.Declare].
func (s *Sorting) Forget(name Name) {
	last := len(s.recent) - 1
	if last >= 0 && s.recent[last].name == name {
		s.recent = s.recent[:last]
		return
	}
	s.flush()
	delete(s.locals, name)
}

func (s *Sorting) flush() {
	if s.locals == nil {
		s.locals = map[Name]*Local{}
	}
	for _, d := range s.recent {
		s.locals[d.name] = &d.local
	}
	s.recent = s.recent[:0]
}

func (s *Sorting) current() *Typing {
	if s.typing == nil {
		s.typing = s.start()
	}
	s.flush()
	s.typing.Locals = s.locals
	return s.typing
}

// Proposition reports whether the closed expression e is one.
func (s *Sorting) Proposition(e *Expr) bool { return s.current().Check(e, Prop) }

// Instance reports whether e has the sort of the variable of quantifier, which it returns.
func (s *Sorting) Instance(e, quantifier *Expr) (*Sort, bool) {
	typing := s.current()
	want := typing.Quantified(quantifier)
	return want, typing.Check(e, want)
}
