package answer

import (
	"context"
	"iter"

	"poslang/engine/internal/ljplus"
	"poslang/engine/internal/logic"
	"poslang/internal/budget"
)

// The results of checking a written term.
type (
	Checked = ljplus.Checked
	Binding = ljplus.Binding
)

// A Checker checks term declarations. It shares the work on their types, which may be large.
type Checker struct{ problems map[[32]byte]*logic.Problem }

// Check checks a term declaration whose type is valid.
func (c *Checker) Check(m *budget.Meter, def *logic.Definition, style logic.Style) *Checked {
	if c.problems == nil {
		c.problems = map[[32]byte]*logic.Problem{}
	}
	if c.problems[def.Digest()] == nil {
		c.problems[def.Digest()] = logic.Compile(m, def)
	}
	return ljplus.Check(m, c.problems[def.Digest()], def, def.Syntax.Value, style)
}

// Check checks the value of def as a term of the question's formula.
func (q *Question) Check(ctx context.Context, def *logic.Definition) (checked *Checked, err error) {
	err = q.search(ctx, func(p *panel) { checked = ljplus.Check(p.meter, p.grading().Problem(), def, def.Syntax.Value, q.style) })
	return checked, err
}

// Print writes a finished term of the question's formula.
func (q *Question) Print(checked *Checked) string {
	return logic.NewNames(checked.Problem, q.style).Term(checked.Term)
}

// Proofs lists the terms of p up to maxSize, for an export. A maxSize of 0 is no bound.
func Proofs(m *budget.Meter, p *logic.Problem, maxSize int) (terms iter.Seq2[int, *logic.Proof], inhabited func() bool) {
	space := ljplus.New(p, m)
	return space.Terms(sizeBound(maxSize)), space.Inhabited
}
