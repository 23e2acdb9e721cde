package ide

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"poslang/engine/internal/answer"
	"poslang/engine/internal/logic"
	"poslang/engine/internal/syntax"
	"poslang/internal/words"
)

// A hole is a ? in a term, posed as a problem of its own: the hypotheses in scope
// imply its goal.
//
//	term t : Nat = /\X. \z s. s ?   →   Fill the hole with `z`
//	                                    Refine the hole to `s ?`
type hole struct {
	*answer.Hole
	entry *logic.Entry
	style logic.Style
}

func (f *File) holes(e *logic.Entry, wanted func(at Span) bool) (holes []*hole) {
	checked := f.terms[e.Definition]
	if checked == nil {
		return nil
	}
	for _, written := range checked.Holes {
		if wanted(locate(e, written.At)) {
			style := f.style(e)
			holes = append(holes, &hole{f.results.AskHole(written, style), e, style})
		}
	}
	return holes
}

func (h *hole) goal() string { return h.style.PrintUpTo(h.Goal(), answer.ReadableText) }

// fault is a warning while the hole can be filled, and an error if it cannot.
func (h *hole) fault(verdict answer.Verdict) logic.Fault {
	if verdict == answer.Empty {
		return logic.Fault{Fault: syntax.Faultf(h.At, syntax.CodeHole, "this hole cannot be filled: `%s` has no proof from the hypotheses in scope", h.goal())}
	}
	open := syntax.Faultf(h.At, syntax.CodeHole, "this hole needs a proof of `%s`", h.goal())
	open.Warning = true
	return logic.Fault{Fault: open}
}

func (f *File) holeChecks(e *logic.Entry) (checks []*Check) {
	for _, h := range f.holes(e, func(Span) bool { return true }) {
		checks = append(checks, &Check{
			file: f, entry: e, at: h.At, key: h.Question.Key(),
			search: func(ctx context.Context) error { return h.Question.Pursue(ctx, answer.WhetherInhabited) },
			judge: func() ([]logic.Fault, bool) {
				if verdict := h.Question.Totals().Verdict; verdict != answer.Unknown {
					return []logic.Fault{h.fault(verdict)}, true
				}
				return nil, false
			},
		})
	}
	return checks
}

func (f *File) holeHover(ctx context.Context, e *logic.Entry, offset int) (Hover, bool) {
	holes := f.holes(e, Span{offset, offset}.meets)
	if len(holes) == 0 {
		return Hover{}, false
	}
	h := holes[len(holes)-1]
	var lines []string
	for _, b := range h.Scope() {
		lines = append(lines, describeBinding(b, h.style))
	}
	const mostLines = 40
	if len(lines) > mostLines {
		lines = append([]string{fmt.Sprintf("-- %d more above", len(lines)-mostLines)}, lines[len(lines)-mostLines:]...)
	}
	hover := Hover{Span: locate(e, h.At)}
	hover.say("Goal: `%s`", h.goal())
	if len(lines) > 0 {
		hover.say("In scope:")
		hover.code(lines...)
	}
	// The words below say what was not reached.
	_ = h.Question.Pursue(ctx, answer.HowMany)
	hover.say("%s", waysToFinish(h.Question.Totals()))
	return hover, true
}

func waysToFinish(t answer.Totals) string {
	switch {
	case t.Verdict == answer.Empty:
		return "This hole cannot be filled: the goal has no proof from these hypotheses."
	case t.Verdict == answer.Infinite:
		return "Infinitely many ways to finish."
	case t.Terms != nil:
		return words.Quantity(t.Terms, "way") + " to finish."
	case t.Verdict == answer.Unknown:
		return "Not known yet: whether this hole can be filled."
	}
	return "This hole can be filled. Not known yet: in how many ways."
}

func (f *File) holeActions(ctx context.Context, e *logic.Entry, span Span) (actions []Action) {
	holes := f.holes(e, span.meets)
	if checked := f.terms[e.Definition]; len(holes) == 0 && checked != nil && len(checked.Holes) == 1 {
		holes = f.holes(e, func(Span) bool { return true })
	}
	if len(holes) == 0 {
		return nil
	}
	h := holes[0]
	if span.Start == span.End {
		// A cursor between two holes is on the second.
		h = holes[len(holes)-1]
	}
	offer := func(verb, text string) {
		id := fmt.Sprintf("%s %s", verb, text)
		actions = append(actions, fixedAction(id, verb+" "+syntax.Quote(text), h.edit(text)).fixing(f, e, h.fault(answer.Inhabited)))
	}
	fillings, refinements := h.Choices(ctx)
	for _, text := range fillings {
		offer("Fill the hole with", text)
	}
	for _, text := range refinements {
		offer("Refine the hole to", text)
	}
	return actions
}

// edit puts text in the hole's place, with the parentheses and blanks that it needs there.
func (h *hole) edit(text string) Edit {
	decl := h.entry.Syntax
	if !syntax.IsName(text) && h.isArgument() {
		text = "(" + text + ")"
	}
	if before := decl.Text[:h.At.Start]; !strings.HasSuffix(before, " ") && !strings.HasSuffix(before, "(") && !strings.HasSuffix(before, "\n") {
		text = " " + text
	}
	if after := decl.Text[h.At.End:]; after != "" && !strings.ContainsAny(after[:1], " \r\n)") {
		text += " "
	}
	return Edit{locate(h.entry, h.At), text}
}

func (h *hole) isArgument() (found bool) {
	syntax.Walk(h.entry.Syntax.Value, func(e syntax.Expr) bool {
		if app, ok := e.(*syntax.Apply); ok {
			found = found || slices.ContainsFunc(app.Args, func(arg syntax.Expr) bool { return arg.Span() == h.At })
		}
		return !found
	})
	return found
}
