package horn

import (
	"context"
	"errors"
	"testing"

	"poslang/engine/internal/lang/link/linktest"
	"poslang/engine/internal/solve/decide/decidetest"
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
		eachProver(t, linktest.Formula(t, formula), func(pr *Prover) {
			if got := pr.Inhabited(); got != want {
				t.Errorf("%s: inhabited is %v, want %v", formula, got, want)
			}
		})
	}
}

func TestLargeFormulas(t *testing.T) {
	for _, test := range decidetest.Large(1000) {
		p := linktest.Formula(t, test.Formula)
		linktest.Run(t, func(m *budget.Meter) {
			if got := New(p, m).Inhabited(); got != test.Want {
				t.Errorf("%s: inhabited is %v, want %v", test.Name, got, test.Want)
			}
		})
	}
}

func TestLargeFormulasHaveEvidence(t *testing.T) {
	for _, test := range decidetest.Large(150) {
		p := linktest.Formula(t, test.Formula)
		linktest.Run(t, func(m *budget.Meter) { certified(t, test.Name, New(p, m)) })
	}
}

// Without symmetry the lemmas for this many pigeons outgrow the budget.
func TestPigeonholeTakesFewLemmas(t *testing.T) {
	const holes = 12
	for pigeons, want := range map[int]bool{holes: false, holes + 1: true} {
		p := linktest.Formula(t, decidetest.Implying(decidetest.Pigeonhole(pigeons, holes), "Q"))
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
	p := linktest.Formula(t, decidetest.Repeat(1000, "(P# -> P$) -> ")+"Q")
	err := budget.Run(budget.WithMemory(context.Background(), 10_000), func(m *budget.Meter) {
		t.Error("got the verdict", New(p, m).Inhabited())
	})
	if !errors.Is(err, budget.ErrMemory) {
		t.Errorf("got %v, want %v", err, budget.ErrMemory)
	}
}

func BenchmarkInhabited(b *testing.B) {
	small := []decidetest.Case{
		{Name: "Peirce", Formula: peirce, Want: false},
		{Name: "Pigeonhole", Formula: decidetest.Implying(decidetest.Pigeonhole(21, 20), "Q"), Want: true},
		{Name: "PaperNested", Formula: "∀X ((∀Y ((Y → X) → (Y → X)) → X) → X)", Want: true},
	}
	for _, test := range append(small, decidetest.Large(100_000)...) {
		b.Run(test.Name, func(b *testing.B) {
			p := linktest.Formula(b, test.Formula)
			b.ReportAllocs()
			for b.Loop() {
				linktest.Run(b, func(m *budget.Meter) { New(p, m).Inhabited() })
			}
		})
	}
}

func BenchmarkProves(b *testing.B) {
	p := linktest.Formula(b, "((forall x. ((forall y. R(x,y) -> Q) -> Q) -> (P(x) -> Q) -> (S -> P(x)) -> Q) -> Q) -> Q")
	sequents, _ := solveNaively(p, 1000)
	linktest.Run(b, func(m *budget.Meter) {
		pr := New(p, m)
		b.ReportAllocs()
		for i := 0; b.Loop(); i++ {
			pr.Proves(sequents[i%len(sequents)])
		}
	})
}
