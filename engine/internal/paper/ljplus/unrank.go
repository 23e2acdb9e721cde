package ljplus

import (
	"encoding/binary"
	"iter"
	"math/big"
	"math/rand/v2"

	"poslang/engine/internal/lang/notation"
	"poslang/engine/internal/paper/positive"
	"poslang/internal/series"
)

// Terms lists each term up to maxSize once, with its size, in the order of [Space.Texts].
func (s *Space) Terms(maxSize int) iter.Seq2[int, *positive.Proof] {
	return func(yield func(int, *positive.Proof) bool) {
		w := s.newWalker(positive.NewNames(s.problem, notation.Style{}))
		for size := range s.Sizes(maxSize) {
			if !w.unrankAll(size, func(t *positive.Proof) bool { return yield(size, t) }) {
				return
			}
		}
	}
}

func (w *walker) unrankAll(size int, yield func(*positive.Proof) bool) bool {
	defer w.space.bySize.table.Reserve(size)()
	for rank, count, one := new(big.Int), w.root.terms.Count(size), big.NewInt(1); rank.Cmp(count) < 0; rank.Add(rank, one) {
		if !yield(w.unrank(w.root, series.Index{Size: size, Rank: rank})) {
			return false
		}
	}
	return true
}

// Samples draws terms of that size without end, each with the same chance and
// independently. It draws none if there are none. One seed gives one sequence.
func (s *Space) Samples(size int, seed uint64) iter.Seq[*positive.Proof] {
	return func(yield func(*positive.Proof) bool) {
		count := s.CountTerms(size)
		if count.Sign() == 0 {
			return
		}
		defer s.bySize.table.Reserve(size)()
		var key [32]byte
		binary.LittleEndian.PutUint64(key[:], seed)
		w, source := s.newWalker(positive.NewNames(s.problem, notation.Style{})), rand.NewChaCha8(key)
		for more := true; more; {
			more = yield(w.unrank(w.root, series.Index{Size: size, Rank: below(count, source)}))
		}
	}
}

// below draws uniformly from 0 up to bound, by rejection.
func below(bound *big.Int, source *rand.ChaCha8) *big.Int {
	bytes, n := make([]byte, (bound.BitLen()+7)/8), new(big.Int)
	for {
		_, _ = source.Read(bytes) // never fails
		if n.Rsh(n.SetBytes(bytes), uint(8*len(bytes)-bound.BitLen())).Cmp(bound) < 0 {
			return n
		}
	}
}

// unrank returns the term at p that has index i.
func (w *walker) unrank(p *place, i series.Index) *positive.Proof {
	w.space.meter.Descend()
	defer w.space.meter.Ascend()
	c, indices := w.choose(p, i)
	t := &positive.Proof{Goal: p.goal, Head: c.head.level, Args: make([]*positive.Proof, len(c.args))}
	for k, arg := range c.args {
		t.Args[k] = w.unrank(arg, indices[k])
	}
	return t
}

// choose returns the head of the term at index i, and the index of each of its arguments.
func (w *walker) choose(p *place, i series.Index) (choice, []series.Index) {
	rank, one := new(big.Int).Set(i.Rank), big.NewInt(1)
	for _, c := range w.choices(p) {
		w.space.meter.Tick()
		if !c.has(i.Size) {
			continue
		}
		var tuple *series.Series
		count := one
		if len(c.args) > 0 {
			tuple = c.tuples[0]
			count = tuple.At(i.Size - 1)[0].Count
		}
		if rank.Cmp(count) < 0 {
			return c, tuple.Unzip(series.Index{Size: i.Size - 1, Rank: rank}, len(c.args))
		}
		rank.Sub(rank, count)
	}
	panic("ljplus: a place has fewer terms than its state")
}

// has reports whether the choice heads a term of that size.
func (c *choice) has(size int) bool {
	if len(c.args) == 0 {
		return size == 1
	}
	return c.tuples[0].Has(size - 1)
}
