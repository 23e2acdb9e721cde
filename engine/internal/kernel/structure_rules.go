// Where rewrite rules may help to prove a goal, a structure must be a model of them too.
// It has a table for each of their constants, and the two sides of each rule have the same
// value, whatever the values of its variables. Under Null Z = ⊤ and Null (S x) = ⊥ that rules
// out a structure with one individual, which would refute ¬∀P. P Z → P (S Z).
//
// Rewriting then keeps the value of a formula, so the conversion rule is sound, provided that the
// term uses each constant at the sort of its table. A rule need not fix that: Z might be a type.
// So the goal and the rules have one joint typing, to which [checker.requireConservative] holds the term.

package kernel

import (
	"slices"

	"poslang/internal/budget"
)

// JointTyping returns the settled typing of the closed formula goal, extended to the rules.
// It is nil if some name would need two sorts, or a rule is withheld.
func (t *Theory) JointTyping(m *budget.Meter, goal *Expr) *Typing {
	rules, complete := t.Rules()
	typing, ok := TypingOf(m, goal, ByName)
	if !ok || !complete {
		return nil
	}
	for _, rule := range rules {
		if _, sides := typing.Rule(rule); sides == nil {
			return nil
		}
	}
	typing.SettleAll()
	return typing
}

// Rule constrains both sides of a rule to have one sort. It returns those of the variables and that one, or nils if it cannot.
func (t *Typing) Rule(rule *Rule) (vars []*Sort, sides *Sort) {
	vars = make([]*Sort, rule.Vars)
	for i := range vars {
		vars[i] = t.NewVariable()
	}
	sides = t.NewVariable()
	if !t.Binders(rule.Left, sides, vars, nil) || !t.Binders(rule.Right, sides, vars, nil) {
		return nil, nil
	}
	return vars, sides
}

func (in *Interpretation) requireEquations(goal *Expr, theory *Theory) {
	if !Equal(theory.Normalise(in.meter, goal), goal) {
		refuse("%s is not in normal form, and may have other sorts than that has", goal)
	}
	rules, _ := theory.Rules()
	for _, rule := range rules {
		vars, sides := in.typing.Rule(rule)
		in.typing.Settle(append(slices.Clip(vars), sides)...)
		in.requireEquation(rule, sides, valuation{sorts: &sortContext{free: vars}})
	}
}

// requireEquation tries all the values of the variables that v has none for.
func (in *Interpretation) requireEquation(rule *Rule, sides *Sort, v valuation) {
	if len(v.values) < rule.Vars {
		for _, element := range in.Elements(v.sorts.free[len(v.values)]) {
			in.requireEquation(rule, sides, valuation{append(v.values, element), v.sorts})
		}
		return
	}
	left, _ := in.value(rule.Left, sides, v)
	right, _ := in.value(rule.Right, sides, v)
	if !slices.Equal(left, right) {
		refuse("the structure does not satisfy a rule for %s", rule.Left.Name.Text)
	}
}
