package ljb

import (
	"encoding/json"
	"fmt"
	"os"
	"strings"
	"testing"

	"poslang/engine/internal/lang/link/linktest"
	"poslang/grammar"
	"poslang/internal/budget"
)

type knownCase struct {
	Name, Verdict              string
	Schemes                    *string
	TermsBySize, SchemesBySize []string
	source                     string
}

func knownCases(t *testing.T) (cases []knownCase) {
	t.Helper()
	read := func(name string) string {
		data, err := os.ReadFile("../../../testdata/cases/" + name)
		if err != nil {
			t.Fatal(err)
		}
		return string(data)
	}
	for _, set := range []string{"known", "random"} {
		source := read(set + ".pos")
		for line := range strings.Lines(read(set + ".jsonl")) {
			c := knownCase{source: source}
			if err := json.Unmarshal([]byte(line), &c); err != nil {
				t.Fatal(err)
			}
			cases = append(cases, c)
		}
	}
	return cases
}

func verdict(g *grammar.Grammar) string {
	if trimmed, _ := g.Trim(); len(trimmed.Rules) == 0 {
		return "empty"
	} else if g.Finite() {
		return "finite"
	}
	return "infinite"
}

func TestGrammarsGiveTheKnownAnswers(t *testing.T) {
	for _, c := range knownCases(t) {
		p := linktest.Problem(t, c.source, c.Name)
		var raw, schemes *grammar.Grammar
		linktest.Run(t, func(m *budget.Meter) {
			raw, _ = Grammar(p, m)
			schemes, _ = SchemeGrammar(p, m)
		})
		for _, g := range []*grammar.Grammar{raw, schemes} {
			if got := verdict(g); got != c.Verdict {
				t.Errorf("%s is %s, want %s", c.Name, got, c.Verdict)
			}
			if total, err := g.Count(t.Context()); err != nil || c.Schemes != nil && total.String() != *c.Schemes {
				t.Errorf("%s has %v schemes (%v), want %s", c.Name, total, err, *c.Schemes)
			}
		}
		counts, err := schemes.CountBySize(t.Context(), len(c.SchemesBySize))
		if err != nil || fmt.Sprint(counts) != fmt.Sprint(c.SchemesBySize) {
			t.Errorf("%s has %v schemes by size (%v), want %v", c.Name, counts, err, c.SchemesBySize)
		}
	}
}
