package export

import (
	"fmt"
	"slices"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/notation"
	"poslang/engine/internal/lang/syntax"
	"poslang/engine/internal/lang/term"
)

// formula writes the closed expression e, which has the sort want.
func (w *writer) formula(e *kernel.Expr, want *kernel.Sort, at term.Level) {
	w.open(e, want, nil, nil, at)
}

// open is like formula where e has free variables, with these names and sorts.
func (w *writer) open(e *kernel.Expr, want *kernel.Sort, names []string, free []*kernel.Sort, at term.Level) {
	defer func(bound []string, binders []*kernel.Sort, under *kernel.Expr, l *lifting) {
		w.bound, w.binders, w.under, w.lifting = bound, binders, under, l
	}(w.bound, w.binders, w.under, w.lifting)
	w.bound, w.binders, w.under, w.lifting = slices.Clip(names), nil, nil, nil
	if !w.typing.Binders(e, want, free, &w.binders) {
		refusef("no single sort fits every use of %s and its arguments", syntax.Quote(w.typing.Clash.Text))
	}
	w.expr(e, at)
}

func (w *writer) nextSort() (s *kernel.Sort) {
	s, w.binders = w.binders[0], w.binders[1:]
	return s
}

// expr writes a part of the formula in hand. It meets binders in the order in which the typing did.
func (w *writer) expr(e *kernel.Expr, at term.Level) {
	w.meter.Descend()
	defer w.meter.Ascend()
	defer w.unbind(len(w.bound))
	for ; e.Right != nil && e.Kind != kernel.Exists && !w.lifts(e); e = e.Right {
		if at > term.Open {
			defer w.put(w.group(term.Open, at))
		}
		switch at = term.Open; {
		case e.Kind != kernel.Arrow:
			w.binder(e)
		case w.isConstraint(e.Left.Type):
			w.constraint(e.Left)
		default:
			w.expr(e.Left, term.Infix)
			w.put(w.Arrow)
		}
	}
	switch {
	case w.lifts(e):
		w.lift(func() { w.expr(e, term.Atomic) })
	case e.Kind == kernel.Exists && w.WriteExistential != nil:
		name, args := w.existential(e)
		w.apply(name, at, args...)
	case e.Kind == kernel.Exists:
		sort := w.bind(e)
		w.fill(w.Exists, at, w.literal(w.bound[len(w.bound)-1]), w.literal(sort), w.part(e.Right))
	case e.Kind == kernel.Data:
		w.dataExpr(e, at)
	case e.Kind == kernel.Const && e.Name == kernel.Any.Name:
		w.inhabitant(w.nextSort(), at)
	default:
		w.apply(w.head(e), at, w.arguments(e)...)
	}
}

func (w *writer) part(e *kernel.Expr) part { return func(at term.Level) { w.expr(e, at) } }

func (w *writer) head(e *kernel.Expr) string {
	var name string
	switch {
	case e.Kind == kernel.Bound:
		name = w.bound[len(w.bound)-1-int(e.Index)]
	case w.variables[e.Name] != "":
		name = w.variables[e.Name]
	default:
		name = w.constants[w.typing.Symbol(e)]
	}
	if w.lifting != nil && (e.Kind != kernel.Bound || int(e.Index) >= len(w.bound)-w.lifting.outside) {
		return w.capture(func() { w.lift(func() { w.put(name) }) })
	}
	return name
}

func (w *writer) arguments(e *kernel.Expr) (args []part) {
	for _, arg := range e.Args {
		args = append(args, func(at term.Level) {
			defer func(outer *kernel.Expr) { w.under = outer }(w.under)
			w.under = e
			w.expr(arg, at)
		})
	}
	return args
}

// isConstraint reports whether d, which may be nil, is a class that the language has. Any other is a record.
func (w *writer) isConstraint(d *kernel.Datatype) bool {
	return w.Classes != nil && d != nil && d.Class && w.Qualified[d.Name] != ""
}

func (w *writer) constraint(class *kernel.Expr) {
	w.needs.Constraints = true
	w.apply(w.word(class.Type.Name, w.locals), term.Open, w.arguments(class)...)
	w.put(w.Classes.Arrow)
}

// bind brings the variable of e into scope, and returns its sort.
func (w *writer) bind(e *kernel.Expr) string {
	large := false
	sort := w.capture(func() { large = w.writeSort(w.nextSort()) })
	if w.lifting != nil {
		w.bound = append(w.bound, notation.Numbered("x", len(w.bound)-w.lifting.outside))
	} else {
		w.bound = append(w.bound, w.locals.fresh(e.Name.Text, ValueRole))
	}
	switch {
	case e.Kind == kernel.Abstraction:
	case w.under != nil || e.Kind == kernel.Exists:
		w.impredicative = w.impredicative || large
	default:
		w.large = w.large || large
	}
	return sort
}

func (w *writer) unbind(keep int) {
	if w.lifting == nil {
		w.locals.release(w.bound[keep:]...)
	}
	w.bound = w.bound[:keep]
}

func (w *writer) binder(e *kernel.Expr) {
	format := w.Forall
	if e.Kind == kernel.Abstraction {
		format = w.Lambda
	}
	if format == "" && w.under != nil {
		refusef("an argument of %s has a λ, which %s's types lack", syntax.Quote(w.under.Name.Text), w.Title)
	} else if format == "" {
		refusef("an instance has a λ, which %s's types lack", w.Title)
	}
	sort := w.bind(e)
	if w.SimpleForall != "" && sort == w.Prop {
		format = w.SimpleForall
	}
	w.put(fmt.Sprintf(format, w.bound[len(w.bound)-1], sort))
}

// inhabitant writes anything of sort s.
func (w *writer) inhabitant(s *kernel.Sort, at term.Level) {
	from, to := s.Function()
	switch {
	case w.ImplicitTypes:
		w.put("_")
	case to != nil:
		defer w.put(w.group(term.Open, at))
		w.put(fmt.Sprintf(w.Lambda, "_", w.sort(from)))
		w.inhabitant(to, term.Open)
	case w.propositional(s):
		w.fill(w.Types[UnitKey], at)
	default:
		w.put(w.someone())
	}
}

func (w *writer) dataExpr(e *kernel.Expr, at term.Level) {
	own, native := w.Types[typeKey(e.Type)]
	args := w.arguments(e)
	switch missing := len(e.Type.Params) - len(args); {
	case w.isConstraint(e.Type):
		refusef("%s is a class, which %s has only as a constraint", syntax.Quote(e.Type.Name), w.Title)
	case !native:
		d := w.datatypeOf(e.Type)
		w.apply(d.name, at, slices.Concat(d.constants(w), args)...)
	case missing > 0 && w.Unapplied != nil:
		head := w.Unapplied(e.Type)
		if head == "" {
			head = w.word(e.Type.Name, w.locals)
		}
		w.apply(head, at, args...)
	case missing > 0:
		defer w.put(w.group(term.Open, at))
		for range missing {
			name := w.locals.fresh("a", ValueRole)
			defer w.locals.release(name)
			w.put(fmt.Sprintf(w.Lambda, name, w.Prop))
			args = append(args, w.literal(name))
		}
		w.native(own, term.Open, args)
	default:
		w.native(own, at, args)
	}
}

// native writes one of the language's own types or constructors.
func (w *writer) native(own Form, at term.Level, args []part) {
	if len(args) > 2 {
		w.tuple(own, at, args)
	} else {
		w.fill(own, at, args...)
	}
}
