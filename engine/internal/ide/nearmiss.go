package ide

// An opaque name is no fault, but one that is a slip away from a name in scope gets a fix.
//
//	type Pairs = List ‸Boool   →   Change to `Bool`

import (
	"slices"

	"poslang/engine/internal/lang/link"
	"poslang/engine/internal/lang/syntax"
)

// nearMisses returns the fixes for the opaque name of e that span is in, apart from those that its faults carry.
func (f *File) nearMisses(e *link.Entry, span Span, faults []link.Fault) (actions []Action) {
	const most = 4
	names := f.appendNames(nil, e)
	i := slices.IndexFunc(names, func(n Name) bool { return n.Class == OpaqueName && within(syntax.Span(span), syntax.Span(n.Span)) })
	if i < 0 || e.Syntax.Kind == syntax.Expect || e.Syntax.Kind == syntax.Grammar {
		return nil
	}
	slip := names[i]
	var meant []string
	for _, b := range e.Syntax.Surroundings(slip.Span.Start - f.offset(e)).Scope {
		if syntax.Near(b.Text, slip.text) {
			meant = append(meant, b.Text)
		}
	}
	for _, declared := range f.nearNames(slip.text) {
		if f.module.Resolve(declared) != e && !slices.Contains(meant, declared) {
			meant = append(meant, declared)
		}
	}
	for _, name := range meant[:min(len(meant), most)] {
		fix := fixedAction("near "+name, "Change to "+syntax.Quote(name), Edit{slip.Span, name})
		fix.Kind = QuickFix
		if !slices.ContainsFunc(faults, func(fault link.Fault) bool { return fault.Fix != nil && fault.Fix.Title == fix.Title }) {
			actions = append(actions, fix)
		}
	}
	return actions
}
