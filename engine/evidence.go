package engine

import (
	"context"

	"poslang/engine/internal/answer"
	"poslang/engine/internal/foreign/export"
	"poslang/engine/internal/ide"
)

// ExplainOptions says what [Formula.Explain] shows, and how.
type ExplainOptions struct {
	Format string // "text" (the default), "latex", "dot", "svg" or "json"
	Term   string // the term to derive; by default the first, or any if that is hard to find
}

// Validate returns the error that [Formula.Explain] would give for an unknown format.
func (o ExplainOptions) Validate() error { return answer.ExplainOptions(o).Validate() }

// Join makes one document of several that [Formula.Explain] returned under these options.
func (o ExplainOptions) Join(documents []string) string {
	return answer.ExplainOptions(o).Join(documents)
}

// Explain returns a whole document with the evidence for the formula's verdict.
//
// For an inhabited formula that is the derivation of a term in LJ⁺, and of its scheme
// in LJB. For an empty one it is a Kripke counter-model, checked apart from the prover
// that found it, or, if there are inner quantifiers, the search tree of LJB. What is
// too large to draw is cut, and marked so.
func (x *Formula) Explain(ctx context.Context, options ExplainOptions) (string, error) {
	text, err := x.formula.Explain(ctx, answer.ExplainOptions(options))
	return text, exposed(err)
}

// ErrInexpressible is wrapped by the error for something that an export's target has
// no faithful form for, such as a λ in a Haskell type.
var ErrInexpressible = export.ErrInexpressible

// An Export is a source file for another checker, under construction. Whatever is
// left out of it or cut short leaves a comment there, and the file is whole after
// any error. It is not safe for concurrent use.
type Export struct{ export *ide.Export }

// Export starts an empty file for a target: "coq", "haskell", "agda", "lean" or "latex".
func (f *File) Export(target string) (*Export, error) {
	started, err := f.file.Export(target)
	if err != nil {
		return nil, err
	}
	return &Export{started}, nil
}

// Text returns the whole file.
func (e *Export) Text() string { return e.export.Text() }

// Add writes the normal form of one of the file's formulas with its opaque constants,
// the file's own terms of it, and the first limit of [Formula.Terms] up to maxSize.
// A formula is written only once.
func (e *Export) Add(ctx context.Context, x *Formula, limit, maxSize int) error {
	return exposed(e.export.Add(ctx, x.formula, limit, maxSize))
}

// AddTerms writes the file's term declarations that [Export.Add] has not, each with its type.
func (e *Export) AddTerms(ctx context.Context) error { return e.export.AddTerms(ctx) }
