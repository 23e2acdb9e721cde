// Package decidetest makes random and large formulas for the tests of both provers.
package decidetest

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"poslang/engine/internal/lang/link/linktest"
)

// tangle makes formulas with many atoms and few facts, so that the search has
// to learn lemmas, revisit scopes and take back provisional worlds.
type tangle struct {
	*rand.Rand
	predicates int
	quantify   float64
}

func tangled(seed uint64, quantify float64) string {
	r := rand.New(rand.NewPCG(seed, 2))
	g := tangle{r, 2 + r.IntN(3), quantify}
	if quantify == 0 {
		g.predicates += 3
	}
	return g.goal(0, 2+r.IntN(3), 3+r.IntN(2*g.predicates))
}

func (g tangle) goal(vars, depth, hyps int) string {
	var b strings.Builder
	for range hyps {
		b.WriteString("(")
		for range min(depth, []int{0, 1, 1, 1, 1, 2}[g.IntN(6)]) {
			switch {
			case g.Float64() < g.quantify:
				fmt.Fprintf(&b, "(forall x%d. %s) -> ", vars, g.goal(vars+1, depth-1, 1+g.IntN(3)))
			default:
				fmt.Fprintf(&b, "(%s) -> ", g.goal(vars, depth-1, g.IntN(2)))
			}
		}
		b.WriteString(g.atom(vars) + ") -> ")
	}
	return b.String() + g.atom(vars)
}

// atom tells the variable it is about by its predicate, since each visit's is fresh anyway.
func (g tangle) atom(vars int) string {
	if v := max(g.IntN(vars+1), g.IntN(vars+1)-g.IntN(2)); v > 0 {
		return fmt.Sprintf("P%d(x%d)", g.IntN(2), v-1)
	}
	return fmt.Sprint("Q", g.IntN(g.predicates))
}

// reentrant makes formulas whose scopes prove their goal only by way of further
// visits, which is where the loop check and provisional worlds come in.
func reentrant(seed uint64) string {
	r := rand.New(rand.NewPCG(seed, 4))
	outer := func() string { return fmt.Sprint("Q", r.IntN(2)) }
	var scope func(atoms []string, depth int) string
	scope = func(atoms []string, depth int) string {
		x := fmt.Sprint("x", depth)
		goal := "P(" + x + ")"
		atoms = append(slices.Clip(atoms), goal, goal, "R("+x+")", "T("+x+")")
		atom := func() string { return atoms[r.IntN(len(atoms))] }
		text := fmt.Sprintf("forall %s. ((%s -> %s) -> %s) -> ", x, goal, outer(), []string{goal, atom()}[r.IntN(2)])
		for range 1 + r.IntN(4) {
			switch kind := r.IntN(6); {
			case kind == 0 && depth > 0:
				text += fmt.Sprintf("((%s) -> %s) -> ", scope(atoms, depth-1), atom())
			case kind < 3:
				text += fmt.Sprintf("((%s -> %s) -> %s) -> ", atom(), atom(), atom())
			case kind == 3:
				text += fmt.Sprintf("(%s -> %s -> %s) -> ", atom(), atom(), atom())
			default:
				text += fmt.Sprintf("(%s -> %s) -> ", atom(), atom())
			}
		}
		return text + goal
	}
	var text string
	for range 1 + r.IntN(2) {
		text += fmt.Sprintf("((%s) -> %s) -> ", scope([]string{"Q0", "Q1"}, r.IntN(2)), outer())
	}
	return text + "Q0"
}

// NearlySymmetric makes a pigeonhole problem, with hypotheses lost, changed and
// gained, which spoils some of its symmetries and links.
func NearlySymmetric(seed uint64) string {
	r := rand.New(rand.NewPCG(seed, 5))
	hyps := Pigeonhole(2+r.IntN(2), 2+r.IntN(3))
	atoms := strings.FieldsFunc(strings.Join(hyps, " "), func(c rune) bool { return strings.ContainsRune("()-> ", c) })
	for range r.IntN(3) {
		i := r.IntN(len(hyps))
		switch r.IntN(3) {
		case 0:
			hyps = slices.Delete(hyps, i, i+1)
		case 1:
			hyps[i] = "((" + hyps[i] + ") -> S) -> S"
		default:
			hyps[i] = strings.Replace(hyps[i], "Q", "S", 1+r.IntN(2))
		}
	}
	for range r.IntN(3) {
		shapes := []string{"#", "# -> #", "# -> # -> #", "(# -> #) -> #", "(# -> Q) -> #", "(forall x. (# -> P(x)) -> P(x)) -> #"}
		h := shapes[r.IntN(len(shapes))]
		for strings.Contains(h, "#") {
			h = strings.Replace(h, "#", atoms[r.IntN(len(atoms))], 1)
		}
		hyps = append(hyps, h)
	}
	r.Shuffle(len(hyps), func(i, j int) { hyps[i], hyps[j] = hyps[j], hyps[i] })
	return Implying(hyps, "Q")
}

