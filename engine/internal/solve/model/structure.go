package model

import (
	"math"
	"slices"
)

// A structure is a Kripke model. A truth value is the set of worlds at which
// something holds, a bit for each, so these form a Heyting algebra.
//
// An element of a sort is a list of cells. A truth value and an individual are one cell each.
// A function is its results one after another, in the order of [universe.elements]. So every
// function between sorts is there, and with it the value of every λ that a proof could write.
type structure struct {
	*universe
	exists []int   // for each individual, the truth value of its existence
	tables [][]int // the value of each symbol
}

// A universe is what the sorts mean.
type universe struct {
	above       []int // for each world, the set of those from it on; world 0 is the first
	individuals int
	// The last few individuals may be young. Then every world is really an endless chain
	// of like ones. At each step the k-th young individual turns into a copy of
	// individual k, and a new one is born in its place.
	young int

	listed map[*sort][][]int
}

// everywhere is the greatest truth value.
func (u *universe) everywhere() int { return 1<<len(u.above) - 1 }

// interior is the greatest truth value within a set of worlds.
func (u *universe) interior(worlds int) (value int) {
	for w, above := range u.above {
		if above&^worlds == 0 {
			value |= 1 << w
		}
	}
	return value
}

// older is what an individual is like one step later.
func (u *universe) older(d int) int {
	if old := u.individuals - u.young; d >= old {
		return d - old
	}
	return d
}

// size is the number of elements of a sort, which may be far too many to list.
func (u *universe) size(s *sort) float64 {
	if s.to == nil {
		return float64(len(u.elements(s)))
	}
	return math.Pow(u.size(s.to), u.size(s.from))
}

// cells is the length of an element of a sort.
func (u *universe) cells(s *sort) float64 {
	if s.to == nil {
		return 1
	}
	return u.size(s.from) * u.cells(s.to)
}

// elements lists the elements of a sort, in lexical order.
func (u *universe) elements(s *sort) [][]int {
	if list, ok := u.listed[s]; ok {
		return list
	}
	var list [][]int
	switch s {
	case individual:
		for d := range u.individuals {
			list = append(list, []int{d})
		}
	case prop:
		for value := range u.everywhere() + 1 {
			if u.interior(value) == value {
				list = append(list, []int{value})
			}
		}
	default:
		list = [][]int{nil}
		for range u.elements(s.from) {
			var longer [][]int
			for _, start := range list {
				for _, result := range u.elements(s.to) {
					longer = append(longer, slices.Concat(start, result))
				}
			}
			list = longer
		}
	}
	if u.listed == nil {
		u.listed = map[*sort][][]int{}
	}
	u.listed[s] = list
	return list
}

// number is the place of an element among those of its sort.
func (u *universe) number(s *sort, element []int) int {
	if s == individual {
		return element[0]
	}
	n, _ := slices.BinarySearchFunc(u.elements(s), element, slices.Compare)
	return n
}

// A row is one cell of a function's table.
type row struct {
	sorts []*sort // of the arguments
	args  []int   // their numbers
}

// row returns the arguments for which a table of sort s has its cell at an index.
func (u *universe) row(s *sort, index int) (r row) {
	for ; s.to != nil; s = s.to {
		stride := int(u.cells(s.to))
		r.sorts, r.args, index = append(r.sorts, s.from), append(r.args, index/stride), index%stride
	}
	return r
}

// olderIndex is the index of the row whose arguments, all individuals, are those of r one step later.
func (u *universe) olderIndex(r row) (index int) {
	for _, d := range r.args {
		index = index*u.individuals + u.older(d)
	}
	return index
}
