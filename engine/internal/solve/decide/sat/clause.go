// Unit propagation uses two watched literals, as in Chaff: a clause is looked at only when one of its
// first two literals becomes false. The clauses lie end to end in one arena, to be near in memory.

package sat

import "slices"

// A ref is the place of a clause in the arena: a header, then the literals.
type ref int32

const (
	noClause ref = -1
	noLit    Lit = -1
)

// The words of a header.
const (
	sizeWord   = iota
	glueWord   // its LBD: how many decision levels a learnt clause spanned; 0 for a given one
	cursorWord // where the last look for a literal to watch stopped
	usedWord   // whether it has been in a conflict since the last reduction
	stepWord   // the serial of its [Step], if proofs are kept
	header
)

// A watch is a clause to look at when one of its first two literals becomes false.
type watch struct {
	blocker Lit // another of its literals
	clause  ref // complemented if it has no third
}

type store struct {
	arena   []Lit
	watches [][]watch // by literal
	spare   []watch   // short lists are cut from this, to save allocations
}

const bytesPerWord = 12 // with the slack of a growing arena, and the watches

func (s *Solver) literals(c ref) []Lit { return s.arena[c+header:][:s.arena[c+sizeWord]] }

func (s *Solver) allocate(lits []Lit, glue int) ref {
	s.meter.Keep((header + len(lits)) * bytesPerWord)
	c := ref(len(s.arena))
	if len(s.arena)+header+len(lits) > cap(s.arena) {
		s.arena = slices.Grow(s.arena, len(s.arena))
	}
	s.arena = append(append(s.arena, Lit(len(lits)), Lit(glue), 2, 1, 0), lits...)
	return c
}

func (s *Solver) attach(c ref) {
	lits := s.literals(c)
	if len(lits) == 2 {
		c = ^c
	}
	s.watch(lits[0], watch{lits[1], c})
	s.watch(lits[1], watch{lits[0], c})
}

func (s *Solver) watch(l Lit, w watch) {
	const first = 4
	if s.watches[l] == nil {
		if len(s.spare) == 0 {
			s.spare = make([]watch, first*min(len(s.vars), 1024))
		}
		s.watches[l], s.spare = s.spare[:0:first], s.spare[first:]
	}
	s.watches[l] = append(s.watches[l], w)
}

// propagate assigns the last open literal of each clause that needs it, and returns a clause that is false, if any.
func (s *Solver) propagate() ref {
	conflict, work := noClause, 0
	for ; s.head < len(s.trail) && conflict == noClause; s.head++ {
		falsified := s.trail[s.head].Not()
		work += 1 + len(s.watches[falsified])
		conflict = s.visit(falsified)
	}
	s.Work += work
	s.meter.Work(1 + work/32)
	return conflict
}

func (s *Solver) visit(falsified Lit) (conflict ref) {
	list, values, kept := s.watches[falsified], s.values, 0
	conflict = noClause
	for i, w := range list {
		list[kept] = w
		kept++
		if values[w.blocker] > 0 {
			continue
		}
		other, c := w.blocker, ^w.clause
		if w.clause >= 0 {
			c = w.clause
			lits := s.literals(c)
			other = lits[0] ^ lits[1] ^ falsified
			list[kept-1].blocker = other
			if values[other] > 0 {
				continue
			}
			if k := s.unfalsified(c, lits); k > 0 {
				lits[0], lits[1], lits[k] = other, lits[k], falsified
				s.watch(lits[1], watch{other, c})
				kept--
				continue
			}
		}
		if values[other] < 0 {
			conflict = c
			kept += copy(list[kept:], list[i+1:])
			break
		}
		s.assign(other, c)
	}
	if kept < len(list) {
		s.watches[falsified] = list[:kept]
	}
	return conflict
}

// unfalsified returns the index of an unwatched literal that is not false, or 0.
// It goes on from where it last stopped, which keeps long clauses linear.
func (s *Solver) unfalsified(c ref, lits []Lit) int {
	cursor := &s.arena[c+cursorWord]
	for k := int(*cursor); k < len(lits); k++ {
		if s.values[lits[k]] >= 0 {
			*cursor = Lit(k)
			return k
		}
	}
	for k := 2; k < int(*cursor); k++ {
		if s.values[lits[k]] >= 0 {
			*cursor = Lit(k)
			return k
		}
	}
	return 0
}
