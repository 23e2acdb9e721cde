package answer

// A function that returns a list is seldom meant to lose anything.
//
//	[a] -> [a] -> [a]      `++` comes before `\xs ys. case xs of { [] -> ys; _ -> xs }`

import (
	"slices"

	"poslang/engine/internal/lang/logic"
	"poslang/engine/internal/lang/term"
	"poslang/internal/budget"
)

func isCollection(e *logic.Expr) bool { return e.Kind == logic.Data && e.Type.Recursive }

// collects reports whether e is a recursive datatype, or has one as an argument.
func collects(e *logic.Expr) bool {
	return isCollection(e) || slices.ContainsFunc(e.Args, isCollection)
}

// droppedCollections counts the cases in t that use a collection in one branch and not in another.
func droppedCollections(m *budget.Meter, t term.Term) (n int) {
	term.Walk(m, t, func(t term.Term) bool {
		c, ok := t.(*term.Case)
		if !ok || c.Fold || len(c.Branches) < 2 {
			return true
		}
		var outer []*term.Var
		inner := map[*term.Var]bool{}
		term.Walk(m, c, func(t term.Term) bool {
			for _, part := range term.Parts(t) {
				for _, v := range part.Vars {
					inner[v] = true
				}
			}
			if v, ok := t.(*term.Var); ok && !inner[v] && isCollection(v.Type) && !term.Uses(m, c.Subject, v) {
				outer = append(outer, v)
			}
			return true
		})
		for _, v := range outer {
			if slices.ContainsFunc(c.Branches, func(b term.Branch) bool { return !term.Uses(m, b.Body, v) }) {
				n++
				break
			}
		}
		return true
	})
	return n
}
