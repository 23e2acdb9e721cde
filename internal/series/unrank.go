package series

import (
	"iter"
	"math/big"
)

// An Index picks one tree of a series: number Rank among those of its size and class.
type Index struct {
	Size  int
	Class string
	Rank  *big.Int
}

// choose returns the summand that holds the tree at i, and the index of its subtrees.
// Each summand must have one copy.
func (s *Series) choose(i Index) (summand int, args Index) {
	rank := new(big.Int).Set(i.Rank)
	for k, candidate := range s.summands {
		entries := []Entry{{Count: one}}
		if candidate.Args != nil {
			entries = candidate.Args.At(i.Size - 1)
		} else if i.Size != 1 {
			continue
		}
		for _, e := range entries {
			if candidate.class(e.Class) != i.Class {
				continue
			}
			if rank.Cmp(e.Count) < 0 {
				return k, Index{e.Size, e.Class, rank}
			}
			rank.Sub(rank, e.Count)
		}
	}
	panic("series: rank out of range")
}

// Unzip returns the index of each member of the tuple at i, in a series of tuples of
// that length: products nested to the right.
func (s *Series) Unzip(i Index, length int) []Index {
	members := make([]Index, length)
	for k := range length - 1 {
		members[k], i = s.split(i)
		s = s.right
	}
	if length > 0 {
		members[length-1] = i
	}
	return members
}

// split returns the two halves of a product's pair at i. Pairs are ordered by the
// size of the left half, then by the left half, then by the right.
func (s *Series) split(i Index) (left, right Index) {
	rank, pairs := new(big.Int).Set(i.Rank), new(big.Int)
	for _, l := range s.left.Below(i.Size - s.right.Least() + 1) {
		s.table.meter.Tick()
		for _, r := range s.right.At(i.Size - l.Size) {
			if class, ok := s.pair(l, r); !ok || class != i.Class {
				continue
			}
			if rank.Cmp(pairs.Mul(l.Count, r.Count)) < 0 {
				rank.QuoRem(rank, r.Count, pairs)
				return Index{l.Size, l.Class, rank}, Index{r.Size, r.Class, pairs}
			}
			rank.Sub(rank, pairs)
		}
	}
	panic("series: rank out of range")
}

// Rest returns the right factor of a product.
func (s *Series) Rest() *Series { return s.right }

// Sizes lists the sizes up to maxSize, which may be Never, that have trees.
func (s *Series) Sizes(maxSize int) iter.Seq[int] {
	return func(yield func(int) bool) {
		for size := s.after(0, maxSize); size != Never; size = s.after(size, maxSize) {
			if !yield(size) {
				return
			}
		}
	}
}

// Reserve charges the budget for one tree of that size and its text, before any is built.
func (t *Table) Reserve(size int) (release func()) {
	const bytesPerNode = 128
	bytes := min(size, Never/2/bytesPerNode) * bytesPerNode
	t.meter.Keep(bytes)
	return func() { t.meter.Keep(-bytes) }
}
