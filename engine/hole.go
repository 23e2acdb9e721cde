package engine

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"poslang/engine/internal/ljplus"
	"poslang/engine/internal/logic"
	"poslang/engine/internal/syntax"
	"poslang/internal/budget"
)

// A hole is a ? in a term, posed as a problem of its own: the hypotheses in scope
// imply its goal.
//
//	term t : Nat = /\X. \z s. s ?   →   Fill the hole with `z`
//	                                    Refine the hole to `s ?`
type hole struct {
	*ljplus.Hole
	entry    *logic.Entry
	style    logic.Style
	hyps     []*ljplus.Binding
	key      string
	analysis *analysis
}

// fillChoices is how many complete terms are offered for a hole.
const fillChoices = 5

func (f *File) holes(e *logic.Entry, wanted func(at Span) bool) (holes []*hole) {
	checked := f.terms[e.Definition]
	if checked == nil {
		return nil
	}
	for _, written := range checked.Holes {
		if wanted(locate(e, written.At)) {
			h := &hole{Hole: written, entry: e, style: f.style(e)}
			h.hyps, h.key = h.Sequent().Hyps, "hole"+styledKey(h.Sequent().Digest, logic.Style{})
			h.analysis = slot[analysis](f.results, h.key)
			holes = append(holes, h)
		}
	}
	return holes
}

func (h *hole) search(ctx context.Context, use func(*ljplus.Space)) error {
	return budget.Run(ctx, func(m *budget.Meter) { use(ljplus.New(logic.CompileClosed(m, h.Sequent().Formula), m)) })
}

func (h *hole) goal() string { return h.style.PrintUpTo(h.Goal(), readableFormula) }

// fault is a warning while the hole can be filled, and an error if it cannot.
func (h *hole) fault(verdict Verdict) logic.Fault {
	if verdict == Empty {
		return logic.Fault{Fault: syntax.Faultf(h.At, syntax.CodeHole, "this hole cannot be filled: `%s` has no proof from the hypotheses in scope", h.goal())}
	}
	open := syntax.Faultf(h.At, syntax.CodeHole, "this hole needs a proof of `%s`", h.goal())
	open.Warning = true
	return logic.Fault{Fault: open}
}

func (f *File) holeChecks(e *logic.Entry) (checks []*Check) {
	for _, h := range f.holes(e, func(Span) bool { return true }) {
		checks = append(checks, &Check{
			file: f, entry: e, at: h.At, key: h.key,
			search: func(ctx context.Context) error { return h.search(ctx, h.analysis.total((*Totals).decide)) },
			judge: func() ([]logic.Fault, bool) {
				if verdict := h.analysis.totals().Verdict; verdict != Unknown {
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
	if !h.analysis.totals().counted() {
		// The words below say what was not reached.
		_ = h.analysis.pursueTotal(ctx, h.search, (*Totals).countTerms)
	}
	hover.say("%s", waysToFinish(h.analysis.totals()))
	return hover, true
}

func waysToFinish(t Totals) string {
	switch {
	case t.Verdict == Empty:
		return "This hole cannot be filled: the goal has no proof from these hypotheses."
	case t.Verdict == Infinite:
		return "Infinitely many ways to finish."
	case t.Terms != nil:
		return quantity(t.Terms, "way") + " to finish."
	case t.Verdict == Unknown:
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
		actions = append(actions, fixedAction(id, verb+" "+syntax.Quote(text), h.edit(text)).fixing(f, e, h.fault(Inhabited)))
	}
	var fillings, refinements []string
	// What was found in time is offered. Any term is quick to find; the smallest ones replace it.
	_ = h.search(ctx, func(s *ljplus.Space) {
		names := logic.NewNames(s.Problem(), h.style)
		refinements = h.refinements(s, names)
		if term, whole := s.Witness(readableSize); whole {
			fillings = []string{h.print(names, term)}
		}
		found := 0
		for _, term := range s.Terms(readableSize) {
			fillings = append(fillings[:found], h.print(names, term))
			if found++; found == fillChoices {
				break
			}
		}
	})
	for _, text := range fillings {
		offer("Fill the hole with", text)
	}
	for _, text := range refinements {
		offer("Refine the hole to", text)
	}
	return actions
}

// remaining is the root goal without the hypotheses that the term has bound already.
func (h *hole) remaining(p *logic.Problem) *logic.Goal {
	return &logic.Goal{Binders: p.Root.Binders[len(h.hyps):]}
}

func (h *hole) names() (hyps []string, taken func(string) bool) {
	for _, b := range h.hyps {
		hyps = append(hyps, b.Name)
	}
	visible := map[string]bool{}
	for _, b := range h.Scope() {
		visible[b.Binder.Text] = true
	}
	return hyps, func(name string) bool { return visible[name] }
}

func (h *hole) print(names *logic.Names, term *logic.Proof) string {
	scope, taken := h.names()
	return names.OpenTerm(&logic.Proof{Goal: h.remaining(names.Problem()), Head: term.Head, Args: term.Args}, scope, taken)
}

// refinements returns, for each head that takes arguments and leads to a proof, the
// goal's abstractions and that head applied to new holes. The abstractions alone come first.
func (h *hole) refinements(s *ljplus.Space, names *logic.Names) (texts []string) {
	const mostHeads = 20
	heads := s.Heads()
	scope, taken := h.names()
	goal := h.remaining(s.Problem())
	_, bound := names.Enter(logic.Position{}, goal, taken)
	binders := string(names.AppendBinders(nil, goal, bound))
	if len(heads) > 0 && len(bound) > 0 {
		texts = append(texts, binders+"?")
	}
	for i, b := range goal.Binders {
		if b.Hyp != nil {
			scope = append(scope, bound[i])
		}
	}
	for _, head := range heads {
		if len(head.Hyp.Args) > 0 && len(texts) < mostHeads {
			texts = append(texts, binders+scope[head.Level]+strings.Repeat(" ?", len(head.Hyp.Args)))
		}
	}
	return texts
}

// usefulHeads returns the hypotheses in scope that head some way to fill the hole.
func (h *hole) usefulHeads(ctx context.Context) (useful []*ljplus.Binding, err error) {
	err = h.search(ctx, func(s *ljplus.Space) {
		for _, head := range s.Heads() {
			if head.Level < len(h.hyps) {
				useful = append(useful, h.hyps[head.Level])
			}
		}
	})
	return useful, err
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
