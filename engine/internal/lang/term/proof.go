package term

import (
	"poslang/engine/internal/lang/logic"
	"poslang/internal/budget"
)

// FromProof returns the term of an LJ⁺ derivation. The goal is the problem's formula, closed over its
// parameters. If names is not nil, quantified variables are called as it calls them.
func FromProof(m *budget.Meter, p *logic.Proof, goal *logic.Expr, names *logic.Names) Term {
	r := proofReader{meter: m, names: names}
	return r.term(p, goal, logic.Position{})
}

type proofReader struct {
	meter *budget.Meter
	names *logic.Names
	scope []*Var
}

func (r *proofReader) term(p *logic.Proof, goal *logic.Expr, at logic.Position) Term {
	r.meter.Descend()
	defer r.meter.Ascend()
	defer func(outer int) { r.scope = r.scope[:outer] }(len(r.scope))
	var names []string
	if r.names != nil {
		at, names = r.names.Enter(at, p.Goal, nil)
	}
	vars, rest := make([]*Var, len(p.Goal.Binders)), Telescope{Rest: goal}
	for i, b := range p.Goal.Binders {
		if b.Hyp != nil {
			vars[i] = &Var{Type: rest.Premise(r.meter)}
			r.scope = append(r.scope, vars[i])
			continue
		}
		if vars[i] = Fresh(b.Var.Name); names != nil {
			vars[i] = Fresh(names[i])
		}
		rest.Instantiate(vars[i].Constant())
	}
	if p.Head == logic.Unbuilt {
		return Lambdas(vars, &Hole{rest.Closed(r.meter)})
	}
	body, formula := Term(r.scope[p.Head]), r.scope[p.Head].Type
	for _, arg := range p.Args {
		body, formula = &Apply{body, r.term(arg, formula.Left, at)}, formula.Right
	}
	return Lambdas(vars, body)
}

// ToProof returns the LJ⁺ derivation of t, a term of p's formula that the kernel has accepted: its η-long form.
func ToProof(m *budget.Meter, t Term, p *logic.Problem) *logic.Proof {
	w := proofWriter{meter: m, scope: map[*Var]assumption{}}
	return w.proof(t, p.Root, 0)
}

type proofWriter struct {
	meter *budget.Meter
	scope map[*Var]assumption
}

type assumption struct {
	hyp   *logic.Hyp
	level int
}

// proof derives g under that many hypotheses.
func (w *proofWriter) proof(t Term, g *logic.Goal, levels int) *logic.Proof {
	w.meter.Descend()
	defer w.meter.Ascend()
	vars, body := Binders(t)
	// A formula that is both proved and assumed has no quantifier, so only hypotheses are left unwritten.
	for range g.Binders[len(vars):] {
		v := &Var{}
		vars, body = append(vars, v), &Apply{body, v}
	}
	outer := make([]assumption, len(vars))
	for i, b := range g.Binders {
		if outer[i] = w.scope[vars[i]]; b.Hyp != nil {
			w.scope[vars[i]] = assumption{b.Hyp, levels}
			levels++
		}
	}
	head, steps := Spine(body)
	v, _ := head.(*Var)
	used := w.scope[v]
	if used.hyp == nil || len(steps) != len(used.hyp.Args) {
		w.meter.Stop(ErrIllTyped)
	}
	p := &logic.Proof{Goal: g, Head: used.level}
	for i, step := range steps {
		p.Args = append(p.Args, w.proof(step.(*Apply).Arg, used.hyp.Args[i], levels))
	}
	for i := len(vars) - 1; i >= 0; i-- {
		w.scope[vars[i]] = outer[i]
	}
	return p
}
