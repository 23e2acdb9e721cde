// What the goal leaves undecided about its sorts is settled as individuals. Where the
// verdict might turn on that, the goal is declined, as its author may have meant types.

package model

import (
	"slices"

	"poslang/engine/internal/kernel"
)

// mostSortNodes bounds a sort as a tree. No model has room for tables of sorts near it.
const mostSortNodes = 4096

// settle gives each symbol and variable its final sort, with one pointer for each sort.
func (r *reader) settle() {
	shared := map[[2]*kernel.Sort]*kernel.Sort{}
	var share func(*kernel.Sort) *kernel.Sort
	share = func(s *kernel.Sort) *kernel.Sort {
		from, to := s.Function()
		if from == nil {
			return s.Resolve()
		}
		key := [2]*kernel.Sort{share(from), share(to)}
		if shared[key] == nil {
			shared[key] = kernel.FunctionSort(key[0], key[1])
		}
		return shared[key]
	}
	final := func(s *kernel.Sort) *kernel.Sort {
		r.typing.Settle(s)
		r.individuals = r.individuals || slices.Contains(r.partsOf(s), kernel.Individual)
		return share(s)
	}
	for _, s := range r.symbols {
		s.sort = final(s.sort)
	}
	r.growing = true
	for _, v := range r.variables {
		v.sort = final(v.sort)
		r.growing = r.growing && (v.sort == kernel.Individual || v.sort.Result() == kernel.Prop)
	}
	r.growing = r.growing && r.individuals
	for i, eq := range r.equations {
		r.equations[i].sort = final(eq.sort)
	}
}

// partsOf lists s and its parts, and declines a sort that is too large.
func (r *reader) partsOf(s *kernel.Sort) []*kernel.Sort {
	parts := []*kernel.Sort{s.Resolve()}
	for i := 0; i < len(parts); i++ {
		r.meter.Tick()
		if i > mostSortNodes {
			decline()
		}
		if from, to := parts[i].Function(); from != nil {
			parts = append(parts, from.Resolve(), to.Resolve())
		}
	}
	return parts
}

// requireOpaqueIndividuals declines a sentence in which a proof may choose both a value of an
// unknown sort and a predicate on that sort. There the answer can depend on what the sort is:
// `exists x y P. P x & ~P y` is false of one individual, and true of types.
func (r *reader) requireOpaqueIndividuals() {
	if r.firstOrder {
		return
	}
	chosen, inspected := map[*kernel.Sort]bool{}, map[*kernel.Sort]bool{}
	for _, v := range r.instantiable() {
		chosen[v.sort.Result()] = true
		if v.sort.Result() == kernel.Prop {
			for _, part := range r.partsOf(v.sort)[1:] {
				inspected[part] = true
			}
		}
	}
	for s := range chosen {
		if s.Undecided() && inspected[s] {
			decline()
		}
	}
}

// instantiable lists the variables of the ∀s that may be hypotheses, and of the ∃s that may be goals.
func (r *reader) instantiable() (list []*variable) {
	type use struct {
		formula *formula
		assumed bool
	}
	pending, seen := []use{{r.root, false}}, map[use]bool{}
	for len(pending) > 0 {
		u := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if seen[u] {
			continue
		}
		seen[u] = true
		r.meter.Tick()
		f := u.formula
		if f.quantifies() && u.assumed == (f.op == opForall) {
			list = append(list, f.variable)
		} else if f.op == opLeast {
			pending = append(pending, use{f.datatype.body, u.assumed})
		}
		for i, arg := range f.args {
			premise := f.op == opArrow && i < len(f.args)-1
			pending = append(pending, use{arg, u.assumed != premise})
			if f.op == opApply || f.op == opLeast {
				pending = append(pending, use{arg, !u.assumed})
			}
		}
	}
	return list
}
