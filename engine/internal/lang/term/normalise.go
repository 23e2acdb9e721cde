package term

import (
	"slices"

	"poslang/engine/internal/kernel"
	"poslang/internal/budget"
)

// Normalise returns the normal form of the well-typed, possibly open, term t. It has no function
// that is applied and no constructor or pack that is taken apart, and every elimination of a
// case or an unpack is moved into its branches. All its bound variables are new.
func Normalise(m *budget.Meter, t kernel.Term) kernel.Term {
	n := normaliser{holding{meter: m}}
	return n.release(n.run(closure{t, nil}, nil))
}

// A normaliser is Krivine's machine, which goes on under binders.
type normaliser struct{ holding }

type closure struct {
	term kernel.Term
	env  *environment
}

// An environment gives a hypothesis its value, or a quantified variable its instance.
type environment struct {
	of       *kernel.Var
	value    closure
	instance *kernel.Expr
	outer    *environment
	// quantified is the innermost entry that has an instance.
	quantified *environment
}

func (env *environment) with(v *kernel.Var, value closure) *environment {
	return &environment{of: v, value: value, outer: env, quantified: env.instances()}
}

func (env *environment) withInstance(v *kernel.Var, instance *kernel.Expr) *environment {
	inner := &environment{of: v, instance: instance, outer: env}
	inner.quantified = inner
	return inner
}

func (env *environment) instances() *environment {
	if env == nil {
		return nil
	}
	return env.quantified
}

// A stack holds the eliminations that wait for a term, innermost first.
type stack struct {
	closure
	rest *stack
}

func (n *normaliser) formula(e *kernel.Expr, env *environment) *kernel.Expr {
	if env.instances() == nil {
		return e
	}
	return kernel.Replace(n.meter, e, func(name kernel.Name) *kernel.Expr {
		for q := env.instances(); q != nil; q = q.outer.instances() {
			n.meter.Tick()
			if q.of.Name == name {
				return q.instance
			}
		}
		return nil
	})
}

func (n *normaliser) lookup(v *kernel.Var, env *environment) *environment {
	steps := 0
	for ; env != nil && env.of != v; env = env.outer {
		steps++
	}
	n.meter.Work(steps / 256)
	return env
}

// run returns the normal form of c under the eliminations in s.
func (n *normaliser) run(c closure, s *stack) kernel.Term {
	n.meter.Descend()
	defer n.meter.Ascend()
	for {
		n.hold()
		switch t := c.term.(type) {
		case *kernel.Var:
			entry := n.lookup(t, c.env)
			if entry == nil {
				return n.stuck(t, s)
			}
			c = entry.value
		case *kernel.Apply, *kernel.Instantiate, *kernel.Case, *kernel.Unpack:
			c, s = closure{Parts(t)[0].Body, c.env}, &stack{c, s}
		case *Hole:
			return &Hole{n.result(n.formula(t.Type, c.env), s)}
		default:
			if s == nil {
				return n.rebuild(c, Parts(t), 0, nil)
			}
			c, s = n.reduce(c, s.closure), s.rest
		}
	}
}

// reduce contracts the redex of an introduction and its elimination.
func (n *normaliser) reduce(intro, elim closure) closure {
	switch e := elim.term.(type) {
	case *kernel.Apply:
		if f, ok := intro.term.(*kernel.Lambda); ok && !f.Var.Quantified() {
			return closure{f.Body, intro.env.with(f.Var, closure{e.Arg, elim.env})}
		}
	case *kernel.Instantiate:
		if f, ok := intro.term.(*kernel.Lambda); ok && f.Var.Quantified() {
			return closure{f.Body, intro.env.withInstance(f.Var, n.formula(e.With, elim.env))}
		}
	case *kernel.Unpack:
		if p, ok := intro.term.(*kernel.Pack); ok {
			return closure{e.Body, elim.env.withInstance(e.Witness, n.formula(p.Witness, intro.env)).with(e.Hyp, closure{p.Body, intro.env})}
		}
	case *kernel.Case:
		if made, ok := intro.term.(*kernel.Construct); ok && made.Constructor.Type == e.Type.Type {
			branch, env := e.Branches[made.Constructor.Index], elim.env
			for k, v := range branch.Vars[len(made.Args):] {
				field := closure{made.Args[kernel.NestedFields(made.Constructor)[k]], intro.env}
				env = env.with(v, n.refoldNested(e, elim.env, made.Constructor, k, field))
			}
			for i, v := range branch.Vars[:len(made.Args)] {
				field := closure{made.Args[i], intro.env}
				if e.Fold && kernel.Folded(made.Constructor, i) {
					field = refold(e, elim.env, field, kernel.Premises(e.Type.Fields(n.meter, made.Constructor)[i]))
				}
				env = env.with(v, field)
			}
			return closure{branch.Body, env}
		}
	}
	n.meter.Stop(ErrIllTyped)
	return closure{}
}

