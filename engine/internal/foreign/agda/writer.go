package agda

import (
	"fmt"
	"slices"
	"strings"

	"poslang/engine/internal/foreign/export"
)

// The connectives have the standard library's names. None of the file's own can be one of those with
// a symbol, and the file defines them all, so that it needs no library.
var connectives = export.Wording{
	Prop: "Set", Exists: export.Applied("Σ (%2o) (λ %1o → %3o)"),
	Types: map[string]export.Form{
		export.UnitKey: export.Atom("⊤"), "⊥": export.Atom("⊥"), export.PairKey: export.Infix("%p × %p"), "Either": export.Infix("%p ⊎ %p"),
		"List": export.Applied("$List %a"), "Bool": export.Atom("$Bool"), "Maybe": export.Applied("$Maybe %a"),
	},
	Constructors: map[string]export.Form{
		export.UnitKey: export.Atom("$tt"), export.PairKey: export.Atom("(%p , %p)"), "Left": export.Applied("inj₁ %a"), "Right": export.Applied("inj₂ %a"),
		"[]": export.Atom("[]"), ":": export.Infix("%p ∷ %i"), "False": export.Atom("$false"), "True": export.Atom("$true"),
		"Nothing": export.Atom("$nothing"), "Just": export.Applied("$just %a"),
	},
	Pack: export.Atom("(%2p , %3p)"), Unpack: export.Atom("(%p , %p)"), Absurd: export.Applied("⊥-elim %a"),
	Projections: [2]export.Form{export.Applied("proj₁ %a"), export.Applied("proj₂ %a")}, FoldList: export.Applied("$foldr %2a %1a %3a"),
}

const preamble = `
module Lib where
  data ⊤ : Set where
    tt : ⊤
  data ⊥ : Set where
  ⊥-elim : {A : Set} → ⊥ → A
  ⊥-elim ()
  record Σ (A : Set) (B : A → Set) : Set where
    constructor _,_
    field
      proj₁ : A
      proj₂ : B proj₁
  open Σ public
  _×_ : Set → Set → Set
  A × B = Σ A (λ _ → B)
  data _⊎_ (A B : Set) : Set where
    inj₁ : A → A ⊎ B
    inj₂ : B → A ⊎ B
  data Bool : Set where
    false true : Bool
  data Maybe (A : Set) : Set where
    nothing : Maybe A
    just : A → Maybe A
  infixr 5 _∷_
  data List (A : Set) : Set where
    [] : List A
    _∷_ : A → List A → List A
  foldr : {A R : Set} → (A → R → R) → R → List A → R
  foldr f z [] = z
  foldr f z (x ∷ xs) = f x (foldr f z xs)
  case_of_ : {A R : Set} → A → (A → R) → R
  case x of f = f x
  _∋_ : (A : Set) → A → A
  A ∋ x = x
open Lib using (⊤; ⊥; ⊥-elim; Σ; _,_; proj₁; proj₂; _×_; _⊎_; inj₁; inj₂; []; _∷_; case_of_; _∋_%s)
`

