package ljplus

import (
	"poslang/engine/internal/lang/syntax"
	"poslang/engine/internal/paper/positive"
)

// ReadScheme reads e as a scheme of p, under any choice of names: a variable
// stands for the formula of its binder. So a term reads as its own scheme. Only
// formulas are compared, not visits, so the result may still have no terms.
func ReadScheme(p *positive.Problem, e syntax.Expr) (*positive.Scheme, *syntax.Fault) {
	r := schemeReader{hyps: map[*syntax.Binder]*positive.Hyp{}}
	if s := r.read(e, p.Root); r.fault == nil {
		return s, nil
	}
	return nil, r.fault
}

type schemeReader struct {
	hyps  map[*syntax.Binder]*positive.Hyp
	fault *syntax.Fault
}

func (r *schemeReader) failf(at syntax.Span, format string, args ...any) *positive.Scheme {
	if f := syntax.Faultf(at, syntax.CodeIllTyped, format, args...); r.fault == nil {
		r.fault = &f
	}
	return nil
}

func (r *schemeReader) read(e syntax.Expr, g *positive.Goal) *positive.Scheme {
	whole := e.Span()
	binders, e := syntax.Binders(e)
	if len(binders) != len(g.Binders) {
		return r.failf(whole, "expected %s here, found %d; a scheme is η-long", syntax.Count(len(g.Binders), "binder"), len(binders))
	}
	for i, binder := range binders {
		r.hyps[binder] = g.Binders[i].Hyp
	}
	head, args := syntax.Spine(e)
	name, _ := head.(*syntax.Name)
	if name == nil || r.hyps[name.Binder] == nil {
		return r.failf(head.Span(), "expected a hypothesis that is in scope")
	}
	s := &positive.Scheme{Goal: g, Head: r.hyps[name.Binder]}
	if s.Head.Head != g.Atom {
		return r.failf(name.At, "%s does not conclude in the atom that is needed here", syntax.Quote(name.Text))
	}
	if len(args) != len(s.Head.Args) {
		return r.failf(e.Span(), "expected %s for %s, found %d", syntax.Count(len(s.Head.Args), "argument"), syntax.Quote(name.Text), len(args))
	}
	for i, arg := range args {
		s.Args = append(s.Args, r.read(arg, s.Head.Args[i]))
	}
	return s
}
