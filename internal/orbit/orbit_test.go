package orbit

import (
	"slices"
	"testing"

	"poslang/internal/budget"
)

// cycles returns directed cycles of the given lengths, numbered consecutively.
func cycles(lengths ...int32) (edges []Edge) {
	for _, n := range lengths {
		first := int32(len(edges))
		for i := range n {
			edges = append(edges, Edge{From: first + i, To: first + (i+1)%n})
		}
	}
	return edges
}

func TestOrbitOfVertexZero(t *testing.T) {
	for name, test := range map[string]struct {
		colours      []int
		edges        []Edge
		marked, want []int32
	}{
		"rotation":            {make([]int, 4), cycles(4), nil, []int32{1, 2, 3}},
		"marks stay marks":    {make([]int, 4), cycles(4), []int32{1, 3}, []int32{2}},
		"one mark":            {make([]int, 4), cycles(4), []int32{1}, nil},
		"colours":             {[]int{0, 0, 7, 0}, nil, nil, []int32{1, 3}},
		"labels":              {make([]int, 2), []Edge{{0, 1, 0}, {1, 0, 1}}, nil, nil},
		"direction":           {make([]int, 2), []Edge{{0, 1, 0}}, nil, nil},
		"alike but not equal": {make([]int, 9), cycles(3, 6), nil, []int32{1, 2}},
	} {
		var got []int32
		if err := budget.Run(t.Context(), func(m *budget.Meter) {
			got = New(test.colours, test.edges, m).Orbit(0, test.marked)
		}); err != nil {
			t.Fatal(err)
		}
		slices.Sort(got)
		if !slices.Equal(got, test.want) {
			t.Errorf("%s: got %v, want %v", name, got, test.want)
		}
	}
}
