package logic

import (
	"errors"
	"slices"

	"poslang/engine/internal/lang/syntax"
	"poslang/internal/budget"
)

// A theory is the rewrite rules of a file.
type theory struct {
	all   []*Definition   // in file order, sound or not
	heads map[string]bool // known before the rules are elaborated
	rules map[string][]*Definition
	// withheld maps a constant to its faulty rule. Whatever mentions it has no
	// normal form, since one found without the rule would be a wrong answer.
	withheld map[string]*syntax.Decl
	overlaps map[int][]int // by index in all
}

func (t *theory) empty() bool { return len(t.all) == 0 }

func (t *theory) rewrites(constant string) bool { return t != nil && t.heads[constant] }

func (t *theory) touches(e *Expr) bool {
	return !t.empty() && slices.ContainsFunc(Constants(e), t.rewrites)
}

// Rewritten reports whether the normal form e has a constant with rewrite rules in the declaration's file.
func (d *Definition) Rewritten(e *Expr) bool { return d.theory.touches(e) }

// Rewrite returns the normal form, under the rules of the declaration's file, of the βη-normal e.
// It stops the meter if that passes a limit, or needs a rule that has an error.
func (d *Definition) Rewrite(m *budget.Meter, e *Expr) *Expr {
	if !d.Rewritten(e) {
		return e
	}
	refused := attempt(func() { e = (&normaliser{meter: m, theory: d.theory}).normalise(e, int(e.free)) })
	if refused != nil && refused.blocker != nil {
		m.Stop(errors.New("rewriting needs " + syntax.Quote(refused.blocker.Text) + ", which has an error"))
	} else if refused != nil {
		m.Stop(errors.New(refused.fault.Message))
	}
	return e
}

// rigidHead returns the constant or datatype at the head of the pattern e, or nil if it has a name that unfolds.
func rigidHead(e *Expr) *Expr {
	if e.Kind != Ref {
		return e
	}
	if f := e.Def.function; e.Def.namesDatatype() && (f.Kind == Data || f.Kind == Const) {
		return f
	}
	return nil
}

// checkPattern refuses a rule whose left side is not a linear first-order
// pattern, or whose right side has a variable that the left does not bind.
func (d *Definition) checkPattern() {
	lhs, params := d.body, d.Syntax.Params
	switch lhs.Kind {
	case Bound:
		refuse(faultf(lhs.At, syntax.CodeBadRule, "the head of a rule must be a constant, but %s is a variable", syntax.Quote(lhs.Name)))
	case Arrow:
		refuse(faultf(d.Syntax.Body.Span(), syntax.CodeBadRule, "the left side of a rule must be an atom or a term, not an implication"))
	case Data:
		refuse(faultf(d.Syntax.Body.Span(), syntax.CodeBadRule, "the left side of a rule must be an atom or a term, not a connective"))
	}
	first := make([]*Expr, len(params))
	walk(lhs, 0, func(e *Expr, _ int32) bool {
		name := syntax.Quote(e.Name)
		switch {
		case e.Def == equivalence:
			refuse(faultf(e.At, syntax.CodeBadRule, "the rule is not left-linear: an equivalence has each of its sides twice"))
		case e.Kind == Ref && (e == lhs || rigidHead(e) == nil):
			refuse(faultf(e.At, syntax.CodeBadRule, "%s is declared, so it unfolds before any rule can match it; the left side takes undeclared names", name).
				noting(e.Def.Syntax, e.Def.nameAt(), "it is declared here"))
		case e.Kind == Forall || e.Kind == Exists || e.Kind == Lambda || e.Kind == Redex:
			refuse(faultf(e.At, syntax.CodeBadRule, "the left side of a rule can hold only constants, variables, connectives and datatypes"))
		case e.Kind != Bound:
		case len(e.Args) > 0:
			refuse(faultf(e.At, syntax.CodeBadRule, "the variable %s is at the head of an application, which a left side does not allow", name))
		case first[e.Index] != nil:
			refuse(faultf(e.At, syntax.CodeBadRule, "the rule is not left-linear: %s occurs twice on the left", name).
				noting(d.Syntax, first[e.Index].At, "its first occurrence"))
		default:
			first[e.Index] = e
		}
		return true
	})
	walk(d.value, 0, func(e *Expr, binders int32) bool {
		if e.Kind == Bound && e.Index >= binders && first[e.Index-binders] == nil {
			refuse(faultf(e.At, syntax.CodeBadRule, "the variable %s is on the right of the rule but not on the left", syntax.Quote(e.Name)))
		}
		return true
	})
}

func (t *theory) index(m *budget.Meter) {
	t.rules, t.withheld, t.overlaps = map[string][]*Definition{}, map[string]*syntax.Decl{}, map[int][]int{}
	for _, rule := range t.all {
		if head := rule.Syntax.Name.Text; rule.usable() {
			t.rules[head] = append(t.rules[head], rule)
		} else {
			t.withheld[head] = rule.culprit()
		}
	}
	t.findOverlaps(m)
}
