package export

import (
	"fmt"
	"strings"
)

// leanPlain matches the names that cannot be keywords, which any library may add: one letter
// with an index, a numbered name, or a capitalised word. The few of those that are keywords are leanCapitals.
var (
	leanPlain    = words(`(\pL|[xyz]s)[0-9']* \p{Lu}.* .*_[0-9]+`)
	leanCapitals = words(`Prop Sort Type StateRefT`)
)

var lean = language{
	title:    "Lean",
	reserved: func(string) bool { return false },
	spell:    asItIs,
	quote: func(name string) string {
		if leanPlain(name) && !leanCapitals(name) {
			return name
		}
		return "«" + name + "»"
	},
	qualified: qualify("_root_.", "True False Or Unit Empty Sum List Bool Option true false none some"),

	logical: &wording{
		prop: "Prop", exists: open("∃ %o : %o, %o"),
		types: map[string]form{unitKey: atom("$True"), "⊥": atom("$False"), pairKey: infix("%p ∧ %p"), "Either": infix("%p ∨ %p")},
		constructors: map[string]form{
			unitKey: atom("$True.intro"), pairKey: atom("⟨%o, %o⟩"), "Left": applied("$Or.inl %a"), "Right": applied("$Or.inr %a"),
		},
		pack: atom("⟨%2o, %3o⟩"), unpack: atom("⟨%o, %o⟩"), absurd: applied("$False.elim %a"),
		projections: [2]form{atom("%a.1"), atom("%a.2")},
	},
	computational: &wording{
		prop: "Type", exists: open("Σ %o : %o, %o"),
		types: map[string]form{
			unitKey: atom("$Unit"), "⊥": atom("$Empty"), pairKey: infix("%p × %p"), "Either": infix("%p ⊕ %p"),
			"List": applied("$List %a"), "Bool": atom("$Bool"), "Maybe": applied("$Option %a"),
		},
		constructors: map[string]form{
			unitKey: atom("()"), pairKey: atom("(%o, %o)"), "Left": applied("$Sum.inl %a"), "Right": applied("$Sum.inr %a"),
			"[]": atom("[]"), ":": infix("%p :: %i"), "False": atom("$Bool.false"), "True": atom("$Bool.true"),
			"Nothing": atom("$Option.none"), "Just": applied("$Option.some %a"),
		},
		pack: atom("⟨%2o, %3o⟩"), unpack: atom("⟨%o, %o⟩"), absurd: applied("$Empty.elim %a"),
		projections: [2]form{atom("%a.1"), atom("%a.2")}, foldList: applied("$List.foldr %2a %1a %3a"),
	},

	universe: "Type", arrow: " → ",
	forall: "∀ (%s : %s), ", lambda: "fun (%s : %s) => ",
	abstraction: [2]string{"fun ", " => "},
	// A body that is open would take in the clauses after it.
	cases: open("match %i with %o"), clause: open("| %o => %i"), between: " ",
	ascription: atom("(%o : %o)"), fix: open("let rec %1o (%2o : %3o) : %4o := %5i; %1o"),
	dottedConstructors: true,

	comment: dashes,
	frame: func(*source) (header, footer string) {
		return "-- Exported by pos.\nset_option linter.unusedVariables false\n\nnamespace Pos\n", "\nend Pos\n"
	},
	datatypes: func(family []*declaration) string {
		var b strings.Builder
		for _, d := range family {
			fmt.Fprintf(&b, "inductive %s%s%s where\n", d.name, list(typed, d.params), leanSort(d.prop))
			for _, c := range d.constructors {
				fmt.Fprintf(&b, "  | %s : %s\n", c.name, d.signature(c, " → "))
			}
		}
		if len(family) > 1 {
			return "mutual\n" + b.String() + "end\n"
		}
		return b.String()
	},
	section: func(s *statement) (opening, closing string) {
		return fmt.Sprintf("def %s%s%s := %s\n", s.name, list(typed, s.constants, s.params), leanSort(s.prop), s.formula), ""
	},
	definition: func(s *statement, name string, extra []parameter, term string) string {
		keyword := "def"
		if s.prop == "Prop" {
			keyword = "theorem"
		}
		binders, arguments := list(typed, s.constants, s.params, extra), list(nameOnly, s.constants, s.params)
		return fmt.Sprintf("%s %s%s : %s%s := %s\n", keyword, name, binders, s.name, arguments, term)
	},
}

// leanSort states the sort of a proposition, and leaves Lean to find the universe of a type.
func leanSort(prop string) string {
	if prop == "Prop" {
		return " : Prop"
	}
	return ""
}
