package ljplus

import (
	"poslang/engine/internal/logic"
)

// A Head is a way to start a proof of the root goal.
type Head struct {
	Level int // as in [logic.Proof.Head]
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
