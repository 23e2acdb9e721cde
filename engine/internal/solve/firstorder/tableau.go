package firstorder

import (
	"cmp"
	"math"
	"slices"
)

// A tableau finds a tree of case splits in the clauses of one derivation. The solver's own
// refutation reuses what it has learnt, which a normal term cannot do. So the size of the
// tree is that of the term, and it is worth looking ahead at each split.
type tableau struct {
	*search
	rows   []row
	cells  []cell
	number map[*node]int
	splits []*row

	trail    []int
	forward  []*row // rows with one literal left: those that derive their only head,
	others   []*row // and the rest, which wait for them as their terms are longer
	conflict *row
	progress float64 // how much the rows have been shortened
	probe    int     // numbers the states from which cells are probed
}

// A row is a clause over the numbers of its formulas.
type row struct {
	*clause
	body, heads []int
	open        int32 // how many of its literals are not false
	satisfied   int32 // how many are true
}

// A cell is a formula. It is false if assuming it closes the branch without a choice.
type cell struct {
	value      int8      // 1, -1, or 0 if open
	reason     *row      // nil if assumed, and for the goal
	in         [2][]*row // the rows that have it in their body, and among their heads
	refutation *tree     // while it is false, once it is needed

	probed   int
	progress float64 // what assuming it did in that state; infinite if it closed the branch
}

// A tree uses a clause, and has a branch for each of its heads. Trees may share branches.
type tree struct {
	rule     *clause // nil if the goal is true
	branches []*tree
	needs    bitset // the cells that must be true
}

// arrange returns the tree of a derivation.
func (s *search) arrange(d *derivation) *tree {
	if d.tree != nil {
		return d.tree
	}
	given := slices.Concat(d.facts, d.binders)
	if slices.Contains(given, d.goal) {
		return &tree{}
	}
	t := &tableau{search: s, number: map[*node]int{}, rows: make([]row, len(d.clauses))}
	for i, number := range d.clauses {
		r := &t.rows[i]
		r.clause = &s.clauses[number]
		r.body, r.heads = t.enter(r, 0, r.clause.body), t.enter(r, 1, r.clause.heads)
		r.open = int32(len(r.body) + len(r.heads))
		if len(r.heads) > 1 {
			t.splits = append(t.splits, r)
		}
		t.shortened(r)
	}
	t.set(t.cell(d.goal), -1, nil)
	for _, n := range given {
		t.set(t.cell(n), 1, nil)
	}
	return t.close(0)
}

func (t *tableau) cell(n *node) int {
	if _, ok := t.number[n]; !ok {
		t.number[n], t.cells = len(t.cells), append(t.cells, cell{})
	}
	return t.number[n]
}

func (t *tableau) enter(r *row, side int, formulas []*node) (cells []int) {
	for _, n := range formulas {
		if c := t.cell(n); !slices.Contains(cells, c) {
			cells, t.cells[c].in[side] = append(cells, c), append(t.cells[c].in[side], r)
		}
	}
	return cells
}

// rowsOf returns the rows in which the value of c makes a literal false, and those in which it makes one true.
func (c *cell) rowsOf() (shortened, satisfied []*row) {
	if c.value > 0 {
		return c.in[0], c.in[1]
	}
	return c.in[1], c.in[0]
}

func (t *tableau) set(number int, value int8, reason *row) {
	c := &t.cells[number]
	if c.value != 0 {
		return
	}
	c.value, c.reason, c.refutation, t.trail = value, reason, nil, append(t.trail, number)
	shortened, satisfied := c.rowsOf()
	t.steps += 1 + (len(shortened)+len(satisfied))/4
	for _, r := range satisfied {
		r.satisfied++
	}
	for _, r := range shortened {
		r.open--
		if r.satisfied == 0 {
			t.shortened(r)
		}
	}
}

func (t *tableau) shortened(r *row) {
	switch {
	case r.open > 1:
		t.progress += shortness[min(int(r.open), len(shortness)-1)]
	case r.open == 0 && t.conflict == nil:
		t.conflict = r
	case len(r.heads) == 1 && t.cells[r.heads[0]].value == 0:
		t.forward = append(t.forward, r)
	default:
		t.others = append(t.others, r)
	}
}

// shortness is what it is worth that a row has come down to a number of literals.
var shortness = [...]float64{2: 1, 3: 0.3, 4: 0.1}

