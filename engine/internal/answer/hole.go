package answer

import (
	"context"

	"poslang/engine/internal/lang/elaborate"
	"poslang/engine/internal/lang/link"
	"poslang/engine/internal/lang/notation"
)

// A Hole is a ? in a term, posed as a question of its own: the hypotheses in scope imply its goal.
type Hole struct {
	*elaborate.Hole
	Question *Question
	Hyps     []*Binding
}

// AskHole returns the question of a hole in a declaration. Its answers are written in style.
func (c *Cache) AskHole(written *elaborate.Hole, in *link.Definition, style notation.Style) *Hole {
	sequent := written.Sequent()
	return &Hole{written, c.AskFormula(sequent.Formula, sequent.Digest, in, style), sequent.Hyps}
}

// Fillings returns a few terms that fill the hole, best first. They are those found before the context ends.
func (h *Hole) Fillings(ctx context.Context) (fillings []string) {
	_ = h.Question.search(ctx, func(p *panel) { p.fillings(h.Hole.Question, func(found []string) { fillings = found }) })
	return fillings
}
