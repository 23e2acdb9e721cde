package lsp

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

var stepRounds = flag.Int("steps", 16, "how many steps and edits TestRandomStepsAgreeWithAFreshServer makes for each seed")

const stepSheet = `import "prelude"
def Likes x y = R x y
data T a = L a | N a a
query Barber = ¬(∃b. ∀x. Shaves b x ↔ ¬Shaves x x)
query Exchange = (∃x. ∀y. Likes x y) → ∀y. ∃x. Likes x y
query AllAnd = (∀x. P x ∧ Q x) → (∀x. P x) ∧ (∀x. Q x)
formula Middle = ¬¬(A ∨ ¬A)
type Pick = T a -> (a -> c) -> Maybe c
`

var (
	// Some of these leave an instance open, as only a person would.
	startedTerms = []string{
		"Barber = ?", "Exchange = ?", "AllAnd = ?", "Middle = ?", "Pick = ?",
		"Barber = λy. let (@b, f) = y in fst f ? ?", "Barber = λy. let (@b, f) = y in fst f (absurd (fst f ? ?)) ?", "Exchange = λe y. (@_, ?)",
	}
	// Each pair is an edit that changes what a hole means or how it is written, and the edit that takes it back.
	meaningEdits = [][2]string{
		{"= R x y", "= R y x"}, {"N a a\n", "N a\n"}, {"(A ∨ ¬A)", "(¬A ∨ A)"}, {"formula Middle", "type Middle"},
		{"Q x) → (", "Q x) -> ("}, {"import", "-- 𝕀\r\nimport"}, {"query Barber", "def c = ⊥\nquery  Barber"},
	}
)

// sureFocus leaves out the steps that are not known to lead on, as a search that is cut short by time may decide those either way.
func (b *buffer) sureFocus(at position) *focused {
	b.t.Helper()
	found := b.focus(at)
	if found == nil || found.Hole == nil {
		return found
	}
	found.Hole.Choices = slices.DeleteFunc(found.Hole.Choices, func(c offeredChoice) bool { return !c.LeadsOn })
	return found
}

// Whatever steps and edits have led to a text, its holes get the answers that a new server gives.
func TestRandomStepsAgreeWithAFreshServer(t *testing.T) {
	for seed := range uint64(2) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			r := rand.New(rand.NewPCG(seed, 7))
			e := start(t, utf8Positions)
			b := e.open(stepSheet)
			taken := 0
			for round := range *stepRounds {
				if r.IntN(4) == 0 {
					edit := meaningEdits[r.IntN(len(meaningEdits))]
					if strings.Contains(b.text, edit[1]) {
						b.replace(edit[1], edit[0])
					} else {
						b.replace(edit[0], edit[1])
					}
				}
				if !strings.Contains(b.text, "?") || r.IntN(4) == 0 {
					declaration := fmt.Sprintf("term t%d : %s\n", round, startedTerms[r.IntN(len(startedTerms))])
					b.sendChanges(b.splice(len(b.text), len(b.text), declaration))
				}
				from := b.position(b.find("type Pick") + r.IntN(2)*(len(b.text)-b.find("type Pick")))
				at := ask[nextHoleAt](e, "pos/nextHole", b.with(object{"position": from, "backward": true})).Range.Start

				got := b.sureFocus(at)
				fresh := start(t, utf8Positions)
				equal(t, got, fresh.openAs(b.uri, b.text).sureFocus(at))
				fresh.leave()
				if t.Failed() {
					t.Fatalf("at %v in\n%s", at, b.text)
				}
				if got.Hole == nil || len(got.Hole.Choices) == 0 {
					// An edit has spoilt the term.
					b.sendChanges(b.splice(strings.LastIndex(b.text, "\nterm ")+1, len(b.text), ""))
					continue
				}
				// The later of two draws, as the steps come after the fillings.
				choices := got.Hole.Choices
				b.apply(choices[max(r.IntN(len(choices)), r.IntN(len(choices)))].Edit)
				taken++
			}
			if taken < *stepRounds/2 {
				t.Errorf("only %d choices were taken", taken)
			}
			equal(t, e.log.String(), "")
		})
	}
}

type nextHoleAt struct{ Range span }

func TestNextHole(t *testing.T) {
	b := start(t, modern).open("-- ?\nterm 𝕒 : A -> (A, A) = \\x. (?, ?)\nterm broken : A -> A = \\x. y (? \n" + boolType)
	next := func(from position, backward bool) span {
		return ask[nextHoleAt](b.editor, "pos/nextHole", b.with(object{"position": from, "backward": backward})).Range
	}
	holes := []span{next(position{}, false)}
	for range 3 {
		holes = append(holes, next(holes[len(holes)-1].Start, false))
	}
	equal(t, []position{holes[0].Start, holes[1].Start, holes[2].End}, []position{b.spanOf("?, ").Start, b.spanOf("?)").Start, b.spanOf("y (?").End})
	equal(t, []span{holes[3], next(holes[0].Start, true), next(holes[1].Start, true)}, []span{holes[0], holes[2], holes[0]})
	equal(t, ask[*nextHoleAt](b.editor, "pos/nextHole", b.open(boolType).at("Bool")), nil)
}

func TestAStepSelectsItsHoleInTheLaidOutTerm(t *testing.T) {
	const statement = "(𝔸 ∨ B) ∨ C → (𝔸 → Goal) → (B → Goal) → (C → Goal) → Goal"
	for _, lineEnd := range []string{"\n", "\r\n"} {
		b := start(t, modern).open("term 𝕥 : " + statement + " = ?" + lineEnd + "-- after" + lineEnd)
		for at := b.spanOf("?").Start; strings.Contains(b.text, "?"); {
			choices := b.focus(at).Hole.Choices
			step := choices[slices.IndexFunc(choices, func(c offeredChoice) bool { return c.Kind != "fill" })]
			b.apply(step.Edit)
			at = step.Cursor
			if strings.Contains(b.text, "?") {
				equal(t, []span{*step.Select, {at, step.Select.End}}, []span{b.spanOf("?"), b.spanOf("?")})
			} else {
				equal(t, step.Select, nil)
			}
			equal(t, len(ask[[]textEdit](b.editor, "textDocument/formatting", b.with(nil))), 0)
		}
		b.wantDiagnostics()
		if strings.Count(b.text, lineEnd) < 3 || strings.Count(b.text, lineEnd) != strings.Count(b.text, "\n") {
			t.Errorf("the term is laid out as %q", b.text)
		}
	}
}

func TestASearchThatHasGivenUpSaysSoAndStaysGivenUp(t *testing.T) {
	e := start(t, modern)
	e.configure(object{"timeout": "50ms"})
	b := e.open("-- note\n" + hopeless("H") + "term h : H = ?\n")
	hole := b.focus(b.spanOf("?").Start).Hole
	equal(t, []any{hole.Verdict, hole.Settled}, []any{"unknown", true})
	contains(t, hole.Answer, "gave up")

	job := func() *job {
		searches := e.server.document(keyOf(b.uri)).searches
		searches.mu.Lock()
		defer searches.mu.Unlock()
		for _, j := range searches.checks {
			return j
		}
		return nil
	}
	before := job()
	b.replace("note", "a longer note")
	b.nextDiagnostics(b.version)
	equal(t, b.focus(b.spanOf("?").Start).Hole.Answer, hole.Answer)
	b.hoverWith("?", "gave up")
	if before == nil || job() != before {
		t.Error("typing in a comment has started the search again")
	}
}
