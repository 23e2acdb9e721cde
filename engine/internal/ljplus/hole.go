package ljplus

import (
	"slices"

	"poslang/engine/internal/logic"
	"poslang/engine/internal/syntax"
)

// A Hole is a ? in a written term.
type Hole struct {
	At syntax.Span

	scope *Binding
	obligation
}

// Goal returns the closed formula that the hole must prove.
func (h *Hole) Goal() *logic.Expr { return h.closed() }

// Scope returns the variables that the hole can name, outermost first.
func (h *Hole) Scope() (visible []*Binding) {
	seen := map[string]bool{}
	for b := h.scope; b != nil; b = b.outer {
		if !seen[b.Binder.Text] {
			seen[b.Binder.Text], visible = true, append(visible, b)
		}
	}
	slices.Reverse(visible)
	return visible
}

// Sequent returns the hypotheses of [Hole.Scope], and the closed formula that says
// they imply the goal. Its proofs are the ways to fill the hole.
func (h *Hole) Sequent() (hyps []*Binding, formula *logic.Expr) {
	hyps = slices.DeleteFunc(h.Scope(), func(b *Binding) bool { return b.Hyp == nil })
	formula = h.Goal()
	for _, b := range slices.Backward(hyps) {
		formula = logic.Implies(b.Formula(), formula)
	}
	return hyps, formula
}

// A Head is a way to start a proof of the root goal.
type Head struct {
	Level int // as in [logic.Term.Head]
	Hyp   *logic.Hyp
}

// Heads returns the root's hypotheses that head some proof, outermost first.
func (s *Space) Heads() (heads []Head) {
	if !s.Inhabited() {
		return nil
	}
	w := s.newWalker(logic.NewNames(s.problem, logic.Style{}))
	for _, c := range w.choices(w.root) {
		heads = append(heads, Head{c.head.level, c.head.hyp})
	}
	return heads
}
