// The paper's searches work on derivations, which leave out every formula, and the kernel
// on terms, which spell them all out. These two functions go from the one to the other and back.

package positive

import (
	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/term"
	"poslang/internal/budget"
)

// FromProof returns the term of an LJ⁺ derivation. The goal is the problem's formula, closed over its
// parameters. If names is not nil, quantified variables are called as it calls them.
func FromProof(m *budget.Meter, p *Proof, goal *kernel.Expr, names *Names) kernel.Term {
	r := proofReader{meter: m, names: names}
	return r.term(p, goal, Position{})
}

type proofReader struct {
	meter *budget.Meter
	names *Names
	scope []*kernel.Var
}

func (r *proofReader) term(p *Proof, goal *kernel.Expr, at Position) kernel.Term {
	r.meter.Descend()
	defer r.meter.Ascend()
	defer func(outer int) { r.scope = r.scope[:outer] }(len(r.scope))
	var names []string
	if r.names != nil {
		at, names = r.names.Enter(at, p.Goal, nil)
	}
	vars, rest := make([]*kernel.Var, len(p.Goal.Binders)), kernel.Telescope{Rest: goal}
	for i, b := range p.Goal.Binders {
		if b.Hyp != nil {
			vars[i] = &kernel.Var{Type: rest.Premise(r.meter)}
			r.scope = append(r.scope, vars[i])
			continue
		}
		vars[i] = kernel.Fresh(b.Var.Name)
		if names != nil {
			vars[i] = kernel.Fresh(names[i])
		}
		rest.Instantiate(vars[i].Constant())
	}
	if p.Head == Unbuilt {
		return term.Lambdas(vars, &term.Hole{Type: rest.Closed(r.meter)})
	}
	body, formula := kernel.Term(r.scope[p.Head]), r.scope[p.Head].Type
	for _, arg := range p.Args {
		body, formula = &kernel.Apply{Fun: body, Arg: r.term(arg, formula.Left, at)}, formula.Right
	}
	return term.Lambdas(vars, body)
}

// ToProof returns the LJ⁺ derivation of t, a term of p's formula that the kernel has accepted: its η-long form.
func ToProof(m *budget.Meter, t kernel.Term, p *Problem) *Proof {
	w := proofWriter{meter: m, scope: map[*kernel.Var]assumption{}}
	return w.proof(t, p.Root, 0)
}

type proofWriter struct {
	meter *budget.Meter
	scope map[*kernel.Var]assumption
}

type assumption struct {
	hyp   *Hyp
	level int
}

// proof derives g under that many hypotheses.
func (w *proofWriter) proof(t kernel.Term, g *Goal, levels int) *Proof {
	w.meter.Descend()
	defer w.meter.Ascend()
	vars, body := term.Binders(t)
	// A formula that is both proved and assumed has no quantifier, so only hypotheses are left unwritten.
	for range g.Binders[len(vars):] {
		v := &kernel.Var{}
		vars, body = append(vars, v), &kernel.Apply{Fun: body, Arg: v}
	}
	outer := make([]assumption, len(vars))
	for i, b := range g.Binders {
		outer[i] = w.scope[vars[i]]
		if b.Hyp != nil {
			w.scope[vars[i]] = assumption{b.Hyp, levels}
			levels++
		}
	}
	head, steps := kernel.Spine(body)
	v, _ := head.(*kernel.Var)
	used := w.scope[v]
	if used.hyp == nil || len(steps) != len(used.hyp.Args) {
		w.meter.Stop(term.ErrIllTyped)
	}
	p := &Proof{Goal: g, Head: used.level}
	for i, step := range steps {
		p.Args = append(p.Args, w.proof(step.(*kernel.Apply).Arg, used.hyp.Args[i], levels))
	}
	for i := len(vars) - 1; i >= 0; i-- {
		w.scope[vars[i]] = outer[i]
	}
	return p
}
