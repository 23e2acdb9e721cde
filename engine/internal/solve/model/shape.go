// The search tries one shape after another, the cheapest first. A shape is an order of
// worlds with a number of individuals. Its cost is estimated before anything is built,
// since a function sort can have more elements than any machine could list.

package model

import (
	"math"
	"math/bits"
	"slices"

	"poslang/engine/internal/kernel"
)

// A shape is what is fixed in one search for a structure.
type shape struct {
	above              []int // as in a [kernel.Frame]
	individuals, young int
	anyOrder           bool // the search may drop pairs from the order, which is a chain
	distinct           bool // each constant is an individual of its own

	truthValues int
}

func newShape(above []int, individuals, young int, firstOrder, distinct bool) shape {
	s := shape{above: above, individuals: individuals, young: young, anyOrder: firstOrder, distinct: distinct}
	if !firstOrder {
		s.truthValues = upwardSets(above, 0)
	}
	return s
}

// upwardSets counts those of the subtree at a world: the whole, and any choice of one in each child's subtree.
func upwardSets(above []int, w int) int {
	choices := 1
	for rest := above[w] &^ (1 << w); rest != 0; {
		child := bits.TrailingZeros(uint(rest))
		choices *= upwardSets(above, child)
		rest &^= above[child]
	}
	return choices + 1
}

// older is [kernel.Frame.Older].
func (s shape) older(x int) int { return x % (s.individuals - s.young) }

// size is the number of elements of a sort, which may be far too many to list.
func (s shape) size(of *kernel.Sort) float64 {
	from, to := of.Function()
	switch {
	case from != nil:
		return math.Pow(s.size(to), s.size(from))
	case of == kernel.Prop:
		return float64(s.truthValues)
	}
	return float64(s.individuals)
}

// cells is the length of an element of a sort.
func (s shape) cells(of *kernel.Sort) float64 {
	from, to := of.Function()
	if from == nil {
		return 1
	}
	return s.size(from) * s.cells(to)
}

// shapes lists those worth trying for a sentence.
func shapes(s *sentence) (list []shape) {
	sizes, constants := []int{1}, 0
	if s.individuals {
		sizes = []int{1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 16, 24}
	}
	for _, symbol := range s.symbols {
		if symbol.sort == kernel.Individual {
			constants++
		}
	}
	frames := trees(mostTreeWorlds)
	if s.firstOrder {
		frames = [][]int{chain(1), chain(2), chain(3), chain(4), chain(6), chain(9), chain(14)}
	}
	// A negation that fails somewhere fails at a last world, which is a model by itself.
	negation := s.root.op == opArrow && s.root.args[len(s.root.args)-1].op == opOr && len(s.root.args[len(s.root.args)-1].args) == 0
	for _, above := range frames {
		add := func(individuals, young int, distinct bool) {
			if negation && len(above) > 1 && young == 0 {
				return
			}
			list = append(list, newShape(above, individuals, young, s.firstOrder, distinct))
		}
		for _, n := range sizes {
			add(n, 0, false)
			for young := 1; s.firstOrder && young <= min(n/2, 2) && n <= 6 && len(above) <= 4; young++ {
				add(n, young, false)
			}
		}
		if constants > 3 {
			add(constants, 0, true)
		}
	}
	return list
}

const mostTreeWorlds = 5

func chain(worlds int) (above []int) {
	for w := range worlds {
		above = append(above, 1<<worlds-1<<w)
	}
	return above
}

// trees lists the orders that are trees, each with its worlds numbered level by level.
func trees(most int) (list [][]int) {
	var grow func(above []int, firstParent int)
	grow = func(above []int, firstParent int) {
		list = append(list, above)
		for parent := firstParent; parent < len(above) && len(above) < most; parent++ {
			larger := append(slices.Clone(above), 1<<len(above))
			for w := range above {
				larger[w] |= above[w] >> parent & 1 << len(above)
			}
			grow(larger, parent)
		}
	}
	grow([]int{1}, 0)
	return list
}

const stepsPerUnit = 8

// leastCost is a lower bound on [shape.cost].
func (s shape) leastCost(parts []*formula) float64 {
	return stepsPerUnit * float64(len(parts)*min(len(s.above), s.individuals))
}

// cost estimates the steps that it takes to encode the given parts of a sentence.
func (s shape) cost(sentence *sentence, parts []*formula) float64 {
	worlds := float64(len(s.above))
	width := func(of *kernel.Sort) float64 {
		if of.Result() == kernel.Prop {
			return s.cells(of) * worlds
		}
		return s.cells(of) * float64(s.individuals)
	}
	total, unrolled := 0.0, 1.0
	for _, symbol := range sentence.symbols {
		if symbol.sort == kernel.Individual && s.distinct {
			continue
		}
		total += width(symbol.sort) * width(symbol.sort.Result()) / 4
	}
	for _, v := range sentence.variables {
		total += s.size(v.sort) * width(v.sort) / 64
	}
	for _, eq := range sentence.equations {
		instances := width(eq.sort)
		for _, v := range eq.vars {
			instances *= s.size(v.sort)
		}
		total += instances
	}
	for _, f := range parts {
		each := worlds * float64(1+len(f.args))
		switch f.op {
		case opApply:
			each = s.applicationCost(f, width)
		case opArrow:
			each += worlds * worlds / 2
		case opForall, opExists, opLambda:
			each = worlds * (s.size(f.variable.sort) + worlds/2)
		case opLeast:
			for _, param := range f.datatype.params {
				each *= s.size(param.sort)
			}
			each *= worlds * float64(len(f.datatype.body.args)+1)
		}
		for _, v := range f.free {
			each *= s.size(v.sort)
		}
		total += each
	}
	for _, d := range sentence.datatypes {
		// A datatype in the fields of another is unrolled anew in each round of that one.
		if slices.ContainsFunc(d.body.parts(), func(f *formula) bool { return f.datatype != nil && f.datatype != d }) {
			unrolled *= worlds * s.size(kernel.Prop)
		}
	}
	return stepsPerUnit * total * unrolled
}

func (s shape) applicationCost(f *formula, width func(*kernel.Sort) float64) float64 {
	options, tests, rest := 1.0, 0.0, f.head()
	for _, arg := range f.args {
		from, to := rest.Function()
		fixed := arg.op == opApply && len(arg.args) == 0 && (arg.variable != nil || s.distinct && from == kernel.Individual)
		if !fixed {
			options *= s.size(from)
			tests += s.size(from) * s.cells(from)
		}
		rest = to
	}
	return options*width(rest) + tests
}
