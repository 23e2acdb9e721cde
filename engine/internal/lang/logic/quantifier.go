package logic

import (
	"slices"

	"poslang/engine/internal/lang/syntax"
)

// Instantiate returns the closed normal form e without the universal quantifiers to which instance
// gives a name; the constant of that name takes the variable's place. It asks in reading
// order, telling how many arrows of e the quantifier is to the left of.
func Instantiate(e *Expr, instance func(variable string, premises int) string) *Expr {
	var visit func(e *Expr, premises int) *Expr
	visit = func(e *Expr, premises int) *Expr {
		if !e.Quantified() {
			return e
		}
		node := Expr{Kind: e.Kind, Name: e.Name, Type: e.Type, Args: slices.Clone(e.Args)}
		switch e.Kind {
		case Data:
			for i, arg := range e.Args {
				if v := e.Type.variance(i); v&covariantly != 0 {
					node.Args[i] = visit(arg, premises)
				} else if v&negatively != 0 {
					node.Args[i] = visit(arg, premises+1)
				}
			}
			if slices.Equal(node.Args, e.Args) {
				return e
			}
			return build(node)
		case Arrow:
			node.Left = visit(e.Left, premises+1)
		case Forall:
			if name := instance(e.Name, premises); name != "" {
				return visit(substitute(e.Right, name), premises)
			}
		}
		if node.Right = visit(e.Right, premises); node.Left == e.Left && node.Right == e.Right {
			return e
		}
		return build(node)
	}
	return visit(e, 0)
}

// substitute puts a constant for the innermost free variable of e.
func substitute(e *Expr, constant string) *Expr {
	return renameFree(e, func(node *Expr, index int32) {
		if node.Index--; index == 0 {
			node.Kind, node.Index, node.Name = Const, 0, constant
		}
	})
}

// HeadArities returns the number of arguments of each name, bound or not, that heads an atom of the normal form e.
func HeadArities(e *Expr) map[string]int {
	arities := map[string]int{}
	var visit func(e *Expr, bound []string)
	visit = func(e *Expr, bound []string) {
		for ; e.Right != nil; e = e.Right {
			if e.Kind == Arrow {
				visit(e.Left, bound)
			} else {
				bound = append(bound, e.Name)
			}
		}
		if e.Kind == Data {
			for arg := range e.propositions() {
				visit(arg, bound)
			}
		} else if e.Kind == Const {
			arities[e.Name] = len(e.Args)
		} else if i := len(bound) - 1 - int(e.Index); i >= 0 {
			arities[bound[i]] = len(e.Args)
		}
	}
	visit(e, nil)
	return arities
}

// Placements returns where the arrow or quantifier written at a span ends up in the normal form e
// of its declaration: left of how many arrows, once for each parity, and whether also inside an atom.
func Placements(e *Expr, at syntax.Span) (premises []int, atomic bool) {
	type placement struct {
		node        *Expr
		odd, inAtom bool
	}
	seen := map[placement]bool{}
	var visit func(e *Expr, depth int, inside bool)
	visit = func(e *Expr, depth int, inside bool) {
		for ; e != nil && e.Def == nil && !seen[placement{e, depth%2 == 1, inside}]; e = e.Right {
			seen[placement{e, depth%2 == 1, inside}] = true
			switch {
			case e.At != at:
			case inside:
				atomic = true
			case !slices.ContainsFunc(premises, func(known int) bool { return known%2 == depth%2 }):
				premises = append(premises, depth)
			}
			visit(e.Left, depth+1, inside)
			for i, arg := range e.Args {
				v := inAtom
				if e.Kind == Data {
					v = e.Type.variance(i)
				}
				if v&covariantly != 0 {
					visit(arg, depth, inside)
				}
				if v&negatively != 0 {
					visit(arg, depth+1, inside)
				}
				if v&inAtom != 0 {
					visit(arg, 0, true)
				}
			}
		}
	}
	visit(e, 0, false)
	return premises, atomic
}
