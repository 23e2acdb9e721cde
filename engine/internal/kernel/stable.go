// A bound variable's sort is not written down. It is inferred from its scope, and is that of an
// individual if nothing there decides it. So a substitution could change it. In
//
//	∀G. G (λy. ⊤) → ∃f. ∀P. ∃x. G x ∧ ∀y. f x y ↔ P y
//
// x is a predicate, and the identity will do for f. With λz. ⊤ for G nothing says so any
// more, and the formula would claim a map from individuals onto their sets, against Cantor's theorem.
//
// The sort that a variable has before a step still fits after it. So it can only have changed where
// it has become undecided, and that matters only if some bound variable takes an argument of that sort.
// The checker therefore refuses a step that leaves a bound function with an undecided sort, unless
// beforehand every bound function took only individuals. Three steps substitute: giving an instance
// to a quantifier, giving arguments to a datatype's fields, and rewriting.

package kernel

import "slices"

// keepSortsOfInstance is for putting instance, of the given sort, for the variable of quantifier.
func (c *checker) keepSortsOfInstance(quantifier, instance *Expr, sort *Sort) {
	typing := c.sorts.current()
	// Any other instance demands as much of its surroundings as the variable did.
	demandsLess := instance.Kind == Abstraction || instance.Kind == Const && (instance.Name == Any.Name || typing.Mode == Apart)
	if !demandsLess || !appliesVariable(c, quantifier) && !appliesVariable(c, instance) {
		return
	}
	c.keepSorts(quantifier.Open(c.meter, instance), func(before *[]*Sort) {
		typing.Binders(quantifier.Right, Prop, []*Sort{sort}, before)
		typing.Binders(instance, sort, nil, before)
	})
}

// keepSortsOfFields is for taking fields to be those of constructor in datatype.
func (c *checker) keepSortsOfFields(datatype *Expr, constructor *Constructor, fields []*Expr) {
	if datatype.Type.family == nil {
		return // A built-in one only moves its arguments.
	}
	for i, field := range fields {
		c.keepSorts(field, func(before *[]*Sort) {
			typing := c.sorts.current()
			typing.Binders(datatype, Prop, nil, before)
			typing.Binders(constructor.Fields[i], Prop, typing.Params(datatype.Type), before)
		})
	}
}

// nestedResults is [NestedResults], which may unfold any datatype of the goal.
func (c *checker) nestedResults(datatype *Expr, constructor *Constructor, result *Expr) []*Expr {
	for _, unfolded := range NestedResults(c.meter, datatype, constructor, Void.Of()) {
		c.keepSorts(unfolded, func(before *[]*Sort) {
			typing := c.sorts.current()
			typing.Binders(datatype, Prop, nil, before)
			typing.fieldBinders(before)
		})
	}
	return NestedResults(c.meter, datatype, constructor, result)
}

// keepSortsOfRewrite is for rewriting e to normal, in a term that is held to the sorts of the rules.
func (c *checker) keepSortsOfRewrite(e, normal *Expr) {
	c.keepSorts(normal, func(before *[]*Sort) {
		typing := c.sorts.current()
		typing.Binders(e, Prop, nil, before)
		for _, rule := range c.env.Theory().rules {
			vars, sides := typing.Rule(rule)
			typing.Binders(rule.Right, sides, vars, before)
		}
	})
}

// keepSorts refuses a step that gives the formula after. Sources lists the sorts that its bound variables may have had before.
func (c *checker) keepSorts(after *Expr, sources func(*[]*Sort)) {
	if !appliesVariable(c, after) {
		return
	}
	typing := c.sorts.current()
	var sorts []*Sort
	typing.Binders(after, Prop, nil, &sorts)
	if !slices.ContainsFunc(sorts, func(s *Sort) bool { return s.Arity() > 0 && !settled(s) }) {
		return
	}
	var before []*Sort
	sources(&before)
	typing.Settle(before...)
	if slices.ContainsFunc(before, takesMoreThanIndividuals) {
		refuse("a step may change the sort of a bound variable in %s", after)
	}
}

// appliesVariable reports whether some bound variable has arguments in e.
func appliesVariable(c *checker, e *Expr) (found bool) {
	Walk(c.meter, e, func(e *Expr) { found = found || e.Kind == Bound && len(e.Args) > 0 })
	return found
}

func takesMoreThanIndividuals(s *Sort) bool {
	from, to := s.Function()
	return from != nil && (from.Resolve() != Individual || takesMoreThanIndividuals(to))
}
