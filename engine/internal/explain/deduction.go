package explain

import (
	"slices"
	"strconv"
	"strings"

	"poslang/engine/internal/figure"
	"poslang/engine/internal/ljb"
	"poslang/engine/internal/logic"
	"poslang/engine/internal/syntax"
	"poslang/engine/internal/term"
	"poslang/internal/budget"
)

// A Deduction is a checked term of any formula, to be shown in natural deduction.
type Deduction struct {
	Meter *budget.Meter
	Goal  *logic.Expr
	Term  term.Term
	Style logic.Style
	// Written is set if the term's variables have names of a person's choosing, which they keep.
	Written bool
	// Rewrite, if set, applies the file's rules.
	Rewrite func(*budget.Meter, *logic.Expr) *logic.Expr
}

// Section draws the derivation.
func (d Deduction) Section() figure.Section {
	namer := term.NewNamer(d.Meter, d.Goal)
	namer.Hints = d.Written
	t := namer.Rename(d.Meter, d.Term)
	printer := term.NewPrinter(d.Meter, d.Goal, d.Style)
	printer.Hints, printer.Hide = true, term.HideAll
	section := figure.Section{
		Heading: "Derivation in natural deduction of the term",
		Notes: []string{
			"`" + syntax.Clip(printer.Print(t), mostInLine) + "`",
			"Each line follows from those above it. A rule I introduces a connective, and a rule E uses one.",
		},
	}
	w := &deductionWriter{Deduction: d, legend: newLegend(namer.Taken())}
	w.roots, _ = term.Binders(t)
	w.roots = slices.DeleteFunc(w.roots, (*term.Var).Quantified)
	return draw(section, w.derivation(judgement{term: t, formula: d.Goal}), w.legend)
}

// A judgement is Γ ⊢ t : A.
type judgement struct {
	context []*term.Var // its hypotheses
	term    term.Term
	formula *logic.Expr
}

type deductionWriter struct {
	Deduction
	legend *legend
	roots  []*term.Var // the term's first hypotheses, which are written as one
	gamma  string
}

func (w *deductionWriter) show(e *logic.Expr) string {
	w.Meter.Work(mostInLine / 8)
	return w.legend.shorten(w.Style.PrintUpTo(e, mostInLine), e)
}

func (w *deductionWriter) declaration(v *term.Var) string { return v.Name + " : " + w.show(v.Type) }

func (w *deductionWriter) context(scope []*term.Var) string {
	gamma := ""
	if len(scope) >= len(w.roots) {
		if w.gamma == "" {
			w.gamma = w.legend.gather(pick(w.Style, "G", "Γ"), len(w.roots), func(i int) string { return w.declaration(w.roots[i]) })
		}
		gamma, scope = w.gamma, scope[len(w.roots):]
	}
	return joinNonEmpty(gamma, latest(len(scope), func(i int) string { return w.declaration(scope[i]) }))
}

func (w *deductionWriter) derivation(j judgement) branch {
	node := &figure.Node{Sequent: ljb.Turnstile(w.Style, w.context(j.context), w.show(j.formula))}
	return branch{node: node, grow: func() *premises {
		var above []judgement
		if node.Rule, above = w.rule(j); node.Rule == "" {
			return nil
		}
		return &premises{len(above), func(i int) branch { return w.derivation(above[i]) }}
	}}
}

// exposed returns e with its connective, which a rule may have to bring out.
func (w *deductionWriter) exposed(e *logic.Expr) *logic.Expr {
	if e.Kind == logic.Const && w.Rewrite != nil {
		return w.Rewrite(w.Meter, e)
	}
	return e
}

// proved returns the formula of t, which is eliminated.
func (w *deductionWriter) proved(t term.Term) *logic.Expr {
	head, steps := term.Spine(t)
	formula := w.exposed(term.TypeOf(w.Meter, head))
	for _, step := range steps {
		if instance := term.Instance(step); instance != nil {
			formula = w.exposed(formula.Open(w.Meter, instance))
		} else {
			formula = w.exposed(formula.Right)
		}
	}
	return formula
}

