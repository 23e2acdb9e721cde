package model

import "poslang/internal/budget"

// A sort is prop, individual, a function sort, or during reading an unknown one.
type sort struct {
	from, to *sort
	link     *sort // what an unknown one has been found to be
	open     bool  // unknown
}

var prop, individual = &sort{}, &sort{}

// mostSortNodes bounds a sort as a tree. No model has room for tables of sorts near it.
const mostSortNodes = 4096

func unknown() *sort { return &sort{open: true} }

func (s *sort) resolve() *sort {
	for s.link != nil {
		if s.link.link != nil {
			s.link = s.link.link
		}
		s = s.link
	}
	return s
}

// result is what s returns once it has all its arguments.
func (s *sort) result() *sort {
	for s = s.resolve(); s.to != nil; {
		s = s.to.resolve()
	}
	return s
}

// walk calls visit on s and its parts, and declines a sort that is too large.
func (s *sort) walk(m *budget.Meter, visit func(*sort)) {
	pending := []*sort{s}
	for i := 0; i < len(pending); i++ {
		part := pending[i].resolve()
		if visit(part); part.to != nil {
			pending = append(pending, part.from, part.to)
		}
		if m.Tick(); i > mostSortNodes {
			decline()
		}
	}
}

func unify(m *budget.Meter, a, b *sort) {
	switch a, b = a.resolve(), b.resolve(); {
	case a == b:
	case a.open:
		b.walk(m, func(part *sort) {
			if part == a {
				decline()
			}
		})
		a.link = b
	case b.open:
		unify(m, b, a)
	case a.to != nil && b.to != nil:
		a.walk(m, func(*sort) {})
		unify(m, a.from, b.from)
		unify(m, a.to, b.to)
	default:
		decline()
	}
}

// A sortTable has one pointer for each function sort.
type sortTable map[[2]*sort]*sort

// settle returns s with individuals for what is still unknown.
func (t sortTable) settle(s *sort) *sort {
	if s = s.resolve(); s.open {
		return individual
	} else if s.to == nil {
		return s
	}
	key := [2]*sort{t.settle(s.from), t.settle(s.to)}
	if t[key] == nil {
		t[key] = &sort{from: key[0], to: key[1]}
	}
	return t[key]
}
