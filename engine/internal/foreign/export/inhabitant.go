package export

import (
	"slices"
	"strings"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/term"
	"poslang/internal/budget"
)

// A Question is a statement or signature as its author wrote it, with the author's own constants and datatypes.
type Question struct {
	Language *Language
	Goal     *kernel.Expr // closed
	// Name, if set, makes the answer a definition by equations, where the language has those. Otherwise it is an expression.
	Name string
	// Prop is set if the connectives are those of propositions, such as /\ and False, and not those of types.
	Prop bool
	// Bound names the goal's first quantifiers and premises, if the statement binds them itself, as in
	// `Lemma l (A : Prop) (h : A) : …`. The term is then one of what is left.
	Bound []string
	// Avoid lists other names that are in scope.
	Avoid []string
	// Spelling has the author's names for the constructors that have others here.
	Spelling map[string]string
	// Individual, if set, stands where any individual will do.
	Individual string
	// OwnVoid is set if the empty type is the author's, which the library's absurd does not take.
	OwnVoid bool
}

// Inhabitant writes t, a checked term of the goal, to go under the author's statement.
// An error wraps [ErrInexpressible] if the language has no form for it.
func Inhabitant(m *budget.Meter, q Question, t kernel.Term) (text string, err error) {
	l := q.Language
	defer recoverRefusal(&err)
	n := l.Computational
	if q.Prop {
		n = l.Logical
	}
	outer, err := newWriter(m, newSource(l), n, q.Goal, !q.Prop)
	if err != nil {
		return "", err
	}
	outer.given, outer.spelling, outer.ownVoid = true, q.Spelling, q.OwnVoid
	for _, c := range outer.typing.Symbols {
		outer.constants[c] = c.Name.Text
	}
	w := outer.forTerm(q.Goal)
	for _, name := range slices.Concat(q.Avoid, q.Bound, []string{q.Name}) {
		w.namer.Avoid(name)
		w.locals.avoided[name] = true
	}
	if w.Equations {
		// The library's function of that name is not the one that is being defined.
		w.locals.taken[strings.Trim(q.Name, "()")] = true
	}
	t = w.prepare(w.beneath(t, q))
	if q.Individual != "" {
		w.someone = func() string { return q.Individual }
	}
	if w.Equations && q.Name != "" {
		return w.equations(q.Name, t), nil
	}
	return w.capture(func() { w.term(t, term.Open) }), nil
}

// beneath applies t to the variables that the statement binds.
func (w *termWriter) beneath(t kernel.Term, q Question) kernel.Term {
	rest := kernel.Telescope{Rest: q.Goal}
	for _, name := range q.Bound {
		switch rest.Rest.Kind {
		case kernel.Arrow:
			v := &kernel.Var{Name: kernel.Named(name), Type: rest.Premise(w.meter)}
			t, w.names[v] = term.Applied(t, v), name
		case kernel.Forall:
			v := kernel.Fresh(name)
			w.declareVariable(v, rest)
			t, w.variables[v.Name] = term.Applied(t, v), name
			rest.Instantiate(v.Constant())
		default:
			refusef("the statement binds more than its formula has")
		}
	}
	if len(q.Bound) == 0 {
		return t
	}
	return term.Simplify(w.meter, term.Normalise(w.meter, t))
}

// equations writes a definition of name, with an equation for each clause if t starts by taking a parameter apart.
func (w *termWriter) equations(name string, t kernel.Term) string {
	var params []*term.Pattern
	if f, ok := t.(*term.Function); ok {
		w.declareParams(f)
		params, t = f.Params, f.Body
	}
	equation := func(params []*term.Pattern, body kernel.Term) string {
		defer w.enter()()
		binders, _ := w.binders(params)
		return strings.Join(append([]string{name}, binders...), " ") + " = " + w.capture(func() { w.term(body, term.Open) })
	}
	m, _ := t.(*term.Match)
	i := slices.IndexFunc(params, func(p *term.Pattern) bool { return m != nil && p.Var != nil && m.Subject == kernel.Term(p.Var) })
	if i < 0 || len(m.Clauses) < 2 {
		return equation(params, t)
	}
	var lines []string
	w.used = map[*kernel.Var]bool{}
	for _, clause := range m.Clauses {
		own := slices.Clone(params)
		own[i] = clause.Pattern
		lines = append(lines, equation(own, clause.Body))
	}
	if w.used[params[i].Var] {
		return equation(params, t)
	}
	return strings.Join(lines, "\n")
}
