// A witness is a proof for people to read, so it has no cuts. It comes from the same derivations as
// the term of proof.go, but by normalisation by evaluation, and may be exponentially larger.

package worlds

import (
	"slices"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/term"
	"poslang/engine/internal/solve/decide/flat"
	"poslang/engine/internal/solve/decide/sat"
	"poslang/internal/budget"
)

// Witness returns a normal term of the formula of a literal problem that the search has proved. It stops
// the meter with [budget.ErrMemory] once a part of the term has more than so many nodes.
//
// Each clause is run as a program, which takes values for its body and gives a value for one of its heads.
func (s *Search) Witness(m *budget.Meter, formula *kernel.Expr, nodes int) kernel.Term {
	if !s.solver.KeepsProofs() {
		m.Stop(budget.ErrMemory)
	}
	r := runner{search: s, evaluator: newEvaluator(m, nodes), reasons: map[*sat.Step]map[sat.Var]*sat.Step{}}
	var binders []*kernel.Var
	for formula.Kind == kernel.Arrow || formula.Kind == kernel.Forall {
		v, body := r.enter(formula)
		binders = append(binders, v)
		formula = body
		if v.Type != nil {
			r.hypotheses = append(r.hypotheses, variable(v))
		}
	}
	goal := s.variable(s.rootSequent().frames, s.rootSequent().goal)
	body := r.quote(formula, func(k continuation) code { return r.prove(s.solver.Refutation(), nil, goal, k) })
	return term.Lambdas(binders, body.term)
}

type runner struct {
	*evaluator
	search     *Search
	hypotheses []value
	reasons    map[*sat.Step]map[sat.Var]*sat.Step
}

// A supply gives the value of a variable that a clause needs to be true.
type supply func(sat.Var, continuation) code

// An exit takes the value of a variable that a clause has made true.
type exit func(sat.Var, value) code

// prove runs a step whose only head is goal.
func (r *runner) prove(step *sat.Step, known map[sat.Var]value, goal sat.Var, k continuation) code {
	if v, ok := known[goal]; ok {
		return k(v)
	}
	return r.run(step, func(v sat.Var, k continuation) code { return k(known[v]) }, func(_ sat.Var, v value) code { return k(v) })
}

func (r *runner) run(step *sat.Step, need supply, done exit) code {
	r.meter.Descend()
	defer r.meter.Ascend()
	switch origin := step.Origin.(type) {
	case given:
		body, heads := r.search.ground(nil, origin.Body, origin.in), r.search.ground(nil, origin.Heads, origin.in)
		return r.gather(body, need, nil, func(values []value) code {
			return r.rule(origin.Clause, values, func(i int, v value) code { return done(heads[i], v) })
		})
	case *lemma:
		return r.gather(origin.body, need, nil, func(values []value) code { return done(origin.head, r.abstract(origin, values)) })
	}
	return r.replay(step, need, done)
}

func (r *runner) gather(vars []sat.Var, need supply, values []value, k func([]value) code) code {
	if len(values) == len(vars) {
		r.meter.Work(len(values) / 16)
		return k(slices.Clone(values))
	}
	r.meter.Descend()
	defer r.meter.Ascend()
	return need(vars[len(values)], func(v value) code { return r.gather(vars, need, append(values, v), k) })
}

// replay runs the clause that became false. A variable that was forced true is made by its reason when it is
// first needed. If one that was forced false gets a value, its reason is false in turn, and runs next.
func (r *runner) replay(step *sat.Step, outerNeed supply, outerDone exit) code {
	reason := r.reasonsOf(step)
	known := map[sat.Var]value{}
	with := func(v sat.Var, made value, rest func() code) code {
		known[v] = made
		defer delete(known, v)
		return rest()
	}
	var need supply
	var done exit
	need = func(v sat.Var, k continuation) code {
		if made, ok := known[v]; ok {
			return k(made)
		}
		keep := func(made value) code { return with(v, made, func() code { return k(made) }) }
		if reason(v) == nil {
			return outerNeed(v, keep)
		}
		return r.run(reason(v), need, func(head sat.Var, made value) code {
			if head == v {
				return keep(made)
			}
			return done(head, made)
		})
	}
	done = func(v sat.Var, made value) code {
		if reason(v) == nil {
			return outerDone(v, made)
		}
		return with(v, made, func() code { return r.run(reason(v), need, done) })
	}
	return r.run(step.Conflict, need, done)
}

// reasonsOf returns the clause that forces each variable on the way to the conflict of a step. Its own variables have none.
func (r *runner) reasonsOf(step *sat.Step) func(sat.Var) *sat.Step {
	reasons := r.reasons[step]
	if reasons == nil {
		r.meter.Keep(bytesPerNode * (len(step.Literals) + len(step.Chain)))
		reasons = map[sat.Var]*sat.Step{}
		for _, l := range step.Literals {
			reasons[l.Var()] = nil
		}
		for _, link := range step.Chain {
			reasons[link.Forced.Var()] = link.Reason
		}
		r.reasons[step] = reasons
	}
	return func(v sat.Var) *sat.Step {
		if reason, listed := reasons[v]; listed {
			return reason
		}
		return r.search.solver.Unit(v).Conflict
	}
}

// abstract returns the function that a lemma makes of the values of its body.
func (r *runner) abstract(l *lemma, values []value) value {
	return function(func(argument value, k continuation) code {
		known := make(map[sat.Var]value, len(values)+1)
		for i, v := range l.body {
			known[v] = values[i]
		}
		for _, premise := range l.premises {
			known[premise] = argument
		}
		return r.prove(l.proof, known, l.goal, k)
	})
}

func (r *runner) rule(c *flat.Clause, body []value, done func(head int, v value) code) code {
	k := func(v value) code { return done(0, v) }
	switch c.Rule {
	case flat.Given:
		return k(r.hypotheses[c.Index])
	case flat.Project:
		return r.fields(body[0], func(fields []value) code { return k(fields[c.Index]) })
	case flat.Pair:
		return k(tuple(body))
	case flat.Cases:
		return r.cases(body[0], done)
	case flat.Inject:
		return k(injection{int(c.Index), body[0]})
	case flat.Apply:
		return r.apply(body[0], body[1], k)
	case flat.Constant:
		return k(function(func(_ value, k continuation) code { return k(body[0]) }))
	}
	return r.unpack(body[0].(*neutral), k)
}
