package firstorder

import "poslang/engine/internal/solve/sat"

// A bitset is a set of small numbers.
type bitset []uint64

func setOf(lits []sat.Lit) (b bitset) {
	for _, l := range lits {
		b.add(l.Var())
	}
	return b
}

func (b bitset) has(n int) bool { return n/64 < len(b) && b[n/64]>>(n%64)&1 == 1 }

func (b *bitset) add(n int) {
	b.grow(n/64 + 1)
	(*b)[n/64] |= 1 << (n % 64)
}

func (b bitset) remove(n int) {
	if b.has(n) {
		b[n/64] ^= 1 << (n % 64)
	}
}

func (b *bitset) addAll(other bitset) {
	b.grow(len(other))
	for i, word := range other {
		(*b)[i] |= word
	}
}

func (b *bitset) grow(words int) {
	if len(*b) < words {
		*b = append(*b, make(bitset, words-len(*b))...)
	}
}
