// Package series counts trees by size, lazily and exactly.
//
// A [Series] is a sparse generating function, given as a sum or a product of
// others, and may be recursive. It holds its coefficients up to some size and a
// lower bound on the next one that is not zero. Sizes without trees are jumped
// over, so a smallest tree of size 2⁴⁰ costs no more than one of size 2.
package series

import (
	"math"
	"math/big"
	"sort"

	"poslang/internal/budget"
)

// Never is the size of the smallest tree of an empty series.
const Never = math.MaxInt

const (
	// huge stands for every size from there on.
	huge = math.MaxInt / 4
	// maxBits keeps one multiplication, which cannot be interrupted, to a fraction of a second.
	maxBits = 1 << 21
)

// ErrTooLarge is the cause when a size or a count is beyond computing with.
var ErrTooLarge = budget.ErrTooLarge

// AddSizes adds without overflow.
func AddSizes(a, b int) int {
	if a == Never || b == Never {
		return Never
	}
	return min(a+b, huge)
}

// An Entry counts the trees of one size and class. A series that does not
// classify its trees uses the empty class.
type Entry struct {
	Size  int
	Class string
	Count *big.Int
}

// A Table makes the series of one search.
type Table struct {
	meter     *budget.Meter
	unit      int // the size of a node
	scratch   big.Int
	sizesOnly bool
}

// BySize returns a table in which a tree's size is its number of nodes.
func BySize(m *budget.Meter) *Table { return &Table{meter: m, unit: 1} }

// SizesOnly returns a table like [BySize] in which every count that is not zero is 1.
func SizesOnly(m *budget.Meter) *Table { return &Table{meter: m, unit: 1, sizesOnly: true} }

// Totals returns a table in which every tree has size 0. Its series must not be recursive.
func Totals(m *budget.Meter) *Table { return &Table{meter: m} }

// A Series is a sum or a product.
type Series struct {
	table   *Table
	entries []Entry // by size, then class; complete below next
	next    int
	shelf   shelf
	small   uint64 // bit n is set if there is an entry of size n

	expand   func() []Summand
	summands []Summand
	guide    *Series

	left, right *Series
	join        func(left, right string) (class string, ok bool)
	blocks      blockProduct
	values      []*polynomial // of its blocks from the second on, if it is a factor
}

// A Summand is the trees that have one of Copies labels at the root.
type Summand struct {
	Copies   int
	Args     *Series             // the tuples of subtrees; nil for a leaf
	Classify func(string) string // from the class of the tuple; nil for the empty class
}

func (s Summand) class(args string) string {
	if s.Classify == nil {
		return ""
	}
	return s.Classify(args)
}

// Sum returns the sum of what expand gives, which is called once and only if
// needed. No tree of it may have fewer than least nodes.
func (t *Table) Sum(least int, expand func() []Summand) *Series {
	t.meter.Keep(192)
	return &Series{table: t, next: least * t.unit, expand: expand}
}

// Follow tells a sum that it has trees of exactly the sizes that guide has, which is
// cheaper to explore. It then spends nothing on the other sizes.
func (s *Series) Follow(guide *Series) { s.guide, s.next = guide, max(s.next, guide.Least()) }

// Product returns the series of pairs. If join is not nil it classifies a pair, or drops it.
func (t *Table) Product(left, right *Series, join func(left, right string) (string, bool)) *Series {
	t.meter.Keep(192)
	return &Series{table: t, next: AddSizes(left.Least(), right.Least()), left: left, right: right, join: join}
}

// Least is a lower bound on all sizes.
func (s *Series) Least() int {
	if len(s.entries) > 0 {
		return s.entries[0].Size
	}
	return s.next
}

// extend finds the entries up to size.
func (s *Series) extend(size int) {
	if s.next > size {
		return
	}
	meter := s.table.meter
	meter.Descend()
	for s.next <= size && s.next != Never {
		if s.next >= huge {
			meter.Stop(ErrTooLarge)
		}
		if s.left != nil {
			s.stepProduct()
		} else {
			s.stepSum()
		}
	}
	meter.Ascend()
}

// from returns the known entries of at least that size.
func (s *Series) from(size int) []Entry {
	return s.entries[sort.Search(len(s.entries), func(i int) bool { return s.entries[i].Size >= size }):]
}

