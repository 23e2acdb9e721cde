package ljplus

import (
	"iter"
	"math/big"
	"slices"

	"poslang/internal/series"
)

// Unbounded is a maximum size that bounds nothing.
const Unbounded = series.Never

// A termCounter gives each state the series of its terms. Terms need no
// classifying: those made by different moves have different heads.
type termCounter struct {
	space  *Space
	table  *series.Table
	terms  map[*state]*series.Series
	tuples map[[2]*series.Series]*series.Series
	// sizes, if not nil, finds on shapes alone which sizes have terms. There are far
	// fewer shapes than states, so the search for small terms is done there.
	sizes    *termCounter
	byShapes bool
}

func (s *Space) newTermCounter(table *series.Table) *termCounter {
	return &termCounter{space: s, table: table, terms: map[*state]*series.Series{}, tuples: map[[2]*series.Series]*series.Series{}}
}

func (s *Space) newSizeCounter() *termCounter {
	c := s.newTermCounter(series.BySize(s.meter))
	c.sizes = s.newTermCounter(series.SizesOnly(s.meter))
	c.sizes.byShapes = true
	return c
}

func (c *termCounter) of(st *state) *series.Series {
	if c.byShapes {
		st = c.space.shape(st)
	}
	terms := c.terms[st]
	if terms == nil {
		terms = c.table.Sum(c.space.least(st), func() (summands []series.Summand) {
			for _, m := range c.space.moves(st) {
				summands = append(summands, series.Summand{Copies: m.copies, Args: c.tuple(m.args)})
			}
			return summands
		})
		c.terms[st] = terms
		if c.sizes != nil {
			terms.Follow(c.sizes.of(st))
		}
	}
	return terms
}

// tuple returns the series of a term for each of args, or nil if there are none.
func (c *termCounter) tuple(args []*state) (tuple *series.Series) {
	for _, arg := range slices.Backward(args) {
		key := [2]*series.Series{c.of(arg), tuple}
		if tuple == nil {
			tuple = key[0]
		} else if tuple = c.tuples[key]; tuple == nil {
			tuple = c.table.Product(key[0], key[1], nil)
			c.tuples[key] = tuple
		}
	}
	return tuple
}

func (s *Space) least(st *state) int { return s.outline.least[st.goal.ID] }

// Sizes lists the sizes up to maxSize that have terms. They are those that have schemes.
func (s *Space) Sizes(maxSize int) iter.Seq[int] { return s.bySize.sizes.of(s.root).Sizes(maxSize) }

// CountTerms returns the number of terms of that size.
func (s *Space) CountTerms(size int) *big.Int { return s.bySize.of(s.root).Count(size) }

// TotalTerms returns the number of terms of a problem that is [Space.Finite].
func (s *Space) TotalTerms() *big.Int {
	return s.newTermCounter(series.Totals(s.meter)).of(s.root).Count(0)
}
