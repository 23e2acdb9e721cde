package series

import (
	"math/big"
	"testing"

	"poslang/internal/budget"
)

// Trees with a leaf, a long unary node and a binary one, whose right subtree may have to be from a sparser series.
func TestLongProductsAgreeWithTheirPairs(t *testing.T) {
	const longest = 400
	for _, square := range []bool{true, false} {
		err := budget.Run(t.Context(), func(m *budget.Meter) {
			table := BySize(m)
			var all, odd, right *Series
			odd = table.Sum(1, func() []Summand { return []Summand{{Copies: 3}, {Copies: 1, Args: table.Product(odd, odd, nil)}} })
			all = table.Sum(1, func() []Summand {
				return []Summand{{Copies: 2}, {Copies: 5, Args: all}, {Copies: 1, Args: table.Product(all, right, nil)}}
			})
			right = all
			if !square {
				right = table.Product(odd, odd, nil)
			}
			for size := 2; size <= longest; size++ {
				want := new(big.Int).Mul(all.Count(size-1), big.NewInt(5))
				for left := 1; left < size-1; left++ {
					want.Add(want, new(big.Int).Mul(all.Count(left), right.Count(size-1-left)))
				}
				if all.Count(size).Cmp(want) != 0 {
					t.Fatalf("square %v: size %d has %v trees, want %v", square, size, all.Count(size), want)
				}
			}
			if len(all.values) == 0 {
				t.Error("no block was used")
			}
		})
		if err != nil {
			t.Fatal(err)
		}
	}
}
