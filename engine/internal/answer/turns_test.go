package answer

import (
	"context"
	"errors"
	"fmt"
	"testing"
	"time"

	"poslang/engine/internal/lang/link"
	"poslang/engine/internal/lang/notation"
	"poslang/internal/budget"
)

// ask returns the question of the last declaration of text.
func ask(t testing.TB, text string) (q *Question) {
	t.Helper()
	if err := budget.Run(t.Context(), func(m *budget.Meter) {
		entries := link.Link(m, text, nil).Entries
		last, cache := entries[len(entries)-1], &Cache{}
		if !last.Valid() {
			t.Fatalf("%s: %v", text, last.Faults)
		}
		cache.Resize(1)
		q = cache.Ask(last.Syntax.Name.Text, last.Definition, notation.Style{})
	}); err != nil {
		t.Fatal(err)
	}
	return q
}

func TestAHopelessStageStarvesNoOther(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	spin := func(p *panel) {
		for {
			p.meter.Tick()
		}
	}
	hoard := func(p *panel) { p.meter.Keep(1 << 40) }
	q := ask(t, "type T = a")
	if err := pursue(ctx, q.search, time.Millisecond, func(*panel) {}, spin, hoard, func(*panel) { cancel() }); !errors.Is(err, context.Canceled) {
		t.Errorf("pursue = %v", err)
	}
}

func TestASummaryDoesNotBuildAnExponentialGrammar(t *testing.T) {
	text := "formula F = Q -> "
	for i := range 30 {
		text += fmt.Sprintf("((p%[1]d -> Q) -> Q) -> (p%[1]d -> R) -> ", i)
	}
	q := ask(t, text+"(R -> R -> Q) -> Q")
	a := q.analysis()
	if err := q.search(t.Context(), func(p *panel) { a.total((*Totals).decide)(p); a.measureGrammar(p) }); err != nil || !q.Known().LargeGrammar {
		t.Errorf("the summary is %v (%v)", q.Known(), err)
	}
}
