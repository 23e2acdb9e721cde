package parametric

import (
	"slices"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/term"
)

// A structure is what some hypotheses, its operations, make of a type variable x: an algebra if they
// all return x, a coalgebra if they all take it. The carrier is the initial algebra, or the final coalgebra.
type structure struct {
	carrier *kernel.Expr
	// canonical has the carrier's own operations.
	canonical map[*kernel.Var]kernel.Term
	// mediator is the one homomorphism between the carrier and x: `to` of an algebra, `from` of a coalgebra.
	mediator *iso
}

// yoneda removes the first quantifier of a function, or of a package if there is no result:
//
//	∀x. (A → x) → B  ≅  B[μx. A]   B covariant        ∃x. (A → x, B)  ≅  B[μx. A]   B contravariant
//	∀x. (x → A) → B  ≅  B[A]       B contravariant    ∃x. (x → A, B)  ≅  B[A]       B covariant
func (r *reducer) yoneda(e *kernel.Expr, vars telescope, result *kernel.Expr) (*iso, *kernel.Expr) {
	x := vars[0]
	others, hyps := vars[1:].sorted()
	for _, mayStay := range []variance{contravariant, covariant} {
		if result != nil && !r.variance(result, x).within(mayStay.flipped()) {
			continue
		}
		var operations, rest telescope
		needed := result != nil && r.mentions(result, x)
		for _, h := range hyps {
			if r.variance(h.Type, x).within(mayStay) {
				rest, needed = append(rest, h), needed || r.mentions(h.Type, x)
			} else {
				operations = append(operations, h)
			}
		}
		structureOf := r.algebra
		if mayStay == covariant {
			structureOf = r.coalgebra
		}
		if s := structureOf(x, operations, needed); s != nil {
			return r.without(e, vars, slices.Concat(others, rest), result, s), s.carrier
		}
	}
	return nil, nil
}

// without puts the carrier for the first variable, and its own operations for all that is not kept.
func (r *reducer) without(e *kernel.Expr, vars, kept telescope, result *kernel.Expr, s *structure) *iso {
	if result == nil {
		return r.withoutExists(e, vars, kept, s)
	}
	others, rest := kept.sorted()
	x := vars[0]
	remaining, instead := r.at(slices.Concat(others, rest), x, s.carrier)
	s.standIn(instead)
	return between(e, r.functionType(remaining, r.substitute(result, x, s.carrier)),
		func(f kernel.Term) kernel.Term {
			return remaining.lambda(vars[1:].given(&kernel.Instantiate{Fun: f, With: s.carrier}, instead))
		},
		func(t kernel.Term) kernel.Term {
			return vars.lambda(rest.given(r.transport(r.functionType(rest, result), x, s.mediator, others.given(t, nil)), nil))
		})
}

func (r *reducer) withoutExists(e *kernel.Expr, vars, rest telescope, s *structure) *iso {
	x := vars[0]
	remaining, instead := r.at(rest, x, s.carrier)
	s.standIn(instead)
	reduced := r.packageType(remaining)
	return between(e, reduced,
		func(t kernel.Term) kernel.Term {
			moved := map[*kernel.Var]kernel.Term{}
			for _, h := range rest {
				if h.Type != nil {
					moved[h] = r.transport(h.Type, x, s.mediator.inverse(), h)
				}
			}
			return r.unpack(t, vars, reduced, r.pack(reduced, rest, moved))
		},
		func(t kernel.Term) kernel.Term {
			body := r.pack(e.Open(r.meter, s.carrier), vars[1:], instead)
			return r.unpack(t, remaining, e, &kernel.Pack{Type: e, Witness: s.carrier, Body: body})
		})
}

func (s *structure) standIn(instead map[*kernel.Var]kernel.Term) {
	for operation, canonical := range s.canonical {
		instead[operation] = canonical
	}
}

// transport is [reducer.along] for an iso that has x itself on one side.
func (r *reducer) transport(e *kernel.Expr, x *kernel.Var, i *iso, t kernel.Term) kernel.Term {
	place := kernel.Fresh("x")
	return r.along(r.substitute(e, x, place.Constant()), place, i, t)
}

func newStructure(x *kernel.Var, carrier *kernel.Expr) *structure {
	return &structure{carrier, map[*kernel.Var]kernel.Term{}, &iso{left: carrier, right: x.Constant()}}
}

// algebra returns nil if the operations are not one. If nothing else needs x, the unit type will do.
func (r *reducer) algebra(x *kernel.Var, operations telescope, needed bool) *structure {
	var cases []telescope
	var bodies []kernel.Term
	recursive := false
	for _, operation := range operations {
		args, result := r.arguments(operation.Type)
		if !is(result, x) {
			return nil
		}
		cases, bodies = append(cases, args), append(bodies, args.given(operation, nil))
		recursive = recursive || r.mentions(r.functionType(args, unitType), x)
	}
	switch {
	case !needed:
		s := newStructure(x, unitType)
		for i, operation := range operations {
			args, _ := r.at(cases[i], x, unitType)
			s.canonical[operation] = args.lambda(unit)
		}
		return s
	case recursive:
		return r.inductive(x, operations, cases, bodies)
	}
	v := r.sum(cases)
	s := newStructure(x, v.formula)
	for i, operation := range operations {
		s.canonical[operation] = cases[i].lambda(v.values[i])
	}
	s.mediator.to = function(s.carrier, func(t kernel.Term) kernel.Term { return v.match(t, x.Constant(), bodies) })
	return s
}

// coalgebra returns nil if the operations are not one, or would need an infinite datatype. If nothing else needs x, ⊥ will do.
func (r *reducer) coalgebra(x *kernel.Var, operations telescope, needed bool) *structure {
	type observer struct {
		args   telescope
		state  int // the argument that is x
		result *kernel.Expr
	}
	var observers []observer
	var observations telescope
	for _, operation := range operations {
		args, result := r.arguments(operation.Type)
		state := slices.IndexFunc(args, func(v *kernel.Var) bool { return is(v.Type, x) })
		if state < 0 {
			return nil
		}
		observation := r.functionType(args.replaced(state, nil), result)
		if needed && r.mentions(observation, x) {
			return nil
		}
		observers, observations = append(observers, observer{args, state, result}), append(observations, hypothesis(observation))
	}
	s := newStructure(x, voidType)
	if needed {
		s = newStructure(x, r.packageType(observations))
		s.mediator.from = function(x.Constant(), func(state kernel.Term) kernel.Term {
			var components []kernel.Term
			for i, o := range observers {
				observed := o.args.given(operations[i], map[*kernel.Var]kernel.Term{o.args[o.state]: state})
				components = append(components, o.args.replaced(o.state, nil).lambda(observed))
			}
			return tuple(s.carrier, components)
		})
	}
	for i, o := range observers {
		args, _ := r.at(o.args, x, s.carrier)
		body := term.Absurd(args[o.state], r.substitute(o.result, x, voidType))
		if needed {
			body = r.unpack(args[o.state], observations, o.result, args.replaced(o.state, nil).given(observations[i], nil))
		}
		s.canonical[operations[i]] = args.lambda(body)
	}
	return s
}
