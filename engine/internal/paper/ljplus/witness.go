package ljplus

import (
	"slices"

	"poslang/engine/internal/lang/notation"
	"poslang/engine/internal/paper/positive"
	"poslang/internal/series"
)

// Witness returns some term, or nil if there is none. It need not be a smallest one,
// and so comes quickly where ruling out smaller ones would take exponentially many
// contexts. Past the given number of nodes, breadth first, it is [positive.Unbuilt].
//
// Every move leads to provable sequents, so the only danger is going round in circles.
// Along a branch the context can grow, and the goal can move on in the outline, only
// finitely often. Between such advances lies a plateau, on which a least fixed point
// says which move is nearest to finishing or advancing.
func (s *Space) Witness(nodes int) (term *positive.Proof, whole bool) {
	if !s.Inhabited() {
		return nil, false
	}
	w, distances := s.newWalker(positive.NewNames(s.problem, notation.Style{})), distances{s, map[*state]int{}}
	terms, places := []*positive.Proof{{Goal: s.problem.Root}}, []*place{w.root}
	for i := 0; i < min(len(terms), nodes); i++ {
		from := s.plateau(places[i].state)
		cost := func(c choice) (total int) {
			for _, arg := range c.args {
				total = series.AddSizes(total, distances.of(arg.state, from))
			}
			return total
		}
		best := slices.MinFunc(w.choices(places[i]), func(a, b choice) int { return cost(a) - cost(b) })
		terms[i].Head = best.head.level
		for _, arg := range best.args {
			s.meter.Keep(256)
			terms[i].Args = append(terms[i].Args, &positive.Proof{Goal: arg.goal, Head: positive.Unbuilt})
		}
		terms, places = append(terms, terms[i].Args...), append(places, best.args...)
	}
	return terms[0], len(terms) <= nodes
}

// A plateau is the sequents with one context, up to shape, and goals that reach each other.
type plateau struct {
	context   *frame
	component int
}

func (s *Space) plateau(st *state) plateau {
	return plateau{s.frameShape(s.leave(st.path, 0)[0]), s.outline.component[st.goal.ID]}
}

// distances holds, for a shape, the size of its best proof within its plateau, with an estimate for what lies beyond.
type distances struct {
	space *Space
	known map[*state]int
}

// of estimates the size of a proof of st, as an argument on the plateau from.
func (d distances) of(st *state, from plateau) int {
	// A grown context may have gained nothing of use, so finishing without one is preferred.
	const detour = 1 << 10
	s := d.space
	switch here := s.plateau(st); {
	case here.component != from.component:
		return s.least(st)
	case here != from:
		return series.AddSizes(s.least(st), detour)
	}
	if _, ok := d.known[s.shape(st)]; !ok {
		d.solve(s.shape(st), from)
	}
	return d.known[s.shape(st)]
}

func (d distances) solve(start *state, on plateau) {
	s, members := d.space, []*state{start}
	d.known[start] = series.Never
	for i := 0; i < len(members); i++ {
		s.meter.Keep(64)
		for _, m := range s.moves(members[i]) {
			for _, arg := range m.args {
				if _, ok := d.known[s.shape(arg)]; !ok && s.plateau(arg) == on {
					d.known[s.shape(arg)], members = series.Never, append(members, s.shape(arg))
				}
			}
		}
	}
	for improved := true; improved; {
		improved = false
		for _, st := range slices.Backward(members) {
			for _, m := range s.moves(st) {
				s.meter.Work(1 + len(m.args))
				total := 1
				for _, arg := range m.args {
					total = series.AddSizes(total, d.of(arg, on))
				}
				if total < d.known[st] {
					d.known[st], improved = total, true
				}
			}
		}
	}
}
