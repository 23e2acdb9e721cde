package explain

import (
	"slices"

	"poslang/engine/internal/lang/syntax"
	"poslang/engine/internal/paper/positive"
)

// A place is a subterm after some of its binders, with the names around it.
type place struct {
	term    *positive.Proof
	binders []string          // the names of all its binders
	passed  int               // how many of them are in scope
	inside  positive.Position // after them all
	formula positive.Closure
	scope   []hypothesis
	vars    *variable
}

type hypothesis struct {
	name string
	hyp  *positive.Hyp
	vars *variable
}

// A variable is the name of a quantified variable in one visit.
type variable struct {
	of    *positive.Var
	name  string
	outer *variable
}

// A namer names the binders of a goal, as [positive.Names.Enter] does.
type namer func(positive.Position, *positive.Goal) (positive.Position, []string)

func (s Subject) termNames(at positive.Position, g *positive.Goal) (positive.Position, []string) {
	return s.Names.Enter(at, g, nil)
}

func (s Subject) schemeNames(at positive.Position, g *positive.Goal) (positive.Position, []string) {
	return at, s.Names.CanonicalBinders(g)
}

func (s Subject) enter(t *positive.Proof, name namer, outer place, vars *variable) place {
	s.Meter.Work(1 + len(t.Goal.Binders))
	inside, binders := name(outer.inside, t.Goal)
	return place{term: t, binders: binders, inside: inside, formula: t.Goal.Formula, scope: outer.scope, vars: vars}
}

// pass moves p over binders for as long as more is true of them.
func (s Subject) pass(p place, more func(positive.Binder) bool) place {
	s.Meter.Work(1 + len(p.scope)/16 + len(p.binders))
	p.scope = slices.Clip(p.scope)
	for ; p.passed < len(p.binders) && more(p.term.Goal.Binders[p.passed]); p.passed++ {
		b, name := p.term.Goal.Binders[p.passed], p.binders[p.passed]
		p.formula.Expr = p.formula.Expr.Right
		if b.Var != nil {
			p.formula.Env, p.vars = b.Var, &variable{b.Var, name, p.vars}
		} else {
			p.scope = append(p.scope, hypothesis{name, b.Hyp, p.vars})
		}
	}
	return p
}

func anyBinder(positive.Binder) bool { return true }

// appendTerm appends the subterm at p, and stops soon after most bytes.
func (s Subject) appendTerm(text []byte, p place, name namer, most int) []byte {
	rest := *p.term.Goal
	rest.Binders = rest.Binders[p.passed:]
	text = s.Names.AppendBinders(text, &rest, p.binders[p.passed:min(len(p.binders), p.passed+most)])
	if p.term.Head == positive.Unbuilt {
		return append(text, "…"...)
	}
	p = s.pass(p, anyBinder)
	text = append(text, p.scope[p.term.Head].name...)
	for _, arg := range p.term.Args {
		if len(text) > most {
			break
		}
		if next := s.enter(arg, name, p, nil); len(arg.Goal.Binders)+len(arg.Args) == 0 {
			text = s.appendTerm(append(text, ' '), next, name, most)
		} else {
			text = append(s.appendTerm(append(text, " ("...), next, name, most), ')')
		}
	}
	return text
}

func (s Subject) text(p place, name namer, most int) string {
	return syntax.Clip(string(s.appendTerm(nil, p, name, most)), most)
}

func (s Subject) schemeText(t *positive.Proof) string {
	return s.text(s.enter(t, s.schemeNames, place{}, nil), s.schemeNames, mostInLine)
}
