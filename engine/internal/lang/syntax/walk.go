package syntax

// Unparen strips the parentheses around e.
func Unparen(e Expr) Expr {
	for {
		p, ok := e.(*Paren)
		if !ok {
			return e
		}
		e = p.Inner
	}
}

// Spine returns the head of e and all its arguments, through parentheses.
func Spine(e Expr) (head Expr, args []Expr) {
	app, ok := Unparen(e).(*Apply)
	if !ok {
		return Unparen(e), nil
	}
	head, args = Spine(app.Head)
	return head, append(args, app.Args...)
}

// Walk calls visit on e and, while that returns true, on its parts in reading order.
func Walk(e Expr, visit func(Expr) bool) {
	if e == nil || !visit(e) {
		return
	}
	walk := func(parts ...Expr) {
		for _, part := range parts {
			Walk(part, visit)
		}
	}
	switch e := e.(type) {
	case *Apply:
		walk(e.Head)
		walk(e.Args...)
	case *Arrow:
		walk(e.Parts...)
	case *Infix:
		walk(e.Parts...)
	case *Tuple:
		walk(e.Parts...)
	case *List:
		walk(e.Parts...)
	case *Abstraction:
		for i, b := range e.Binders {
			// The binders of (x y : A) share one annotation.
			walk(b.Pattern)
			if i == 0 || b.Annotation != e.Binders[i-1].Annotation {
				walk(b.Annotation)
			}
		}
		walk(e.Body)
	case *Paren:
		walk(e.Inner)
	case *Instance:
		walk(e.Inner)
	case *Negation:
		walk(e.Operand)
	case *Let:
		walk(e.Pattern, e.Value, e.Body)
	case *Case:
		walk(e.Subject)
		for _, branch := range e.Branches {
			walk(branch.Pattern, branch.Body)
		}
	}
}

// Binders returns the binders of all the abstractions that e starts with, and their body.
func Binders(e Expr) (binders []*Binder, body Expr) {
	for {
		a, ok := Unparen(e).(*Abstraction)
		if !ok {
			return binders, e
		}
		binders, e = append(binders, a.Binders...), a.Body
	}
}
