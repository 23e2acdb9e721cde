package decide

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"poslang/engine/internal/logic"
	"poslang/engine/internal/logic/logictest"
	"poslang/internal/budget"
)

const peirce = "((P -> Q) -> P) -> P"

func TestInhabited(t *testing.T) {
	for formula, want := range map[string]bool{
		"P":                                    false,
		"P -> P":                               true,
		peirce:                                 false,
		"((" + peirce + ") -> Q) -> Q":         true,
		"((P -> Q) -> Q) -> Q":                 false,
		"forall x y. P(x) -> P(y)":             false,
		"((forall x. P(x)) -> Q) -> P(c) -> Q": false,
		"((forall x. P(x) -> P(x)) -> Q) -> Q": true,
		"((forall x. (P(x) -> Q) -> Q) -> Q) -> Q": false,
		// What one visit assumes is no use to the next.
		"((forall x. ((P(x) -> Q) -> P(x)) -> P(x)) -> Q) -> Q": false,
		// The second visit uses the first one's hypothesis.
		"((forall x. ((P(x) -> Q) -> P(x)) -> (P(x) -> S) -> (S -> P(x)) -> P(x)) -> Q) -> Q": true,
	} {
		eachProver(t, logictest.Formula(t, formula), func(pr *Prover) {
			if got := pr.Inhabited(); got != want {
				t.Errorf("%s: inhabited is %v, want %v", formula, got, want)
			}
		})
	}
}

func TestCounterModelIsSmall(t *testing.T) {
	for formula, want := range map[string]string{
		"P":                    "0 [];",
		"(S -> S) -> P -> Q":   "1 [];",
		peirce:                 "0 [1];1 [];",
		"((P -> Q) -> Q) -> P": "1 [];",
		"((P -> Q) -> S) -> ((Q -> P) -> S) -> S": "0 [1 2];2 [];2 [];",
	} {
		logictest.Run(t, func(m *budget.Meter) {
			var got string
			for _, w := range New(logictest.Formula(t, formula), m).CounterModel().Worlds {
				got += fmt.Sprint(len(w.True), w.Above, ";")
			}
			if got != want {
				t.Errorf("%s: the worlds' atom counts and successors are %s, want %s", formula, got, want)
			}
		})
	}
}

func TestRefutes(t *testing.T) {
	problem := logictest.Formula(t, peirce)
	p := []*logic.Atom{problem.Root.Atom}
	for name, test := range map[string]struct {
		worlds []World
		want   bool
	}{
		"P comes later": {[]World{{Above: []int{1}}, {True: p}}, true},
		"no world":      {nil, false},
		"classical":     {[]World{{}}, false},
		"unrelated":     {[]World{{}, {True: p}}, false},
		"not monotone":  {[]World{{Above: []int{1}}, {True: p, Above: []int{2}}, {Above: []int{3}}, {True: p}}, false},
		"cyclic":        {[]World{{Above: []int{1}}, {True: p, Above: []int{1}}}, false},
		"missing world": {[]World{{Above: []int{1, 2}}, {True: p}}, false},
	} {
		logictest.Run(t, func(m *budget.Meter) {
			if got := (&Model{Worlds: test.worlds}).Refutes(problem, m); got != test.want {
				t.Errorf("%s: refutes is %v, want %v", name, got, test.want)
			}
		})
	}
}

// repeat joins n copies of format, in which # is the index and $ the next one.
func repeat(n int, format string) string {
	var b strings.Builder
	for i := range n {
		b.WriteString(strings.ReplaceAll(strings.ReplaceAll(format, "#", fmt.Sprint(i)), "$", fmt.Sprint(i+1)))
	}
	return b.String()
}

type largeCase struct {
	name, formula string
	want          bool
}

