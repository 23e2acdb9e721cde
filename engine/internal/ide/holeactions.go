package ide

// A hole is filled with a whole term, or refined by one step that leaves new holes.
//
//	term t : Nat = /\X. \z s. s ‸?   →   Fill the hole with `z`
//	                                     Refine the hole to `s ?`

import (
	"context"
	"slices"
	"strings"

	"poslang/engine/internal/answer"
	"poslang/engine/internal/logic"
	"poslang/engine/internal/syntax"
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
	Cursor      int // in the edited text: at the next hole or, if none is left, after the new text
}

func (h *hole) choices(ctx context.Context) (choices []Choice) {
	fillings, refinements := h.Choices(ctx)
	for _, text := range fillings {
		choices = append(choices, h.choice(Fill, "Fill the hole with "+syntax.Quote(text), text))
	}
	for _, text := range refinements {
		choices = append(choices, h.choice(Refine, "Refine the hole to "+syntax.Quote(text), text))
	}
	return choices
}

func (h *hole) choice(kind ChoiceKind, title, text string) Choice {
	edit := h.edit(text)
	return Choice{kind, text, title, edit, h.cursorAfter(edit)}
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

func (f *File) holeActions(ctx context.Context, e *logic.Entry, span Span) (actions []Action) {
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
	for _, choice := range h.choices(ctx) {
		action := fixedAction(string(choice.Kind)+" "+choice.Text, choice.Title, choice.Edit)
		action.Choice = &choice
		actions = append(actions, action.fixing(f, e, h.fault(answer.Inhabited)))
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
	return Edit{h.span(), text}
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