// rule returns the name of the last rule in the derivation of j, and its premises.
func (w *deductionWriter) rule(j judgement) (name string, above []judgement) {
	premise := func(t term.Term, formula *logic.Expr, bound ...*term.Var) {
		above = append(above, judgement{slices.Concat(j.context, slices.DeleteFunc(slices.Clone(bound), (*term.Var).Quantified)), t, formula})
	}
	formula := w.exposed(j.formula)
	switch t := j.term.(type) {
	case *term.Var:
		name = "by " + t.Name
	case *term.Lambda:
		var bound []*term.Var
		name = w.connective(formula) + "I"
		body := j.term
		for next, ok := t, true; ok && w.connective(formula)+"I" == name; next, ok = body.(*term.Lambda) {
			if bound, body = append(bound, next.Var), next.Body; next.Var.Quantified() {
				formula = w.exposed(formula.Open(w.Meter, next.Var.Constant()))
			} else {
				formula = w.exposed(formula.Right)
			}
		}
		premise(body, formula, bound...)
	case *term.Apply:
		function := w.proved(t.Fun)
		name = w.connective(function) + "E"
		premise(t.Fun, function)
		premise(t.Arg, function.Left)
	case *term.Instantiate:
		quantified := w.proved(t.Fun)
		name = w.connective(quantified) + "E " + w.show(t.With)
		premise(t.Fun, quantified)
	case *term.Pack:
		name = w.connective(formula) + "I " + w.show(t.Witness)
		premise(t.Body, formula.Open(w.Meter, t.Witness))
	case *term.Unpack:
		packed := w.proved(t.Subject)
		name = w.connective(packed) + "E " + term.Unsuffixed(t.Witness.Name)
		premise(t.Subject, packed)
		premise(t.Body, j.formula, t.Hyp)
	case *term.Construct:
		name = w.introduction(t.Constructor, formula)
		for i, field := range formula.Fields(w.Meter, t.Constructor) {
			premise(t.Args[i], field)
		}
	case *term.Case:
		name = w.connective(w.exposed(t.Type)) + "E"
		premise(t.Subject, t.Type)
		if i := projected(t); i >= 0 {
			return name + w.component(t.Type.Type.Constructors[0], i), above
		} else if t.Fold {
			name = "fold"
		}
		for _, b := range t.Branches {
			premise(b.Body, j.formula, b.Vars...)
		}
	}
	return name, above
}

// projected returns which field t gives, if that is all it does, and otherwise -1.
func projected(t *term.Case) int {
	if len(t.Branches) != 1 || t.Fold {
		return -1
	}
	return slices.IndexFunc(t.Branches[0].Vars, func(v *term.Var) bool { return t.Branches[0].Body == term.Term(v) })
}

func (w *deductionWriter) component(c *logic.Constructor, i int) string {
	if c.Labels != nil {
		return " " + c.Labels[i]
	}
	return strconv.Itoa(i + 1)
}

func (w *deductionWriter) introduction(c *logic.Constructor, formula *logic.Expr) string {
	switch name := w.connective(formula) + "I"; {
	case c.Type.IsTuple():
		return name
	case c.Type == logic.Either:
		return logic.Numbered(name, c.Index+1)
	case c.Type == logic.List && c.Index == 1:
		return name + " (:)"
	default:
		return name + " " + c.Name
	}
}

// connective returns how the names of the rules for e start.
func (w *deductionWriter) connective(e *logic.Expr) string {
	switch {
	case e.Kind == logic.Arrow && e.Right.Type == logic.Void:
		return pick(w.Style, "~", "¬")
	case e.Kind == logic.Arrow:
		return strings.TrimSpace(w.Style.Arrow())
	case e.Kind == logic.Forall:
		return pick(w.Style, "forall-", "∀")
	case e.Kind == logic.Exists:
		return pick(w.Style, "exists-", "∃")
	case e.Type == nil:
		return ""
	case e.Type == logic.Void:
		return "⊥"
	case e.Type == logic.Tuple(0):
		return pick(w.Style, "()", "⊤")
	case e.Type.IsTuple():
		return pick(w.Style, "&", "∧")
	case e.Type == logic.Either:
		return pick(w.Style, "|", "∨")
	}
	return e.Type.Name + "-"
}
