package model

import "poslang/internal/budget"

// mostShrunk bounds the cells times the formulas of a model that is worth tidying for a reader.
const mostShrunk = 20_000

// shrink makes atoms false, earlier worlds first, wherever m then still refutes the sentence.
func (m *structure) shrink(meter *budget.Meter, s *sentence) {
	cells := 0
	for _, table := range m.tables {
		cells += len(table)
	}
	if cells*len(s.root.parts()) > mostShrunk {
		return
	}
	for _, symbol := range s.symbols {
		table := m.tables[symbol.index]
		for i := 0; i < len(table) && symbol.sort.result() == prop; i++ {
			for w := range m.above {
				before := table[i]
				if table[i] &^= 1 << w; table[i] != before && !m.refutes(meter, s) {
					table[i] = before
				}
			}
		}
	}
}
