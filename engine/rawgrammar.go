package engine

import (
	"context"

	"poslang/engine/internal/block"
	"poslang/engine/internal/logic"
	"poslang/internal/budget"
)

// RawGrammar returns the scheme grammar as the paper defines it, with one non-terminal
// for each sequent of LJB that occurs in a proof. Its Text shows the sequents as
// comments. It can be far larger than what [Formula.Grammar] returns.
func (x *Formula) RawGrammar(ctx context.Context) (g *Grammar, err error) {
	err = x.compile(ctx, func(m *budget.Meter, p *logic.Problem) {
		raw := block.Raw(m, logic.NewNames(p, x.style))
		g = x.publish(raw)
		g.Sequents = map[string]string{}
		for _, production := range raw.Productions {
			g.Sequents[production.Name] = production.Comment
		}
	})
	return g, err
}
