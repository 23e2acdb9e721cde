package answer

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"
	"sync"

	"poslang/engine/internal/answer/solver"
	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/term"
	"poslang/internal/budget"
)

// A Verdict says how many proofs a formula has, as far as that is known.
type Verdict = solver.Verdict

// The verdicts.
const (
	Empty             = solver.Empty
	Finite            = solver.Finite
	Infinite          = solver.Infinite
	Inhabited         = solver.Inhabited
	Unknown           = solver.Unknown
	Invalid   Verdict = "invalid" // the declaration has an error
)

// ErrUndecided is the cause of an Unknown that more time would not change.
var ErrUndecided = errors.New("the searches found neither a proof nor a refutation")

// largestWitness is the most nodes of the term that is checked to confirm a verdict.
const largestWitness = 1 << 20

// A decision is the verdict of a goal, before any counting, and where it came from.
type decision struct {
	verdict Verdict
	// by is the prover or refuter that gave the verdict, or nil if the solver was exact.
	by      solver.Opener
	witness kernel.Term // that prover's, checked
	tried   string      // for Unknown
}

// Decide returns Inhabited or Empty. With an error it returns Unknown or Invalid.
func (q *Question) Decide(ctx context.Context) (Verdict, error) {
	if q.err != nil {
		return Invalid, q.err
	}
	verdict := Unknown
	err := q.search(ctx, func(p *panel) { verdict = p.decideOnly().verdict })
	return verdict, err
}

// decide returns a decision for Inhabited or Empty, or else stops the search.
func (p *panel) decide() *decision { return p.decideBy(p.exact) }

// decideOnly is for a search that will ask nothing more.
func (p *panel) decideOnly() *decision {
	return p.decideBy(func() solver.Solver {
		if s := p.open(deciders); s != nil {
			return s
		}
		return p.exact()
	})
}

func (p *panel) decideBy(open func() solver.Solver) *decision {
	kept := &p.analysis().decision
	d := kept.Load()
	if d == nil {
		if d = p.decideExactly(open()); d.verdict == Unknown {
			d = p.race()
		}
		kept.Store(d)
	}
	if p.tried = d.tried; d.verdict == Unknown {
		p.meter.Stop(ErrUndecided)
	}
	return d
}

func (p *panel) decideExactly(s solver.Solver) *decision {
	if s == nil {
		return &decision{verdict: Unknown}
	}
	d := &decision{verdict: s.Decide()}
	// Outside the fragment, a verdict comes with a term that the checker has accepted.
	if prover, ok := s.(solver.Prover); ok && d.verdict == Inhabited && !p.goal.Formula.Positive() {
		if t := prover.Witness(largestWitness); t != nil {
			p.accept(t)
		}
	}
	return d
}

// race runs the provers and the refuters side by side, each with half the memory. At most one
// verdict is true, and only the provers give terms, so it does not matter which side is faster.
func (p *panel) race() *decision {
	ctx, cancel := context.WithCancel(p.meter.Share(2))
	defer cancel()
	sides := []*side{{openers: provers}, {openers: refuters}}
	var running sync.WaitGroup
	for _, s := range sides {
		running.Go(func() {
			defer func() {
				if s.panicked = recover(); s.panicked != nil || s.decision != nil {
					cancel()
				}
			}()
			s.run(ctx, p.Question, p.goal)
		})
	}
	running.Wait()
	proving, refuting := sides[0], sides[1]
	if panicked := cmp.Or(proving.panicked, refuting.panicked); panicked != nil {
		panic(panicked)
	} else if d := cmp.Or(proving.decision, refuting.decision); d != nil {
		return d
	}
	p.tried = strings.Join(slices.Concat(proving.tried, refuting.tried), "; ")
	if failure := cmp.Or(context.Cause(ctx), proving.failure, refuting.failure); failure != nil {
		p.meter.Stop(failure)
	}
	return &decision{verdict: Unknown, tried: p.tried}
}

// A side of a race runs its solvers in order until one has a verdict.
type side struct {
	openers  []solver.Opener
	decision *decision
	tried    []string
	failure  error
	panicked any
}

func (s *side) run(ctx context.Context, q *Question, goal solver.Goal) {
	for _, open := range s.openers {
		var opened solver.Solver
		err := budget.Run(ctx, func(m *budget.Meter) {
			if opened = open(m, goal); opened != nil {
				s.decision = (&panel{Question: q, meter: m, goal: goal}).confirm(opened, open)
			}
		})
		if s.decision != nil {
			return
		}
		if reporter, ok := opened.(solver.Reporter); ok && reporter.Tried() != "" {
			s.tried = append(s.tried, reporter.Tried())
		}
		s.failure = cmp.Or(s.failure, err)
	}
}

// confirm returns the decision of an incomplete solver, or nil. Inhabited needs a term that the checker accepts.
func (p *panel) confirm(s solver.Solver, open solver.Opener) *decision {
	verdict := s.Decide()
	if verdict == Empty {
		return &decision{verdict: Empty, by: open}
	} else if prover, ok := s.(solver.Prover); ok && verdict == Inhabited {
		if t := prover.Witness(largestWitness); t != nil {
			return &decision{verdict: Inhabited, by: open, witness: p.accept(t)}
		}
	}
	return nil
}

// witness returns any term of at most that many nodes, or nil.
func (p *panel) witness(nodes int) kernel.Term {
	d := p.decide()
	if d.witness != nil && term.Size(p.meter, d.witness) <= nodes {
		return d.witness
	} else if d.by != nil || d.verdict == Empty {
		return nil
	} else if prover, ok := p.exact().(solver.Prover); ok {
		return prover.Witness(nodes)
	}
	return nil
}

// explainer returns the solver that gave the verdict, ready to be asked for its evidence.
func (p *panel) explainer() solver.Solver {
	s := p.exact()
	if by := p.decide().by; by != nil {
		s = by(p.meter, p.goal)
	}
	s.Decide()
	return s
}
