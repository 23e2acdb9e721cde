package ljplus

import (
	"flag"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"poslang/engine/internal/lang/link/linktest"
	"poslang/engine/internal/lang/notation"
	"poslang/engine/internal/lang/syntax"
	"poslang/engine/internal/paper/positive"
	"poslang/internal/budget"
)

var seeds = flag.Uint64("seeds", 300, "how many random formulas each property is tried on")

func forRandomFormulas(t *testing.T, property func(formula string, s *Space) error) {
	for seed := range *seeds {
		formula := linktest.Random(seed)
		p := linktest.Formula(t, formula)
		linktest.Run(t, func(m *budget.Meter) {
			if err := property(formula, New(p, m)); err != nil {
				t.Fatalf("seed %d: %s\n%v", seed, formula, err)
			}
		})
	}
}

func TestAgreesWithNaiveEnumeration(t *testing.T) {
	inhabited := 0
	forRandomFormulas(t, func(_ string, s *Space) error {
		names := positive.NewNames(s.problem, notation.Style{})
		bySize := naiveTerms(s.problem, 8)
		var terms, schemes []string
		for i, naive := range bySize {
			var distinct []string
			for _, term := range naive {
				terms, distinct = append(terms, names.Term(term)), append(distinct, names.Scheme(term.Scheme()))
			}
			slices.Sort(distinct)
			distinct = slices.Compact(distinct)
			schemes = append(schemes, distinct...)
			if got, want := fmt.Sprint(s.CountTerms(i+1), s.CountSchemes(i+1)), fmt.Sprint(len(naive), len(distinct)); got != want {
				return fmt.Errorf("size %d: counted %s, want %s", i+1, got, want)
			}
		}
		var texts, unranked, listed []string
		for _, text := range s.Texts(names, len(bySize)) {
			texts = append(texts, string(text))
		}
		for _, term := range s.Terms(len(bySize)) {
			unranked = append(unranked, names.Term(term))
		}
		for _, scheme := range s.Schemes(len(bySize)) {
			listed = append(listed, names.Scheme(scheme))
		}
		if !slices.Equal(texts, terms) || !slices.Equal(unranked, terms) {
			return fmt.Errorf("listed %q\nunranked %q\nwant %q", texts, unranked, terms)
		}
		slices.Sort(schemes)
		slices.Sort(listed)
		if !slices.Equal(listed, schemes) {
			return fmt.Errorf("schemes %q, want %q", listed, schemes)
		}
		inhabited += min(len(terms), 1)
		return nil
	})
	if inhabited < int(*seeds)/4 {
		t.Errorf("only %d formulas had terms", inhabited)
	}
}

func TestTotalsAreTheSumsBySize(t *testing.T) {
	forRandomFormulas(t, func(_ string, s *Space) error {
		if !s.Finite() {
			return nil
		}
		terms, schemes := new(big.Int), new(big.Int)
		for size := range s.Sizes(Unbounded) {
			terms.Add(terms, s.CountTerms(size))
			schemes.Add(schemes, s.CountSchemes(size))
		}
		if got, want := fmt.Sprint(s.TotalTerms(), s.TotalSchemes()), fmt.Sprint(terms, schemes); got != want {
			return fmt.Errorf("totals %s, want %s", got, want)
		}
		return nil
	})
}

func TestPrintedTermsParseBackAndCheck(t *testing.T) {
	forRandomFormulas(t, func(formula string, s *Space) error {
		n := 0
		for _, term := range s.Terms(12) {
			names := positive.NewNames(s.problem, notation.Style{Unicode: n%2 == 0, SystemF: n%3 == 0})
			text := names.Term(term)
			if read := readProof(t, formula, text, s.problem); read == nil || names.Term(read) != text {
				return fmt.Errorf("%s does not read back", text)
			}
			scheme := names.Scheme(term.Scheme())
			if read, fault := ReadScheme(s.problem, syntax.ParseTerm(scheme).Value); fault != nil || names.Scheme(read) != scheme {
				return fmt.Errorf("scheme %s: %v", scheme, fault)
			}
			n++
			if n == 12 {
				break
			}
		}
		return nil
	})
}

const lambda = "forall X. (X -> X -> X) -> ((X -> X) -> X) -> X"

