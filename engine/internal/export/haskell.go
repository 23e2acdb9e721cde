package export

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// A first-order term becomes a type made of empty data types, which are equal
// exactly when the terms are.
var haskell = language{
	title: "Haskell",
	reserved: words(`case class data default deriving do else family forall foreign if import in infix infixl infixr
		instance let mdo module newtype of pattern proc rec role static then type where Type`),
	spell: func(name string, r role) string {
		first, width := utf8.DecodeRuneInString(name)
		if r == typeRole {
			return string(unicode.ToUpper(first)) + name[width:]
		}
		return string(unicode.ToLower(first)) + name[width:]
	},

	prop: "Type", arrow: " -> ",
	forall: "forall (%s :: %s). ", simpleForall: "forall %[1]s. ",
	abstraction: [2]string{`\`, " -> "}, erases: true, globalConstants: true,

	comment: dashes,
	frame: func(impredicative bool) (header, footer string) {
		extensions := []string{"AllowAmbiguousTypes", "KindSignatures", "NoImplicitPrelude", "NoPolyKinds", "RankNTypes"}
		if impredicative {
			extensions = append(extensions, "ImpredicativeTypes")
		}
		return "{-# LANGUAGE " + strings.Join(extensions, ", ") + " #-}\n-- Exported by pos.\nmodule Pos where\n\nimport Data.Kind (Type)\n", ""
	},
	section: func(s *statement) (opening, closing string) {
		return list("data %s :: %s\n", s.constants) + fmt.Sprintf("type %s%s = %s\n", s.name, list(" (%s :: %s)", s.params), s.formula), ""
	},
	term: func(s *statement, name, term string) string {
		return fmt.Sprintf("%s :: %s%s\n%[1]s = %[4]s\n", name, s.name, list(nameOnly, s.params), term)
	},
}

func dashes(text string) string { return "-- " + text + "\n" }
