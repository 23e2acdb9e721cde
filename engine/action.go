package engine

import (
	"context"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"

	"poslang/engine/internal/logic"
	"poslang/engine/internal/syntax"
)

// An ActionKind groups actions.
type ActionKind int

// The kinds of action.
const (
	QuickFix ActionKind = iota // mends a slip or a fault
	Rewrite                    // adds to the file
)

// An Action is a change on offer.
type Action struct {
	ID        string // tells it from the others for the same text and span
	Title     string
	Kind      ActionKind
	Fixes     *Diagnostic // what a QuickFix answers, if the slip has a diagnostic
	Preferred bool

	edits func(context.Context) ([]Edit, error)
}

// Edits works out the change to the file that the action came from. It may search.
func (a Action) Edits(ctx context.Context) ([]Edit, error) { return a.edits(ctx) }

func fixedAction(id, title string, edits ...Edit) Action {
	return Action{ID: id, Title: title, Kind: Rewrite, edits: func(context.Context) ([]Edit, error) { return edits, nil }}
}

// fixing makes the action a quick fix for a fault of e.
func (a Action) fixing(f *File, e *logic.Entry, fault logic.Fault) Action {
	a.Kind, a.Fixes = QuickFix, &f.diagnose(e, []logic.Fault{fault})[0]
	a.ID = fmt.Sprintf("%s@%d", a.ID, a.Fixes.Span.Start)
	return a
}

// Actions returns the changes on offer for a cursor or selection. The context bounds
// the searching that goes into choosing them; what it leaves unknown is offered anyway.
func (f *File) Actions(ctx context.Context, span Span, batch Batch) (actions []Action) {
	// A selection of many declarations would get a menu too long to use.
	const mostDeclarations = 8
	var offers []Action
	met := 0
	for _, e := range f.module.Entries {
		if !f.lines(Span(e.Span())).meets(span) {
			continue
		}
		if met++; met > mostDeclarations {
			break
		}
		actions = append(actions, f.quickFixes(ctx, e, span)...)
		actions = append(actions, f.holeActions(ctx, e, span)...)
		if x := f.formula(e); x != nil && e.Valid() && offers == nil {
			offers = x.insertions(ctx, batch)
		}
	}
	return append(actions, offers...)
}

// lines widens a span over the blanks that lead up to it on its line.
func (f *File) lines(span Span) Span {
	for span.Start > 0 && (f.text[span.Start-1] == ' ' || f.text[span.Start-1] == '\t') {
		span.Start--
	}
	return span
}

func (x *Formula) insertions(ctx context.Context, batch Batch) (actions []Action) {
	a, name := x.analysis(), x.Name()
	if _, counted := a.known().satisfy("1"); !counted {
		// Without the count the titles are only vaguer.
		_ = a.pursueTotal(ctx, x.search, (*Totals).countTerms)
	}
	totals := a.known().Totals
	if totals.Verdict == Empty {
		return x.recordExpectation(totals)
	}
	offer := func(id, title string, edits func(context.Context) ([]Edit, error)) {
		actions = append(actions, Action{ID: id, Title: title, Kind: Rewrite, edits: edits})
	}
	if title, left := batchTitle(totals, len(x.presentTerms()), batch); left {
		offer("inhabitants", "Insert "+title+" of "+name, func(ctx context.Context) ([]Edit, error) { return x.InsertInhabitants(ctx, batch) })
		offer("random", "Insert a random inhabitant of "+name, func(ctx context.Context) ([]Edit, error) { return x.InsertRandom(ctx, rand.Uint64()) })
	}
	title := "Insert the scheme grammar of " + name
	if x.grammarBlock() != nil {
		title += ", replacing the old block"
	}
	offer("grammar", title, x.InsertGrammar)
	return append(actions, x.recordExpectation(totals)...)
}

// batchTitle says what a batch will insert, and reports false if nothing is left to.
func batchTitle(t Totals, present int, batch Batch) (title string, left bool) {
	if t.Terms == nil && t.Verdict != Infinite {
		return "inhabitants", true
	}
	if t.Terms != nil && t.Terms.Cmp(big.NewInt(int64(max(batch.All, present+batch.Next)))) <= 0 {
		switch rest := int(t.Terms.Int64()) - present; {
		case present > 0:
			return "the remaining " + several(rest, "inhabitant"), rest > 0
		case rest == 1:
			return "the only inhabitant", true
		default:
			return "all " + several(rest, "inhabitant"), true
		}
	}
	if present > 0 {
		return "the next " + several(batch.Next, "inhabitant"), true
	}
	return "the first " + several(batch.Next, "inhabitant"), true
}

// quickFixes returns the fixes for the faults of e that span meets.
func (f *File) quickFixes(ctx context.Context, e *logic.Entry, span Span) (actions []Action) {
	faults := f.faults(e)
	if e.Syntax.Kind != syntax.Term {
		for _, check := range f.checksOf(e) {
			// A check that is not settled in time has no fault to fix yet.
			_, _ = check.Run(ctx)
			found, _ := check.judge()
			faults = append(faults, found...)
		}
	}
	met := slices.DeleteFunc(slices.Clone(faults), func(fault logic.Fault) bool { return !locate(e, fault.At).meets(span) })
	near := f.nearMisses(e, span, met)
	// The fixes for a declaration's only fault, or for its polarity, are offered anywhere in it.
	if len(met)+len(near) == 0 && len(faults) > 0 && (len(faults) == 1 || faults[0].Code == syntax.CodeNonPositive) {
		met = faults[:1]
	}
	const mostFaults = 4
	met = slices.CompactFunc(met, func(a, b logic.Fault) bool { return a.At == b.At && a.Code == b.Code })
	for _, fault := range met[:min(len(met), mostFaults)] {
		for _, fix := range f.fixesFor(ctx, e, fault) {
			actions = append(actions, fix.fixing(f, e, fault))
		}
	}
	return append(actions, near...)
}

func (f *File) fixesFor(ctx context.Context, e *logic.Entry, fault logic.Fault) []Action {
	switch {
	case fault.Fix != nil:
		fix := fixedAction("fix", fault.Fix.Title, Edit{locate(e, fault.Fix.At), fault.Fix.Text})
		fix.Preferred = fault.Code != syntax.CodeExpectation
		return []Action{fix}
	case fault.Code == syntax.CodeNonPositive:
		return f.positivityFixes(ctx, e, fault.At)
	case fault.Code == syntax.CodeStale:
		x := f.subject(e)
		refresh := func(ctx context.Context) ([]Edit, error) { return x.insertGrammar(ctx, e) }
		return []Action{{ID: "refresh", Title: "Insert the current grammar of " + x.Name() + " to refresh this block", Preferred: true, edits: refresh}}
	}
	return nil
}
