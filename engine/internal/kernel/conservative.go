// A formula that mentions no rewrite rule can still be proved with one. Under
//
//	Null Z = ⊤     Null (S x) = ⊥
//
// ¬∀P. P Z → P (S Z) has a proof, which puts Null for P. A model that knows nothing
// of the rules therefore refutes a formula only if the rules are conservative over
// it, that is, if a proof with them gives a proof without. Two cases are known here.
//
// Normal proofs. In a normal proof of a positive formula every formula is a subformula,
// so no rule applies. The same holds if the formula has no constant with rules and all
// that a proof chooses are individuals: those stay inside atoms, and can be normalised once and for all.
// A fold chooses nothing if its result is the formula to be proved at that place; any other counts as a cut.
//
// Definitions. Rules may only define new constants, by structural recursion on individuals.
// Then any model can be given them: take the normal terms for individuals, and read each
// through the old model. That keeps the value of a formula unless it quantifies over functions
// or predicates of individuals, of which there are now more. Rules may recur on propositions too, as
// Element [a] = a does. A proposition is then a finite tree of connectives with the old truth values at its
// leaves, which keeps the value of a formula that quantifies over no function at all.
//
// Each argument holds only of some terms, so the term checker demands the same of a term that needs a rule.

package kernel

import (
	"slices"

	"poslang/internal/budget"
)

// Conservative reports whether the closed formula goal, which is in normal form,
// is known to have a proof under the rules only if it has one without them.
func (t *Theory) Conservative(m *budget.Meter, goal *Expr) bool {
	if t == nil || goal.Positive() {
		return true
	}
	return t.choosesOnlyIndividuals(m, goal) || t.asDefinitions(m, goal) != nil
}

// requireIndifferent is for a refutation that knows nothing of the rules.
func requireIndifferent(m *budget.Meter, goal *Expr, theory *Theory) {
	if theory == nil {
		return
	}
	if !Equal(theory.Normalise(m, goal), goal) || !theory.Conservative(m, goal) {
		refuse("it ignores the rewrite rules, which may help to prove %s", goal)
	}
}

// requireConservative refuses a term that has needed a rule, and would be an exception
// to [Theory.Conservative], or to a structure that satisfies the rules.
func (c *checker) requireConservative(t Term, goal *Expr) {
	theory := c.env.Theory()
	whole := c.env.discharge(goal)
	if !Equal(theory.Normalise(c.meter, whole), whole) {
		return
	}
	byNormalProofs := whole.Positive() || theory.choosesOnlyIndividuals(c.meter, whole)
	if byNormalProofs && !c.detoured {
		return
	}
	switch {
	case theory.asDefinitions(c.meter, whole) != nil:
		c.holdTo(theory.asDefinitions, t, goal)
	case byNormalProofs:
		refuse("it has a cut and needs rewrite rules, which may keep the cut from being removed")
	case theory.JointTyping(c.meter, whole) != nil:
		c.holdTo(theory.JointTyping, t, goal)
	}
}

// holdTo checks t again, as an argument that gives the rules' constants one sort each holds only of terms that keep
// to those. It is enough if t does so once its formulas are rewritten, so an abbreviation can be used at any sort.
func (c *checker) holdTo(typing func(*budget.Meter, *Expr) *Typing, t Term, goal *Expr) {
	again := func(normalises bool) {
		held := newChecker(c.meter, c.env, &Sorting{typing: typing(c.meter, c.env.discharge(goal))})
		held.allowsCuts = true
		held.sortsRules = true
		held.normalises = normalises
		held.check(t, goal)
	}
	if verify(func() { again(false) }) != nil {
		again(true)
	}
}

// choosesOnlyIndividuals reports whether goal is first-order, and has no constant with rules.
func (t *Theory) choosesOnlyIndividuals(m *budget.Meter, goal *Expr) bool {
	if t.Touches(goal) {
		return false
	}
	for _, mode := range []Mode{ByName, ByArity} {
		typing := NewTyping(m, mode)
		chosen, ok := typing.innerVariables(goal)
		if !ok {
			continue
		}
		return !slices.ContainsFunc(chosen, func(s *Sort) bool { return s.Resolve() != Individual })
	}
	return false
}

