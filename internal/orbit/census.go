package orbit

import "math/bits"

// A census counts the vertices of each tint. Tints are hashes already, so it is several times quicker than a map.
type census struct {
	tints []uint64
	sizes []int32
	count int // of different tints
}

func newCensus(vertices int) census {
	size := 2 << bits.Len(uint(vertices))
	return census{tints: make([]uint64, size), sizes: make([]int32, size)}
}

func (c *census) take(tints []uint64) {
	clear(c.sizes)
	c.count = 0
	for _, tint := range tints {
		i := c.slot(tint)
		c.sizes[i]++
		if c.sizes[i] == 1 {
			c.tints[i] = tint
			c.count++
		}
	}
}

func (c *census) of(tint uint64) int32 { return c.sizes[c.slot(tint)] }

func (c *census) slot(tint uint64) uint64 {
	mask := uint64(len(c.sizes) - 1)
	i := tint & mask
	for c.sizes[i] > 0 && c.tints[i] != tint {
		i = (i + 1) & mask
	}
	return i
}
