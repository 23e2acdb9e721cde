package ljplus

import (
	"slices"
	"sync"

	"poslang/engine/internal/logic"
	"poslang/engine/internal/syntax"
)

// A Hole is a ? in a written term.
type Hole struct {
	At syntax.Span
	*Question
}

// A Question is what a hole asks for. Holes that ask the same in one scope share it.
type Question struct {
	scope *Binding
	obligation
	sequent func() Sequent
}

// A Sequent poses a question as a formula of its own, whose proofs are its answers.
type Sequent struct {
	Hyps    []*Binding  // those of [Question.Scope]
	Formula *logic.Expr // closed: they imply the goal
	Digest  [32]byte
}

func newQuestion(scope *Binding, o obligation) *Question {
	q := &Question{scope: scope, obligation: o}
	q.sequent = sync.OnceValue(func() (s Sequent) {
		s.Hyps, s.Formula = slices.DeleteFunc(q.Scope(), func(b *Binding) bool { return b.Hyp == nil }), q.Goal()
		for _, b := range slices.Backward(s.Hyps) {
			s.Formula = logic.Implies(b.Formula(), s.Formula)
		}
		s.Digest = logic.Digest(s.Formula)
		return s
	})
	return q
}

// Sequent returns the question as a formula.
func (q *Question) Sequent() Sequent { return q.sequent() }

// Goal returns the closed formula that the hole must prove.
func (q *Question) Goal() *logic.Expr { return q.closed() }

// Scope returns the variables that the hole can name, outermost first.
func (q *Question) Scope() (visible []*Binding) {
	seen := map[string]bool{}
	for b := q.scope; b != nil; b = b.outer {
		if !seen[b.Binder.Text] {
			seen[b.Binder.Text], visible = true, append(visible, b)
		}
	}
	slices.Reverse(visible)
	return visible
}