// asDefinitions returns the one typing of goal and the rules under which those are mere definitions, or nil.
func (t *Theory) asDefinitions(m *budget.Meter, goal *Expr) *Typing {
	if len(t.withheld) > 0 || !goal.Positive() && t.Touches(goal) {
		return nil
	}
	typing := NewTyping(m, ByName)
	chosen, ok := typing.innerVariables(goal)
	if !ok {
		return nil
	}
	var matched []*Sort
	for _, rule := range t.rules {
		if !t.defines(typing, rule, &matched) {
			return nil
		}
	}
	typing.SettleAll(matched...)
	isFunction := func(s *Sort) bool { return s.Arity() > 0 }
	gainsValues := typing.inspectsIndividuals
	if slices.ContainsFunc(matched, func(s *Sort) bool { return s.Resolve() == Prop }) {
		gainsValues = isFunction
	}
	if slices.ContainsFunc(matched, isFunction) || !goal.Positive() && slices.ContainsFunc(chosen, gainsValues) {
		return nil
	}
	return typing
}

// innerVariables settles the sorts of goal, and returns those of its bound variables, but for the outermost ∀s.
func (t *Typing) innerVariables(goal *Expr) (inner []*Sort, ok bool) {
	var outermost []*Sort
	for ; goal.Kind == Forall || goal.Kind == Arrow; goal = goal.Right {
		if goal.Kind == Forall {
			outermost = append(outermost, t.NewVariable())
		} else if !t.Binders(goal.Left, Prop, outermost, &inner) {
			return nil, false
		}
	}
	if !t.Binders(goal, Prop, outermost, &inner) {
		return nil, false
	}
	t.fieldBinders(&inner)
	t.SettleAll(slices.Concat(outermost, inner)...)
	return inner, true
}

// fieldBinders appends the sorts of the variables that are bound in the fields of the datatypes so far.
func (t *Typing) fieldBinders(binders *[]*Sort) {
	for _, d := range t.Datatypes {
		for field := range d.AllFields() {
			t.Binders(field, Prop, t.params[d], binders)
		}
	}
}

// inspectsIndividuals reports whether s is a function sort that has individuals anywhere in it.
func (t *Typing) inspectsIndividuals(s *Sort) bool {
	t.epoch++
	return s.Resolve() != Individual && t.occurs(Individual, s)
}

// defines reports whether a rule is a case of a definition by structural recursion. It
// appends to matched the sorts of the arguments that it recurs on, and of their parts.
func (t *Theory) defines(typing *Typing, rule *Rule, matched *[]*Sort) bool {
	vars, sides := typing.Rule(rule)
	if sides == nil {
		return false
	}
	for _, pattern := range rule.Left.Args {
		if pattern.Kind != Bound && !t.matchesConstructors(typing, pattern, vars, matched) {
			return false
		}
	}
	descends := true
	WalkTree(rule.Right, 0, func(e *Expr, binders int32) bool {
		typing.Meter.Tick()
		if t.reaches(typing.Meter, e, rule.Left.Name) {
			descends = descends && e.Kind == Const && smaller(e.Args, rule.Left.Args, binders)
		}
		return descends
	})
	return descends
}

// matchesConstructors reports whether a pattern has no constant with rules, and appends the sorts of its parts to matched.
func (t *Theory) matchesConstructors(typing *Typing, pattern *Expr, vars []*Sort, matched *[]*Sort) bool {
	ok := true
	WalkTree(pattern, 0, func(e *Expr, _ int32) bool {
		sort := typing.NewVariable()
		*matched = append(*matched, sort)
		rewritten := e.Kind == Const && t.Rewrites(e.Name)
		ok = ok && !rewritten && !e.Binds() && typing.Binders(e, sort, vars, nil)
		return ok
	})
	return ok
}

// reaches reports whether rewriting the head of e, or unfolding it if it is a datatype, can lead to a constant.
func (t *Theory) reaches(m *budget.Meter, e *Expr, target Name) bool {
	var pending []Name
	switch e.Kind {
	case Const:
		pending = []Name{e.Name}
	case Data:
		pending = Constants(e.Type.Of())
	}
	seen := map[Name]bool{}
	for i := 0; i < len(pending); i++ {
		name := pending[i]
		if name == target {
			return true
		}
		if seen[name] {
			continue
		}
		seen[name] = true
		for _, rule := range t.byHead[name] {
			m.Work(1 + rule.Right.Size()/16)
			pending = append(pending, Constants(rule.Right)...)
		}
	}
	return false
}

// smaller reports whether the arguments of a call under so many binders come before the
// patterns in the lexicographic order: the first that differs is a proper part of its pattern.
func smaller(args, patterns []*Expr, binders int32) bool {
	for i, arg := range args[:min(len(args), len(patterns))] {
		pattern := Shift(patterns[i], binders)
		if Equal(arg, pattern) {
			continue
		}
		part := false
		WalkTree(pattern, 0, func(e *Expr, _ int32) bool {
			part = part || Equal(e, arg)
			return !part
		})
		return part
	}
	return false
}
