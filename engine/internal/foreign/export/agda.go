package export

import (
	"fmt"
	"slices"
	"strings"
)

// The connectives have the standard library's names. None of the file's own can be one of those with
// a symbol, and the file defines them all, so that it needs no library.
var agdaTypes = wording{
	prop: "Set", exists: applied("Σ (%2o) (λ %1o → %3o)"),
	types: map[string]form{
		unitKey: atom("⊤"), "⊥": atom("⊥"), pairKey: infix("%p × %p"), "Either": infix("%p ⊎ %p"),
		"List": applied("$List %a"), "Bool": atom("$Bool"), "Maybe": applied("$Maybe %a"),
	},
	constructors: map[string]form{
		unitKey: atom("$tt"), pairKey: atom("(%p , %p)"), "Left": applied("inj₁ %a"), "Right": applied("inj₂ %a"),
		"[]": atom("[]"), ":": infix("%p ∷ %i"), "False": atom("$false"), "True": atom("$true"),
		"Nothing": atom("$nothing"), "Just": applied("$just %a"),
	},
	pack: atom("(%2p , %3p)"), unpack: atom("(%p , %p)"), absurd: applied("⊥-elim %a"),
	projections: [2]form{applied("proj₁ %a"), applied("proj₂ %a")}, foldList: applied("$foldr %2a %1a %3a"),
}

const agdaLibrary = `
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

var agda = language{
	title: "Agda",
	reserved: words(`abstract codata coinductive constructor data do eta-equality field forall hiding import in inductive
		infix infixl infixr instance interleaved let macro module mutual no-eta-equality opaque open overlap pattern
		postulate primitive private public quote quoteContext quoteGoal quoteTerm record renaming rewrite syntax tactic to
		unfolding unquote unquoteDecl unquoteDef using variable where with (Set|Prop)ω?[0-9]*`),
	// An underscore would make an operator.
	spell:     func(name string, _ role) string { return strings.ReplaceAll(name, "_", "-") },
	qualified: qualify("Lib.", "tt List foldr Bool false true Maybe nothing just case of"),

	logical: &agdaTypes, computational: &agdaTypes,
	universe: "Set", arrow: " → ",
	forall: "(%s : %s) → ", lambda: "λ (%s : %s) → ",
	abstraction: [2]string{"λ ", " → "}, patterned: [3]string{"λ { ", " → ", " }"},
	cases: open("case %p of λ { %o }"), clause: open("%a → %o"), between: " ; ", ascription: atom("(%2p ∋ %1p)"),

	comment: dashes,
	frame: func(s *source) (header, footer string) {
		header = "{-# OPTIONS --safe #-}\n-- Exported by pos.\nmodule _ where\n"
		if s.impredicative {
			header = "{-# OPTIONS --type-in-type #-}\n-- Exported by pos. A polymorphic type is an argument, which needs the option above.\nmodule _ where\n"
		}
		if !s.connectives {
			return header, ""
		}
		used := ""
		for _, word := range slices.Sorted(slices.Values(s.library)) {
			if !strings.Contains(word, ".") {
				used += "; " + word
			}
		}
		return header + fmt.Sprintf(agdaLibrary, used), ""
	},
	datatypes: agdaDatatypes,
	section: func(s *statement) (opening, closing string) {
		universe := "Set"
		if s.large {
			universe = "Set₁"
		}
		return fmt.Sprintf("module _%s where\n  %s : %s\n  %[2]s = %[4]s\n", list(typed, s.constants, s.params), s.name, universe, s.formula), ""
	},
	definition: func(s *statement, name string, extra []parameter, term string) string {
		return fmt.Sprintf("  %s : %s%s\n  %[1]s%[4]s = %[5]s\n", name, list("(%s : %s) → ", extra), s.name, list(nameOnly, extra), term)
	},
}

func agdaDatatypes(family []*declaration) string {
	var signatures, definitions, folds strings.Builder
	for _, d := range family {
		if len(family) == 1 {
			fmt.Fprintf(&definitions, "data %s%s : Set where\n", d.name, list(typed, d.params))
		} else {
			fmt.Fprintf(&signatures, "data %s%s : Set\n", d.name, list(typed, d.params))
			fmt.Fprintf(&definitions, "data %s where\n", d.result())
		}
		for _, c := range d.constructors {
			fmt.Fprintf(&definitions, "  %s : %s\n", c.name, d.signature(c, " → "))
		}
		if d.fold != "" {
			folds.WriteString(agdaFold(d))
		}
	}
	return signatures.String() + definitions.String() + folds.String()
}

// agdaFold defines the fold of d. Its own variables have subscripts, as no other name does.
func agdaFold(d *declaration) string {
	var b strings.Builder
	fmt.Fprintf(&b, "%s : %s{R₀ : Set}", d.fold, list("{%s : %s} ", d.params))
	call := d.fold
	for i, c := range d.constructors {
		b.WriteString(" → (")
		for _, f := range c.fields {
			if f.folded {
				f.premise = "(" + strings.Join(append(f.takes, "R₀"), " → ") + ")"
			}
			b.WriteString(f.premise + " → ")
		}
		b.WriteString("R₀)")
		call += fmt.Sprintf(" f₀%d", i)
	}
	fmt.Fprintf(&b, " → %s → R₀\n", d.result())
	for i, c := range d.constructors {
		pattern, body := c.name, fmt.Sprintf("f₀%d", i)
		for j, f := range c.fields {
			name, args := fmt.Sprintf("x₀%d", j), ""
			for k := range f.takes {
				args += fmt.Sprintf(" y₀%d", k)
			}
			switch pattern += " " + name; {
			case !f.folded:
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
