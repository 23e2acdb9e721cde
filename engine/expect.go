package engine

import (
	"cmp"
	"context"
	"strings"

	"poslang/engine/internal/ljplus"
	"poslang/engine/internal/logic"
	"poslang/engine/internal/syntax"
)

// expectation checks an expect line, searching no further than its claim needs.
//
//	expect Bool 3   →   error: expected 3 terms, but `Bool` has 2 terms
func (x *Formula) expectation(e *logic.Entry) *Check {
	claim, a := e.Syntax.Claim, x.analysis()
	depth, step := "count", (*Totals).countTerms
	switch Verdict(canonicalClaim(claim.Text)) {
	case Empty, Inhabited:
		depth, step = "decide", (*Totals).decide
	case Finite, Infinite:
		depth, step = "settle", (*Totals).settle
	}
	return &Check{
		file: x.file, entry: e, at: claim.At, key: depth + x.Key(),
		search: func(ctx context.Context) error { return a.pursueTotal(ctx, x.search, step) },
		judge: func() ([]logic.Fault, bool) {
			totals := a.totals()
			holds, settled := totals.satisfy(canonicalClaim(claim.Text))
			if holds || !settled {
				return nil, settled
			}
			return []logic.Fault{{Fault: failedExpectation(x.Name(), claim, totals)}}, true
		},
	}
}

// pursueTotal decides, and then takes one more step on the totals.
func (a *analysis) pursueTotal(ctx context.Context, search searcher, step func(*Totals, *ljplus.Space)) error {
	return search(ctx, func(s *ljplus.Space) {
		a.total((*Totals).decide)(s)
		a.total(step)(s)
	})
}

// canonicalClaim drops the leading zeros of a number, and reads 0 as empty.
func canonicalClaim(claim string) string { return cmp.Or(strings.TrimLeft(claim, "0"), string(Empty)) }

// satisfy judges a canonical claim. An empty formula has finitely many terms.
func (t Totals) satisfy(claim string) (holds, settled bool) {
	switch Verdict(claim) {
	case Empty, Inhabited:
		return (t.Verdict == Empty) == (Verdict(claim) == Empty), t.Verdict != Unknown
	case Finite, Infinite:
		return (t.Verdict == Infinite) == (Verdict(claim) == Infinite), t.settled()
	}
	return t.Terms != nil && t.Terms.String() == claim, t.counted()
}

// claim returns the most exact claim that is known to hold.
func (t Totals) claim() string {
	if t.Verdict == Finite && t.Terms != nil {
		return t.Terms.String()
	}
	return string(t.Verdict)
}

// failedExpectation tells only what the claim's own search finds, so that the
// message does not depend on what else has been asked.
func failedExpectation(name string, claim syntax.Ident, t Totals) syntax.Fault {
	expected := claim.Text
	switch canonical := Verdict(canonicalClaim(claim.Text)); {
	case canonical == Empty:
		t = Totals{Verdict: Inhabited}
	case canonical == Infinite:
		t.Terms = nil
	case canonical == "1":
		expected += " term"
	case canonical != Finite && canonical != Inhabited:
		expected = clip(expected, 60) + " terms"
	}
	actual := "is " + string(t.Verdict)
	if t.Verdict == Finite && t.Terms != nil {
		actual = "has " + quantity(t.Terms, "term")
	}
	return syntax.Faultf(claim.At, syntax.CodeExpectation, "expected %s, but %s %s", expected, syntax.Quote(name), actual).Replacing(t.claim())
}

// recordExpectation offers to write down what is known of x, unless a line does already.
//
//	type Bool = forall X. X -> X -> X   →   expect Bool 2
func (x *Formula) recordExpectation(t Totals) []Action {
	if t.Verdict == Unknown {
		return nil
	}
	claim := t.claim()
	for _, e := range x.file.module.Entries {
		if e.Syntax.Kind == syntax.Expect && e.Syntax.Name.Text == x.Name() && canonicalClaim(e.Syntax.Claim.Text) == claim {
			return nil
		}
	}
	line := "expect " + x.Name() + " " + claim
	return []Action{fixedAction("expect", "Record the answer as "+syntax.Quote(line), x.file.insertAfter(x.entry, line))}
}
