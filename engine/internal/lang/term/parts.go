package term

import (
	"slices"

	"poslang/engine/internal/lang/logic"
	"poslang/internal/budget"
)

// Parts returns the direct subterms of t in reading order, each with the variables that t binds around it.
func Parts(t Term) []Branch {
	switch t := t.(type) {
	case *Lambda:
		return []Branch{{[]*Var{t.Var}, t.Body}}
	case *Apply:
		return []Branch{{Body: t.Fun}, {Body: t.Arg}}
	case *Instantiate:
		return []Branch{{Body: t.Fun}}
	case *Construct:
		parts := make([]Branch, len(t.Args))
		for i, arg := range t.Args {
			parts[i].Body = arg
		}
		return parts
	case *Case:
		return append([]Branch{{Body: t.Subject}}, t.Branches...)
	case *Pack:
		return []Branch{{Body: t.Body}}
	case *Unpack:
		return []Branch{{Body: t.Subject}, {[]*Var{t.Witness, t.Hyp}, t.Body}}
	}
	return nil
}

// Rebuild returns a node like t with other [Parts], and with its own formulas passed through formula.
func Rebuild(t Term, parts []Branch, formula func(*logic.Expr) *logic.Expr) Term {
	switch t := t.(type) {
	case *Lambda:
		return &Lambda{parts[0].Vars[0], parts[0].Body}
	case *Apply:
		return &Apply{parts[0].Body, parts[1].Body}
	case *Instantiate:
		return &Instantiate{parts[0].Body, formula(t.With)}
	case *Construct:
		args := make([]Term, len(parts))
		for i, part := range parts {
			args[i] = part.Body
		}
		return &Construct{formula(t.Type), t.Constructor, args}
	case *Case:
		return &Case{parts[0].Body, formula(t.Type), formula(t.Result), parts[1:], t.Fold}
	case *Pack:
		return &Pack{formula(t.Type), formula(t.Witness), parts[0].Body}
	case *Unpack:
		return &Unpack{parts[0].Body, parts[1].Vars[0], parts[1].Vars[1], parts[1].Body}
	case *Hole:
		return &Hole{formula(t.Type)}
	}
	return t
}

func unchanged(e *logic.Expr) *logic.Expr { return e }

// Walk calls visit on t and, where that returns true, on its subterms in reading order.
func Walk(m *budget.Meter, t Term, visit func(Term) bool) {
	for pending := []Term{t}; len(pending) > 0; {
		m.Tick()
		if t, pending = pending[len(pending)-1], pending[:len(pending)-1]; visit(t) {
			for _, part := range slices.Backward(Parts(t)) {
				pending = append(pending, part.Body)
			}
		}
	}
}

// Size is the number of hypothesis occurrences, constructors, packs and holes in t.
func Size(m *budget.Meter, t Term) (size int) {
	Walk(m, t, func(t Term) bool {
		switch t.(type) {
		case *Var, *Construct, *Pack, *Hole:
			size++
		}
		return true
	})
	return size
}

// Uses reports whether t mentions any of vars, none of which it binds.
func Uses(m *budget.Meter, t Term, vars ...*Var) (found bool) {
	quantified := slices.DeleteFunc(slices.Clone(vars), func(v *Var) bool { return !v.Quantified() })
	Walk(m, t, func(t Term) bool {
		if v, ok := t.(*Var); ok {
			found = found || slices.Contains(vars, v)
		}
		for _, v := range quantified {
			found = found || slices.ContainsFunc(Formulas(t), func(e *logic.Expr) bool { return Mentions(m, e, v.Name) })
		}
		return !found
	})
	return found
}

// Formulas returns those of the node t itself, and of the hypotheses that it binds.
func Formulas(t Term) (formulas []*logic.Expr) {
	parts := Parts(t)
	Rebuild(t, parts, func(e *logic.Expr) *logic.Expr {
		formulas = append(formulas, e)
		return e
	})
	for _, part := range parts {
		for _, v := range part.Vars {
			if !v.Quantified() {
				formulas = append(formulas, v.Type)
			}
		}
	}
	return formulas
}

// Instance returns what t, an [Instantiate] or a [Pack], puts for a quantified variable, and otherwise nil.
func Instance(t Term) *logic.Expr {
	switch t := t.(type) {
	case *Instantiate:
		return t.With
	case *Pack:
		return t.Witness
	}
	return nil
}

// Spine returns the head of t, and the [Apply] and [Instantiate] nodes above it from the inside out.
func Spine(t Term) (head Term, steps []Term) {
	for {
		switch node := t.(type) {
		case *Apply:
			steps, t = append(steps, t), node.Fun
		case *Instantiate:
			steps, t = append(steps, t), node.Fun
		default:
			slices.Reverse(steps)
			return t, steps
		}
	}
}

// Binders returns the variables of the abstractions that t starts with, and their body.
func Binders(t Term) (vars []*Var, body Term) {
	for {
		lambda, ok := t.(*Lambda)
		if !ok {
			return vars, t
		}
		vars, t = append(vars, lambda.Var), lambda.Body
	}
}
