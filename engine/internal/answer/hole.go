package answer

import (
	"context"

	"poslang/engine/internal/lang/check"
	"poslang/engine/internal/lang/logic"
)

// A Hole is a ? in a term, posed as a question of its own: the hypotheses in scope imply its goal.
type Hole struct {
	*check.Hole
	Question *Question
	Hyps     []*Binding
}

// AskHole returns the question of a hole in a declaration. Its answers are written in style.
func (c *Cache) AskHole(written *check.Hole, in *logic.Definition, style logic.Style) *Hole {
	sequent := written.Sequent()
	return &Hole{written, c.AskFormula(sequent.Formula, sequent.Digest, in, style), sequent.Hyps}
}

// Fillings returns a few terms that fill the hole, best first. They are those found before the context ends.
func (h *Hole) Fillings(ctx context.Context) (fillings []string) {
	_ = h.Question.search(ctx, func(p *panel) { p.fillings(h.Hole.Question, func(found []string) { fillings = found }) })
	return fillings
}
