package logic

import (
	"poslang/engine/internal/syntax"
	"poslang/internal/budget"
)

// A theory is the rewrite rules of a file.
type theory struct {
	all   []*Definition // in file order, sound or not
	rules map[string][]*Definition
	// withheld maps a constant to its faulty rule. Whatever mentions it has no
	// normal form, since one found without the rule would be a wrong answer.
	withheld map[string]*syntax.Decl
	overlaps map[int][]int // by index in all
}

func (t *theory) empty() bool { return len(t.all) == 0 }

// checkPattern refuses a rule whose left side is not a linear first-order
// pattern, or whose right side has a variable that the left does not bind.
func (d *Definition) checkPattern() {
	lhs, params := d.body, d.Syntax.Params
	switch lhs.Kind {
	case Bound:
		refuse(faultf(lhs.At, syntax.CodeBadRule, "the head of a rule must be a constant, but %s is a variable", syntax.Quote(lhs.Name)))
	case Arrow:
		refuse(faultf(d.Syntax.Body.Span(), syntax.CodeBadRule, "the left side of a rule must be an atom or a term, not an implication"))
	}
	first := make([]*Expr, len(params))
	walk(lhs, 0, func(e *Expr, _ int32) bool {
		name := syntax.Quote(e.Name)
		switch {
		case e.Kind == Ref:
			refuse(faultf(e.At, syntax.CodeBadRule, "%s is declared, so it unfolds before any rule can match it; the left side takes undeclared names", name).
				noting(e.Def.Syntax, e.Def.nameAt(), "it is declared here"))
		case e.Kind == Forall || e.Kind == Lambda || e.Kind == Redex:
			refuse(faultf(e.At, syntax.CodeBadRule, "the left side of a rule can hold only constants, variables and arrows"))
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
