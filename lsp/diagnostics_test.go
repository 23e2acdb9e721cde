package lsp

import (
	"fmt"
	"strings"
	"testing"
	"time"
)

func TestDiagnosticsInEachEncoding(t *testing.T) {
	for _, capabilities := range []string{bare, utf8Positions} {
		for _, lineEnd := range []string{"\n", "\r\n", "\r"} {
			b := start(t, capabilities).open("\ufefftype 𝕀 = ∀X. X → X" + lineEnd + lineEnd + "type 𝕁 = {- 𝕀 -} 𝕀 → ∀Y. Y")
			d := b.wantDiagnostics("non-positive-quantifier: 𝕀")[0]
			equal(t, d.Range.Start, b.spanOf("𝕀 → ∀Y").Start)
			equal(t, []any{d.Severity, d.Source, len(d.RelatedInformation)}, []any{1, "pos", 0})
			contains(t, d.Message, "negative")
			b.replace("𝕀 → ∀Y", "∀Y")
			b.wantDiagnostics()
		}
	}
}

func TestRelatedInformationPointsAtTheQuantifier(t *testing.T) {
	b := start(t, modern).open(natType + "type Succ = Nat -> Nat")
	contains(t, b.textIn(b.wantDiagnostics("non-positive-quantifier: Nat")[0].RelatedInformation[0].Location.Range), "forall X")
}

func TestQuickChecksDoNotFlicker(t *testing.T) {
	e := start(t, bare, withSlices(time.Minute), func(s *server) { s.checkPatience = time.Minute })
	b := e.open(boolType + "expect Bool 0\n")
	for range 5 {
		got := b.nextDiagnostics(b.version)
		if len(got) != 1 || got[0].Code != "failed-expectation" {
			t.Fatalf("the first diagnostics of\n%s\nare %+v", b.text, got)
		}
		b.replace("X. ", "X. X -> ")
	}
}

func TestHopelessDeclarationsDelayNoOther(t *testing.T) {
	e := start(t, modern)
	e.configure(object{"timeout": "1h"})
	var text strings.Builder
	for i := range 20 {
		text.WriteString(hopelessCheck(fmt.Sprint("H", i)))
	}
	b := e.open(text.String() + boolType + "expect Bool 3\n")
	equal(t, b.awaitDiagnostics()[0].Code, "failed-expectation")
	b.hoverWith("Bool", "2 functions")
}

// checkJobs returns the document's unfinished checks once its current version is published.
func (b *buffer) checkJobs() (jobs []*job) {
	b.nextDiagnostics(b.version)
	searches := b.server.document(keyOf(b.uri)).searches
	searches.mu.Lock()
	defer searches.mu.Unlock()
	for _, j := range searches.checks {
		jobs = append(jobs, j)
	}
	return jobs
}

func TestSearchesLastAsLongAsTheirDeclarations(t *testing.T) {
	e := start(t, bare)
	e.configure(object{"timeout": "1h"})
	b := e.open(hopelessCheck("H"))
	first := b.checkJobs()[0]

	b.replace("formula", "-- moved\nformula")
	if jobs := b.checkJobs(); len(jobs) != 1 || jobs[0] != first || isClosed(first.ended) {
		t.Error("an edit elsewhere disturbed the search")
	}

	b.replace("= ", "= Extra -> ")
	jobs := b.checkJobs()
	if len(jobs) != 1 || jobs[0] == first || !isClosed(first.ended) {
		t.Error("the search outlived its declaration")
	}

	b.close()
	eventually(t, "nothing runs", func() bool {
		e.server.scheduler.mu.Lock()
		defer e.server.scheduler.mu.Unlock()
		return isClosed(jobs[0].ended) && len(e.server.scheduler.running) == 0
	})
}

func TestSpentBudgetIsReportedAndRemembered(t *testing.T) {
	e := start(t, bare)
	e.configure(object{"timeout": "20ms"})
	b := e.open(hopelessCheck("H"))
	before := b.awaitDiagnostics()[0]
	equal(t, []any{before.Code, before.Severity}, []any{"limit", 2})

	b.replace("formula", "\nformula")
	after := b.nextDiagnostics(b.version)
	if len(after) != 1 || after[0].Range.Start.Line != before.Range.Start.Line+1 {
		t.Fatalf("got %+v, want the same warning one line down", after)
	}

	e.configure(object{"timeout": "1h"})
	b.wantDiagnostics()
	e.configure(object{"timeout": "1h", "maxMemory": "1KiB"})
	contains(t, b.awaitDiagnostics()[0].Message, "memory")
}
