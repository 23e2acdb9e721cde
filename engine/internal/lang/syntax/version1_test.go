package syntax

import (
	"math/rand/v2"
	"strings"
	"testing"
)

// Version 1 passed over all of these in a sort. cmd/pos/testdata/version1 has whole files.
var sortParts = strings.Fields(`import import" import"prelude" data query newtype let case of exists forall Goal
	" [ ] ; @ => <-> | & ~ ⊤ ? \ /\ -> (T,U) {T.U} .{u}`)

func TestAnySortIsPassedOver(t *testing.T) {
	places := []string{
		"formula F = forall x : SORT. P x",
		"formula F = forall (x : SORT) {y :: SORT}, P x",
		"formula F (x : SORT) = P x",
		"rule forall x : SORT. P x = x",
		`term t : forall X. X -> X = /\(X : SORT). \x. x`,
		`term t : forall X. X -> X = \(X : T * SORT *). \x. x`,
		`grammar F { S ::= a where a : forall x : SORT. P x }`,
	}
	blanks := []string{" ", "\n", "\n "}
	r := rand.New(rand.NewPCG(1, 1))
	for range 500 {
		var sort strings.Builder
		for range 1 + r.IntN(4) {
			sort.WriteString(blanks[r.IntN(len(blanks))])
			sort.WriteString(sortParts[r.IntN(len(sortParts))])
		}
		for _, place := range places {
			text := strings.ReplaceAll(place, "SORT", sort.String())
			spans := Split(text)
			decl := Parse(text)
			if len(spans) != 1 || decl.Broken {
				t.Fatalf("%q is split into %v, and has the faults %v", text, spans, decl.Faults)
			}
		}
	}
}

func TestAnUnfinishedSortHidesNoImport(t *testing.T) {
	for _, unfinished := range []string{"formula F = forall x : T", "formula F (x :", "formula F = forall (x : (T"} {
		text := unfinished + "\n" + PreludeImport + "\nformula G = forall y. P y"
		spans := Split(text)
		if len(spans) != 3 || spans[1].In(text) != PreludeImport {
			t.Errorf("%q is split into %v", text, spans)
		}
	}
}

func TestErrorsInLaterSyntaxAreReported(t *testing.T) {
	for _, text := range []string{
		`term t : a * b -> a = \(p : a * b ->). fst p`,
		`grammar G { S ::= \e. case e of where e : a | b }`,
	} {
		if !Parse(text).Broken {
			t.Errorf("%s is accepted", text)
		}
	}
}
