package lsp

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
)

var soakPieces = []string{
	"\n", "\r", "\r\n", " ", "𝕀", "é", "e\u0301", "→", " -> ", "X", "Bool", "Nat", "(", ")", "∀X. ", "--", "{-", "-}", "?",
	"\ntype 𝔹 = ∀𝕀. 𝕀 → 𝕀 → 𝕀\r", "\r\nexpect 𝔹 3\n", "\nexpect Nat finite\r\n", "\rtype Succ = Nat -> Nat\n",
	"\nterm t : Bool = /\\X. \\a b. a\n", "\nterm h : Nat = /\\X. \\z s. s ?\n", "\n" + boolType, "\n" + natType,
	" | ", " & ", "~", "[", "]", "{", "}", ";", ", ", "@", "_", "⊥", " <-> ", "∃x. ", "Maybe ", "Left ", "case ", " of ", "let ", " in ",
	"\nimport \"prelude\"\n", "\ndata T a = L | N { l :: T a, v :: a }\r\n", "\nnewtype 𝕎 = W (a, ())\n", "\nformula M = P ∨ ¬P\n",
	"\nquery G = (∀X. X → X → X) → Bool\nexpect G 4\n", "\ntype Len = [a] -> Maybe a\n",
	"\nterm s : a | b -> b | a = \\e. case e of { Left x -> Right x; Right y -> ? }\n", "\nterm p : (a, b) -> a = \\(x, _). ?\n",
	"\nswap :: (a, b) -> (b, a)\nswap = undefined\n", "\nLemma l (A : Prop) : A /\\ A -> A.\r\n", "\ndef f[A](x: A): A = ???\n",
}

// A random query may be hopeless.
const soakTimeout = time.Second

// editAtRandom keeps the text short, so that edits keep landing on declarations.
func (b *buffer) editAtRandom(r *rand.Rand) object {
	offsets := b.boundaries()
	start, reach := r.IntN(len(offsets)), 4
	if len(b.text) > 600 {
		reach = 80
	}
	end := min(start+r.IntN(reach), len(offsets)-1)
	return b.splice(offsets[start], offsets[end], randomText(r, soakPieces, r.IntN(3)))
}

// paramsAtRandom has the fields of every request, so that new requests are covered too.
func (b *buffer) paramsAtRandom(r *rand.Rand) object {
	offsets := b.boundaries()
	p := b.position(offsets[r.IntN(len(offsets))])
	return b.with(object{
		"position": p, "positions": []position{p}, "range": span{p, b.position(len(b.text))},
		"context": object{"diagnostics": []any{}}, "what": "inhabitants", "count": 2, "limit": 2, "scheme": `/\X. \a a. a`,
		"newName": "N", "query": "", "options": object{"tabSize": 2, "insertSpaces": true},
	})
}

var edits = flag.Int("edits", 6400, "about how many edits TestRandomEditing makes")

func TestRandomEditing(t *testing.T) {
	for seed, capabilities := range []string{modern, utf8Positions} {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			r := rand.New(rand.NewPCG(uint64(seed), 0))
			e := start(t, capabilities, withTextRequest)
			e.configure(object{"timeout": soakTimeout.String()})
			methods := slices.Sorted(maps.Keys(e.server.requests))
			b := e.open(boolType + natType)
			// Each of the two runs makes some 400 edits a round.
			for range *edits / 800 {
				texts, firstID := map[int]string{}, e.lastID+1
				for range 200 {
					changes := make([]any, 1+r.IntN(3))
					for i := range changes {
						changes[i] = b.editAtRandom(r)
					}
					b.sendChanges(changes...)
					switch r.IntN(8) {
					case 0:
						texts[e.post("test/text", b.with(nil))] = b.text
					case 1, 2, 3:
						e.post(methods[r.IntN(len(methods))], b.paramsAtRandom(r))
					case 4:
						e.notify("$/cancelRequest", object{"id": e.lastID - r.IntN(3)})
					}
				}
				for id := firstID; id <= e.lastID; id++ {
					m := e.response(id)
					if m.Error != nil && !slices.Contains([]int{cancelled, modified, requestFailed, badParams}, m.Error.Code) {
						t.Fatalf("request %d failed with %+v", id, m.Error)
					} else if text, asked := texts[id]; asked && m.Error == nil {
						equal(t, string(decode[[]byte](e, m.Result)), text)
					}
				}
				equal(t, b.serverText(), b.text)
				b.wantFreshDiagnostics()
			}
			e.leave()
			if later := e.lastPublications()[b.uri]; later.Version == b.version {
				t.Errorf("the right diagnostics were replaced by %+v", later)
			}
			equal(t, e.pending(""), []message{})
			equal(t, e.log.String(), "")
		})
	}
}

// wantFreshDiagnostics waits until the last diagnostics are those of the text when loaded anew.
func (b *buffer) wantFreshDiagnostics() {
	b.t.Helper()
	file, err := loadFile(b.t.Context(), nil, b.text)
	if err != nil {
		b.t.Fatal(err)
	}
	var want []string
	found := slices.Clone(file.Diagnostics())
	for _, c := range file.Checks() {
		ctx, cancel := context.WithTimeout(b.t.Context(), soakTimeout/20)
		more, err := c.Run(ctx)
		cancel()
		if errors.Is(err, context.DeadlineExceeded) {
			b.t.Logf("a check is too slow to compare in %q", b.text)
			return
		}
		found = append(found, more...)
	}
	for _, d := range found {
		want = append(want, fmt.Sprint(span{b.position(d.Span.Start), b.position(d.Span.End)}, d.Code, d.Message))
	}
	slices.Sort(want)
	for {
		var got []string
		for _, d := range b.nextDiagnostics(b.version) {
			got = append(got, fmt.Sprint(d.Range, d.Code, d.Message))
		}
		slices.Sort(got)
		if slices.Equal(got, want) {
			return
		}
		b.t.Logf("so far, for %q:\n%s", b.text, cmp.Diff(want, got))
	}
}
