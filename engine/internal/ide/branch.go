package ide

// Inside a branch, the hypothesis that was split tells nothing that the pattern's variables do not.
// Left in the question, it would be split again, and one function would be counted several times.
//
//	\e. case e of { Left x -> ‸?; … }   →   the hole is asked with x, and without e

import (
	"slices"

	"poslang/engine/internal/answer"
	"poslang/engine/internal/lang/syntax"
)

// A branch is a pattern that a place in a term is under.
type branch struct {
	subject, pattern syntax.Expr
	fold             bool
}

func branchesAround(value syntax.Expr, at syntax.Span) (around []branch) {
	syntax.Walk(value, func(e syntax.Expr) bool {
		if !within(at, e.Span()) {
			return false
		}
		switch e := e.(type) {
		case *syntax.Let:
			if within(at, e.Body.Span()) {
				around = append(around, branch{e.Value, e.Pattern, false})
			}
		case *syntax.Case:
			for _, b := range e.Branches {
				if within(at, b.Body.Span()) {
					around = append(around, branch{e.Subject, b.Pattern, e.Fold})
				}
			}
		}
		return true
	})
	return around
}

// spentHypotheses returns those in scope that can be rebuilt from the variables of the branches. It reports
// false if some branch knows more than the rest tell, so that different fillings may be one function.
func spentHypotheses(around []branch, scope []*answer.Binding) (spent []*syntax.Binder, independent bool) {
	independent = true
	for _, b := range around {
		whole := !b.fold
		syntax.Walk(b.pattern, func(e syntax.Expr) bool {
			if v, ok := e.(*syntax.Variable); ok {
				whole = whole && v.Text != "_" && slices.ContainsFunc(scope, func(visible *answer.Binding) bool { return visible.Binder == v.Binder })
			}
			return whole
		})
		if name, ok := syntax.Unparen(b.subject).(*syntax.Name); ok && whole && name.Binder != nil && !slices.Contains(spent, name.Binder) {
			spent = append(spent, name.Binder)
		} else {
			independent = false
		}
	}
	return spent, independent
}
