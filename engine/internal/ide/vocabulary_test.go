package ide

import (
	"testing"

	"poslang/internal/words"
)

func TestEachDeclarationHasItsReadersVocabulary(t *testing.T) {
	const earlier = "import \"prelude\"\nformula F = a -> a\ntype T = P -> P\ndef Church = forall X. X -> X\ndef Loop = Loop\nquery Q = ~P\n"
	for declaration, want := range map[string]words.Vocabulary{
		"formula It = a -> (a, a)":          words.Logic,
		"type It = P & Q -> P":              words.Functions,
		"type It = (Bool, Bool)":            words.Values,
		"query It = (∀x. P x) → P c":        words.Logic,
		"query It = p -> q -> p":            words.Logic,
		"query It = a ∧ b → a":              words.Logic,
		"query It = Rain -> Wet":            words.Logic,
		"query It = forall P. P a -> P b":   words.Logic,
		"query It = a | b -> b | a":         words.Functions,
		"query It = [P] -> P":               words.Functions,
		"query It = Church -> Church":       words.Functions,
		"query It = Monad m => m p -> m p":  words.Functions,
		"query It = Loop":                   words.Logic,
		"term it : F = ?":                   words.Logic,
		"term it : T = ?":                   words.Functions,
		"term it : Q = ?":                   words.Logic,
		"term it : (a -> a) -> a -> a = ?":  words.Functions,
		"term it : (A -> B) -> A -> B = ?":  words.Logic,
		"term it : Maybe Bool = Just False": words.Values,
	} {
		f := loadText(t, earlier+declaration)
		got := f.vocabulary(f.entryAt(len(earlier) + 1))
		if got != want {
			t.Errorf("%s speaks of a %s, want a %s", declaration, got.Noun(), want.Noun())
		}
	}
}
