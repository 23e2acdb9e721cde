package export

import (
	"fmt"
	"strings"
)

// Types live in Prop too, which is impredicative as System F is.
var coq = language{
	title: "Coq",
	reserved: words(`as at by cofix else end exists exists2 fix for forall fun if IF in let match mod return struct then
		using where with Prop SProp Set Type Axiom CoFixpoint Definition Eval Fixpoint Hypothesis Inline Parameter
		Theorem Variable`),
	spell: asItIs,

	prop: "Prop", universe: "Type", arrow: " -> ",
	forall: "forall %s : %s, ", lambda: "fun %s : %s => ",
	abstraction: [2]string{"fun ", " => "},

	comment: func(text string) string {
		// Comments nest, and the strings in them must be closed.
		return "(* " + strings.NewReplacer("(*", "( *", "*)", "* )", `"`, "''").Replace(text) + " *)\n"
	},
	frame: func(bool) (header, footer string) { return "(* Exported by pos. *)\n", "" },
	section: func(s *statement) (opening, closing string) {
		definition := fmt.Sprintf("Definition %s%s : Prop := %s.\n", s.name, list(" (%s : %s)", s.params), s.formula)
		if len(s.constants) == 0 {
			return definition, ""
		}
		return "Section " + s.name + ".\n" + list("Variable %s : %s.\n", s.constants) + definition, "End " + s.name + ".\n"
	},
	term: func(s *statement, name, term string) string {
		return fmt.Sprintf("Definition %s%s : %s%s := %s.\n", name, list(" (%s : %s)", s.params), s.name, list(nameOnly, s.params), term)
	},
}
