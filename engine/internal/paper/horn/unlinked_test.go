package horn

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"poslang/engine/internal/lang/link/linktest"
	"poslang/engine/internal/paper/positive"
	"poslang/engine/internal/solve/decide/decidetest"
	"poslang/internal/budget"
)

func TestGoalsInOneOrbitAreEquallyProvable(t *testing.T) {
	seen := decidetest.Verdicts{}
	for seed := range 5 * *seeds {
		formula := decidetest.NearlySymmetric(seed)
		p, r := linktest.Formula(t, formula), rand.New(rand.NewPCG(seed, 6))
		linktest.Run(t, func(m *budget.Meter) {
			pr := New(p, m)
			pr.worthMirroring = math.MaxInt
			o := newOutline(pr)
			var assumed []*positive.Hyp
			var marked []int32
			for _, h := range p.Hyps {
				if s := pr.hypSymbol(h); h.Scope.Depth == 0 && !o.omitted[s] && !o.atRoot[s] && r.IntN(8) == 0 {
					assumed, marked = append(assumed, h), append(marked, o.vertices[s])
				}
			}
			proves := func(g *positive.Goal) bool {
				frame := &positive.Frame{Scope: p.Scopes[0], Hyps: slices.Clone(assumed)}
				for _, b := range g.Binders {
					frame.Hyps = append(frame.Hyps, b.Hyp)
				}
				return pr.Proves(positive.Sequent{Path: []*positive.Frame{frame}, Goal: g.Atom})
			}
			for v, s := range o.symbols {
				g := pr.symbols[s].goal
				if g == nil || g.Opens != nil || g.Scope.Depth > 0 {
					continue
				}
				for _, image := range o.graph.Orbit(int32(v), marked) {
					want := proves(g)
					seen[want]++
					if proves(pr.symbols[o.symbols[image]].goal) != want {
						t.Fatalf("%s: goal %d and its image differ", formula, g.ID)
					}
				}
			}
		})
	}
	seen.RequireBoth(t, *seeds/2)
}

func TestOutlineOmitsOnlyLinks(t *testing.T) {
	const split, either = "(X -> (A -> Q) -> (B -> Q) -> Q) -> ", "((X -> Q) -> S) -> S"
	for formula, want := range map[string]bool{
		"(X -> Q) -> (A -> X) -> Q":                     true,
		"(X -> Q) -> (X -> S) -> Q":                     false,
		"(X -> A -> Q) -> (A -> X) -> Q":                false,
		"(X -> Q) -> ((A -> X) -> S) -> Q":              false,
		"(X -> Q) -> X -> Q":                            false,
		"(X -> X) -> Q":                                 false,
		"(((X -> Q) -> S) -> S) -> S":                   false,
		split + either:                                  true,
		split + "(A -> X) -> " + either:                 false,
		split + "((X -> Q) -> A) -> " + either:          false,
		split + "((X -> S) -> S) -> S":                  false,
		split + "((X -> A -> Q) -> S) -> S":             false,
		"(X -> (A -> Q) -> (B -> S) -> Q) -> " + either: false,
	} {
		p := linktest.Formula(t, formula)
		linktest.Run(t, func(m *budget.Meter) {
			x := atomSymbol(p.Atoms[0]) // X is written first
			if got := newOutline(New(p, m)).omitted[x]; got != want {
				t.Errorf("%s: omitted is %v, want %v", formula, got, want)
			}
		})
	}
}
