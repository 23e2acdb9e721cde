package ide

import (
	"context"

	"poslang/engine/internal/answer"
)

// Explain returns a whole document with the evidence for the formula's verdict, or the derivation of a given term.
func (x *Formula) Explain(ctx context.Context, options answer.ExplainOptions) (string, error) {
	return x.Question().Explain(ctx, options, func(text string) (*answer.Checked, error) { return x.readTerm(ctx, text) })
}
