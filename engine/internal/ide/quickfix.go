package ide

import (
	"context"
	"slices"

	"poslang/engine/internal/logic"
	"poslang/engine/internal/syntax"
)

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
