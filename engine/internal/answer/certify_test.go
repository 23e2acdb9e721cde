package answer

import (
	"context"
	"errors"
	"testing"
	"time"

	"poslang/engine/internal/answer/solver"
	"poslang/engine/internal/kernel"
	"poslang/internal/budget"
)

// A witness is an exact solver with a fixed verdict, whose evidence is whatever its function gives.
type witness struct {
	meter    *budget.Meter
	verdict  Verdict
	evidence func(*budget.Meter) solver.Evidence
}

func (w witness) Decide() Verdict           { return w.verdict }
func (w witness) Evidence() solver.Evidence { return w.evidence(w.meter) }

func withWitness(t *testing.T, verdict Verdict, evidence func(*budget.Meter) solver.Evidence) {
	open := func(m *budget.Meter, _ solver.Goal) solver.Solver { return witness{m, verdict, evidence} }
	replace(t, &fragments, []fragment{{exact: open}})
	replace(t, &decider, solver.Opener(open))
}

var (
	hypothesis = &kernel.Var{Type: kernel.Opaque("a")}
	identity   = solver.Evidence{Proof: &kernel.Lambda{Var: hypothesis, Body: hypothesis}}
	// In its one world, a holds and nothing else does.
	onlyA = solver.Evidence{Refutation: &kernel.Kripke{Worlds: []kernel.World{{True: []*kernel.Expr{hypothesis.Type}}}}}
)

func giving(evidence solver.Evidence) func(*budget.Meter) solver.Evidence {
	return func(*budget.Meter) solver.Evidence { return evidence }
}

func endlessEvidence(m *budget.Meter) solver.Evidence {
	for {
		m.Work(100)
	}
}

// routes are the ways to a verdict. Each returns what it would show.
var routes = map[string]func(context.Context, *Question) (Totals, error){
	"decide": func(ctx context.Context, q *Question) (Totals, error) { return q.Decide(ctx) },
	"count": func(ctx context.Context, q *Question) (Totals, error) {
		counts, err := q.Count(ctx, 2)
		return counts.Totals, err
	},
	"hover": func(ctx context.Context, q *Question) (Totals, error) {
		summary := q.Summarize(ctx)
		return summary.Totals, summary.Failure
	},
	"expect": func(ctx context.Context, q *Question) (Totals, error) {
		err := q.Pursue(ctx, WhetherInhabited)
		return q.Totals(), err
	},
	"ask": func(ctx context.Context, q *Question) (Totals, error) {
		reply, err := q.Reply(ctx, 0, nil)
		return reply.Totals, err
	},
}

func TestEveryRouteGoesThroughTheKernel(t *testing.T) {
	const provable, unprovable = "formula F = a -> a", "formula F = a -> b"
	type outcome struct {
		verdict                    Verdict
		checked, doubted, internal bool
	}
	for name, c := range map[string]struct {
		text     string
		said     Verdict
		evidence func(*budget.Meter) solver.Evidence
		want     outcome
	}{
		"a proof":                  {provable, Inhabited, giving(identity), outcome{verdict: Inhabited, checked: true}},
		"a refutation":             {unprovable, Empty, giving(onlyA), outcome{verdict: Empty, checked: true}},
		"a wrong proof":            {unprovable, Inhabited, giving(identity), outcome{verdict: Unknown, internal: true}},
		"a wrong refutation":       {provable, Empty, giving(onlyA), outcome{verdict: Unknown, internal: true}},
		"evidence for the other":   {provable, Empty, giving(identity), outcome{verdict: Unknown, internal: true}},
		"no evidence":              {provable, Inhabited, giving(solver.Evidence{}), outcome{verdict: Inhabited, doubted: true}},
		"evidence that never ends": {unprovable, Empty, endlessEvidence, outcome{verdict: Empty, doubted: true}},
	} {
		for route, follow := range routes {
			t.Run(name+" by "+route, func(t *testing.T) {
				withWitness(t, c.said, c.evidence)
				got, err := follow(t.Context(), ask(t, c.text))
				if (outcome{got.Verdict, got.Checked, got.Doubt != "", errors.Is(err, ErrInternal)}) != c.want {
					t.Errorf("got %+v, %v", got, err)
				}
			})
		}
	}
}

func TestAVerdictThatWasNotCheckedIsCheckedWhenThatIsAskedFor(t *testing.T) {
	for route, follow := range routes {
		t.Run(route, func(t *testing.T) {
			withWitness(t, Empty, giving(onlyA))
			q := ask(t, "formula F = a -> a")
			if got, err := follow(WithoutChecking(t.Context()), q); got.Verdict != Empty || got.Checked || got.Doubt != "" || err != nil {
				t.Errorf("without checking: %+v, %v", got, err)
			}
			if got, err := follow(t.Context(), q); got.Verdict != Unknown || !errors.Is(err, ErrInternal) {
				t.Errorf("with checking: %+v, %v", got, err)
			}
		})
	}
}

func TestAVerdictStandsIfTheTimeEndsDuringItsCheck(t *testing.T) {
	ctx, cancel := context.WithTimeout(t.Context(), time.Hour)
	defer cancel()
	withWitness(t, Empty, func(m *budget.Meter) solver.Evidence {
		if ctx.Err() != nil {
			return onlyA
		}
		cancel()
		return endlessEvidence(m)
	})
	q := ask(t, "formula F = a -> b")
	if got, err := q.Decide(ctx); got.Verdict != Empty || got.Checked || got.Doubt == "" || err != nil {
		t.Errorf("interrupted: %+v, %v", got, err)
	}
	if got, err := q.Decide(t.Context()); !got.Checked || err != nil {
		t.Errorf("with more time: %+v, %v", got, err)
	}
}

func TestAFaultOnOneSideOfTheRaceIsNotLost(t *testing.T) {
	failing := make(chan struct{})
	withScripts(t, func(m *budget.Meter) Verdict {
		close(failing)
		m.Stop(solver.Internalf("a fault"))
		return Unknown
	}, func(*budget.Meter) Verdict {
		<-failing
		return Empty
	})
	if got, err := ask(t, "query Q = [a] -> a").Decide(t.Context()); got.Verdict != Unknown || !errors.Is(err, ErrInternal) {
		t.Errorf("got %+v, %v", got, err)
	}
}
