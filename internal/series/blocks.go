package series

import "math/big"

// A product of long, dense series cuts each factor into blocks, and reads a block as a polynomial.
// Multiplying two blocks at 2n-1 points takes far fewer multiplications than their n² pairs, and the
// products that give the same sizes are added up before they are interpolated. The first block of each
// factor is left to the pairs, so a block is complete before any size needs it.
const (
	blockSize = 8
	points    = 2*blockSize - 1 // the integers from 1-blockSize up
	// fewestBlocks is how many a factor must have before this pays.
	fewestBlocks = 8
)

type polynomial [points]big.Int

// blockProduct holds the sums of products of blocks whose numbers add up to last-1 and to last.
type blockProduct struct {
	last int
	sums [2]*polynomial
}

// inBlocks reports whether the product s is worth taking in blocks at that size.
func (s *Series) inBlocks(size int) bool {
	dense := func(factor *Series) bool {
		n := len(factor.entries)
		return n >= fewestBlocks*blockSize && 4*n > size
	}
	return s.join == nil && s.table.unit > 0 && !s.table.sizesOnly && dense(s.left) && dense(s.right)
}

// pastFirstBlock reports whether an entry of s is left to the blocks.
func (s *Series) pastFirstBlock(e Entry) bool { return e.Size-s.Least() >= blockSize }

// addBlocks adds the pairs of that size of which both halves are past the first block.
func (s *Series) addBlocks(found *tally, size int) {
	index := size - s.left.Least() - s.right.Least()
	diagonal, offset := index/blockSize, index%blockSize
	switch b := &s.blocks; diagonal {
	case b.last:
	case b.last + 1:
		b.last, b.sums = diagonal, [2]*polynomial{b.sums[1], s.diagonal(diagonal)}
	default:
		b.last, b.sums = diagonal, [2]*polynomial{s.diagonal(diagonal - 1), s.diagonal(diagonal)}
	}
	for i, sum := range s.blocks.sums {
		if at := offset + (1-i)*blockSize; sum != nil && at < points && sum[at].Sign() != 0 {
			found.add(s.table, "", &sum[at], one)
		}
	}
}

// diagonal returns the coefficients of the sum of the products of blocks, past the first, whose numbers add up to n.
func (s *Series) diagonal(n int) *polynomial {
	sum, t := new(polynomial), s.table
	for i := 1; i < n && (s.left != s.right || 2*i <= n); i++ {
		left, right := s.left.block(i), s.right.block(n-i)
		for p := range sum {
			t.scratch.Mul(&left[p], &right[p])
			if s.left == s.right && 2*i < n {
				t.scratch.Lsh(&t.scratch, 1)
			}
			sum[p].Add(&sum[p], &t.scratch)
			t.meter.Work(1 + len(left[p].Bits())*len(right[p].Bits())/512)
		}
	}
	t.interpolate(sum)
	return sum
}

// block returns the values of the n-th block of s at the points.
func (s *Series) block(n int) *polynomial {
	for t := s.table; len(s.values) < n; {
		start := s.Least() + (len(s.values)+1)*blockSize
		var counts [blockSize]big.Int
		for _, e := range s.from(start) {
			if e.Size >= start+blockSize {
				break
			}
			counts[e.Size-start].Add(&counts[e.Size-start], e.Count)
		}
		values := new(polynomial)
		for p := range values {
			value, x := t.scratch.SetInt64(0), big.NewInt(int64(p+1-blockSize))
			for i := blockSize - 1; i >= 0; i-- {
				value.Add(value.Mul(value, x), &counts[i])
			}
			values[p].Set(value)
			t.meter.Keep(48 + 8*len(value.Bits()))
		}
		s.values = append(s.values, values)
	}
	return s.values[n-1]
}

// interpolate turns values at the points into coefficients, by Newton's forward differences.
func (t *Table) interpolate(p *polynomial) {
	factorial := big.NewInt(1)
	for k := 1; k < points; k++ {
		for i := points - 1; i >= k; i-- {
			p[i].Sub(&p[i], &p[i-1])
		}
	}
	for k := 2; k < points; k++ {
		p[k].Quo(&p[k], factorial.Mul(factorial, big.NewInt(int64(k))))
	}
	for k := points - 2; k >= 0; k-- {
		x := big.NewInt(int64(k + 1 - blockSize))
		for i := k; i < points-1; i++ {
			p[i].Sub(&p[i], t.scratch.Mul(&p[i+1], x))
		}
		t.meter.Work(1 + len(p[k].Bits())/16)
	}
}