// Writer is how Agda spells formulas and terms.
var Writer = &export.Language{
	Title: "Agda",
	Reserved: export.Words(`abstract codata coinductive constructor data do eta-equality field forall hiding import in inductive
		infix infixl infixr instance interleaved let macro module mutual no-eta-equality opaque open overlap pattern
		postulate primitive private public quote quoteContext quoteGoal quoteTerm record renaming rewrite syntax tactic to
		unfolding unquote unquoteDecl unquoteDef using variable where with (Set|Prop)ω?[0-9]*`),
	// An underscore would make an operator.
	Spell:     func(name string, _ export.Role) string { return strings.ReplaceAll(name, "_", "-") },
	Qualified: export.Qualify("Lib.", "tt List foldr Bool false true Maybe nothing just case of"),

	Logical: &connectives, Computational: &connectives,
	Universe: "Set", Arrow: " → ",
	Forall: "(%s : %s) → ", Lambda: "λ (%s : %s) → ",
	Abstraction: [2]string{"λ ", " → "}, Patterned: [3]string{"λ { ", " → ", " }"},
	Cases: export.Open("case %p of λ { %o }"), Clause: export.Open("%a → %o"), Between: " ; ", Ascription: export.Atom("(%2p ∋ %1p)"),

	WriteComment: export.Dashes,
	WriteFrame: func(needs export.Needs) (header, footer string) {
		header = "{-# OPTIONS --safe #-}\n-- Exported by pos.\nmodule _ where\n"
		if needs.Impredicative {
			header = "{-# OPTIONS --type-in-type #-}\n-- Exported by pos. A polymorphic type is an argument, which needs the option above.\nmodule _ where\n"
		}
		if !needs.Connectives {
			return header, ""
		}
		used := ""
		for _, word := range slices.Sorted(slices.Values(needs.Library)) {
			if !strings.Contains(word, ".") {
				used += "; " + word
			}
		}
		return header + fmt.Sprintf(preamble, used), ""
	},
	WriteDatatypes: writeDatatypes,
	WriteSection: func(s *export.Statement) (opening, closing string) {
		universe := "Set"
		if s.Large {
			universe = "Set₁"
		}
		return fmt.Sprintf("module _%s where\n  %s : %s\n  %[2]s = %[4]s\n", export.List(export.Typed, s.Constants, s.Params), s.Name, universe, s.Formula), ""
	},
	WriteDefinition: func(s *export.Statement, name string, extra []export.Parameter, term string) string {
		return fmt.Sprintf("  %s : %s%s\n  %[1]s%[4]s = %[5]s\n", name, export.List("(%s : %s) → ", extra), s.Name, export.List(export.NameOnly, extra), term)
	},
}

func writeDatatypes(family []*export.Declaration) string {
	var signatures, definitions, folds strings.Builder
	for _, d := range family {
		if len(family) == 1 {
			fmt.Fprintf(&definitions, "data %s%s : Set where\n", d.Name, export.List(export.Typed, d.Params))
		} else {
			fmt.Fprintf(&signatures, "data %s%s : Set\n", d.Name, export.List(export.Typed, d.Params))
			fmt.Fprintf(&definitions, "data %s where\n", d.Result())
		}
		for _, c := range d.Constructors {
			fmt.Fprintf(&definitions, "  %s : %s\n", c.Name, d.Signature(c, " → "))
		}
		if d.Fold != "" {
			folds.WriteString(writeFold(d))
		}
	}
	return signatures.String() + definitions.String() + folds.String()
}

// writeFold defines the fold of d. Its own variables have subscripts, as no other name does.
func writeFold(d *export.Declaration) string {
	var b strings.Builder
	fmt.Fprintf(&b, "%s : %s{R₀ : Set}", d.Fold, export.List("{%s : %s} ", d.Params))
	call := d.Fold
	for i, c := range d.Constructors {
		b.WriteString(" → (")
		for _, f := range c.Fields {
			if f.Folded {
				f.Premise = "(" + strings.Join(append(f.Takes, "R₀"), " → ") + ")"
			}
			b.WriteString(f.Premise + " → ")
		}
		b.WriteString("R₀)")
		call += fmt.Sprintf(" f₀%d", i)
	}
	fmt.Fprintf(&b, " → %s → R₀\n", d.Result())
	for i, c := range d.Constructors {
		pattern, body := c.Name, fmt.Sprintf("f₀%d", i)
		for j, f := range c.Fields {
			name, args := fmt.Sprintf("x₀%d", j), ""
			for k := range f.Takes {
				args += fmt.Sprintf(" y₀%d", k)
			}
			switch pattern += " " + name; {
			case !f.Folded:
				body += " " + name
			case args == "":
				body += fmt.Sprintf(" (%s %s)", call, name)
			default:
				body += fmt.Sprintf(" (λ%s → %s (%s%[1]s))", args, call, name)
			}
		}
		fmt.Fprintf(&b, "%s (%s) = %s\n", call, pattern, body)
	}
	return b.String()
}
