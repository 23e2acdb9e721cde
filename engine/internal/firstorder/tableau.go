package firstorder

import "slices"

// A tableau finds a tree of case splits in the clauses of one derivation. The solver's own
// refutation reuses what it has learnt, which a normal term cannot do.
type tableau struct {
	*search
	rows   []row
	cells  []cell
	number map[*node]int
	goal   int
	splits []*row

	trail      []int
	propagated int
	closed     *row // a row without heads whose body is true
	probe      int  // numbers the states in which cells are probed
}

// A row is a clause over the numbers of its formulas.
type row struct {
	*clause
	body, heads []int
	missing     int // how many of body are not true
	weight      float64
}

type cell struct {
	holds  bool
	reason *row // nil if assumed
	uses   []*row

	probed int
	closes bool // whether assuming it in that state closes the branch at once
}

// A tree derives some facts, and then has the goal or splits.
type tree struct {
	steps    []*clause
	split    *clause // nil if the goal is true
	branches []*tree
	needs    bitset
	size     int
}

// arrange returns the tree of a derivation.
func (s *search) arrange(d *derivation) *tree {
	t := &tableau{search: s, number: map[*node]int{}, rows: make([]row, len(d.clauses))}
	t.goal = t.cell(d.goal)
	for i, number := range d.clauses {
		r := &t.rows[i]
		r.clause = &s.clauses[number]
		for _, n := range r.clause.body {
			c := t.cell(n)
			r.body, t.cells[c].uses = append(r.body, c), append(t.cells[c].uses, r)
		}
		for _, n := range r.clause.heads {
			r.heads = append(r.heads, t.cell(n))
		}
		if r.missing = len(r.body); len(r.heads) > 1 {
			t.splits = append(t.splits, r)
		}
	}
	for _, n := range slices.Concat(d.facts, d.binders) {
		t.set(t.cell(n), nil)
	}
	for i := range t.rows {
		if r := &t.rows[i]; len(r.body) == 0 && len(r.heads) == 1 {
			t.set(r.heads[0], r)
		}
	}
	return t.close(0)
}

func (t *tableau) cell(n *node) int {
	if _, ok := t.number[n]; !ok {
		t.number[n], t.cells = len(t.cells), append(t.cells, cell{})
	}
	return t.number[n]
}

func (t *tableau) set(c int, reason *row) {
	if !t.cells[c].holds {
		t.cells[c].holds, t.cells[c].reason, t.trail = true, reason, append(t.trail, c)
	}
}

// propagate derives what needs no split, breadth first, and reports whether that closes the branch.
func (t *tableau) propagate() bool {
	for ; t.propagated < len(t.trail) && t.closed == nil && !t.cells[t.goal].holds; t.propagated++ {
		uses := t.cells[t.trail[t.propagated]].uses
		t.steps += 1 + len(uses)/4
		for _, r := range uses {
			if r.missing--; r.missing == 0 && len(r.heads) == 0 {
				t.closed = r
			} else if r.missing == 0 && len(r.heads) == 1 {
				t.set(r.heads[0], r)
			}
		}
	}
	return t.closed != nil || t.cells[t.goal].holds
}

func (t *tableau) undo(length int) {
	for ; t.propagated > length; t.propagated-- {
		for _, r := range t.cells[t.trail[t.propagated-1]].uses {
			r.missing++
		}
	}
	for _, c := range t.trail[length:] {
		t.cells[c].holds = false
	}
	t.trail, t.closed = t.trail[:length], nil
}

// close returns a tree for the branch, whose own facts start at a place on the trail.
func (t *tableau) close(start int) *tree {
	t.meter.Descend()
	defer t.meter.Ascend()
	t.meter.Keep(128 + len(t.cells)/8)
	made := &tree{size: 1}
	switch {
	case !t.propagate():
		made = t.split(t.choose())
	case t.cells[t.goal].holds:
		made.needs.add(t.goal)
	default:
		made.split = t.closed.clause
		made.needs.add(t.closed.body[0])
	}
	var steps []*clause
	for _, c := range slices.Backward(t.trail[start:]) {
		if r := t.cells[c].reason; r != nil && made.needs.has(c) {
			made.needs.remove(c)
			for _, premise := range r.body {
				made.needs.add(premise)
			}
			steps = append(steps, r.clause)
		}
	}
	slices.Reverse(steps)
	made.steps, made.size = append(steps, made.steps...), made.size+len(steps)
	return made
}

// split closes a branch for each head of r, unless one of them does without its head.
func (t *tableau) split(r *row) *tree {
	made, start := &tree{split: r.clause, size: 1}, len(t.trail)
	for _, head := range r.heads {
		t.set(head, nil)
		branch := t.close(start)
		if t.undo(start); !branch.needs.has(head) {
			return branch
		}
		branch.needs.remove(head)
		made.needs.addAll(branch.needs)
		made.branches, made.size = append(made.branches, branch), made.size+branch.size
	}
	for _, premise := range r.body {
		made.needs.add(premise)
	}
	r.weight++
	return made
}

// choose returns the split that leaves the fewest branches open.
func (t *tableau) choose() (best *row) {
	t.probe++
	fewest := 0
	for _, r := range t.splits {
		if t.steps++; r.missing > 0 || slices.ContainsFunc(r.heads, func(c int) bool { return t.cells[c].holds }) {
			continue
		}
		t.pause()
		open := 0
		for _, head := range r.heads {
			if !t.closes(head) {
				open++
			}
		}
		if open == 0 {
			return r
		} else if best == nil || open < fewest || open == fewest && r.weight > best.weight {
			best, fewest = r, open
		}
	}
	return best
}

func (t *tableau) closes(head int) bool {
	c, start := &t.cells[head], len(t.trail)
	if c.probed != t.probe {
		t.set(head, nil)
		c.probed, c.closes = t.probe, t.propagate()
		t.undo(start)
	}
	return c.closes
}
