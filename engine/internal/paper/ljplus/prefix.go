package ljplus

import (
	"math/big"

	"poslang/engine/internal/lang/notation"
	"poslang/engine/internal/paper/positive"
	"poslang/internal/series"
)

// FirstPrefix returns the size of the first of [Space.Terms], and about that many
// of its nodes, breadth first. The others are [positive.Unbuilt]. The term is nil if there is none.
func (s *Space) FirstPrefix(nodes int) (size int, first *positive.Proof) {
	type pending struct {
		term  *positive.Proof
		place *place
		index series.Index
	}
	for size := range s.Sizes(Unbounded) {
		w := s.newWalker(positive.NewNames(s.problem, notation.Style{}))
		queue := []pending{{&positive.Proof{Goal: s.problem.Root}, w.root, series.Index{Size: size, Rank: new(big.Int)}}}
		for i := 0; i < min(len(queue), nodes); i++ {
			t := queue[i].term
			c, indices := w.choose(queue[i].place, queue[i].index)
			t.Head = c.head.level
			for k, arg := range c.args {
				s.meter.Keep(128)
				t.Args = append(t.Args, &positive.Proof{Goal: arg.goal, Head: positive.Unbuilt})
				queue = append(queue, pending{t.Args[k], arg, indices[k]})
			}
		}
		return size, queue[0].term
	}
	return 0, nil
}