func TestSamplesAreUniform(t *testing.T) {
	for formula, size := range map[string]int{
		lambda: 6,
		"((forall x. ((forall y. R(x, y) -> Q) -> Q) -> (P(x) -> Q) -> P(x) -> Q) -> Q) -> Q": 6,
	} {
		linktest.Run(t, func(m *budget.Meter) {
			s := New(linktest.Formula(t, formula), m)
			names, terms := positive.NewNames(s.problem, notation.Style{}), int(s.CountTerms(size).Int64())
			const each = 300
			drawn, n := map[string]int{}, 0
			for term := range s.Samples(size, 7) {
				drawn[names.Term(term)]++
				if term.Size() != size {
					t.Fatalf("drew %s", names.Term(term))
				}
				n++
				if n == each*terms {
					break
				}
			}
			chiSquared := 0.0
			for _, n := range drawn {
				chiSquared += float64((n-each)*(n-each)) / each
			}
			// With about 40 degrees of freedom, twice that is passed once in thousands of seeds.
			if len(drawn) != terms || chiSquared > 2*float64(terms) {
				t.Errorf("%s: drew %d of %d terms, χ² = %.1f", formula, len(drawn), terms, chiSquared)
			}
		})
	}
}

// Each link doubles the one proof, as in ILTP's SYJ204.
func doubling(links int) string {
	var b strings.Builder
	for i := range links {
		fmt.Fprintf(&b, "(p%d -> p%d -> p%d) -> ", i, i, i+1)
	}
	return fmt.Sprintf("%sp0 -> p%d", b.String(), links)
}

func TestExponentialProofsAreCountedWithoutBuildingThem(t *testing.T) {
	linktest.Run(t, func(m *budget.Meter) {
		s := New(linktest.Formula(t, doubling(40)), m)
		sizes := slices.Collect(s.Sizes(Unbounded))
		if !s.Finite() || s.TotalTerms().Int64() != 1 || !slices.Equal(sizes, []int{1<<41 - 1}) {
			t.Errorf("%v terms, of sizes %v", s.TotalTerms(), sizes)
		}
	})
	err := budget.Run(t.Context(), func(m *budget.Meter) {
		s := New(linktest.Formula(t, doubling(40)), m)
		for range s.Terms(Unbounded) {
			t.Error("built a term of 2⁴¹ nodes")
		}
	})
	if err == nil {
		t.Error("the listing ended as if there were no terms")
	}
}

func TestLongListingsForgetPlacesAndLoseNothing(t *testing.T) {
	linktest.Run(t, func(m *budget.Meter) {
		s := New(linktest.Formula(t, "((A -> X) -> X) -> ((B -> X) -> X) -> ((C -> X) -> X) -> (A -> B -> C -> X) -> X"), m)
		const size = 13
		want, distinct := 0, map[string]bool{}
		for i := 1; i <= size; i++ {
			want += int(s.CountTerms(i).Int64())
		}
		for _, text := range s.Texts(positive.NewNames(s.problem, notation.Style{}), size) {
			distinct[string(text)] = true
		}
		if len(distinct) != want {
			t.Errorf("listed %d distinct terms, want %d", len(distinct), want)
		}
	})
}

func BenchmarkCount(b *testing.B) {
	for _, c := range []struct {
		name, formula string
		size          int
	}{
		{"Lambda", lambda, 200},
		{"Monster", "forall X. (((X -> X) -> X) -> X) -> X -> X", 150},
		{"Tree", "forall X. (X -> X -> X) -> X -> X", 2001},
		{"PaperNested", "∀X ((∀Y ((Y → X) → (Y → X)) → X) → X)", 300},
	} {
		b.Run(c.name, func(b *testing.B) {
			for b.Loop() {
				linktest.Run(b, func(m *budget.Meter) {
					s := New(linktest.Formula(b, c.formula), m)
					s.CountTerms(c.size)
					s.CountSchemes(c.size)
				})
			}
		})
	}
}

func BenchmarkListLambdaTo13(b *testing.B) {
	for b.Loop() {
		linktest.Run(b, func(m *budget.Meter) {
			s := New(linktest.Formula(b, lambda), m)
			terms := 0
			for range s.Texts(positive.NewNames(s.problem, notation.Style{}), 13) {
				terms++
			}
			b.ReportMetric(float64(terms), "terms")
		})
	}
}

func BenchmarkSampleLambdaAt200(b *testing.B) {
	for b.Loop() {
		linktest.Run(b, func(m *budget.Meter) {
			n := 0
			for range New(linktest.Formula(b, lambda), m).Samples(200, 1) {
				n++
				if n == 1000 {
					break
				}
			}
		})
	}
}
