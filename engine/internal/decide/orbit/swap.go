package orbit

import (
	"cmp"
	"slices"
)

// A Swap is an automorphism, as the image of each vertex that it moves.
type Swap map[int32]int32

// Chains finds swaps that move little. In a chain, the first exchanges a vertex with a second, the
// next that one with a third, and so on. The longest chain comes first. The search
// is incomplete if it would take more than about so many steps.
func (g *Graph) Chains(steps int) (chains [][]Swap, complete bool) {
	limit := g.steps + steps
	g.left = maxSweeps
	tints := g.refine(tinted(g.colours))
	orbits := newPartition(len(tints))
	for _, class := range alike(tints) {
		var chain []Swap
		last, misses := class[0], 0
		for _, w := range class[1:] {
			if misses == maxMisses || orbits.find(w) == orbits.find(last) {
				continue
			} else if g.steps > limit {
				return nil, false
			}
			swap := g.swap(tints, last, w)
			if swap == nil {
				misses++
				continue
			}
			for u, image := range swap {
				orbits[orbits.find(u)] = orbits.find(image)
			}
			chain, last = append(chain, swap), w
		}
		if chain != nil {
			chains = append(chains, chain)
		}
	}
	slices.SortStableFunc(chains, func(a, b []Swap) int { return cmp.Compare(len(b), len(a)) })
	return chains, true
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
		if from = g.refine(from); len(g.classes) == len(from) {
			return g.checked(match(from, to))
		}
		v = int32(slices.IndexFunc(from, func(tint uint64) bool { return g.classes[tint] > 1 }))
		if w = int32(slices.Index(to, from[v])); w < 0 {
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
