package ide

// A step is kept if the term checks with it in the hole's place, and its own holes can be filled.
//
//	f : A -> C, g : B -> C, a : A  ⊢  C   →   f ?, but not g ?

import (
	"context"
	"errors"
	"slices"
	"strings"
	"time"

	"poslang/engine/internal/answer"
	"poslang/engine/internal/lang/link"
	"poslang/engine/internal/lang/syntax"
	"poslang/internal/budget"
)

// A trial is a step that checks, with the questions that its holes pose.
type trial struct {
	step
	questions []*answer.Question
	// undetermined is set if it leaves an instance open, so that some hole poses no definite question.
	undetermined bool
	decidable    bool
}

// verdict is Inhabited if all its holes can be filled, and Empty if one cannot.
func (t *trial) verdict() answer.Verdict {
	verdict := answer.Inhabited
	if t.undetermined {
		verdict = answer.Unknown
	}
	for _, q := range t.questions {
		if known := q.Totals().Verdict; known == answer.Empty {
			return known
		} else if known == answer.Unknown {
			verdict = known
		}
	}
	return verdict
}

// viableSteps returns the steps that lead to a proof and then, outside the decidable kind, those that are
// not known not to. They are those found before the context ends.
func (h *hole) viableSteps(ctx context.Context) []step {
	const mostTrials = 200
	var candidates []step
	if h.unfillable() || budget.Run(ctx, func(m *budget.Meter) { candidates = h.steps(m) }) != nil {
		return nil
	}
	var trials []*trial
	seen := map[string]bool{}
	for _, candidate := range candidates {
		if seen[candidate.text] || len(trials) >= mostTrials {
			continue
		}
		seen[candidate.text] = true
		if t := h.try(ctx, candidate); t != nil && t.undetermined {
			trials = append(append(trials, h.determine(ctx, candidate)...), t)
		} else if t != nil {
			trials = append(trials, t)
		}
	}
	settle(ctx, trials)
	var sure, unsure []step
	for _, t := range trials {
		if verdict := t.verdict(); verdict == answer.Inhabited {
			sure = append(sure, t.step)
		} else if verdict == answer.Unknown && !t.decidable {
			unsure = append(unsure, t.step)
		}
	}
	return append(sure, unsure...)
}

// try checks the term with a step in the hole's place, and returns nil if that has a fault.
func (h *hole) try(ctx context.Context, s step) *trial {
	f, e := h.file, h.entry
	value, text := e.Syntax.Value.Span(), h.edit(s.text).Text
	placed := syntax.Span{Start: h.At.Start, End: h.At.Start + len(text)}.Shift(-value.Start)
	decl := syntax.ParseTerm(e.Syntax.Text[value.Start:h.At.Start] + text + e.Syntax.Text[h.At.End:value.End])
	if decl.Broken {
		return nil
	}
	checked, err := f.results.Ask(e.Syntax.Name.Text, e.Definition, h.style).Check(ctx, f.module.Define(decl))
	if err != nil || len(checked.Faults) > len(f.terms.Get(e.Definition).Faults) ||
		slices.ContainsFunc(checked.Faults, func(fault link.Fault) bool { return within(fault.At, placed) }) {
		return nil
	}
	t := &trial{step: s, decidable: h.Sequent().Formula.Positive() && !h.Sequent().Undetermined}
	for _, written := range checked.Holes {
		if within(written.At, placed) && written.Sequent().Undetermined {
			t.undetermined = true
		} else if within(written.At, placed) {
			t.questions = append(t.questions, f.results.AskHole(written, e.Definition, h.style).Question)
		}
	}
	return t
}

// determine tries hypotheses for the arguments of a step, to fix the instances that the goal leaves open.
//
//	bind d ? ?   →   bind d x ?
func (h *hole) determine(ctx context.Context, open step) (trials []*trial) {
	const mostHypotheses = 8
	if open.head == "" && open.kind == Refine {
		return nil
	}
	for offset := range open.text {
		if !strings.HasPrefix(open.text[offset:], "?") || strings.HasSuffix(open.text[:offset], " in ") || strings.Contains(open.text[:offset], " of { ") {
			continue
		}
		for _, b := range h.Hyps[max(len(h.Hyps)-mostHypotheses, 0):] {
			fixed := open
			fixed.text = open.text[:offset] + b.Binder.Text + open.text[offset+1:]
			if t := h.try(ctx, fixed); t != nil && !t.undetermined {
				trials = append(trials, t)
			}
		}
	}
	return trials
}

// settle decides the questions of the trials in growing turns, so that a hopeless one holds up no other.
func settle(ctx context.Context, trials []*trial) {
	finished := map[string]bool{}
	for turn, more := 5*time.Millisecond, true; more && ctx.Err() == nil; turn *= 4 {
		more = false
		for _, t := range trials {
			for _, q := range t.questions {
				if finished[q.Key()] || t.verdict() == answer.Empty {
					continue
				}
				limited, cancel := context.WithTimeout(ctx, turn)
				outOfTime := errors.Is(q.Pursue(limited, answer.WhetherInhabited), context.DeadlineExceeded)
				cancel()
				finished[q.Key()], more = !outOfTime, more || outOfTime
			}
		}
	}
}

// share returns a context with one of so many equal parts of the time that is left.
func share(ctx context.Context, parts int) (context.Context, context.CancelFunc) {
	if deadline, limited := ctx.Deadline(); limited {
		return context.WithTimeout(ctx, time.Until(deadline)/time.Duration(parts))
	}
	return context.WithCancel(ctx)
}
