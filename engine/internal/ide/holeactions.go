package ide

// A hole is filled with a whole term, or refined by one step that leaves new holes.
//
//	term t : Nat = /\X. \z s. s ‸?   →   Fill the hole with `z`
//	                                     Refine the hole to `s ?`
//	term u : A | A -> A = \e. ‸?     →   Split on `e`

import (
	"context"
	"slices"
	"strings"

	"poslang/engine/internal/answer"
	"poslang/engine/internal/lang/link"
	"poslang/engine/internal/lang/syntax"
)

// A ChoiceKind says how far a choice goes.
type ChoiceKind string

// The kinds of choice.
const (
	Fill   ChoiceKind = "fill"   // a whole term
	Refine ChoiceKind = "refine" // one step, with new holes
	Split  ChoiceKind = "split"  // a hypothesis is taken apart, with a hole for each case
)

// A Choice is a text for a hole.
type Choice struct {
	Kind        ChoiceKind
	Text, Title string
	Edit        Edit
	Cursor      int  // in the edited text: at the next hole or, if none is left, after the new text
	AtHole      bool // the cursor is at a hole
	LeadsOn     bool // the term is known to have a way to finish after it
}

// choices returns the fillings, refinements and splits found before the context ends, and whether that is all.
func (h *hole) choices(ctx context.Context) (choices []Choice, settled bool) {
	const mostOfAKind = 20
	filling, cancel := share(ctx, 2)
	defer cancel()
	for _, text := range h.Fillings(filling) {
		choices = append(choices, h.choice(Fill, "Fill the hole with "+syntax.Quote(text), text))
	}
	settled = filling.Err() == nil
	steps := h.viableSteps(ctx)
	for _, s := range steps {
		// A hypothesis may fill a hole by fixing an instance that the term has left open.
		if h.Sequent().Undetermined && !strings.Contains(s.text, "?") && !slices.ContainsFunc(choices, func(c Choice) bool { return c.Text == s.text }) {
			choices = append(choices, h.choice(Fill, "Fill the hole with "+syntax.Quote(s.text), s.text))
		}
	}
	for _, kind := range []ChoiceKind{Refine, Split} {
		before := len(choices)
		for _, s := range steps {
			if s.kind == kind && strings.Contains(s.text, "?") && len(choices) < before+mostOfAKind {
				choices = append(choices, h.choice(kind, s.title(), s.text))
			}
		}
	}
	return choices, settled && ctx.Err() == nil
}

func (h *hole) choice(kind ChoiceKind, title, text string) Choice {
	edit := h.edit(text)
	atHole := strings.Contains(text, "?") || len(h.file.holeSpans(h.entry)) > 1
	return Choice{kind, text, menuTitle(title), edit, h.cursorAfter(edit), atHole, h.Sequent().Formula.Positive() || kind == Fill}
}

func (h *hole) cursorAfter(edit Edit) int {
	for t := range syntax.Tokens(edit.Text) {
		if t.Kind == syntax.Question {
			return edit.Span.Start + t.At.Start
		}
	}
	end, holes := edit.Span.Start+len(edit.Text), h.file.holeSpans(h.entry)
	switch i := slices.Index(holes, edit.Span); {
	case i+1 < len(holes):
		return end + holes[i+1].Start - edit.Span.End
	case i > 0:
		return holes[0].Start
	}
	return end
}

func (f *File) holeActions(ctx context.Context, e *link.Entry, span Span) (actions []Action) {
	holes := f.holes(e, span.meets)
	if len(holes) == 0 && len(f.holeSpans(e)) == 1 {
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
	choices, _ := h.choices(ctx)
	for _, choice := range choices {
		action := fixedAction(string(choice.Kind)+" "+choice.Text, choice.Title, choice.Edit)
		action.Choice = &choice
		actions = append(actions, action.fixing(f, e, h.fault(answer.Inhabited)))
	}
	return actions
}

// edit puts text in the hole's place, with the parentheses and blanks that it needs there.
func (h *hole) edit(text string) Edit {
	decl := h.entry.Syntax
	if h.needsParentheses(syntax.ParseTerm(text).Value) {
		text = "(" + text + ")"
	}
	if !strings.ContainsAny(decl.Text[h.At.Start-1:h.At.Start], " \t\r\n([") {
		text = " " + text
	}
	if after := decl.Text[h.At.End:]; after != "" && !strings.ContainsAny(after[:1], " \t\r\n)],;") {
		text += " "
	}
	return Edit{h.span(), text}
}

func (h *hole) needsParentheses(filling syntax.Expr) (needs bool) {
	_, applied := filling.(*syntax.Apply)
	switch filling.(type) {
	case *syntax.Name, *syntax.Paren, *syntax.Tuple, *syntax.List:
		return false
	}
	isHole := func(e syntax.Expr) bool { return e.Span() == h.At }
	syntax.Walk(h.entry.Syntax.Value, func(e syntax.Expr) bool {
		switch e := e.(type) {
		case *syntax.Apply:
			needs = needs || slices.ContainsFunc(e.Args[e.Listed:], isHole)
		case *syntax.Infix:
			_, chained := filling.(*syntax.Infix)
			needs = needs || !applied && slices.ContainsFunc(e.Parts, isHole) && (!chained || !isHole(e.Parts[len(e.Operators)]))
		}
		return !needs && within(h.At, e.Span())
	})
	return needs
}
