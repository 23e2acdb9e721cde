package ljplus

import (
	"math/big"

	"poslang/engine/internal/lang/logic"
	"poslang/internal/series"
)

// FirstPrefix returns the size of the first of [Space.Terms], and about that many
// of its nodes, breadth first. The others are [logic.Unbuilt]. The term is nil if there is none.
func (s *Space) FirstPrefix(nodes int) (size int, first *logic.Proof) {
	type pending struct {
		term  *logic.Proof
		place *place
		index series.Index
	}
	for size := range s.Sizes(Unbounded) {
		w := s.newWalker(logic.NewNames(s.problem, logic.Style{}))
		queue := []pending{{&logic.Proof{Goal: s.problem.Root}, w.root, series.Index{Size: size, Rank: new(big.Int)}}}
		for i := 0; i < min(len(queue), nodes); i++ {
			t := queue[i].term
			c, indices := w.choose(queue[i].place, queue[i].index)
			t.Head = c.head.level
			for k, arg := range c.args {
				s.meter.Keep(128)
				t.Args = append(t.Args, &logic.Proof{Goal: arg.goal, Head: logic.Unbuilt})
				queue = append(queue, pending{t.Args[k], arg, indices[k]})
			}
		}
		return size, queue[0].term
	}
	return 0, nil
}
