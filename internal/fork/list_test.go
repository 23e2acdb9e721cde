package fork

import (
	"math/rand/v2"
	"slices"
	"testing"
)

type mark struct{ place, name int }

func (m mark) Shift(by int) mark { return mark{m.place + by, m.name} }

func TestListAgreesWithASlice(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	var list List[mark]
	var plain []mark
	for step := range 2000 {
		from := r.IntN(len(plain) + 1)
		to, items := min(from+r.IntN(3), len(plain)), make([]mark, r.IntN(4))
		for i := range items {
			items[i] = mark{from + i, step + 1}
		}
		shift := len(items) - (to - from)
		next, want := list.Splice(from, to, items, shift), slices.Concat(plain[:from], items, plain[to:])
		for i := range want {
			want[i].place = i
		}
		if got := next.Slice(0, next.Len()); !slices.Equal(got, want) || !slices.Equal(list.Slice(from, to), plain[from:to]) {
			t.Fatalf("step %d gives %v, want %v", step, got, want)
		}
		if i := r.IntN(len(want) + 1); next.Search(func(m mark) bool { return m.place >= i }) != i || i < len(want) && next.At(i) != want[i] {
			t.Fatalf("step %d: item %d is not found", step, i)
		}
		var head, tail int
		shorter := min(len(plain), len(want))
		for head < shorter && plain[head].name == want[head].name {
			head++
		}
		for head+tail < shorter && plain[len(plain)-1-tail].name == want[len(want)-1-tail].name {
			tail++
		}
		if h, l := list.Common(next, func(a, b mark) bool { return a.name == b.name }); h != head || l != tail {
			t.Fatalf("step %d: %d and %d in common, want %d and %d", step, h, l, head, tail)
		}
		list, plain = next, want
	}
}
