package export

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

var haskellTypes = wording{
	prop: "Type",
	types: map[string]form{
		unitKey: atom("()"), "⊥": atom("$Void"), pairKey: atom("(%o, %o)"), "Either": applied("$Either %a %a"),
		"List": atom("[%o]"), "Bool": atom("$Bool"), "Maybe": applied("$Maybe %a"),
		"Const": applied("$Const %a %a"), "Identity": applied("$Identity %a"), "NonEmpty": applied("$NonEmpty %a"), "Ordering": atom("$Ordering"),
	},
	constructors: map[string]form{
		unitKey: atom("()"), pairKey: atom("(%o, %o)"), "Left": applied("$Left %a"), "Right": applied("$Right %a"),
		"[]": atom("[]"), ":": infix("%p : %i"), "False": atom("$False"), "True": atom("$True"),
		"Nothing": atom("$Nothing"), "Just": applied("$Just %a"), "LT": atom("$LT"), "EQ": atom("$EQ"), "GT": atom("$GT"),
		"Const": applied("$Const %a"), "Identity": applied("$Identity %a"), "NonEmpty": infix("%p :| %p"),
	},
	absurd: applied("$absurd %a"), foldList: applied("$foldr %2a %1a %3a"),
}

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
	qualified: qualify(
		"Data.Void.", "Void absurd", "Data.Functor.Const.", "Const getConst", "Data.Functor.Identity.", "Identity runIdentity",
		"Data.List.NonEmpty.", "NonEmpty", "Prelude.",
		"Ordering LT EQ GT Either Left Right Bool False True Maybe Nothing Just fst snd foldr Functor Applicative Monad Semigroup Monoid fmap pure mempty"),

	logical: &haskellTypes, computational: &haskellTypes,
	arrow: " -> ", forall: "forall (%s :: %s). ", simpleForall: "forall %[1]s. ",
	abstraction: [2]string{`\`, " -> "},
	cases:       open("case %i of { %o }"), clause: open("%o -> %o"), between: "; ",
	let: open("let { %o = %o } in %o"), fix: open("let { %1o %2o = %5o } in %1o"),
	erases: true, globalConstants: true, constructorsApart: true,

	comment: dashes,
	frame: func(s *source) (header, footer string) {
		extensions := []string{"AllowAmbiguousTypes", "KindSignatures", "NoImplicitPrelude", "NoPolyKinds", "RankNTypes"}
		for extension, needed := range map[string]bool{
			"ImpredicativeTypes": s.impredicative, "ExistentialQuantification": len(s.existentials) > 0,
			"FlexibleContexts": s.constrained, "TypeApplications": s.instantiated, "EmptyCase": s.emptyCase,
		} {
			if needed {
				extensions = append(extensions, extension)
			}
		}
		slices.Sort(extensions[5:])
		return "{-# LANGUAGE " + strings.Join(extensions, ", ") + " #-}\n-- Exported by pos.\nmodule Pos where\n\nimport Data.Kind (Type)\n" + haskellImports(s), ""
	},
	datatypes: func(family []*declaration) (text string) {
		for _, d := range family {
			var constructors []string
			for _, c := range d.constructors {
				written := c.name
				for _, f := range c.fields {
					written += " " + f.argument
				}
				constructors = append(constructors, written)
			}
			text += fmt.Sprintf("data %s%s = %s\n", d.name, list(" (%s :: %s)", d.params), strings.Join(constructors, " | "))
		}
		return text
	},
	section: func(s *statement) (opening, closing string) {
		return list("data %s :: %s\n", s.constants) + fmt.Sprintf("type %s%s = %s\n", s.name, list(" (%s :: %s)", s.params), s.formula), ""
	},
	definition: func(s *statement, name string, _ []parameter, term string) string {
		return fmt.Sprintf("%s :: %s%s\n%[1]s = %[4]s\n", name, s.name, list(nameOnly, s.params), term)
	},
}

// haskellImports imports the words of the library that the file has, and no other, which one of its own names might be.
func haskellImports(s *source) (text string) {
	parents := map[string]string{
		"Left": "Either", "Right": "Either", "False": "Bool", "True": "Bool", "Nothing": "Maybe", "Just": "Maybe",
		"LT": "Ordering", "EQ": "Ordering", "GT": "Ordering", "Const": "Const", "Identity": "Identity",
	}
	for _, module := range []string{"Data.Functor.Const", "Data.Functor.Identity", "Data.List.NonEmpty", "Data.Void", "Prelude"} {
		var items []string
		qualified := false
		for _, word := range s.library {
			switch own := strings.HasPrefix(s.qualified[word], module+"."); {
			case strings.HasPrefix(word, module+"."):
				qualified = true
			case own && parents[word] != "":
				items = append(items, parents[word]+" ("+word+")")
			case own:
				items = append(items, word)
			case module == "Prelude" && !unicode.IsLetter(rune(word[0])):
				items = append(items, "("+word+")")
			}
		}
		if module == "Data.List.NonEmpty" && (qualified || len(items) > 0) {
			items = []string{"NonEmpty ((:|))"}
		}
		if slices.Sort(items); len(items) > 0 {
			text += "import " + module + " (" + strings.Join(items, ", ") + ")\n"
		}
		if qualified {
			text += "import qualified " + module + "\n"
		}
	}
	return text
}
