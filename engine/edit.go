package engine

import (
	"context"

	"poslang/engine/internal/ide"
)

// An Action is a change on offer. It has a Title, a Kind, an ID that tells it from the others
// for the same text and span, and the diagnostic that it Fixes, if any; it may be Preferred.
// Edits(ctx) works out the change, and may search.
type Action = ide.Action

// An ActionKind groups actions.
type ActionKind = ide.ActionKind

// The kinds of action.
const (
	QuickFix = ide.QuickFix // mends a slip or a fault
	Rewrite  = ide.Rewrite  // adds to the file
)

// Actions returns the changes on offer for a cursor or selection. The context bounds
// the searching that goes into choosing them; what it leaves unknown is offered anyway.
func (f *File) Actions(ctx context.Context, span Span, batch Batch) []Action {
	return f.file.Actions(ctx, span, batch)
}

// A Batch says how many inhabitants to insert: all if there are at most All, and
// otherwise the next Next. Those that the file has already are passed over.
type Batch = ide.Batch

// InsertInhabitants returns the edit that adds term declarations after the formula.
//
//	type Bool = forall X. X -> X -> X
//	term bool1 : Bool = /\X. \x y. x
//	term bool2 : Bool = /\X. \x y. y
func (x *Formula) InsertInhabitants(ctx context.Context, batch Batch) ([]Edit, error) {
	return x.formula.InsertInhabitants(ctx, batch)
}

// InsertRandom is like [Formula.InsertInhabitants] for one term: seed picks one of
// the first dozen sizes that have any, and then uniformly a term of that size.
func (x *Formula) InsertRandom(ctx context.Context, seed uint64) ([]Edit, error) {
	return x.formula.InsertRandom(ctx, seed)
}

// InsertTerm is like [Formula.InsertInhabitants] for a given term, which it checks first.
func (x *Formula) InsertTerm(ctx context.Context, text string) ([]Edit, error) {
	return x.formula.InsertTerm(ctx, text)
}

// InsertGrammar returns the edit that adds the formula's grammar block, in place of an older one.
func (x *Formula) InsertGrammar(ctx context.Context) ([]Edit, error) {
	return x.formula.InsertGrammar(ctx)
}

// A Completion is a Text that can stand at the cursor: a Keyword, or a name of some Class, with
// a Detail. It is Useful if a proof of the goal at the cursor starts with it.
type Completion = ide.Completion

// Complete returns the word that a cursor at offset is in, which may be empty, and what can
// replace it, best first. The context bounds the search that ranks a term's hypotheses.
func (f *File) Complete(ctx context.Context, offset int) (word Span, completions []Completion) {
	return f.file.Complete(ctx, offset)
}

// Rename returns the edits that give the name at offset, and all its references, a new spelling.
func (f *File) Rename(ctx context.Context, offset int, spelling string) ([]Edit, error) {
	return f.file.Rename(ctx, offset, spelling)
}

// Format returns, in order, the edits that format the declarations and comments that
// span touches. Declarations with syntax errors stay as they are.
func (f *File) Format(span Span) ([]Edit, error) { return f.file.Format(span) }

// Formatted returns the text with all of it formatted, and the syntax errors of the declarations that it left alone.
func (f *File) Formatted() (text string, skipped []Diagnostic, err error) { return f.file.Formatted() }
