// Two constants may print alike and yet differ: the x of one ∀ and the x of
// another, or a bound x and a declared one. A name is therefore more than its
// text. It also has a role and a number, and names are equal if all three are.

package kernel

import (
	"cmp"
	"encoding/binary"
	"sync/atomic"
)

// A Name identifies a constant. Names are compared with ==.
type Name struct {
	Text string // as it is printed
	tag  uint64 // the number, and below it the role
}

// The roles of names.
const (
	declared uint64 = iota
	fresh
	placeholder
	arbitrary

	roleBits = 2
)

func tagged(text string, role, number uint64) Name { return Name{text, number<<roleBits | role} }

func (n Name) role() uint64 { return n.tag & (1<<roleBits - 1) }

// Named returns the name that a text gives by writing it.
func Named(text string) Name { return tagged(text, declared, 0) }

// AllNamed is [Named] for each of texts.
func AllNamed(texts []string) []Name {
	names := make([]Name, len(texts))
	for i, text := range texts {
		names[i] = Named(text)
	}
	return names
}

var freshNames atomic.Uint64

// FreshName returns a name that differs from every other, past or future.
func FreshName(text string) Name { return tagged(text, fresh, freshNames.Add(1)) }

// Placeholder returns one of a series of names for what is still to be inferred. Unlike a fresh name it is
// the same on every run, so it can be part of a cache's key. To the kernel it is a constant like any other.
func Placeholder(number int) Name { return tagged("_", placeholder, uint64(number)) }

// IsPlaceholder reports whether n is some [Placeholder].
func (n Name) IsPlaceholder() bool { return n.role() == placeholder }

// IsDeclared reports whether n is Named(n.Text).
func (n Name) IsDeclared() bool { return n.role() == declared }

// Any is an instance that nothing constrains. It has every sort, as no sort is empty.
var Any = Constant(tagged("_", arbitrary, 0))

// String returns the text of n.
func (n Name) String() string { return n.Text }

// Compare orders names by their text first.
func (n Name) Compare(other Name) int {
	return cmp.Or(cmp.Compare(n.Text, other.Text), cmp.Compare(n.tag, other.tag))
}

// AppendKey appends bytes that no other name gives, and that are the start of no other name's.
func (n Name) AppendKey(key []byte) []byte {
	key = binary.AppendUvarint(key, n.tag)
	key = binary.AppendUvarint(key, uint64(len(n.Text)))
	return append(key, n.Text...)
}
