// Symmetry is broken by lex-leader constraints (Crawford, Ginsberg, Luks and Roy), for the root world only.
// They are added late, once the solver has been stuck for longer than it takes to find the symmetries.

package worlds

import (
	"cmp"
	"maps"
	"slices"

	"poslang/engine/internal/solve/decide/flat"
	"poslang/engine/internal/solve/decide/sat"
	"poslang/internal/orbit"
)

// symmetry spares the solver root worlds that differ from others only in names.
//
// A symmetry of the problem maps counter-models to counter-models. So the root may be taken to be
// the greatest of its images, read as a binary number with the symbols in some fixed order.
type symmetry struct {
	stuck   int // the work that the solver has spent in vain on a root world
	graph   *orbit.Graph
	broken  bool
	disused bool    // whether the search has gone back to doing without
	ordered sat.Var // the switch of the clauses that say so, once they are there
}

const (
	// The search for symmetries may take this many of its cheaper steps for each of the solver's.
	symmetryShare = 8
	// Drawing the graph is worth it after so much work.
	workPerClause = 32
	// Only the first digits of the number are compared.
	mostDigits = 256
)

func (s *Search) breakSymmetries() {
	if s.stuck <= workPerClause*len(s.root.scope.Clauses) || s.broken || s.problem.Literal || len(s.problem.Scopes) > 1 {
		return
	} else if s.graph == nil {
		s.graph = s.draw()
	}
	chains, complete := s.graph.Chains(symmetryShare * s.stuck)
	if !complete {
		return
	}
	s.broken = true
	s.ordered = s.auxiliary()
	rank := s.rank(chains)
	for _, swap := range slices.Concat(chains...) {
		moved := s.movedSymbols(swap)
		moved = slices.DeleteFunc(moved, func(v int32) bool { return rank[v] > rank[swap[v]] })
		slices.SortFunc(moved, func(u, v int32) int { return cmp.Compare(rank[u], rank[v]) })
		tied := s.ordered
		for _, v := range moved[:min(len(moved), mostDigits)] {
			digit, image, stillTied := sat.Var(v), sat.Var(swap[v]), s.auxiliary()
			s.addClause([]sat.Var{tied, image}, []sat.Var{digit}, nil)
			s.addClause([]sat.Var{tied, image}, []sat.Var{stillTied}, nil)
			s.addClause([]sat.Var{tied}, []sat.Var{digit, stillTied}, nil)
			tied = stillTied
		}
	}
}

// provesWithoutSymmetry is for a search that has proved its goal. The clauses that break a symmetry have no
// derivation. If the proof rests on them, it looks for one that does not, for about so much more work.
func (s *Search) provesWithoutSymmetry(work int) bool {
	if s.broken && slices.Contains(s.solver.Core(), s.ordered.True()) {
		s.disused = true
		s.outcome = abandoned
	}
	provable, _ := s.ProvesWithin(s.Work() + work)
	return provable
}

func (s *Search) auxiliary() sat.Var {
	v := s.solver.AddVars(1)
	s.solver.PreferFalse(v)
	return v
}

func (s *Search) movedSymbols(swap orbit.Swap) []int32 {
	s.meter.Work(len(swap))
	return slices.DeleteFunc(slices.Sorted(maps.Keys(swap)), func(v int32) bool { return int(v) >= s.root.scope.Formulas })
}

// rank orders the symbols. Where a chain exchanges the neighbouring rows of a
// table, it goes down each column in turn, so that the rows come out sorted.
func (s *Search) rank(chains [][]orbit.Swap) []int {
	rank, ranked := make([]int, s.root.scope.Formulas), 0
	place := func(v int32) {
		if rank[v] == 0 {
			ranked++
			rank[v] = ranked
		}
	}
	for _, chain := range chains {
		for _, v := range s.movedSymbols(chain[0]) {
			if _, second := chain[min(1, len(chain)-1)][v]; second && len(chain) > 1 {
				continue
			}
			place(v)
			for _, swap := range chain {
				if next, moved := swap[v]; moved {
					v = next
					place(v)
				}
			}
		}
	}
	for v := range rank {
		place(int32(v))
	}
	return rank
}

// draw makes a graph with a vertex for each symbol, and for each clause of more than two.
// With one scope, a symbol's number is that of its variable.
func (s *Search) draw() *orbit.Graph {
	const (
		plainSymbol = iota
		goalSymbol
		clause
	)
	const (
		inBody int32 = iota
		inHeads
		implies
		premise
		conclusion
	)
	colours := make([]int, s.root.scope.Formulas)
	colours[s.problem.Goal] = goalSymbol
	var edges []orbit.Edge
	links := s.findLinks()
	join := func(from int, label int32, to ...flat.Symbol) {
		for _, symbol := range to {
			s.meter.Keep(24)
			edges = append(edges, orbit.Edge{From: int32(from), To: int32(links.end(symbol)), Label: label})
		}
	}
	for symbol, meaning := range s.problem.Symbols {
		if c := meaning.Challenge; c != nil {
			join(symbol, premise, c.Premises...)
			join(symbol, conclusion, c.Conclusion)
		}
	}
	for _, c := range s.root.scope.Clauses {
		switch single := len(c.Body) == 1 && len(c.Heads) == 1; {
		case single && links.isLink(c.Body[0]):
			colours[c.Body[0]] = -1 - int(c.Body[0]) // so that no swap moves it
		case single:
			join(int(c.Body[0]), implies, c.Heads...)
		default:
			join(len(colours), inBody, c.Body...)
			join(len(colours), inHeads, c.Heads...)
			colours = append(colours, clause)
		}
	}
	return orbit.New(colours, edges, s.meter)
}
