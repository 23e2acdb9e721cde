package haskell

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"poslang/engine/internal/foreign/export"
	"poslang/engine/internal/kernel"
)

var connectives = export.Wording{
	Prop: "Type",
	Types: map[string]export.Form{
		export.UnitKey: export.Atom("()"), "⊥": export.Atom("$Void"), export.PairKey: export.Atom("(%o, %o)"), "Either": export.Applied("$Either %a %a"),
		"List": export.Atom("[%o]"), "Bool": export.Atom("$Bool"), "Maybe": export.Applied("$Maybe %a"),
		"Const": export.Applied("$Const %a %a"), "Identity": export.Applied("$Identity %a"), "NonEmpty": export.Applied("$NonEmpty %a"), "Ordering": export.Atom("$Ordering"),
	},
	Constructors: map[string]export.Form{
		export.UnitKey: export.Atom("()"), export.PairKey: export.Atom("(%o, %o)"), "Left": export.Applied("$Left %a"), "Right": export.Applied("$Right %a"),
		"[]": export.Atom("[]"), ":": export.Infix("%p : %i"), "False": export.Atom("$False"), "True": export.Atom("$True"),
		"Nothing": export.Atom("$Nothing"), "Just": export.Applied("$Just %a"), "LT": export.Atom("$LT"), "EQ": export.Atom("$EQ"), "GT": export.Atom("$GT"),
		"Const": export.Applied("$Const %a"), "Identity": export.Applied("$Identity %a"), "NonEmpty": export.Infix("%p :| %p"),
	},
	Absurd: export.Applied("$absurd %a"), FoldList: export.Applied("$foldr %2a %1a %3a"),
}

var qualified = export.Qualify(
	"Data.Void.", "Void absurd", "Data.Functor.Const.", "Const getConst", "Data.Functor.Identity.", "Identity runIdentity",
	"Data.List.NonEmpty.", "NonEmpty", "Prelude.",
	"Ordering LT EQ GT Either Left Right Bool False True Maybe Nothing Just fst snd foldr Functor Applicative Monad Semigroup Monoid fmap pure mempty")

// owners has the type that is imported with each constructor.
var owners = map[string]string{
	"Left": "Either", "Right": "Either", "False": "Bool", "True": "Bool", "Nothing": "Maybe", "Just": "Maybe",
	"LT": "Ordering", "EQ": "Ordering", "GT": "Ordering", "Const": "Const", "Identity": "Identity",
}

// Writer is how Haskell spells formulas and terms. A first-order term becomes a type made of empty data types, which are equal
// exactly when the terms are.
var Writer = &export.Language{
	Title: "Haskell",
	Reserved: export.Words(`case class data default deriving do else family forall foreign if import in infix infixl infixr
		instance let mdo module newtype of pattern proc rec role static then type where Type`),
	Spell: func(name string, r export.Role) string {
		first, width := utf8.DecodeRuneInString(name)
		if r == export.TypeRole {
			return string(unicode.ToUpper(first)) + name[width:]
		}
		return string(unicode.ToLower(first)) + name[width:]
	},
	Qualified: qualified, Owners: owners,

	Logical: &connectives, Computational: &connectives,
	Arrow: " -> ", Forall: "forall (%s :: %s). ", SimpleForall: "forall %[1]s. ",
	Abstraction: [2]string{`\`, " -> "},
	Cases:       export.Open("case %i of { %o }"), Clause: export.Open("%o -> %o"), Between: "; ",
	Let: export.Open("let { %o = %o } in %o"), Fix: export.Open("let { %1o %2o = %5o } in %1o"),
	EmptyCase: export.Open("case %i of {}"), LongestTuple: 62, TypeApplication: "@",
	Classes:   &export.Classes{Arrow: " => ", Operators: map[string]string{"ap": "<*>", "bind": ">>=", "mappend": "<>"}, Module: "Prelude."},
	Unapplied: unapplied, Prefixed: map[string]string{"[]": "[]", ":": "(:)", "NonEmpty": "(:|)"},
	Prepare: withNewtypes,
	WriteExistential: func(name, params, sort, body string) string {
		return fmt.Sprintf("data %s%s = forall (x :: %s). %[1]s %[4]s\n", name, params, sort, body)
	},
	ImplicitTypes: true, GlobalConstants: true, ConstructorsApart: true,

	WriteComment: export.Dashes,
	WriteFrame: func(needs export.Needs) (header, footer string) {
		extensions := []string{"AllowAmbiguousTypes", "KindSignatures", "NoImplicitPrelude", "NoPolyKinds", "RankNTypes"}
		for extension, needed := range map[string]bool{
			"ImpredicativeTypes": needs.Impredicative, "ExistentialQuantification": needs.Existentials,
			"FlexibleContexts": needs.Constraints, "TypeApplications": needs.TypeApplications, "EmptyCase": needs.EmptyCase,
		} {
			if needed {
				extensions = append(extensions, extension)
			}
		}
		slices.Sort(extensions[5:])
		return "{-# LANGUAGE " + strings.Join(extensions, ", ") + " #-}\n-- Exported by pos.\nmodule Pos where\n\nimport Data.Kind (Type)\n" + imports(needs), ""
	},
	WriteDatatypes: func(family []*export.Declaration) (text string) {
		for _, d := range family {
			var constructors []string
			for _, c := range d.Constructors {
				written := c.Name
				for _, f := range c.Fields {
					written += " " + f.Argument
				}
				constructors = append(constructors, written)
			}
			text += fmt.Sprintf("data %s%s = %s\n", d.Name, export.List(" (%s :: %s)", d.Params), strings.Join(constructors, " | "))
		}
		return text
	},
	WriteSection: func(s *export.Statement) (opening, closing string) {
		return export.List("data %s :: %s\n", s.Constants) + fmt.Sprintf("type %s%s = %s\n", s.Name, export.List(" (%s :: %s)", s.Params), s.Formula), ""
	},
	WriteDefinition: func(s *export.Statement, name string, _ []export.Parameter, term string) string {
		return fmt.Sprintf("%s :: %s%s\n%[1]s = %[4]s\n", name, s.Name, export.List(export.NameOnly, s.Params), term)
	},
}

// imports imports the words of the library that the file has, and no other, which one of its own names might be.
func imports(needs export.Needs) (text string) {
	for _, module := range []string{"Data.Functor.Const", "Data.Functor.Identity", "Data.List.NonEmpty", "Data.Void", "Prelude"} {
		var items []string
		prefixed := false
		for _, word := range needs.Library {
			switch own := strings.HasPrefix(qualified[word], module+"."); {
			case strings.HasPrefix(word, module+"."):
				prefixed = true
			case own && owners[word] != "":
				items = append(items, owners[word]+" ("+word+")")
			case own:
				items = append(items, word)
			case module == "Prelude" && !unicode.IsLetter(rune(word[0])):
				items = append(items, "("+word+")")
			}
		}
		if module == "Data.List.NonEmpty" && (prefixed || len(items) > 0) {
			items = []string{"NonEmpty ((:|))"}
		}
		if slices.Sort(items); len(items) > 0 {
			text += "import " + module + " (" + strings.Join(items, ", ") + ")\n"
		}
		if prefixed {
			text += "import qualified " + module + "\n"
		}
	}
	return text
}

// unapplied returns the name of a tuple or list type that lacks arguments, and "" for any other.
func unapplied(d *kernel.Datatype) string {
	switch {
	case d == kernel.List:
		return "[]"
	case d.IsTuple():
		return "(" + strings.Repeat(",", len(d.Params)-1) + ")"
	}
	return ""
}