// refold returns λxs. fold (field xs).
func refold(fold *kernel.Case, env *environment, field closure, premises []*kernel.Expr) closure {
	v, args, inner := &kernel.Var{}, Hypotheses(premises...), *fold
	inner.Subject = v
	for _, arg := range args {
		inner.Subject = &kernel.Apply{Fun: inner.Subject, Arg: arg}
	}
	return closure{Lambdas(args, &inner), env.with(v, field)}
}

// refoldNested is like [refold] for the k-th nested field of c.
func (n *normaliser) refoldNested(fold *kernel.Case, env *environment, c *kernel.Constructor, k int, field closure) closure {
	v := &kernel.Var{}
	again := func(part kernel.Term) kernel.Term {
		inner := *fold
		inner.Subject = part
		return &inner
	}
	return closure{FoldNested(n.meter, fold, c, k, v, again), env.with(v, field)}
}

// stuck rebuilds the eliminations in s around t, which is normal and no introduction.
func (n *normaliser) stuck(t kernel.Term, s *stack) kernel.Term {
	for ; s != nil; s = s.rest {
		parts := Parts(s.term)
		parts[0].Body = t
		switch e := s.term.(type) {
		case *kernel.Unpack:
			return n.rebuild(s.closure, parts, 1, s.rest)
		case *kernel.Case:
			if !e.Fold {
				moved := n.rebuild(s.closure, parts, 1, s.rest).(*kernel.Case)
				moved.Result = n.result(moved.Result, s.rest)
				return moved
			}
		}
		t = n.rebuild(s.closure, parts, 1, nil)
	}
	return t
}

// rebuild returns the root of c with its parts, of which those after the first done are normalised under s.
func (n *normaliser) rebuild(c closure, parts []kernel.Branch, done int, s *stack) kernel.Term {
	for i := done; i < len(parts); i++ {
		env, vars := c.env, slices.Clone(parts[i].Vars)
		for j, v := range vars {
			if v.Quantified() {
				vars[j] = kernel.Fresh(v.Name.Text)
				env = env.withInstance(v, vars[j].Constant())
			} else {
				vars[j] = &kernel.Var{Name: v.Name, Type: n.formula(v.Type, env)}
				env = env.with(v, closure{term: vars[j]})
			}
		}
		parts[i] = kernel.Branch{Vars: vars, Body: n.run(closure{parts[i].Body, env}, s)}
	}
	return Rebuild(c.term, parts, func(e *kernel.Expr) *kernel.Expr { return n.formula(e, c.env) })
}

// result returns what the eliminations in s prove from a proof of e.
func (n *normaliser) result(e *kernel.Expr, s *stack) *kernel.Expr {
	for ; s != nil; s = s.rest {
		switch n.meter.Tick(); t := s.term.(type) {
		case *kernel.Apply:
			e = require(n.meter, e, kernel.Arrow).Right
		case *kernel.Instantiate:
			e = require(n.meter, e, kernel.Forall).Open(n.meter, n.formula(t.With, s.env))
		default:
			e = n.formula(TypeOf(n.meter, t), s.env)
		}
	}
	return e
}

func require(m *budget.Meter, e *kernel.Expr, kind kernel.Kind) *kernel.Expr {
	if e.Kind != kind {
		m.Stop(ErrIllTyped)
	}
	return e
}
