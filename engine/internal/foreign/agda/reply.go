// A reply is clauses, with the standard library's names. It says which modules have those that the statement does not bring in.

package agda

import (
	"slices"
	"strconv"
	"strings"

	"poslang/engine/internal/foreign/clausal"
	"poslang/engine/internal/foreign/dependent"
	"poslang/engine/internal/foreign/statement"
	"poslang/engine/internal/foreign/translate"
)

var style = &clausal.Style{
	Mixfix:            true,
	Lambda:            "λ ",
	Arrow:             " → ",
	TypeArrow:         " → ",
	HasPatternLambdas: true,
	Absurd:            "⊥-elim",
	Void:              "⊥",
	Universe: func(level statement.Level) dependent.Piece {
		switch {
		case level == statement.Small:
			return dependent.Call("Set")
		case level < statement.FirstNamed:
			return dependent.Call("Set" + strconv.Itoa(int(level-statement.Small)))
		}
		return dependent.Call("Set", dependent.Call("_"))
	},
	Case: func(subject dependent.Piece, clauses string) dependent.Piece {
		if clauses != "()" {
			clauses = "{ " + clauses + " }"
		}
		return dependent.Piece{Text: "case " + subject.At(dependent.Applied) + " of λ " + clauses}
	},
	Special: func(name string, _ []dependent.Piece) (dependent.Piece, bool) {
		// A level is inferred from the types that it is that of.
		return dependent.Call("_"), name == "lzero"
	},
	Projections: map[string][]string{
		"_⇔_": {"Equivalence.f", "Equivalence.g"},
		"_↔_": {"Inverse.f", "Inverse.f⁻¹", "Inverse.inverseˡ", "Inverse.inverseʳ"},
	},
}

// notes has a sentence for each piece of text that a reply may need one for.
var notes = [][2]string{
	{"case ", "`case_of_` is in the module Function."},
	{"⊥-elim ", "`⊥-elim` is in the module Data.Empty."},
	{"Equivalence.", "From version 2 of the standard library, `Equivalence.f` and `.g` are `.to` and `.from`."},
	{"Inverse.f", "From version 2 of the standard library, `Inverse.f` and `.f⁻¹` are `.to` and `.from`."},
}

func remarks(_ *translate.Translation, replies []string) (sentences []string) {
	for _, note := range notes {
		if slices.ContainsFunc(replies, func(reply string) bool { return strings.Contains(reply, note[0]) }) {
			sentences = append(sentences, note[1])
		}
	}
	return sentences
}
