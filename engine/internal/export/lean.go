package export

import "fmt"

var lean = language{
	title: "Lean",
	reserved: words(`abbrev at attribute axiom break by calc catch class continue declare_syntax_cat def deriving do elab
		elab_rules else end example exists export extends finally for forall from fun generalizing have hiding if import in
		include inductive infix infixl infixr initialize instance let let_fun local macro macro_rules match matches meta mut
		mutual namespace nofun nomatch noncomputable nonrec notation omit opaque open partial postfix prefix private
		protected public renaming repeat return scoped section set_option show sorry structure suffices syntax
		termination_by decreasing_by then theorem this try universe unless unsafe until using variable where while with
		Prop Sort Type`),
	spell: asItIs,

	prop: "Prop", universe: "Type", arrow: " → ",
	forall: "∀ (%s : %s), ", lambda: "fun (%s : %s) => ",
	abstraction: [2]string{"fun ", " => "},

	comment: dashes,
	frame: func(bool) (header, footer string) {
		return "-- Exported by pos.\nset_option linter.unusedVariables false\n\nnamespace Pos\n", "\nend Pos\n"
	},
	section: func(s *statement) (opening, closing string) {
		return fmt.Sprintf("def %s%s : Prop := %s\n", s.name, list(" (%s : %s)", s.constants, s.params), s.formula), ""
	},
	term: func(s *statement, name, term string) string {
		binders, arguments := list(" (%s : %s)", s.constants, s.params), list(nameOnly, s.constants, s.params)
		return fmt.Sprintf("theorem %s%s : %s%s := %s\n", name, binders, s.name, arguments, term)
	},
}
