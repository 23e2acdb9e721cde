package engine

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"poslang/internal/words"

	"github.com/google/go-cmp/cmp"
)

func readCases(t testing.TB, name string) string {
	t.Helper()
	data, err := os.ReadFile("testdata/cases/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// The expected counts were computed by brute force in LJ⁺, apart from this code.
func TestCountsOfTheCases(t *testing.T) {
	type row struct {
		Name                       string
		Verdict                    Verdict
		Terms, Schemes             *string
		TermsBySize, SchemesBySize []string
	}
	total := func(n *big.Int) *string {
		if n == nil {
			return nil
		}
		return new(n.String())
	}
	list := func(counts []*big.Int) []string { return strings.Fields(strings.Trim(fmt.Sprint(counts), "[]")) }
	for _, set := range []string{"known", "random"} {
		rows := json.NewDecoder(strings.NewReader(readCases(t, set+".jsonl")))
		for _, x := range loadText(t, readCases(t, set+".pos")).Formulas() {
			var want row
			if err := rows.Decode(&want); err != nil {
				t.Fatal(err)
			}
			c, err := x.Count(t.Context(), len(want.TermsBySize))
			got := row{x.Name(), c.Verdict, total(c.Terms), total(c.Schemes), list(c.TermsBySize), list(c.SchemesBySize)}
			if diff := cmp.Diff(want, got); err != nil || diff != "" {
				t.Errorf("%s: %v\n%s", x.Name(), err, diff)
			}
		}
		if rows.More() {
			t.Errorf("%s has more answers than formulas", set)
		}
	}
}

// The answers of sums-random are a separate counter's. Those of sums and queries are model-labelled.
// An expected Inhabited is also met by a total.
func TestTotalsOfTheCases(t *testing.T) {
	for _, set := range []string{"sums", "sums-random", "queries"} {
		f := loadText(t, readCases(t, set+".pos"))
		for line := range strings.Lines(readCases(t, set+".jsonl")) {
			var want struct {
				Name    string
				Verdict Verdict
				Terms   *string
			}
			if err := json.Unmarshal([]byte(line), &want); err != nil {
				t.Fatal(err)
			}
			t.Run(set+"/"+want.Name, func(t *testing.T) {
				c, err := f.Formula(want.Name).Count(t.Context(), 4)
				if err != nil || !c.Final {
					t.Fatalf("%+v is not final: %v", c.Totals, err)
				} else if want.Verdict == Inhabited && (c.Verdict == Finite || c.Verdict == Infinite) {
					return
				}
				if c.Verdict != want.Verdict || !cmp.Equal(words.Decimal(c.Terms), want.Terms) {
					t.Errorf("%s with %v terms, want %s", c.Verdict, c.Terms, line)
				}
			})
		}
	}
}

func TestEveryExampleIsCheckedAndHolds(t *testing.T) {
	paths, err := filepath.Glob("../examples/*.pos")
	if err != nil || len(paths) == 0 {
		t.Fatal("no examples: ", err)
	}
	for _, path := range paths {
		f := loadPath(t, path)
		if faults := diagnoseFully(t, f); len(faults) > 0 || len(f.Checks()) == 0 {
			t.Errorf("%s has %d checks and the faults %+v", path, len(f.Checks()), faults)
		}
	}
}

func TestThePapersGrammarsAreCompact(t *testing.T) {
	f := loadText(t, readCases(t, "known.pos"))
	for _, name := range []string{"PaperFormula", "PaperNested", "PaperPrenex"} {
		if g, err := f.Formula(name).Grammar(t.Context()); err != nil || len(g.Rules) > 4 {
			t.Errorf("%s: %v, %v", name, g, err)
		}
	}
}

func TestRunningOutIsNeverAnAnswer(t *testing.T) {
	x := loadText(t, "formula Peirce = ((P -> Q) -> P) -> P").Formula("Peirce")
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for ctx, want := range map[context.Context]error{cancelled: context.Canceled, WithMemoryLimit(t.Context(), 1): ErrMemory} {
		if verdict, err := x.Decide(ctx); verdict != Unknown || !errors.Is(err, want) {
			t.Errorf("Decide = %s, %v", verdict, err)
		}
		if c, err := x.Count(ctx, 1); c.Verdict != Unknown || c.Terms != nil || c.TermsBySize[0] != nil || !errors.Is(err, want) {
			t.Errorf("Count = %v, %v", c, err)
		}
		if s := x.Summarize(ctx); s.Verdict != Unknown || s.Complete {
			t.Errorf("Summarize = %v", s)
		}
		var last error
		for _, last = range x.Terms(ctx, 0) {
			continue
		}
		if !errors.Is(last, want) {
			t.Errorf("Terms ended with %v", last)
		}
	}
}

func TestResultsAreKeptByMeaning(t *testing.T) {
	f := loadText(t, "def D = a -> a\ntype T = a -> D")
	f.Formula("T").Summarize(t.Context())
	for text, kept := range map[string]bool{
		"-- moved\ntype T = (a) ->\n  D def D = a -> a": true,
		"def D = a -> a\ntype T = a -> D\nrule b = c":   true,
		"def D = b -> a\ntype T = a -> D":               false,
		"def D = a -> a\ntype T = a -> D\nrule a = b":   false,
	} {
		next, err := f.Update(t.Context(), text)
		if err != nil || next.Formula("T").Known().Complete != kept {
			t.Errorf("%q: kept is not %v (%v)", text, kept, err)
		}
	}
}

func TestExpectations(t *testing.T) {
	const formulas = "type None = a  type Two = a -> a -> a  type Many = a -> (a -> a) -> a\n"
	for name, holding := range map[string]string{"None": "empty finite 0", "Two": "inhabited finite 2 02", "Many": "inhabited infinite"} {
		var got []string
		for _, claim := range strings.Fields("empty inhabited finite infinite 0 2 02 20") {
			if len(diagnoseFully(t, loadText(t, formulas+"expect "+name+" "+claim))) == 0 {
				got = append(got, claim)
			}
		}
		if strings.Join(got, " ") != holding {
			t.Errorf("%s is %v, want %s", name, got, holding)
		}
	}
}

func TestParseMemory(t *testing.T) {
	for text, want := range map[string]int64{"2GiB": 2 << 30, "2g": 2 << 30, "1.5 MB": 1_500_000, "4096": 4096, "0": 0, "-1M": 0, "GiB": 0, "1.2.3K": 0} {
		if got, err := ParseMemory(text); got != want || (err != nil) != (want == 0) {
			t.Errorf("ParseMemory(%q) = %d, %v", text, got, err)
		}
	}
}
