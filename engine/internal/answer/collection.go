package answer

// A function that returns a list is seldom meant to lose anything.
//
//	[a] -> [a] -> [a]      `++` comes before `\xs ys. case xs of { [] -> ys; _ -> xs }`

import (
	"slices"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/term"
	"poslang/internal/budget"
)

func isCollection(e *kernel.Expr) bool { return e.Kind == kernel.Data && e.Type.Recursive() }

// collects reports whether e is a recursive datatype, or has one as an argument.
func collects(e *kernel.Expr) bool {
	return isCollection(e) || slices.ContainsFunc(e.Args, isCollection)
}

// droppedCollections counts the cases in t that use a collection in one branch and not in another.
func droppedCollections(m *budget.Meter, t kernel.Term) (n int) {
	term.Walk(m, t, func(t kernel.Term) bool {
		c, ok := t.(*kernel.Case)
		if !ok || c.Fold || len(c.Branches) < 2 {
			return true
		}
		var outer []*kernel.Var
		inner := map[*kernel.Var]bool{}
		term.Walk(m, c, func(t kernel.Term) bool {
			for _, part := range term.Parts(t) {
				for _, v := range part.Vars {
					inner[v] = true
				}
			}
			if v, ok := t.(*kernel.Var); ok && !inner[v] && isCollection(v.Type) && !term.Uses(m, c.Subject, v) {
				outer = append(outer, v)
			}
			return true
		})
		for _, v := range outer {
			if slices.ContainsFunc(c.Branches, func(b kernel.Branch) bool { return !term.Uses(m, b.Body, v) }) {
				n++
				break
			}
		}
		return true
	})
	return n
}
