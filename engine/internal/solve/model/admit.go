package model

import "slices"

// admit settles the sorts, and declines a sentence whose models would not cover every proof.
func (r *reader) admit() {
	for _, d := range r.datatypes {
		r.requireMonotone(d)
	}
	r.requireOpaqueIndividuals()
	table := sortTable{}
	settle := func(s *sort) *sort {
		s.walk(r.meter, func(part *sort) { r.individuals = r.individuals || part.open || part == individual })
		return table.settle(s)
	}
	for _, s := range r.symbols {
		s.sort = settle(s.sort)
	}
	r.growing = true
	for _, v := range r.variables {
		v.sort = settle(v.sort)
		r.growing = r.growing && (v.sort == individual || v.sort.result() == prop)
	}
	r.growing = r.growing && r.individuals
}

// requireMonotone declines a datatype that need not have a least fixed point: one that
// occurs in a premise, in an argument of something opaque, or in an argument of itself.
func (r *reader) requireMonotone(d *datatype) {
	reaches := func(f *formula) bool {
		parts := f.parts()
		r.meter.Work(len(parts))
		return slices.ContainsFunc(parts, func(part *formula) bool { return part.datatype == d })
	}
	for _, f := range d.body.parts() {
		var guarded []*formula
		switch {
		case f.op == opArrow:
			guarded, _ = f.split()
		case f.op == opApply, f.op == opLeast && reaches(f.datatype.body):
			guarded = f.args
		}
		if slices.ContainsFunc(guarded, reaches) {
			decline()
		}
	}
}

// requireOpaqueIndividuals declines a sentence in which a proof may choose both a value of an
// unknown sort and a predicate on that sort. There the answer can depend on what the sort is:
// `exists x y P. P x & ~P y` is false of one individual, and true of types.
func (r *reader) requireOpaqueIndividuals() {
	if r.firstOrder {
		return
	}
	chosen, inspected := map[*sort]bool{}, map[*sort]bool{}
	for _, v := range r.instantiable() {
		v.sort.walk(r.meter, func(*sort) {})
		chosen[v.sort.result()] = true
		for s := v.sort.resolve(); s.to != nil && s.result() == prop; s = s.to.resolve() {
			s.from.walk(r.meter, func(part *sort) { inspected[part] = true })
		}
	}
	for s := range chosen {
		if s.open && inspected[s] {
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
		if pending = pending[:len(pending)-1]; seen[u] {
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
			if pending = append(pending, use{arg, u.assumed != premise}); f.op == opApply || f.op == opLeast {
				pending = append(pending, use{arg, !u.assumed})
			}
		}
	}
	return list
}
