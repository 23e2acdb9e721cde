package ljplus

import (
	"container/heap"
	"slices"

	"poslang/engine/internal/paper/positive"
	"poslang/internal/budget"
	"poslang/internal/series"
)

// An outline is what can be told of a problem as if every hypothesis were always
// in scope. It is a graph from each atom to the atoms that proving it may ask for.
type outline struct {
	least     []int  // by atom: a lower bound on the size of a proof, or series.Never
	cost      []int  // the same by hypothesis, for the proofs that it heads
	component []int  // by atom; each comes after those it reaches
	recursive []bool // by component: it reaches a cycle

	// reaches[c] has a bit for each atom that c reaches and that heads a hypothesis
	// of an inner goal. It is nil if it would be too large to pay for itself.
	reaches [][]uint64
	bit     []int // by atom
}

const maxReachWords = 1 << 22

func newOutline(p *positive.Problem, m *budget.Meter) *outline {
	m.Keep(96 * (len(p.Atoms) + len(p.Hyps) + len(p.Goals)))
	o := &outline{}
	o.findLeastSizes(p, m)
	next := make([][]int, len(p.Atoms))
	for _, h := range p.Hyps {
		if o.usable(h) {
			for _, arg := range h.Args {
				next[h.Head.ID] = append(next[h.Head.ID], arg.Atom.ID)
			}
		}
	}
	members := o.findComponents(next)
	o.allotBits(p, len(members), m)
	o.recursive = make([]bool, len(members))
	for c, atoms := range members {
		for _, atom := range atoms {
			if o.reaches != nil && o.bit[atom] >= 0 {
				o.reaches[c][o.bit[atom]/64] |= 1 << (o.bit[atom] % 64)
			}
			for _, target := range next[atom] {
				o.absorb(c, o.component[target], m)
			}
		}
	}
	return o
}

func (o *outline) usable(h *positive.Hyp) bool { return o.cost[h.ID] != series.Never }

// relevant reports whether a proof of goal could ever use h, a hypothesis of an inner goal.
func (o *outline) relevant(h *positive.Hyp, goal *positive.Atom) bool {
	bit := o.bit[h.Head.ID]
	return o.usable(h) && (o.reaches == nil || o.reaches[o.component[goal.ID]][bit/64]>>(bit%64)&1 != 0)
}

// findLeastSizes is Knuth's generalisation of Dijkstra's algorithm to grammars.
func (o *outline) findLeastSizes(p *positive.Problem, m *budget.Meter) {
	o.least, o.cost = slices.Repeat([]int{series.Never}, len(p.Atoms)), slices.Repeat([]int{1}, len(p.Hyps))
	missing, users := make([]int, len(p.Hyps)), make([][]*positive.Hyp, len(p.Atoms))
	ready := &cheapestFirst{cost: o.cost}
	for _, h := range p.Hyps {
		missing[h.ID] = len(h.Args)
		if len(h.Args) == 0 {
			heap.Push(ready, h)
		}
		for _, arg := range h.Args {
			users[arg.Atom.ID] = append(users[arg.Atom.ID], h)
		}
	}
	for ready.Len() > 0 {
		m.Tick()
		h := heap.Pop(ready).(*positive.Hyp)
		if o.least[h.Head.ID] != series.Never {
			continue
		}
		o.least[h.Head.ID] = o.cost[h.ID]
		for _, user := range users[h.Head.ID] {
			o.cost[user.ID] = series.AddSizes(o.cost[user.ID], o.cost[h.ID])
			missing[user.ID]--
			if missing[user.ID] == 0 {
				heap.Push(ready, user)
			}
		}
	}
	for id, n := range missing {
		if n > 0 {
			o.cost[id] = series.Never
		}
	}
}

type cheapestFirst struct {
	hyps []*positive.Hyp
	cost []int
}

func (q *cheapestFirst) Len() int           { return len(q.hyps) }
func (q *cheapestFirst) Less(i, j int) bool { return q.cost[q.hyps[i].ID] < q.cost[q.hyps[j].ID] }
func (q *cheapestFirst) Swap(i, j int)      { q.hyps[i], q.hyps[j] = q.hyps[j], q.hyps[i] }
func (q *cheapestFirst) Push(h any)         { q.hyps = append(q.hyps, h.(*positive.Hyp)) }

func (q *cheapestFirst) Pop() any {
	last := q.hyps[len(q.hyps)-1]
	q.hyps = q.hyps[:len(q.hyps)-1]
	return last
}

// findComponents is Tarjan's algorithm, with its own stack since paths can be millions long.
func (o *outline) findComponents(next [][]int) (members [][]int) {
	o.component = slices.Repeat([]int{-1}, len(next))
	index, low, edge := make([]int, len(next)), make([]int, len(next)), make([]int, len(next))
	var open []int
	enter := func(atom int) int {
		open = append(open, atom)
		index[atom], low[atom] = len(open), len(open)
		return atom
	}
	for start := range next {
		if index[start] != 0 {
			continue
		}
		for path := []int{enter(start)}; len(path) > 0; {
			atom := path[len(path)-1]
			if edge[atom] < len(next[atom]) {
				target := next[atom][edge[atom]]
				if index[target] == 0 {
					path = append(path, enter(target))
					continue
				}
				edge[atom]++
				if o.component[target] < 0 {
					low[atom] = min(low[atom], low[target])
				}
				continue
			}
			path = path[:len(path)-1]
			if low[atom] == index[atom] {
				component := slices.Clone(open[index[atom]-1:])
				for _, member := range component {
					o.component[member] = len(members)
				}
				members, open = append(members, component), open[:index[atom]-1]
			}
		}
	}
	return members
}

func (o *outline) allotBits(p *positive.Problem, components int, m *budget.Meter) {
	o.bit = slices.Repeat([]int{-1}, len(p.Atoms))
	bits := 0
	for _, g := range p.Goals {
		for _, b := range g.Binders {
			if g != p.Root && b.Hyp != nil && o.bit[b.Hyp.Head.ID] < 0 {
				o.bit[b.Hyp.Head.ID] = bits
				bits++
			}
		}
	}
	if words := (bits + 63) / 64; words > 0 && words*components <= maxReachWords {
		m.Keep(8 * words * components)
		o.reaches = slices.Collect(slices.Chunk(make([]uint64, words*components), words))
	}
}

// absorb records an edge between components.
func (o *outline) absorb(from, to int, m *budget.Meter) {
	o.recursive[from] = o.recursive[from] || from == to || o.recursive[to]
	if o.reaches != nil {
		m.Work(1 + len(o.reaches[to])/256)
		for i, word := range o.reaches[to] {
			o.reaches[from][i] |= word
		}
	}
}