// Pigeonhole says that each pigeon is in a hole, and that a shared hole gives Q.
func Pigeonhole(pigeons, holes int) (hyps []string) {
	for p := range pigeons {
		in := func(hole int) string { return fmt.Sprintf("In%d_%d", p, hole) }
		rest := in(0)
		for h := 1; h < holes; h++ {
			upTo := fmt.Sprintf("UpTo%d_%d", p, h)
			hyps, rest = append(hyps, fmt.Sprintf("%s -> (%s -> Q) -> (%s -> Q) -> Q", upTo, in(h), rest)), upTo
		}
		hyps = append(hyps, rest)
		for i := range p * holes {
			clash := fmt.Sprintf("Clash%d_%d", p, i)
			hyps = append(hyps, fmt.Sprintf("In%d_%d -> %s -> %s", i/holes, i%holes, in(i%holes), clash), clash+" -> Q")
		}
	}
	return hyps
}

// Implying joins hypotheses and a goal with arrows.
func Implying(hyps []string, goal string) string {
	return "(" + strings.Join(hyps, ") -> (") + ") -> " + goal
}

// Repeat joins n copies of format, in which # is the index and $ the next one.
func Repeat(n int, format string) string {
	var b strings.Builder
	for i := range n {
		b.WriteString(strings.ReplaceAll(strings.ReplaceAll(format, "#", fmt.Sprint(i)), "$", fmt.Sprint(i+1)))
	}
	return b.String()
}

// A Case is a formula, and whether it is provable.
type Case struct {
	Name, Formula string
	Want          bool
}

// Large returns formulas of about n hypotheses, which should take linear time.
func Large(n int) []Case {
	last, depth := fmt.Sprint("P", n), min(n/10, 3000)
	return []Case{
		{"Hypotheses", Repeat(n, "P# -> ") + last, false},
		{"Chain", Repeat(n, "(P# -> P$) -> ") + "P0 -> " + last, true},
		{"BrokenChain", Repeat(n, "(P# -> P$) -> ") + last, false},
		{"LongBody", "(" + Repeat(n, "P$ -> ") + "Q) -> " + Repeat(n, "(P# -> P$) -> ") + "((S -> S) -> P0) -> Q", true},
		{"ManyLemmas", "(" + Repeat(n, "(P# -> P#) -> ") + "Q) -> Q", true},
		{"LemmaChain", Repeat(n, "((S# -> T#) -> P$) -> (S# -> P# -> T#) -> ") + "P0 -> " + last, true},
		{"BrokenLemmaChain", Repeat(n, "((S# -> T#) -> P$) -> (S# -> P# -> T#) -> ") + last, false},
		{"ManyScopes", Repeat(n, "((forall x. P#(x) -> R(x)) -> Q) -> ") + "Q", false},
		{"ManyCases", Repeat(n, "((P# -> Q) -> Q) -> ") + "Q", false},
		{"Nested", strings.Repeat("((", depth) + "Q -> Q" + strings.Repeat(") -> Q) -> Q", depth), true},
		{"NestedScopes", "((forall x0. P(x0) -> " + Repeat(depth, "((forall x$. (P(x#) -> P(x$)) -> ") +
			fmt.Sprintf("P(x%d)", depth) + strings.Repeat(") -> Q) -> Q", depth+1), true},
	}
}

// Each passes test several kinds of random formula with arrows and ∀ alone for each seed.
func Each(seeds uint64, test func(formula string, seed uint64)) {
	// This rare one goes wrong if a level adopts a provisional world.
	test(reentrant(15588), 15588)
	for seed := range seeds {
		for _, formula := range []string{linktest.Random(seed), tangled(seed, 0), tangled(seed, 0.5), reentrant(seed), NearlySymmetric(seed)} {
			test(formula, seed)
		}
	}
}

// Verdicts counts those that a test has compared, which guards against a generator that has stopped testing anything.
type Verdicts map[bool]int

// RequireBoth fails the test unless each verdict was met so often.
func (v Verdicts) RequireBoth(t *testing.T, least uint64) {
	t.Logf("%d provable, %d not", v[true], v[false])
	if min(v[true], v[false]) < int(least) {
		t.Error("too few cases were compared")
	}
}
