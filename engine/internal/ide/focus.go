package ide

// The focus is what a panel that follows the cursor shows.
//
//	type Nat = ‸forall X. X -> (X -> X) -> X   →   the formula Nat
//	term t : Nat = /\X. \z s. ‸s ?             →   the hole of t: X, from z : X and s : X -> X

import (
	"context"
	"slices"

	"poslang/engine/internal/answer"
	"poslang/engine/internal/lang/link"
	"poslang/engine/internal/lang/syntax"
	"poslang/internal/words"
)

// A Focus is the formula or term that a cursor is in.
type Focus struct {
	Name           string
	Span, NameSpan Span
	Err            error // why the declaration is invalid
	Vocabulary     words.Vocabulary

	IsTerm  bool
	Subject *Formula // a term's type, if that is the name of a formula
	Holes   []Span
	Hole    *Goal // of the hole at the cursor, or else the next, or else the last
}

// A Goal is what a hole asks for, and the ways to go on.
type Goal struct {
	Span           Span
	Text, Unfolded string
	Scope          []Assumption // outermost first
	Verdict        answer.Verdict
	Answer         string // in plain words
	Choices        []Choice
	Settled        bool // more time would add nothing
}

// An Assumption is a hypothesis with its formula, or a quantified variable with none.
type Assumption struct{ Name, Formula string }

// FocusAt describes the formula or term that a cursor at offset is in, or returns nil.
// It searches only for a hole, until the context ends.
func (f *File) FocusAt(ctx context.Context, offset int) *Focus {
	e := f.entryOnLine(offset)
	if x := f.formula(e); x != nil {
		return &Focus{Name: x.Name(), Span: x.Span(), NameSpan: x.NameSpan(), Err: x.Err(), Vocabulary: x.Vocabulary()}
	} else if !isTerm(e) {
		return nil
	}
	focus := &Focus{
		Name: e.Syntax.Name.Text, Span: f.span(e), NameSpan: f.locate(e, e.Syntax.Name.At), Err: f.termErr(e),
		IsTerm: true, Subject: f.formula(f.namedDeclaration(e)), Holes: f.holeSpans(e), Vocabulary: f.vocabulary(e),
	}
	if len(focus.Holes) > 0 {
		chosen := focus.Holes[holeFor(focus.Holes, offset)]
		focus.Hole = f.holes(e, func(at Span) bool { return at == chosen })[0].survey(ctx)
	}
	return focus
}

func isTerm(e *link.Entry) bool {
	return e != nil && e.Syntax.Kind == syntax.Term && e.Syntax.Name.Text != ""
}

// termErr returns the first error of a term declaration, or of what it needs.
func (f *File) termErr(e *link.Entry) error {
	if !e.Valid() {
		return f.invalid(e.Syntax.Name.Text, e)
	} else if faults := f.errorsOf(e); len(faults) > 0 {
		return &InvalidError{Name: e.Syntax.Name.Text, Diagnostics: f.diagnose(e, faults)}
	}
	return nil
}

// holeFor returns the index of the hole that a cursor at offset is on, or else the next, or else the last.
func holeFor(holes []Span, offset int) int {
	i := slices.IndexFunc(holes, func(at Span) bool { return at.End >= offset })
	switch {
	case i < 0:
		return len(holes) - 1
	case i+1 < len(holes) && holes[i+1].Start == offset:
		return i + 1
	}
	return i
}

func (h *hole) survey(ctx context.Context) *Goal {
	goal := &Goal{Span: h.span(), Text: h.goal(), Unfolded: h.unfolded()}
	for _, b := range h.Scope() {
		goal.Scope = append(goal.Scope, assumption(b, h.style))
	}
	// The answer says what was not reached.
	deciding, cancel := share(ctx, 4)
	defer cancel()
	_ = h.Question.Pursue(deciding, answer.HowMany)
	goal.Choices, goal.Settled = h.choices(ctx)
	_ = h.Question.Pursue(ctx, answer.HowMany)
	goal.Verdict, goal.Answer, goal.Settled = h.totals().Verdict, h.waysToFinish(), goal.Settled && ctx.Err() == nil
	return goal
}
