// A quantifier is misplaced if a proof would have to choose its instance. A reduction removes the
// outermost ones, step by step: by the Yoneda lemma where that applies, and otherwise after multiplying
// out the sums and products in its way. What is left when none is misplaced is positive, but for recursive datatypes.

package parametric

import (
	"slices"

	"poslang/engine/internal/answer/solver"
	"poslang/engine/internal/kernel"
	"poslang/internal/budget"
)

// Isomorphisms can make a formula exponentially larger, so a reduction gives up past these.
const (
	largestFormula = 20_000
	longestChain   = 200
)

// A reducer rewrites a goal until no quantifier is in the wrong position.
type reducer struct {
	meter    *budget.Meter
	chain    []solver.Isomorphism // each link rewrites the whole goal, perhaps in several places
	declared []*kernel.Datatype   // the initial algebras

	reasons  []solver.Reason // for the link in hand
	stuck    bool            // on a quantifier that cannot go
	optional int             // how many quantifiers around the place in hand wait for those inside them
	// dropped is set once a quantifier has gone whose variable was no proposition, and so may be an individual.
	dropped bool
}

// decidable reports whether e is of the positive kind, in a place of that variance.
func decidable(e *kernel.Expr, at variance) bool {
	return (at&covariant == 0 || e.Positive()) && (at&contravariant == 0 || kernel.Implies(e, unitType).Positive())
}

// misplaced reports whether e is a quantifier that a proof would have to find an instance for.
func misplaced(e *kernel.Expr, at variance) bool {
	return e.Kind == kernel.Forall && at&contravariant != 0 || e.Kind == kernel.Exists && at&covariant != 0
}

// reduce extends the chain from goal for as long as that helps, and returns its end, or nil if a quantifier stays.
func (r *reducer) reduce(goal *kernel.Expr) *kernel.Expr {
	for goal.Size() <= largestFormula && len(r.chain) <= longestChain {
		r.reasons = nil
		step := r.rewrite(goal, covariant)
		if r.stuck {
			break
		} else if step == nil {
			return goal
		}
		r.meter.Keep(bytesPerNode * goal.Size())
		r.chain = append(r.chain, solver.Isomorphism{Left: goal, Right: step.right, To: step.to, From: step.from, Reasons: r.reasons})
		goal = step.right
	}
	return nil
}

const bytesPerNode = 1024 // with its share of the link's terms

// rewrite takes one step at each outermost quantifier that is misplaced.
func (r *reducer) rewrite(e *kernel.Expr, at variance) *iso {
	switch {
	case r.stuck || decidable(e, at):
		return nil
	case misplaced(e, at):
		step := r.eliminate(e)
		r.stuck = step == nil && r.optional == 0
		return step
	case e.Kind == kernel.Data && !e.Type.Recursive() && !e.Type.IsTuple() && e.Type != kernel.Either:
		// Its fields may have quantifiers of their own.
		unfolded := r.unfold(e)
		inner := r.rewrite(unfolded.right, at)
		if inner == nil {
			return nil
		}
		r.reasons = append(r.reasons, solver.Reason{Law: solver.Unfolding, Subject: e.Type.Name})
		return unfolded.then(inner)
	}
	return r.inside(e, at, r.rewrite)
}

// eliminate takes a step towards removing the quantifier e.
func (r *reducer) eliminate(e *kernel.Expr) *iso {
	var vars telescope
	var result *kernel.Expr
	if e.Kind == kernel.Forall {
		vars, result = r.arguments(e)
	} else {
		vars = r.contents(e)
	}
	x := vars[0]
	body := e.Open(r.meter, x.Constant())
	v := r.variance(body, x)
	if !r.mentions(body, x) {
		r.dropped = true
		r.reasons = append(r.reasons, solver.Reason{Law: solver.Dropping, Subject: e.Name.Text})
		return drop(e, x, body)
	} else if v&opaque != 0 {
		return nil
	}
	if v == unused { // it is only a phantom parameter of datatypes
		r.dropped = true
		r.reasons = append(r.reasons, solver.Reason{Law: solver.Dropping, Subject: e.Name.Text})
		return r.without(e, vars, vars[1:], result, newStructure(x, kernel.Any))
	} else if step, carrier := r.yoneda(e, vars, result); step != nil {
		r.reasons = append(r.reasons, solver.Reason{Law: solver.Yoneda, Subject: e.Name.Text, Carrier: carrier, Declares: slices.Contains(r.declared, carrier.Type)})
		return step
	} else if step := r.prepare(vars, result); step != nil {
		return step
	}
	// A quantifier further in may be in the way, even if its own position is right.
	r.optional++
	defer func() { r.optional-- }()
	return r.inside(e, covariant|contravariant, r.rewrite)
}

// drop removes a quantifier whose variable x is not in its body. No sort is empty, so there is an instance.
func drop(e *kernel.Expr, x *kernel.Var, body *kernel.Expr) *iso {
	if e.Kind == kernel.Forall {
		return between(e, body,
			func(t kernel.Term) kernel.Term { return &kernel.Instantiate{Fun: t, With: kernel.Any} },
			func(t kernel.Term) kernel.Term { return &kernel.Lambda{Var: x, Body: t} })
	}
	h := hypothesis(body)
	return between(e, body,
		func(t kernel.Term) kernel.Term { return &kernel.Unpack{Subject: t, Witness: x, Hyp: h, Body: h} },
		func(t kernel.Term) kernel.Term { return &kernel.Pack{Type: e, Witness: kernel.Any, Body: t} })
}

// prepare takes a datatype that has the quantifier's variable out of a function or package, or out of one of its hypotheses.
func (r *reducer) prepare(vars telescope, result *kernel.Expr) *iso {
	x := vars[0]
	replace := func(i int, v view) *iso {
		if result == nil {
			return r.split(vars, i, v)
		}
		return r.curry(vars, result, i, v)
	}
	if result != nil && product(result) {
		return r.because(solver.Distributing, r.distribute(vars, result))
	}
	for i, h := range vars {
		if h.Quantified() || !r.mentions(h.Type, x) {
			continue
		} else if finiteData(h.Type) && result == nil {
			return r.because(solver.Splitting, replace(i, r.constructors(h.Type)))
		} else if finiteData(h.Type) {
			return r.because(solver.Currying, replace(i, r.constructors(h.Type)))
		} else if inner := r.prepareHypothesis(h.Type, x); inner != nil {
			return replace(i, inner.view())
		}
	}
	return nil
}

func (r *reducer) prepareHypothesis(e *kernel.Expr, x *kernel.Var) *iso {
	args, result := r.arguments(e)
	if product(result) {
		return r.because(solver.Distributing, r.distribute(args, result))
	}
	// A function that returns a sum becomes a tuple of sums once its arguments are gone.
	returnsSum := finiteData(result) && r.mentions(result, x)
	i := slices.IndexFunc(args, func(v *kernel.Var) bool {
		return !v.Quantified() && finiteData(v.Type) && (returnsSum || r.mentions(v.Type, x))
	})
	if i < 0 {
		return nil
	}
	return r.because(solver.Currying, r.curry(args, result, i, r.constructors(args[i].Type)))
}

func (r *reducer) because(law solver.Law, step *iso) *iso {
	r.reasons = append(r.reasons, solver.Reason{Law: law})
	return step
}
