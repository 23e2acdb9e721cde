package parametric

import (
	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/term"
)

// restore turns a term of the chain's end into one of the goal as written.
func (r *reducer) restore(t kernel.Term) kernel.Term {
	for i := len(r.chain) - 1; i >= 0; i-- {
		t = term.Normalise(r.meter, apply(r.chain[i].From, t))
	}
	for {
		t = term.Simplify(r.meter, t)
		fused, changed := r.fuse(t)
		if !changed {
			return t
		}
		t = term.Normalise(r.meter, fused)
	}
}

// fuse lets a Church encoding do its own matching, which by parametricity is the same function:
//
//	case b @(() | ()) (Left ()) (Right ()) of { Left _ -> t; Right _ -> u }   becomes   b @R t u
func (r *reducer) fuse(t kernel.Term) (_ kernel.Term, changed bool) {
	r.meter.Descend()
	defer r.meter.Ascend()
	parts := term.Parts(t)
	for i, part := range parts {
		body, inner := r.fuse(part.Body)
		parts[i].Body, changed = body, changed || inner
	}
	with := func(subject kernel.Term) kernel.Term {
		return term.Rebuild(t, append([]kernel.Branch{{Body: subject}}, parts[1:]...), func(e *kernel.Expr) *kernel.Expr { return e })
	}
	switch t.(type) {
	case *kernel.Var, *term.Hole:
		return t, false
	case *kernel.Case, *kernel.Unpack:
		head, steps := kernel.Spine(parts[0].Body)
		for i, step := range steps {
			if _, ok := step.(*kernel.Instantiate); ok && !changed {
				if fused := r.fuseAt(head, steps[i+1:], term.TypeOf(r.meter, t), with); fused != nil {
					return fused, true
				}
			}
			head = step
		}
	}
	return term.Rebuild(t, parts, func(e *kernel.Expr) *kernel.Expr { return e }), changed
}

// fuseAt instantiates f with result and passes what its later arguments return through match. It returns
// nil unless the variable of f is only what f and some of those arguments return.
func (r *reducer) fuseAt(f kernel.Term, steps []kernel.Term, result *kernel.Expr, match func(kernel.Term) kernel.Term) kernel.Term {
	x := kernel.Fresh("x")
	formula := term.TypeOf(r.meter, f).Open(r.meter, x.Constant())
	f = &kernel.Instantiate{Fun: f, With: result}
	for _, step := range steps {
		switch step := step.(type) {
		case *kernel.Instantiate:
			if formula.Kind != kernel.Forall {
				return nil
			}
			f, formula = &kernel.Instantiate{Fun: f, With: step.With}, formula.Open(r.meter, step.With)
		case *kernel.Apply:
			if formula.Kind != kernel.Arrow {
				return nil
			}
			arg := step.Arg
			if r.mentions(formula.Left, x) {
				vars, end := r.arguments(formula.Left)
				if !is(end, x) || r.mentions(r.functionType(vars, unitType), x) {
					return nil
				}
				arg = vars.lambda(match(vars.given(arg, nil)))
			}
			f, formula = apply(f, arg), formula.Right
		}
	}
	if !is(formula, x) {
		return nil
	}
	return f
}