func largeCases(n int) []largeCase {
	last, depth := fmt.Sprint("P", n), min(n/10, 3000)
	return []largeCase{
		{"Hypotheses", repeat(n, "P# -> ") + last, false},
		{"Chain", repeat(n, "(P# -> P$) -> ") + "P0 -> " + last, true},
		{"BrokenChain", repeat(n, "(P# -> P$) -> ") + last, false},
		{"LongBody", "(" + repeat(n, "P$ -> ") + "Q) -> " + repeat(n, "(P# -> P$) -> ") + "((S -> S) -> P0) -> Q", true},
		{"ManyLemmas", "(" + repeat(n, "(P# -> P#) -> ") + "Q) -> Q", true},
		{"LemmaChain", repeat(n, "((S# -> T#) -> P$) -> (S# -> P# -> T#) -> ") + "P0 -> " + last, true},
		{"BrokenLemmaChain", repeat(n, "((S# -> T#) -> P$) -> (S# -> P# -> T#) -> ") + last, false},
		{"ManyScopes", repeat(n, "((forall x. P#(x) -> R(x)) -> Q) -> ") + "Q", false},
		{"ManyCases", repeat(n, "((P# -> Q) -> Q) -> ") + "Q", false},
		{"Nested", strings.Repeat("((", depth) + "Q -> Q" + strings.Repeat(") -> Q) -> Q", depth), true},
		{"NestedScopes", "((forall x0. P(x0) -> " + repeat(depth, "((forall x$. (P(x#) -> P(x$)) -> ") +
			fmt.Sprintf("P(x%d)", depth) + strings.Repeat(") -> Q) -> Q", depth+1), true},
	}
}

func TestLargeFormulas(t *testing.T) {
	for _, test := range largeCases(1000) {
		p := logictest.Formula(t, test.formula)
		logictest.Run(t, func(m *budget.Meter) {
			if got := New(p, m).Inhabited(); got != test.want {
				t.Errorf("%s: inhabited is %v, want %v", test.name, got, test.want)
			}
		})
	}
}

// Without symmetry the lemmas for this many pigeons outgrow the budget.
func TestPigeonholeTakesFewLemmas(t *testing.T) {
	const holes = 12
	for pigeons, want := range map[int]bool{holes: false, holes + 1: true} {
		p := logictest.Formula(t, implying(pigeonhole(pigeons, holes), "Q"))
		err := budget.Run(budget.WithMemory(t.Context(), 16<<20), func(m *budget.Meter) {
			if got := New(p, m).Inhabited(); got != want {
				t.Errorf("%d pigeons: inhabited is %v, want %v", pigeons, got, want)
			}
		})
		if err != nil {
			t.Errorf("%d pigeons: %v", pigeons, err)
		}
	}
}

func TestRunningOutGivesNoVerdict(t *testing.T) {
	p := logictest.Formula(t, repeat(1000, "(P# -> P$) -> ")+"Q")
	err := budget.Run(budget.WithMemory(context.Background(), 10_000), func(m *budget.Meter) {
		t.Error("got the verdict", New(p, m).Inhabited())
	})
	if !errors.Is(err, budget.ErrMemory) {
		t.Errorf("got %v, want %v", err, budget.ErrMemory)
	}
}

func BenchmarkInhabited(b *testing.B) {
	small := []largeCase{
		{"Peirce", peirce, false},
		{"Pigeonhole", implying(pigeonhole(21, 20), "Q"), true},
		{"PaperNested", "∀X ((∀Y ((Y → X) → (Y → X)) → X) → X)", true},
	}
	for _, test := range append(small, largeCases(100_000)...) {
		b.Run(test.name, func(b *testing.B) {
			p := logictest.Formula(b, test.formula)
			b.ReportAllocs()
			for b.Loop() {
				logictest.Run(b, func(m *budget.Meter) { New(p, m).Inhabited() })
			}
		})
	}
}

func BenchmarkProves(b *testing.B) {
	p := logictest.Formula(b, "((forall x. ((forall y. R(x,y) -> Q) -> Q) -> (P(x) -> Q) -> (S -> P(x)) -> Q) -> Q) -> Q")
	sequents, _ := solveNaively(p, 1000)
	logictest.Run(b, func(m *budget.Meter) {
		pr := New(p, m)
		b.ReportAllocs()
		for i := 0; b.Loop(); i++ {
			pr.Proves(sequents[i%len(sequents)])
		}
	})
}
