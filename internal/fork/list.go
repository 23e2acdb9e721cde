package fork

import (
	"iter"
	"slices"
	"sort"
)

// mostRuns bounds the cost of an operation. Past it, a list is copied into one run.
const mostRuns = 128

// Placed is something at a place in a text, which an edit before it shifts.
type Placed[T any] interface{ Shift(by int) T }

// An Offset is a bare place.
type Offset int

// Shift returns the place so much further on.
func (o Offset) Shift(by int) Offset { return o + Offset(by) }

// A List is an immutable sequence, made of runs that it shares with other lists. The zero value is empty.
type List[T Placed[T]] struct{ runs []run[T] }

type run[T any] struct {
	items []T
	end   int // the index in the list after its last item
	shift int // still to be applied to them
}

// ListOf returns a list of items, which must not be changed afterwards.
func ListOf[T Placed[T]](items []T) (l List[T]) {
	l.add(items, 0)
	return l
}

func (l *List[T]) add(items []T, shift int) {
	if len(items) > 0 {
		l.runs = append(l.runs, run[T]{items, l.Len() + len(items), shift})
	}
}

// Len returns the number of items.
func (l List[T]) Len() int {
	if len(l.runs) == 0 {
		return 0
	}
	return l.runs[len(l.runs)-1].end
}

// find returns the run that has index i, and the index within it.
func (l List[T]) find(i int) (*run[T], int) {
	r := &l.runs[sort.Search(len(l.runs), func(k int) bool { return l.runs[k].end > i })]
	return r, len(r.items) - (r.end - i)
}

// At returns the item at an index.
func (l List[T]) At(i int) T {
	r, within := l.find(i)
	return r.items[within].Shift(r.shift)
}

// Search is [sort.Search] on the items.
func (l List[T]) Search(reached func(T) bool) int {
	k := sort.Search(len(l.runs), func(k int) bool { return reached(l.runs[k].items[len(l.runs[k].items)-1].Shift(l.runs[k].shift)) })
	if k == len(l.runs) {
		return l.Len()
	}
	r := l.runs[k]
	return r.end - len(r.items) + sort.Search(len(r.items), func(i int) bool { return reached(r.items[i].Shift(r.shift)) })
}

// part returns the items of r whose indexes in the list are from one up to another.
func (r run[T]) part(from, to int) []T {
	start := r.end - len(r.items)
	from, to = max(from, start), min(to, r.end)
	if from >= to {
		return nil
	}
	return r.items[from-start : to-start]
}

// Slice returns a copy of the items from one index up to another.
func (l List[T]) Slice(from, to int) []T {
	items := slices.Grow([]T(nil), to-from)
	for _, r := range l.runs {
		for _, item := range r.part(from, to) {
			items = append(items, item.Shift(r.shift))
		}
	}
	return items
}

// Splice returns the list with items in place of those from one index up to another, and with
// the later ones shifted. The items must not be changed afterwards.
func (l List[T]) Splice(from, to int, items []T, shift int) List[T] {
	b := Builder[T]{List[T]{make([]run[T], 0, len(l.runs)+2)}}
	b.Add(l, 0, from, 0)
	b.list.add(items, 0)
	b.Add(l, to, l.Len(), shift)
	return b.List()
}

// All yields the indexes and the items.
func (l List[T]) All() iter.Seq2[int, T] {
	return func(yield func(int, T) bool) {
		for _, r := range l.runs {
			for i, item := range r.items {
				if !yield(r.end-len(r.items)+i, item.Shift(r.shift)) {
					return
				}
			}
		}
	}
}

// A Builder joins parts of lists. The zero value is ready.
type Builder[T Placed[T]] struct{ list List[T] }

// Add appends the items of l from one index up to another, shifted.
func (b *Builder[T]) Add(l List[T], from, to, shift int) {
	for _, r := range l.runs {
		b.list.add(r.part(from, to), r.shift+shift)
	}
}

// List returns the result, after which b is not used again.
func (b *Builder[T]) List() List[T] {
	if len(b.list.runs) > mostRuns {
		return ListOf(b.list.Slice(0, b.list.Len()))
	}
	return b.list
}

// Common returns how many items two lists have in common at their heads, and then at
// their tails. Places do not count, so equal must ignore them.
func (l List[T]) Common(other List[T], equal func(a, b T) bool) (head, tail int) {
	shorter := min(l.Len(), other.Len())
	for head < shorter {
		a, i := l.find(head)
		b, j := other.find(head)
		if !equal(a.items[i], b.items[j]) {
			break
		}
		head++
		if &a.items[i] == &b.items[j] {
			head += min(len(a.items)-i, len(b.items)-j) - 1
		}
	}
	for head+tail < shorter {
		a, i := l.find(l.Len() - 1 - tail)
		b, j := other.find(other.Len() - 1 - tail)
		if !equal(a.items[i], b.items[j]) {
			break
		}
		tail++
		if &a.items[i] == &b.items[j] {
			tail += min(i, j)
		}
	}
	return head, min(tail, shorter-head)
}
