package ide

// A hole is filled with a whole term, or by one step that may leave new holes.
//
//	term t : Nat = /\X. \z s. s ‸?   →   Fill the hole with `z`
//	                                     Refine the hole to `s ?`
//	term u : A | A -> A = \e. ‸?     →   Split on `e`

import (
	"context"
	"slices"
	"time"

	"poslang/engine/internal/answer"
	"poslang/engine/internal/lang/link"
	"poslang/engine/internal/lang/syntax"
)

// A ChoiceKind says how far a choice goes.
type ChoiceKind string

// The kinds of choice.
const (
	Fill   ChoiceKind = "fill"   // a whole term
	Refine ChoiceKind = "refine" // one step, with a hole for each of its premises
	Split  ChoiceKind = "split"  // a hypothesis is taken apart or instantiated, with a hole for each case
)

// A Choice is a text for a hole.
type Choice struct {
	Kind        ChoiceKind
	Text, Title string
	Edit        Edit
	Cursor      int  // in the edited text: at the next hole or, if none is left, after the new text
	AtHole      bool // the cursor is at a hole
	LeadsOn     bool // the holes that it makes are known to have fillings
}

// choices returns the fillings and then the steps, the best first, and whether more time would leave them as they are.
// See [hole.advise] for the two contexts.
func (h *hole) choices(ctx, searching context.Context) (choices []Choice, final bool) {
	const mostSteps = 30
	filling, cancel := share(searching, 2)
	defer cancel()
	fillings, allFillings := h.Fillings(filling)
	advice := h.advise(ctx, searching)
	steps := advice.steps[:min(len(advice.steps), mostSteps)]

	for _, s := range steps {
		// A hypothesis may fill a hole by fixing an instance that the term has left open.
		if h.Sequent().Undetermined && s.closes() && s.merit != uncertain && !slices.Contains(fillings, s.text) {
			fillings = append(slices.Clip(fillings), s.text)
		}
	}
	for _, text := range fillings {
		choices = append(choices, h.choice(Fill, "Fill the hole with "+syntax.Quote(text), text, true))
	}
	for _, s := range steps {
		choices = append(choices, h.choice(s.kind(), s.title(), s.text, s.merit != uncertain))
	}
	return choices, allFillings && advice.final
}

func (h *hole) choice(kind ChoiceKind, title, text string, leadsOn bool) Choice {
	c := Choice{Kind: kind, Text: text, Title: menuTitle(title), LeadsOn: leadsOn}
	c.Edit, c.Cursor, c.AtHole = h.place(text)
	return c
}

// share returns a context with one of so many equal parts of the time that is left.
func share(ctx context.Context, parts int) (context.Context, context.CancelFunc) {
	deadline, limited := ctx.Deadline()
	if !limited {
		return context.WithCancel(ctx)
	}
	return context.WithTimeout(ctx, time.Until(deadline)/time.Duration(parts))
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
	deciding, cancel := share(ctx, 4)
	defer cancel()
	// Without the verdict there are fewer choices.
	_ = h.Question.Pursue(deciding, answer.WhetherInhabited)
	choices, _ := h.choices(ctx, ctx)

	offered := map[string]bool{}
	for _, choice := range choices {
		// A menu is one list, so a step that is a filling too is in it once.
		if offered[choice.Text] {
			continue
		}
		offered[choice.Text] = true
		title := choice.Title
		if !choice.LeadsOn {
			title += " (may lead nowhere)"
		}
		action := fixedAction(string(choice.Kind)+" "+choice.Text, title, choice.Edit)
		action.Choice = &choice
		actions = append(actions, action.fixing(f, e, h.fault(answer.Inhabited)))
	}
	return actions
}
