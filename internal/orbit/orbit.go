// Package orbit finds vertices that a graph's symmetries exchange.
//
// It colours vertices by their surroundings and singles out random ones until
// all colours differ. Two such colourings suggest a permutation, which counts
// only if it passes an exact check. So it may miss a symmetry but invents none.
package orbit

import (
	"math/rand/v2"
	"slices"

	"poslang/internal/budget"
)

// An Edge is directed and labelled.
type Edge struct{ From, To, Label int32 }

// A weighted edge multiplies the tints that pass along it.
type weighted struct {
	Edge
	forwards, backwards uint64
}

// A Graph has coloured vertices, numbered from 0.
type Graph struct {
	colours []int
	edges   []weighted
	hasEdge map[Edge]bool
	meter   *budget.Meter
	random  *rand.Rand
	classes census // as last refined
	left    int    // of the sweeps that Orbit may take
	steps   int
	chaining
}

// New returns the graph with the given vertex colours and edges.
func New(colours []int, edges []Edge, m *budget.Meter) *Graph {
	m.Keep(128*len(colours) + 80*len(edges))
	g := &Graph{
		colours: colours, hasEdge: make(map[Edge]bool, len(edges)), meter: m,
		random: rand.New(rand.NewPCG(1, 1)), classes: newCensus(len(colours)),
	}
	for _, e := range edges {
		m.Tick()
		if !g.hasEdge[e] {
			g.hasEdge[e], g.edges = true, append(g.edges, weighted{e, mix(uint64(2*e.Label)) | 1, mix(uint64(2*e.Label+1)) | 1})
		}
	}
	return g
}

// Bounds on one call of Orbit.
const (
	maxSweeps = 1024 // passes over the graph
	maxMisses = 4    // permutations that turn out not to be symmetries
)

// Steps returns how many vertices and edges all searches have visited.
func (g *Graph) Steps() int { return g.steps }

// Orbit returns other vertices to which v is mapped by automorphisms that keep
// the set marked.
func (g *Graph) Orbit(v int32, marked []int32) []int32 {
	g.left = maxSweeps
	colours := make([]int, len(g.colours))
	for u, c := range g.colours {
		colours[u] = 2 * c
	}
	for _, u := range marked {
		colours[u] |= 1
	}
	tints := g.refine(tinted(colours))
	if g.classes.of(tints[v]) == 1 {
		return nil
	}

	from := g.separate(tints, v)
	orbit, found := []int32{v}, map[int32]bool{v: true}
	var symmetries [][]int32
	misses := 0
	for _, w := range members(tints, tints[v]) {
		if found[w] || misses == maxMisses || g.left == 0 {
			continue
		}
		image := match(from, g.separate(tints, w))
		if image == nil || !g.isAutomorphism(image, colours) {
			misses++
			from = g.separate(tints, v) // in case the unlucky choice was on this side
			continue
		}
		symmetries = append(symmetries, image)
		for i := 0; i < len(orbit); i++ {
			g.meter.Tick()
			for _, s := range symmetries {
				if u := s[orbit[i]]; !found[u] {
					found[u], orbit = true, append(orbit, u)
				}
			}
		}
	}
	return orbit[1:]
}

// refine tints each vertex with its neighbours' tints until no class splits.
func (g *Graph) refine(tints []uint64) []uint64 {
	next := make([]uint64, len(tints))
	for u, tint := range tints {
		next[u] = mix(tint)
	}
	tints = slices.Clone(next)
	g.classes.take(tints)
	for before := -1; before < g.classes.count && g.left > 0; g.left-- {
		before = g.classes.count
		g.steps += len(tints) + len(g.edges)
		g.meter.Work((len(tints) + len(g.edges)) / 64)
		for _, e := range g.edges {
			next[e.From] += tints[e.To] * e.forwards
			next[e.To] += tints[e.From] * e.backwards
		}
		for u, sum := range next {
			tints[u] = mix(sum)
		}
		copy(next, tints)
		g.classes.take(tints)
	}
	return tints
}

// separate singles out v, then members of the largest class, until all tints differ.
func (g *Graph) separate(tints []uint64, v int32) []uint64 {
	for tints = slices.Clone(tints); ; {
		tints[v]++
		tints = g.refine(tints)
		if g.classes.count == len(tints) || g.left == 0 {
			return tints
		}
		var largest uint64
		for _, tint := range tints {
			if size, most := g.classes.of(tint), g.classes.of(largest); size > most || size == most && tint > largest {
				largest = tint
			}
		}
		class := members(tints, largest)
		v = class[g.random.IntN(len(class))]
	}
}

func members(tints []uint64, tint uint64) (class []int32) {
	for u, t := range tints {
		if t == tint {
			class = append(class, int32(u))
		}
	}
	return class
}

// match returns the permutation that takes each vertex to the one of the same tint, or nil.
func match(from, to []uint64) []int32 {
	unused := make(map[uint64]int32, len(to))
	for u, tint := range to {
		unused[tint] = int32(u)
	}
	image := make([]int32, len(from))
	for u, tint := range from {
		var found bool
		image[u], found = unused[tint]
		if !found {
			return nil
		}
		delete(unused, tint)
	}
	return image
}

func (g *Graph) isAutomorphism(image []int32, colours []int) bool {
	g.meter.Work(len(g.edges) / 16)
	for u, w := range image {
		if colours[u] != colours[w] {
			return false
		}
	}
	return !slices.ContainsFunc(g.edges, func(e weighted) bool { return !g.hasEdge[Edge{image[e.From], image[e.To], e.Label}] })
}

// mix is SplitMix64's step.
func mix(x uint64) uint64 {
	x += 0x9e3779b97f4a7c15
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

func tinted(colours []int) []uint64 {
	tints := make([]uint64, len(colours))
	for u, c := range colours {
		tints[u] = mix(uint64(c))
	}
	return tints
}
