package ide

// The steps that may fit a hole, by the shapes of its goal and hypotheses. See refine.go for which do.
//
//	e : A | B, f : A -> C  ⊢  B -> (C, B)   →   \y. ?     \y. (?, ?)     case e of { Left x -> ?; Right y -> ? }

import (
	"slices"
	"strings"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/notation"
	"poslang/engine/internal/lang/syntax"
	"poslang/engine/internal/lang/term"
	"poslang/internal/budget"
)

// A step is the text of a term, with holes for all that it leaves to do.
type step struct {
	kind ChoiceKind
	text string
	head string // the hypothesis, constructor or function that it starts with, after its binders
}

func (s step) title() string {
	if s.kind == Refine {
		return "Refine the hole to " + syntax.Quote(s.text)
	}
	switch e := syntax.ParseTerm(s.text).Value.(type) {
	case *syntax.Let:
		return "Split on " + syntax.Quote(e.Value.Span().In(s.text))
	case *syntax.Case:
		return map[bool]string{false: "Split on ", true: "Fold over "}[e.Fold] + syntax.Quote(e.Subject.Span().In(s.text))
	}
	return s.text
}

// A use is a hypothesis, applied to holes and projected.
type use struct {
	text, head  string
	formula     *kernel.Expr // with [term.Any] for the quantifiers passed
	projections int
}

func (u use) argument() string {
	if strings.Contains(u.text, " ") {
		return "(" + u.text + ")"
	}
	return u.text
}

type stepper struct {
	*hole
	meter   *budget.Meter
	printer *term.Printer
	binders string // that the goal starts with
	steps   []step
}

// steps returns the refinements and then the splits.
func (h *hole) steps(m *budget.Meter) []step {
	var names, variables []string
	var hyps []use
	for _, b := range h.Scope() {
		if names = append(names, b.Binder.Text); b.Quantified() {
			variables = append(variables, b.Binder.Text)
		}
	}
	for _, b := range h.Hyps {
		hyps = append(hyps, use{text: b.Binder.Text, head: b.Binder.Text, formula: b.Formula()})
	}
	s := &stepper{hole: h, meter: m, printer: term.NewPrinter(m, h.Sequent().Formula, h.style, names...)}
	for _, hyp := range hyps {
		s.eachUse(hyp, func(u use) {
			if u.projections == 0 || u.formula.Kind == kernel.Data && len(u.formula.Type.Constructors) > 1 {
				s.split(u)
			}
		})
	}
	splits := s.steps

	s.steps = nil
	bound, goal := s.introduce()
	for _, v := range bound {
		if name := s.printer.Bind(v); v.Quantified() {
			variables = append(variables, name)
		} else {
			hyps = append(hyps, use{text: name, head: name, formula: v.Type})
		}
	}
	s.construct(goal, variables)
	for _, hyp := range hyps {
		s.eachUse(hyp, func(u use) { s.conclude(u, goal) })
	}
	return append(s.steps, splits...)
}

func (s *stepper) refine(head, body string) {
	s.steps = append(s.steps, step{Refine, s.binders + body, head})
}

// introduce binds all that the goal assumes or quantifies, and returns what is then to prove.
func (s *stepper) introduce() (bound []*kernel.Var, rest *kernel.Expr) {
	goal := kernel.Telescope{Rest: s.Goal()}
	for goal.Rest.Kind == kernel.Arrow || goal.Rest.Kind == kernel.Forall {
		if goal.Rest.Kind == kernel.Arrow {
			bound = append(bound, &kernel.Var{Type: goal.Premise(s.meter)})
		} else {
			bound = append(bound, kernel.Fresh(goal.Rest.Name.Text))
			goal.Instantiate(bound[len(bound)-1].Constant())
		}
	}
	if rest = goal.Closed(s.meter); len(bound) > 0 {
		s.binders = strings.TrimSuffix(s.printer.Print(term.Lambdas(bound, &term.Hole{Type: rest})), "?")
		s.refine("", "?")
	}
	return bound, rest
}

// construct starts a datatype with each of its constructors, and an ∃ with each name that may be its witness.
func (s *stepper) construct(goal *kernel.Expr, variables []string) {
	if goal.Kind == kernel.Exists {
		const most = 12
		slices.Reverse(variables)
		witnesses := slices.DeleteFunc(slices.Concat(variables, notation.Texts(slices.DeleteFunc(kernel.Constants(s.Sequent().Formula), kernel.Name.IsPlaceholder))), func(name string) bool { return !syntax.IsName(name) })
		for _, name := range append(witnesses[:min(len(witnesses), most)], "_") {
			s.refine("", "(@"+name+", ?)")
		}
	}
	if goal.Kind != kernel.Data {
		return
	}
	for _, c := range goal.Type.Constructors {
		built := &kernel.Construct{Type: goal, Constructor: c}
		for _, field := range goal.Fields(s.meter, c) {
			built.Args = append(built.Args, &term.Hole{Type: field})
		}
		s.refine(c.Name, s.printer.Print(built))
	}
}

