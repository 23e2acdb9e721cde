// ∀x. A → ∀y. B has a proof exactly if A[c/x] → B[c/x, d/y] has one, where c and d are new
// constants. So a model may give each of a goal's outermost variables one value, as it does
// to a constant. The model says what it calls them, and the checker sees that they are new.

package kernel

import (
	"slices"

	"poslang/internal/budget"
)

// NameOutermost returns a new constant for each ∀ in the chain of arrows and ∀s that goal is.
func NameOutermost(goal *Expr) (names []Name) {
	for ; goal.Kind == Arrow || goal.Kind == Forall; goal = goal.Right {
		if goal.Kind == Forall {
			names = append(names, FreshName(goal.Name.Text))
		}
	}
	return names
}

// OpenOutermost puts names for the first ∀s in that chain.
func OpenOutermost(m *budget.Meter, goal *Expr, names []Name) *Expr {
	var premises []*Expr
	rest := Telescope{Rest: goal}
	for _, name := range names {
		for rest.Rest.Kind == Arrow {
			premises = append(premises, rest.Premise(m))
		}
		if rest.Rest.Kind == Forall {
			rest.Instantiate(Constant(name))
		}
	}
	opened := rest.Closed(m)
	for _, premise := range slices.Backward(premises) {
		opened = Implies(premise, opened)
	}
	return opened
}

// requireNew returns names, if they differ from each other, and from the constants of goal and of the rules.
func requireNew(m *budget.Meter, names []Name, goal *Expr, theory *Theory) []Name {
	if len(names) == 0 {
		return nil
	}
	taken := ConstantSet(m, goal)
	taken[Any.Name] = true
	rules, _ := theory.Rules()
	for _, rule := range rules {
		for _, name := range slices.Concat(Constants(rule.Left), Constants(rule.Right)) {
			taken[name] = true
		}
	}
	for _, name := range names {
		if taken[name] {
			refuse("the constant %q for an outermost variable is not new", name.Text)
		}
		taken[name] = true
	}
	return names
}

// conclusion returns that of the chain of arrows that e starts with.
func conclusion(e *Expr) *Expr {
	for e.Kind == Arrow {
		e = e.Right
	}
	return e
}
