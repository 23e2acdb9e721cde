package export

import (
	"fmt"
	"strings"
)

// The types of System F live in Prop too, which is impredicative as that is.
var coq = language{
	title: "Coq",
	reserved: words(`as at by cofix else end exists exists2 fix for forall fun if IF in let match mod return struct then
		using where with Prop SProp Set Type Axiom CoFixpoint Definition Eval Fixpoint Hypothesis Inline Parameter
		Theorem Variable`),
	spell: asItIs,
	// The constructors among these, used or not, must not be the variable of a pattern.
	qualified: qualify(
		"Logic.", "True False I conj or_introl or_intror ex_intro ex_intro2 proj1 proj2 eq_refl inhabits",
		"Datatypes.", "unit tt Empty_set bool true false option None Some list nil cons inl inr pair fst snd",
		"Specif.", "existT existT2 exist exist2 left right inleft inright"),

	logical: &wording{
		prop: "Prop", exists: open("exists %o : %o, %o"),
		types: map[string]form{unitKey: atom("$True"), "⊥": atom("$False"), pairKey: infix(`%p /\ %p`), "Either": infix(`%p \/ %p`)},
		constructors: map[string]form{
			unitKey: atom("$I"), pairKey: applied("$conj %a %a"), "Left": applied("$or_introl %a"), "Right": applied("$or_intror %a"),
		},
		pack: applied("$ex_intro %a %a %a"), unpack: applied("$ex_intro _ %a %a"), absurd: infix("match %o with end"),
		projections: [2]form{applied("$proj1 %a"), applied("$proj2 %a")},
	},
	computational: &wording{
		prop: "Type", exists: applied("{%o : %o & %o}"), scoped: "%type",
		types: map[string]form{
			unitKey: atom("$unit"), "⊥": atom("$Empty_set"), pairKey: infix("%p * %p"), "Either": infix("%p + %p"),
			"List": applied("$list %a"), "Bool": atom("$bool"), "Maybe": applied("$option %a"),
		},
		constructors: map[string]form{
			unitKey: atom("$tt"), pairKey: atom("(%o, %o)"), "Left": applied("$inl %a"), "Right": applied("$inr %a"),
			"[]": atom("$nil"), ":": applied("$cons %a %a"), "False": atom("$false"), "True": atom("$true"),
			"Nothing": atom("$None"), "Just": applied("$Some %a"),
		},
		pack: applied("$existT %a %a %a"), unpack: applied("$existT _ %a %a"), absurd: infix("match %o with end"),
		projections: [2]form{applied("$fst %a"), applied("$snd %a")},
	},

	universe: "Type", arrow: " -> ",
	forall: "forall %s : %s, ", lambda: "fun %s : %s => ",
	abstraction: [2]string{"fun ", " => "}, param: "'",
	cases: infix("match %o with %o end"), clause: open("%o => %o"), between: " | ",
	let: open("let '%a := %o in %o"), ascription: atom("(%i : %o)"), fix: open("fix %o (%o : %o) : %o := %o"),
	infersInward: true, givenConstructor: "@",

	comment: func(text string) string {
		// Comments nest, and the strings in them must be closed.
		return "(* " + strings.NewReplacer("(*", "( *", "*)", "* )", `"`, "''").Replace(text) + " *)\n"
	},
	frame: func(s *source) (header, footer string) {
		if header = "(* Exported by pos. *)\n"; s.hasTypes {
			header += "Local Open Scope type_scope.\n"
		}
		return header, ""
	},
	datatypes: func(family []*declaration) string {
		var members, implicit []string
		for _, d := range family {
			var constructors []string
			for _, c := range d.constructors {
				if constructors = append(constructors, c.name+" : "+d.signature(c, " -> ")); len(d.params) > 0 {
					implicit = append(implicit, "Arguments "+c.name+list(" {%[1]s}", d.params)+".\n")
				}
			}
			members = append(members, fmt.Sprintf("%s%s : %s := %s", d.name, list(typed, d.params), d.prop, strings.Join(constructors, " | ")))
		}
		return "Inductive " + strings.Join(members, "\nwith ") + ".\n" + strings.Join(implicit, "")
	},
	section: func(s *statement) (opening, closing string) {
		definition := fmt.Sprintf("Definition %s%s : %s := %s.\n", s.name, list(typed, s.params), s.prop, s.formula)
		if len(s.constants) == 0 {
			return definition, ""
		}
		return "Section " + s.name + ".\n" + list("Variable %s : %s.\n", s.constants) + definition, "End " + s.name + ".\n"
	},
	definition: func(s *statement, name string, extra []parameter, term string) string {
		return fmt.Sprintf("Definition %s%s : %s%s := %s.\n", name, list(typed, s.params, extra), s.name, list(nameOnly, s.params), term)
	},
}
