package orbit

import (
	"cmp"
	"slices"
)

// A Swap is an automorphism, as the image of each vertex that it moves.
type Swap map[int32]int32

// chaining is how far [Graph.Chains] has come.
type chaining struct {
	tints   []uint64
	pending [][]int32 // the classes, each from the vertex that its chain has reached
	orbits  partition
	chain   []Swap
	misses  int
	chains  [][]Swap
	spent   int
}

// Chains finds swaps that move little. In a chain, the first exchanges a vertex with a second, the
// next that one with a third, and so on. The longest chain comes first. Once all its calls have taken
// so many steps it stops, and the next call goes on. A step that finds a swap counts for less.
func (g *Graph) Chains(steps int) (chains [][]Swap, complete bool) {
	if g.tints == nil {
		g.left = maxSweeps
		g.tints = g.refine(tinted(g.colours))
		g.pending, g.orbits = alike(g.tints), newPartition(len(g.tints))
	}
	for len(g.pending) > 0 {
		if g.spent > steps {
			return nil, false
		} else if class := g.pending[0]; len(class) > 1 && g.misses < maxMisses {
			class[1] = g.extend(class[0], class[1])
			g.pending[0] = class[1:]
			continue
		} else if g.chain != nil {
			g.chains = append(g.chains, g.chain)
		}
		g.pending, g.chain, g.misses = g.pending[1:], nil, 0
	}
	slices.SortStableFunc(g.chains, func(a, b []Swap) int { return cmp.Compare(len(b), len(a)) })
	return g.chains, true
}

// extend tries to go on from the end of the chain to w, and returns the new end.
func (g *Graph) extend(end, w int32) int32 {
	g.meter.Tick()
	if g.orbits.find(end) == g.orbits.find(w) {
		return end
	}
	before := g.steps
	swap := g.swap(g.tints, end, w)
	if swap == nil {
		g.spent, g.misses = g.spent+g.steps-before, g.misses+1
		return end
	}
	for u, image := range swap {
		g.orbits[g.orbits.find(u)] = g.orbits.find(image)
	}
	const discount = 8
	g.spent, g.chain = g.spent+(g.steps-before)/discount, append(g.chain, swap)
	return w
}

// alike returns the classes of several vertices with one tint, the smallest first.
func alike(tints []uint64) (classes [][]int32) {
	numbers := map[uint64]int{}
	for u, tint := range tints {
		if _, seen := numbers[tint]; !seen {
			numbers[tint], classes = len(classes), append(classes, nil)
		}
		classes[numbers[tint]] = append(classes[numbers[tint]], int32(u))
	}
	classes = slices.DeleteFunc(classes, func(class []int32) bool { return len(class) == 1 })
	slices.SortStableFunc(classes, func(a, b []int32) int { return cmp.Compare(len(a), len(b)) })
	return classes
}

// swap colours the graph twice, with v and w in each other's places, and pins all that looks the same both times.
func (g *Graph) swap(tints []uint64, v, w int32) Swap {
	const mostGuesses = 8
	g.left = maxSweeps
	from, to := slices.Clone(tints), slices.Clone(tints)
	for range mostGuesses {
		from[v], from[w], to[w], to[v] = from[v]+1, from[w]+2, to[w]+1, to[v]+2
		from, to = g.refine(from), g.refine(to)
		for u := range from {
			if from[u] == to[u] {
				from[u] = mix(from[u] + uint64(u))
				to[u] = from[u]
			}
		}
		to = g.refine(to)
		from = g.refine(from)
		if g.classes.count == len(from) {
			return g.checked(match(from, to))
		}
		v = int32(slices.IndexFunc(from, func(tint uint64) bool { return g.classes.of(tint) > 1 }))
		w = int32(slices.Index(to, from[v]))
		if w < 0 {
			break
		}
	}
	return nil
}

// checked returns a permutation as a swap, if it is an automorphism and its own inverse.
func (g *Graph) checked(image []int32) Swap {
	if image == nil || !g.isAutomorphism(image, g.colours) {
		return nil
	}
	swap := Swap{}
	for u, w := range image {
		if image[w] != int32(u) {
			return nil
		} else if w != int32(u) {
			swap[int32(u)] = w
		}
	}
	g.meter.Keep(16 * len(swap))
	return swap
}

type partition []int32

func newPartition(n int) partition {
	p := make(partition, n)
	for u := range p {
		p[u] = int32(u)
	}
	return p
}

func (p partition) find(u int32) int32 {
	for ; p[u] != u; u = p[u] {
		p[u] = p[p[u]]
	}
	return u
}
