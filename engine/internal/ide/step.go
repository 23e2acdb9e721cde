package ide

// The steps that may fit a hole, by the shapes of its goal and hypotheses. See refine.go for which do.
//
//	e : A | B, f : A -> C  ⊢  B -> (C, B)   →   \y. ?     \y. (?, ?)     case e of { Left x -> ?; Right y -> ? }

import (
	"slices"
	"strings"

	"poslang/engine/internal/lang/logic"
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
	formula     *logic.Expr // with [term.Any] for the quantifiers passed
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
			if u.projections == 0 || u.formula.Kind == logic.Data && len(u.formula.Type.Constructors) > 1 {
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
func (s *stepper) introduce() (bound []*term.Var, rest *logic.Expr) {
	goal := term.Telescope{Rest: s.Goal()}
	for goal.Rest.Kind == logic.Arrow || goal.Rest.Kind == logic.Forall {
		if goal.Rest.Kind == logic.Arrow {
			bound = append(bound, &term.Var{Type: goal.Premise(s.meter)})
		} else {
			bound = append(bound, term.Fresh(goal.Rest.Name))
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
func (s *stepper) construct(goal *logic.Expr, variables []string) {
	if goal.Kind == logic.Exists {
		const most = 12
		slices.Reverse(variables)
		witnesses := slices.DeleteFunc(slices.Concat(variables, logic.Constants(s.Sequent().Formula)), func(name string) bool { return !syntax.IsName(name) })
		for _, name := range append(witnesses[:min(len(witnesses), most)], "_") {
			s.refine("", "(@"+name+", ?)")
		}
	}
	if goal.Kind != logic.Data {
		return
	}
	for _, c := range goal.Type.Constructors {
		built := &term.Construct{Type: goal, Constructor: c}
		for _, field := range goal.Fields(s.meter, c) {
			built.Args = append(built.Args, &term.Hole{Type: field})
		}
		s.refine(c.Name, s.printer.Print(built))
	}
}

// eachUse calls visit on what u gives once it has all its arguments, and likewise on the named parts of that.
func (s *stepper) eachUse(u use, visit func(use)) {
	const mostProjections = 4
	chain, holes := term.Telescope{Rest: u.formula}, 0
	for chain.Rest.Kind == logic.Arrow || chain.Rest.Kind == logic.Forall {
		if chain.Rest.Kind == logic.Forall {
			chain.Instantiate(term.Any)
		} else {
			chain.Premise(s.meter)
			holes++
		}
	}
	u.text, u.formula = u.text+strings.Repeat(" ?", holes), chain.Closed(s.meter)
	visit(u)
	if t := u.formula.Type; u.formula.Kind == logic.Data && len(t.Constructors) == 1 && u.projections < mostProjections {
		for i, field := range u.formula.Fields(s.meter, t.Constructors[0]) {
			if name := term.ProjectionName(t, i); name != "" {
				s.eachUse(use{name + " " + u.argument(), name, field, u.projections + 1}, visit)
			}
		}
	}
}

// conclude offers u if it may prove goal.
func (s *stepper) conclude(u use, goal *logic.Expr) {
	switch e := u.formula; {
	case e.Kind == logic.Const && (e.Name == term.Any.Name || s.file.module.Rewrites(e.Name)),
		e.Kind == goal.Kind && e.Type == goal.Type && (e.Kind != logic.Const || e.Name == goal.Name),
		s.Sequent().Undetermined && goal.Kind == logic.Const && !syntax.IsName(goal.Name):
		s.refine(u.head, u.text)
	case e.Kind == logic.Data && e.Type == logic.Void:
		s.refine("absurd", "absurd "+u.argument())
	}
}

// split takes u apart, with a hole for each way in which it can have been built.
func (s *stepper) split(u use) {
	offer := func(text string) { s.steps = append(s.steps, step{kind: Split, text: text}) }
	e := u.formula
	switch {
	case e.Kind == logic.Exists:
		witness := term.Fresh(e.Name)
		hyp := &term.Var{Type: e.Open(s.meter, witness.Constant())}
		offer("let " + s.pattern(e, nil, witness, hyp) + " = " + u.text + " in ?")
	case e.Kind != logic.Data || e.Type.Class || e.Type == logic.Void || e.Type == logic.Tuple(0):
	case len(e.Type.Constructors) == 1 && !e.Type.Recursive:
		c := e.Type.Constructors[0]
		offer("let " + s.pattern(e, c, term.Hypotheses(e.Fields(s.meter, c)...)...) + " = " + u.text + " in ?")
	default:
		offer("case " + u.text + s.branches(e, func(c *logic.Constructor) []*logic.Expr { return e.Fields(s.meter, c) }))
		if e.Type.Recursive {
			offer("fold " + u.text + s.branches(e, func(c *logic.Constructor) []*logic.Expr { return term.FoldFields(s.meter, e, c, s.Goal()) }))
		}
	}
}

func (s *stepper) branches(e *logic.Expr, fields func(*logic.Constructor) []*logic.Expr) string {
	arrow := map[bool]string{false: " -> ?", true: " → ?"}[s.style.Unicode]
	var branches []string
	for _, c := range e.Type.Constructors {
		branches = append(branches, s.pattern(e, c, term.Hypotheses(fields(c)...)...)+arrow)
	}
	return " of { " + strings.Join(branches, "; ") + " }"
}

// pattern writes the constructor c of e, or without one a pack, over new variables.
func (s *stepper) pattern(e *logic.Expr, c *logic.Constructor, vars ...*term.Var) string {
	defer s.printer.Leave(s.printer.Depth())
	pattern := &term.Pattern{Type: e, Constructor: c}
	for _, v := range vars {
		pattern.Args = append(pattern.Args, &term.Pattern{Type: v.Type, Var: v})
	}
	return s.printer.Pattern(pattern)
}
