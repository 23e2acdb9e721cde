package answer

import (
	"context"
	"strings"

	"poslang/engine/internal/check"
	"poslang/engine/internal/ljplus"
	"poslang/engine/internal/logic"
)

// A Hole is a ? in a term, posed as a question of its own: the hypotheses in scope imply its goal.
type Hole struct {
	*check.Hole
	Question *Question
	Hyps     []*Binding
}

// AskHole returns the question of a hole. Its answers are written in style.
func (c *Cache) AskHole(written *check.Hole, rules Rules, style logic.Style) *Hole {
	sequent := written.Sequent()
	return &Hole{written, c.AskFormula(sequent.Formula, sequent.Digest, rules, style), sequent.Hyps}
}

// Choices returns a few terms that fill the hole, and the ways to start one with new holes
// in it. They are those found before the context ends.
func (h *Hole) Choices(ctx context.Context) (fillings, refinements []string) {
	_ = h.Question.search(ctx, func(p *panel) {
		if g, ok := p.graded(); ok {
			refinements = h.refinements(g.Space, p.names(g))
		}
		p.fillings(h.Hole.Question, func(found []string) { fillings = found })
	})
	return fillings, refinements
}

// remaining is the root goal without the hypotheses that the term has bound already.
func (h *Hole) remaining(p *logic.Problem) *logic.Goal {
	return &logic.Goal{Binders: p.Root.Binders[len(h.Hyps):]}
}

func (h *Hole) names() (hyps []string, taken func(string) bool) {
	for _, b := range h.Hyps {
		hyps = append(hyps, b.Name)
	}
	visible := map[string]bool{}
	for _, b := range h.Scope() {
		visible[b.Binder.Text] = true
	}
	return hyps, func(name string) bool { return visible[name] }
}

// refinements returns, for each head that takes arguments and leads to a proof, the
// goal's abstractions and that head applied to new holes. The abstractions alone come first.
func (h *Hole) refinements(s *ljplus.Space, names *logic.Names) (texts []string) {
	const mostHeads = 20
	heads := s.Heads()
	scope, taken := h.names()
	goal := h.remaining(s.Problem())
	_, bound := names.Enter(logic.Position{}, goal, taken)
	binders := string(names.AppendBinders(nil, goal, bound))
	if len(heads) > 0 && len(bound) > 0 {
		texts = append(texts, binders+"?")
	}
	for i, b := range goal.Binders {
		if b.Hyp != nil {
			scope = append(scope, bound[i])
		}
	}
	for _, head := range heads {
		if len(head.Hyp.Args) > 0 && len(texts) < mostHeads {
			texts = append(texts, binders+scope[head.Level]+strings.Repeat(" ?", len(head.Hyp.Args)))
		}
	}
	return texts
}

// UsefulHeads returns the hypotheses in scope that head some way to fill the hole.
func (h *Hole) UsefulHeads(ctx context.Context) (useful []*Binding, err error) {
	err = h.Question.search(ctx, func(p *panel) {
		for _, head := range p.grading().Heads() {
			if head.Level < len(h.Hyps) {
				useful = append(useful, h.Hyps[head.Level])
			}
		}
	})
	return useful, err
}
