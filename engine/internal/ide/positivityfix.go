package ide

// The ways out of a non-positive quantifier. Only the first keeps the meaning.
//
//	type Step = Nat -> Nat
//	  ask as a query:     query Step = Nat -> Nat
//	  instantiate:        type Step = forall X. (X -> (X -> X) -> X) -> X -> (X -> X) -> X
//	  move to the front:  type Step = forall X. (X -> (X -> X) -> X) -> Nat
//	  if only assumed:    def Step = Nat -> Nat

import (
	"context"
	"slices"
	"strings"
	"time"

	"poslang/engine/internal/lang/link"
	"poslang/engine/internal/lang/syntax"
)

const (
	// mostInstances is how many instances are offered for one quantifier, and mostTried how many are tried.
	mostInstances, mostTried = 3, 8
	// largestRequantified is the most nodes that a normal form may have to be worth writing out.
	largestRequantified = 10_000
	// vettingTime bounds the reloading that vets the fixes of one fault.
	vettingTime = 2 * time.Second
)

// A vetter keeps the fixes that remove an error of one declaration and add none anywhere.
type vetter struct {
	file    *File
	entry   *link.Entry
	tried   map[string]bool
	actions []Action
}

// positivityFixes returns the fixes for the non-positive quantifiers that come from the text at.
func (f *File) positivityFixes(ctx context.Context, e *link.Entry, at syntax.Span) []Action {
	// Vetting is no search, and a menu without the fixes would be of no use.
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), vettingTime)
	defer cancel()
	v := &vetter{file: f, entry: e, tried: map[string]bool{}}
	if keyword := e.Syntax.Keyword; keyword.End > keyword.Start {
		v.actions = []Action{fixedAction("query", "Ask it as a `query`", Edit{f.locate(e, keyword), syntax.Keywords[syntax.Query]})}
		v.actions[0].Preferred = true
	}
	if f.onlyAssumed(e) {
		v.offer(ctx, "Turn "+syntax.Quote(e.Syntax.Name.Text)+" into a `def`, of which only the uses are checked",
			[]Edit{{f.locate(e, e.Syntax.Keyword), "def"}})
	}
	if e.CheckedNormal().Size() > largestRequantified {
		return v.actions
	}
	layout := f.layOut(e)
	offending := slices.DeleteFunc(slices.Clone(layout.parts), func(p *part) bool { return len(p.negative) == 0 })
	if i := slices.IndexFunc(offending, func(p *part) bool { return within(at, p.own()) }); i >= 0 {
		variables := slices.Compact(slices.Clone(offending[i].negative))
		v.requantify(ctx, layout, offending[i:i+1], syntax.Quote(layout.style.Forall()+strings.Join(variables, " ")))
	}
	if len(offending) > 1 {
		v.requantify(ctx, layout, offending, "every negative quantifier")
	}
	return v.actions
}

func (v *vetter) requantify(ctx context.Context, l *layout, targets []*part, subject string) {
	instances, before := l.instances(targets), len(v.actions)
	for _, with := range instances[:min(len(instances), mostTried)] {
		if len(v.actions) < before+mostInstances {
			v.offer(ctx, "Instantiate "+subject+" with "+with.describe(), l.instantiate(targets, with))
		}
	}
	v.offer(ctx, "Move "+subject+" to the front", l.moveToFront(targets))
}

func (v *vetter) offer(ctx context.Context, title string, edits []Edit) {
	if slices.ContainsFunc(v.actions, func(a Action) bool { return a.ID == title }) {
		return
	}
	after, err := v.file.try(ctx, edits...)
	if err != nil || len(after.module.Entries) != len(v.file.module.Entries) {
		return
	}
	fixed := after.module.Entries[slices.Index(v.file.module.Entries, v.entry)]
	if _, worse := v.file.newError(after); worse || v.tried[fixed.Syntax.Text] || countNonPositive(fixed) >= countNonPositive(v.entry) {
		return
	}
	v.tried[fixed.Syntax.Text] = true
	v.actions = append(v.actions, fixedAction(title, title+" (changes the meaning)", edits...))
}

func countNonPositive(e *link.Entry) (n int) {
	for _, fault := range e.Faults {
		if fault.Code == syntax.CodeNonPositive {
			n++
		}
	}
	return n
}

// onlyAssumed reports whether e is used, and only where its quantifiers come out positive.
func (f *File) onlyAssumed(e *link.Entry) (used bool) {
	name := e.Syntax.Name.Text
	if f.module.Resolve(name) != e {
		return false
	}
	for _, user := range f.module.Entries {
		for _, use := range user.Syntax.Free {
			if use.Text != name {
				continue
			}
			used = true
			if slices.ContainsFunc(user.Faults, func(fault link.Fault) bool {
				return fault.Code == syntax.CodeNonPositive && fault.At == use.At
			}) {
				return false
			}
		}
	}
	return used
}