// Below returns the entries of less than that size.
func (s *Series) Below(size int) []Entry {
	s.extend(size - 1)
	return s.entries[:len(s.entries)-len(s.from(size))]
}

// At returns the entries of exactly that size.
func (s *Series) At(size int) []Entry {
	s.extend(size)
	entries := s.from(size)
	n := 0
	for n < len(entries) && entries[n].Size == size {
		n++
	}
	return entries[:n]
}

// Has reports whether there is a tree of that size.
func (s *Series) Has(size int) bool {
	if uint(size) < 64 && size < s.next {
		return s.small>>uint(size)&1 != 0
	}
	return len(s.At(size)) > 0
}

// Count returns the number of trees of that size.
func (s *Series) Count(size int) *big.Int {
	total := new(big.Int)
	for _, e := range s.At(size) {
		total.Add(total, e.Count)
	}
	return total
}

// after returns the least size above size that has trees, or Never if there is
// none up to bound. It ends only if there is one, the series is finite, or bound is not Never.
func (s *Series) after(size, bound int) int {
	for len(s.from(size+1)) == 0 && s.next <= bound && s.next != Never {
		s.extend(s.next)
	}
	if next := s.boundAfter(size); next <= bound {
		return next
	}
	return Never
}

// boundAfter is a lower bound on the sizes above size.
func (s *Series) boundAfter(size int) int {
	if later := s.from(size + 1); len(later) > 0 {
		return later[0].Size
	}
	return s.next
}

func (s *Series) stepSum() {
	if s.guide != nil && !s.guide.Has(s.next) {
		s.next = s.guide.boundAfter(s.next)
		return
	}
	if s.expand != nil {
		s.summands, s.expand = s.expand(), nil
		s.table.meter.Keep(32 * len(s.summands))
	}
	size, unit, next := s.next, s.table.unit, Never
	var found tally
	for _, summand := range s.summands {
		s.table.meter.Tick()
		copies := big.NewInt(int64(summand.Copies))
		if summand.Args == nil {
			if size == unit {
				found.add(s.table, summand.class(""), copies, one)
			}
			continue
		}
		for _, e := range summand.Args.At(size - unit) {
			found.add(s.table, summand.class(e.Class), copies, e.Count)
		}
		next = min(next, AddSizes(summand.Args.boundAfter(size-unit), unit))
	}
	s.record(found, next)
}

var one = big.NewInt(1)

func (s *Series) stepProduct() {
	size, left, right := s.next, s.left, s.right
	left.extend(size - right.Least())
	right.extend(size - left.Least())
	next := AddSizes(left.next, right.Least())
	var found tally
	// As the left size rises the right one falls: right.entries[above:] are too large.
	above, mirrored := len(right.entries), left == right && s.join == nil
	halved, inBlocks := mirrored, s.inBlocks(size)
	for _, l := range left.entries {
		if halved && 2*l.Size >= size {
			// In a square, the pairs past the middle are those before it, turned round.
			found.double(s.table)
			halved = false
		}
		for above > 0 && l.Size+right.entries[above-1].Size > size {
			above--
		}
		if above < len(right.entries) {
			next = min(next, AddSizes(l.Size, right.entries[above].Size))
		} else {
			next = min(next, AddSizes(l.Size, right.next))
		}
		if above == 0 || mirrored && 2*l.Size > size {
			break
		}
		for i := above - 1; i >= 0 && l.Size+right.entries[i].Size == size; i-- {
			if class, ok := s.pair(l, right.entries[i]); ok && (!inBlocks || !left.pastFirstBlock(l) || !right.pastFirstBlock(right.entries[i])) {
				found.add(s.table, class, l.Count, right.entries[i].Count)
			}
		}
	}
	s.table.meter.Work(1 + len(left.entries)/64)
	if inBlocks {
		s.addBlocks(&found, size)
	}
	s.record(found, next)
}

func (s *Series) pair(left, right Entry) (class string, ok bool) {
	if s.join == nil {
		return "", true
	}
	return s.join(left.Class, right.Class)
}

func (s *Series) record(found tally, next int) {
	for _, e := range found {
		e.Size = s.next
		if e.Count != one {
			e.Count = s.shelf.keep(e.Count, len(s.entries))
		}
		s.table.meter.Keep(128 + 8*len(e.Count.Bits()))
		s.entries = append(s.entries, e)
		s.small |= 1 << uint(e.Size)
	}
	s.next = next
}
