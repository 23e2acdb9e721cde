package link

import (
	"slices"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/notation"
	"poslang/engine/internal/lang/syntax"
)

// Instantiate returns the closed normal form e without the universal quantifiers to which instance
// gives a name; the constant of that name takes the variable's place. It asks in reading
// order, telling how many arrows of e the quantifier is to the left of.
func Instantiate(e *kernel.Expr, instance func(variable string, premises int) string) *kernel.Expr {
	var visit func(e *kernel.Expr, premises int) *kernel.Expr
	visit = func(e *kernel.Expr, premises int) *kernel.Expr {
		if !e.Quantified() {
			return e
		}
		node := kernel.Expr{Kind: e.Kind, Name: e.Name, Type: e.Type, Args: slices.Clone(e.Args)}
		switch e.Kind {
		case kernel.Data:
			for i, arg := range e.Args {
				if v := e.Type.Variance(i); v&kernel.Covariantly != 0 {
					node.Args[i] = visit(arg, premises)
				} else if v&kernel.Negatively != 0 {
					node.Args[i] = visit(arg, premises+1)
				}
			}
			if slices.Equal(node.Args, e.Args) {
				return e
			}
			return kernel.New(node)
		case kernel.Arrow:
			node.Left = visit(e.Left, premises+1)
		case kernel.Forall:
			if name := instance(e.Name.Text, premises); name != "" {
				return visit(openWith(e, kernel.Named(name)), premises)
			}
		}
		node.Right = visit(e.Right, premises)
		if node.Left == e.Left && node.Right == e.Right {
			return e
		}
		return kernel.New(node)
	}
	return visit(e, 0)
}

// openWith is [kernel.Expr.Open] for a constant, which takes no work that a meter need bound.
func openWith(quantifier *kernel.Expr, constant kernel.Name) *kernel.Expr {
	return kernel.Rename(quantifier.Right, func(node *kernel.Expr, index int32) {
		node.Index--
		if index == 0 {
			node.Kind, node.Index, node.Name = kernel.Const, 0, constant
		}
	})
}

// HeadArities returns the number of arguments of each name, bound or not, that heads an atom of the normal form e.
func HeadArities(e *kernel.Expr) map[string]int {
	arities := map[string]int{}
	var visit func(e *kernel.Expr, bound []string)
	visit = func(e *kernel.Expr, bound []string) {
		for ; e.Right != nil; e = e.Right {
			if e.Kind == kernel.Arrow {
				visit(e.Left, bound)
			} else {
				bound = append(bound, e.Name.Text)
			}
		}
		if e.Kind == kernel.Data {
			for arg := range e.Propositions() {
				visit(arg, bound)
			}
		} else if e.Kind == kernel.Const {
			arities[e.Name.Text] = len(e.Args)
		} else if i := len(bound) - 1 - int(e.Index); i >= 0 {
			arities[bound[i]] = len(e.Args)
		}
	}
	visit(e, nil)
	return arities
}

// Placements returns where the arrow or quantifier written at a span ends up in the normal form e
// of its declaration: left of how many arrows, once for each parity, and whether also inside an atom.
func Placements(e *kernel.Expr, at syntax.Span) (premises []int, atomic bool) {
	type placement struct {
		node        *kernel.Expr
		odd, inAtom bool
	}
	seen := map[placement]bool{}
	var visit func(e *kernel.Expr, depth int, inside bool)
	visit = func(e *kernel.Expr, depth int, inside bool) {
		for ; e != nil && notation.AliasOf(e) == nil && !seen[placement{e, depth%2 == 1, inside}]; e = e.Right {
			seen[placement{e, depth%2 == 1, inside}] = true
			switch {
			case placeOf(e) != at:
			case inside:
				atomic = true
			case !slices.ContainsFunc(premises, func(known int) bool { return known%2 == depth%2 }):
				premises = append(premises, depth)
			}
			visit(e.Left, depth+1, inside)
			for i, arg := range e.Args {
				v := kernel.InAtom
				if e.Kind == kernel.Data {
					v = e.Type.Variance(i)
				}
				if v&kernel.Covariantly != 0 {
					visit(arg, depth, inside)
				}
				if v&kernel.Negatively != 0 {
					visit(arg, depth+1, inside)
				}
				if v&kernel.InAtom != 0 {
					visit(arg, 0, true)
				}
			}
		}
	}
	visit(e, 0, false)
	return premises, atomic
}
