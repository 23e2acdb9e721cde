// The unknowns of a search are the order of the worlds, where each individual exists, and the
// cells of the tables. Clauses hold them to the laws that the kernel demands of a structure.

package model

import (
	"slices"

	"poslang/engine/internal/kernel"
)

// declare makes the unknowns of a structure, and requires them to be lawful.
func (e *encoder) declare() {
	e.declareOrder()
	for d := range e.individuals {
		exists := e.atEach(func(int) wire { return on })
		if d > 0 && e.sentence.growing && len(e.above) > 1 {
			exists = e.newTruth()
		}
		e.exists = append(e.exists, exists)
		e.requireWithin(exists, e.exists[e.older(d)])
	}
	constants := 0
	for _, s := range e.sentence.symbols {
		cells := make([][]wire, int(e.cells(s.sort)))
		for i := range cells {
			switch {
			case s.sort.Result() == kernel.Prop:
				cells[i] = e.newTruth()
			case s.sort != kernel.Individual:
				cells[i] = e.newIndividual(0, e.individuals, e.individualArguments(s.sort, i))
			case e.distinct:
				cells[i], constants = e.newIndividual(constants, constants+1, nil), constants+1
			case e.young > 0:
				cells[i] = e.newIndividual(0, e.individuals-e.young, nil)
			default: // Individuals can be renumbered so that no constant is later than its place in the text.
				cells[i], constants = e.newIndividual(0, min(constants+1, e.individuals), nil), constants+1
			}
		}
		if e.young > 0 {
			e.requireAgeing(s.sort, cells)
		}
		e.tables = append(e.tables, slices.Concat(cells...))
	}
}

// declareOrder takes the order of the worlds from the shape, or any part of it that is an order.
func (e *encoder) declareOrder() {
	for w, above := range e.above {
		e.before = append(e.before, e.atEach(func(later int) wire {
			if e.anyOrder && 0 < w && w < later {
				return e.unknown()
			}
			return wireOf(above>>later&1 == 1)
		}))
	}
	for _, above := range e.before {
		e.requirePersistent(above)
	}
}

func (e *encoder) newTruth() []wire {
	value := e.atEach(func(int) wire { return e.unknown() })
	e.requirePersistent(value)
	return value
}

func (e *encoder) requirePersistent(value []wire) {
	for w := range value {
		for later := w + 1; later < len(value); later++ {
			if e.before[w][later] != off {
				e.require(value[w].not(), e.before[w][later].not(), value[later])
			}
		}
	}
}

func (e *encoder) requireWithin(value, greater []wire) {
	for w := range value {
		if value[w] != greater[w] {
			e.require(value[w].not(), greater[w])
		}
	}
}

// newIndividual makes the result of a function at some arguments: one from least up to end, which exists where they do.
func (e *encoder) newIndividual(least, end int, args []int) []wire {
	cell := slices.Repeat([]wire{off}, e.individuals)
	for d := least; d < end; d++ {
		cell[d] = on
		if end-least > 1 {
			cell[d] = e.unknown()
		}
		for _, other := range cell[least:d] {
			e.require(other.not(), cell[d].not())
		}
		for w, exists := range e.exists[d] {
			if exists == on {
				continue
			}
			clause := []wire{cell[d].not(), exists}
			for _, arg := range args {
				clause = append(clause, e.exists[arg][w].not())
			}
			e.require(clause...)
		}
	}
	e.require(cell...)
	return cell
}

// individualArguments returns the individuals among the arguments of a table's cell.
func (e *encoder) individualArguments(s *kernel.Sort, index int) (individuals []int) {
	for _, arg := range e.Arguments(s, index) {
		from, to := s.Function()
		if from == kernel.Individual {
			individuals = append(individuals, arg)
		}
		s = to
	}
	return individuals
}

// requireAgeing says that a predicate stays true as its arguments age, and that a function's result ages with them.
func (e *encoder) requireAgeing(s *kernel.Sort, cells [][]wire) {
	for i, cell := range cells {
		index := 0
		for _, arg := range e.Arguments(s, i) {
			index = index*e.individuals + e.older(arg)
		}
		later := cells[index]
		if s.Result() == kernel.Prop {
			e.requireWithin(cell, later)
			continue
		}
		for d, is := range cell {
			e.require(is.not(), later[e.older(d)])
		}
	}
}

// decode reads a structure off the solver's model.
func (e *encoder) decode() *kernel.Structure {
	worlds := func(wires []wire) (set int) {
		for w, wire := range wires {
			if e.holds(wire) {
				set |= 1 << w
			}
		}
		return set
	}
	m := &kernel.Structure{
		Frame: kernel.Frame{Young: e.young}, Outermost: e.sentence.outermost,
		FirstOrder: e.sentence.firstOrder, UnderRules: e.sentence.underRules,
	}
	for _, above := range e.before {
		m.Above = append(m.Above, worlds(above))
	}
	for _, exists := range e.exists {
		m.Exists = append(m.Exists, worlds(exists))
	}
	for _, s := range e.sentence.symbols {
		var table []int
		for cell := range slices.Chunk(e.tables[s.index], e.width(s.sort)) {
			if s.sort.Result() == kernel.Prop {
				table = append(table, worlds(cell))
			} else {
				table = append(table, slices.IndexFunc(cell, e.holds))
			}
		}
		m.Tables = append(m.Tables, kernel.Table{Of: s.of, Sort: s.sort, Cells: table})
	}
	return m
}
