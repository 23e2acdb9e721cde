package tally

import (
	"encoding/binary"
	"slices"

	"poslang/engine/internal/solve/sums/form"
)

// A head is a hypothesis once products are curried away: arguments, then an atom, a sum or an ∃.
// With a sum or an ∃ it is a call, and has at least one argument.
type head struct {
	*form.Form
	args   []*form.Form
	result *form.Form
	isCall bool
}

// A bag is a multiset of heads, in order of ID. It is never changed in place.
type bag []entry

type entry struct {
	*head
	copies number
}

func single(h *head, copies number) bag { return bag{{h, copies}} }

func (b bag) find(h *head) (int, bool) {
	return slices.BinarySearchFunc(b, h.ID, func(e entry, id int) int { return e.ID - id })
}

func (b bag) copies(h *head) number {
	if i, found := b.find(h); found {
		return b[i].copies
	}
	return zero
}

// with returns b with exactly that many copies of h.
func (b bag) with(h *head, copies number) bag {
	i, found := b.find(h)
	b = slices.Clone(b)
	if found {
		b = slices.Delete(b, i, i+1)
	}
	if copies.isZero() {
		return b
	}
	return slices.Insert(b, i, entry{h, copies})
}

func (b bag) plus(other bag) bag {
	if len(other) == 0 {
		return b
	}
	sum := make(bag, 0, len(b)+len(other))
	for len(b) > 0 && len(other) > 0 {
		switch {
		case b[0].ID < other[0].ID:
			sum, b = append(sum, b[0]), b[1:]
		case b[0].ID > other[0].ID:
			sum, other = append(sum, other[0]), other[1:]
		default:
			sum, b, other = append(sum, entry{b[0].head, b[0].copies.plus(other[0].copies)}), b[1:], other[1:]
		}
	}
	return append(append(sum, b...), other...)
}

// scaled takes a factor that is not 0.
func (b bag) scaled(factor number) bag {
	b = slices.Clone(b)
	for i := range b {
		b[i].copies = b[i].copies.times(factor)
	}
	return b
}

func (b bag) only(wanted func(*head) bool) bag {
	return slices.DeleteFunc(slices.Clone(b), func(e entry) bool { return !wanted(e.head) })
}

// covers reports whether b has a copy of each head of other.
func (b bag) covers(other bag) bool {
	return !slices.ContainsFunc(other, func(e entry) bool { return b.copies(e.head).isZero() })
}

func (b bag) forms() []*form.Form {
	forms := make([]*form.Form, len(b))
	for i, e := range b {
		forms[i] = e.Form
	}
	return forms
}

func (b bag) key() string {
	var key []byte
	for _, e := range b {
		key = append(binary.AppendUvarint(key, uint64(e.ID)), byte(e.copies.magnitude))
		if e.copies.value != nil {
			digits := e.copies.value.Bytes()
			key = append(binary.AppendUvarint(key, uint64(len(digits))), digits...)
		}
	}
	return string(key)
}