// propagate sets what the rows force, breadth first, and reports whether that closes the branch.
func (t *tableau) propagate() bool {
	for forward, other := 0, 0; t.conflict == nil && forward+other < len(t.forward)+len(t.others); {
		var r *row
		if forward < len(t.forward) {
			r, forward = t.forward[forward], forward+1
		} else {
			r, other = t.others[other], other+1
		}
		if r.satisfied == 0 {
			for _, c := range r.heads {
				t.set(c, 1, r)
			}
			for _, c := range r.body {
				t.set(c, -1, r)
			}
		}
	}
	t.forward, t.others = t.forward[:0], t.others[:0]
	return t.conflict != nil
}

func (t *tableau) undo(length int) {
	for _, number := range t.trail[length:] {
		shortened, satisfied := t.cells[number].rowsOf()
		for _, r := range satisfied {
			r.satisfied--
		}
		for _, r := range shortened {
			r.open++
		}
		t.cells[number].value = 0
	}
	t.trail, t.conflict = t.trail[:length], nil
}

// close returns a tree for the branch, whose own cells start at a place on the trail.
func (t *tableau) close(start int) (made *tree) {
	t.meter.Descend()
	defer t.meter.Ascend()
	if t.propagate() {
		made = t.fire(t.conflict, t.refute)
	} else {
		made = t.split(t.choose())
	}
	for _, number := range slices.Backward(t.trail[start:]) {
		if c := t.cells[number]; c.value > 0 && c.reason != nil && made.needs.has(number) {
			rest := made
			made = t.fire(c.reason, func(head int) *tree {
				if head == number {
					return rest
				}
				return t.refute(head)
			})
		}
	}
	return made
}

// fire returns the tree that uses r, and goes on from each head with its branch.
func (t *tableau) fire(r *row, branch func(head int) *tree) *tree {
	t.meter.Keep(128 + len(t.cells)/8)
	t.steps += 10
	made := &tree{rule: r.clause}
	for _, n := range r.clause.heads {
		next := branch(t.number[n])
		had := made.needs.has(t.number[n])
		made.needs.addAll(next.needs)
		if !had {
			made.needs.remove(t.number[n])
		}
		made.branches = append(made.branches, next)
	}
	for _, premise := range r.body {
		made.needs.add(premise)
	}
	return made
}

// refute returns the tree for a branch on which a false cell is assumed.
func (t *tableau) refute(number int) *tree {
	t.meter.Descend()
	defer t.meter.Ascend()
	c := &t.cells[number]
	if c.reason == nil {
		return &tree{}
	} else if c.refutation == nil {
		c.refutation = t.fire(c.reason, t.refute)
	}
	return c.refutation
}

// split closes a branch for each open head of r, unless one of them does without its head.
func (t *tableau) split(r *row) *tree {
	start, branches := len(t.trail), map[int]*tree{}
	open := slices.DeleteFunc(slices.Clone(r.heads), func(c int) bool { return t.cells[c].value != 0 })
	slices.SortStableFunc(open, func(a, b int) int { return cmp.Compare(t.cells[a].progress, t.cells[b].progress) })
	for _, head := range open {
		t.set(head, 1, nil)
		branches[head] = t.close(start)
		t.undo(start)
		if !branches[head].needs.has(head) {
			return branches[head]
		}
	}
	return t.fire(r, func(head int) *tree {
		if branches[head] != nil {
			return branches[head]
		}
		return t.refute(head)
	})
}

// choose returns the split whose branches are fewest, and go furthest.
func (t *tableau) choose() (best *row) {
	t.probe++
	least := math.Inf(1)
	for _, r := range t.splits {
		t.steps++
		if r.satisfied > 0 || slices.ContainsFunc(r.body, func(c int) bool { return t.cells[c].value == 0 }) {
			continue
		}
		t.pause()
		open, product := 0.0, 1.0
		for _, head := range r.heads {
			if progress := t.try(head); !math.IsInf(progress, 1) {
				open, product = open+1, product*progress
			}
		}
		// The tree grows by about this exponent with each unit of progress.
		growth := math.Log(open+0.05) / math.Pow(product, 1/open)
		if open == 0 {
			return r
		} else if best == nil || growth < least {
			best, least = r, growth
		}
	}
	return best
}

// try returns the progress that comes of assuming a cell.
func (t *tableau) try(number int) float64 {
	c, start := &t.cells[number], len(t.trail)
	if c.value < 0 {
		return math.Inf(1)
	} else if c.probed != t.probe {
		t.progress = 0.5
		t.set(number, 1, nil)
		if t.propagate() {
			t.progress = math.Inf(1)
		}
		c.probed, c.progress = t.probe, t.progress
		t.undo(start)
	}
	return c.progress
}
