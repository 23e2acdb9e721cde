package series

import (
	"math/big"
	"slices"
	"strings"
)

// A tally gathers the entries of one size, in order of class.
type tally []Entry

func (found *tally) add(t *Table, class string, a, b *big.Int) {
	if t.sizesOnly {
		*found = append((*found)[:0], Entry{Count: one})
		return
	}
	if 64*(len(a.Bits())+len(b.Bits())) > maxBits && a.BitLen()+b.BitLen() > maxBits {
		t.meter.Stop(ErrTooLarge)
	}
	t.meter.Work(1 + len(a.Bits())*len(b.Bits())/512)
	i, known := 0, len(*found) > 0 && (*found)[0].Class == class
	if !known {
		i, known = slices.BinarySearchFunc(*found, class, func(e Entry, class string) int { return strings.Compare(e.Class, class) })
	}
	if !known {
		*found = slices.Insert(*found, i, Entry{Class: class, Count: new(big.Int)})
	}
	sum := (*found)[i].Count
	sum.Add(sum, t.scratch.Mul(a, b))
}

func (found tally) double(t *Table) {
	for i := 0; i < len(found) && !t.sizesOnly; i++ {
		found[i].Count.Lsh(found[i].Count, 1)
	}
}

// A shelf keeps the counts of one series side by side in memory, as a product reads them in order.
type shelf struct {
	numbers []big.Int
	words   []big.Word
}

func (s *shelf) keep(n *big.Int, kept int) *big.Int {
	const longest = 64
	room, words := min(1+kept/2, longest), n.Bits()
	if len(s.numbers) == 0 {
		s.numbers = make([]big.Int, room)
	}
	if len(s.words) < len(words) {
		s.words = make([]big.Word, room*len(words))
	}
	length := copy(s.words, words)
	n = s.numbers[0].SetBits(s.words[:length:length])
	s.numbers, s.words = s.numbers[1:], s.words[length:]
	return n
}