// eachUse calls visit on what u gives once it has all its arguments, and likewise on the named parts of that.
func (s *stepper) eachUse(u use, visit func(use)) {
	const mostProjections = 4
	chain, holes := kernel.Telescope{Rest: u.formula}, 0
	for chain.Rest.Kind == kernel.Arrow || chain.Rest.Kind == kernel.Forall {
		if chain.Rest.Kind == kernel.Forall {
			chain.Instantiate(kernel.Any)
		} else {
			chain.Premise(s.meter)
			holes++
		}
	}
	u.text, u.formula = u.text+strings.Repeat(" ?", holes), chain.Closed(s.meter)
	visit(u)
	if t := u.formula.Type; u.formula.Kind == kernel.Data && len(t.Constructors) == 1 && u.projections < mostProjections {
		for i, field := range u.formula.Fields(s.meter, t.Constructors[0]) {
			if name := term.ProjectionName(t, i); name != "" {
				s.eachUse(use{name + " " + u.argument(), name, field, u.projections + 1}, visit)
			}
		}
	}
}

// conclude offers u if it may prove goal.
func (s *stepper) conclude(u use, goal *kernel.Expr) {
	switch e := u.formula; {
	case e.Kind == kernel.Const && (e.Name == kernel.Any.Name || s.file.module.Rewrites(e.Name.Text)),
		e.Kind == goal.Kind && e.Type == goal.Type && (e.Kind != kernel.Const || e.Name == goal.Name),
		s.Sequent().Undetermined && goal.Kind == kernel.Const && goal.Name.IsPlaceholder():
		s.refine(u.head, u.text)
	case e.Kind == kernel.Data && e.Type == kernel.Void:
		s.refine("absurd", "absurd "+u.argument())
	}
}

// split takes u apart, with a hole for each way in which it can have been built.
func (s *stepper) split(u use) {
	offer := func(text string) { s.steps = append(s.steps, step{kind: Split, text: text}) }
	e := u.formula
	switch {
	case e.Kind == kernel.Exists:
		witness := kernel.Fresh(e.Name.Text)
		hyp := &kernel.Var{Type: e.Open(s.meter, witness.Constant())}
		offer("let " + s.pattern(e, nil, witness, hyp) + " = " + u.text + " in ?")
	case e.Kind != kernel.Data || e.Type.Class || e.Type == kernel.Void || e.Type == kernel.Tuple(0):
	case len(e.Type.Constructors) == 1 && !e.Type.Recursive():
		c := e.Type.Constructors[0]
		offer("let " + s.pattern(e, c, term.Hypotheses(e.Fields(s.meter, c)...)...) + " = " + u.text + " in ?")
	default:
		offer("case " + u.text + s.branches(e, func(c *kernel.Constructor) []*kernel.Expr { return e.Fields(s.meter, c) }))
		if e.Type.Recursive() {
			offer("fold " + u.text + s.branches(e, func(c *kernel.Constructor) []*kernel.Expr { return kernel.FoldFields(s.meter, e, c, s.Goal()) }))
		}
	}
}

func (s *stepper) branches(e *kernel.Expr, fields func(*kernel.Constructor) []*kernel.Expr) string {
	arrow := map[bool]string{false: " -> ?", true: " → ?"}[s.style.Unicode]
	var branches []string
	for _, c := range e.Type.Constructors {
		branches = append(branches, s.pattern(e, c, term.Hypotheses(fields(c)...)...)+arrow)
	}
	return " of { " + strings.Join(branches, "; ") + " }"
}

// pattern writes the constructor c of e, or without one a pack, over new variables.
func (s *stepper) pattern(e *kernel.Expr, c *kernel.Constructor, vars ...*kernel.Var) string {
	defer s.printer.Leave(s.printer.Depth())
	pattern := &term.Pattern{Type: e, Constructor: c}
	for _, v := range vars {
		pattern.Args = append(pattern.Args, &term.Pattern{Type: v.Type, Var: v})
	}
	return s.printer.Pattern(pattern)
}
