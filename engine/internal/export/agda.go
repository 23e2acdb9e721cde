package export

import (
	"fmt"
	"strings"
)

var agda = language{
	title: "Agda",
	reserved: words(`abstract codata coinductive constructor data do eta-equality field forall hiding import in inductive
		infix infixl infixr instance interleaved let macro module mutual no-eta-equality opaque open overlap pattern
		postulate primitive private public quote quoteContext quoteGoal quoteTerm record renaming rewrite syntax tactic to
		unfolding unquote unquoteDecl unquoteDef using variable where with (Set|Prop)ω?[0-9]*`),
	// An underscore would make an operator.
	spell: func(name string, _ role) string { return strings.ReplaceAll(name, "_", "-") },

	prop: "Set", universe: "Set", arrow: " → ",
	forall: "(%s : %s) → ", lambda: "λ (%s : %s) → ",
	abstraction: [2]string{"λ ", " → "},

	comment: dashes,
	frame: func(impredicative bool) (header, footer string) {
		if impredicative {
			return "{-# OPTIONS --type-in-type #-}\n-- Exported by pos. A polymorphic type is an argument, which needs the option above.\nmodule _ where\n", ""
		}
		return "{-# OPTIONS --safe #-}\n-- Exported by pos.\nmodule _ where\n", ""
	},
	section: func(s *statement) (opening, closing string) {
		universe := "Set"
		if s.large {
			universe = "Set₁"
		}
		return fmt.Sprintf("module _%s where\n  %s : %s\n  %[2]s = %[4]s\n", list(" (%s : %s)", s.constants, s.params), s.name, universe, s.formula), ""
	},
	term: func(s *statement, name, term string) string {
		return fmt.Sprintf("  %s : %s\n  %[1]s = %[3]s\n", name, s.name, term)
	},
}
