package foreign

import (
	"runtime/debug"
	"slices"
	"strings"
	"testing"

	"poslang/engine/internal/lang/link/linktest"
	"poslang/internal/budget"
)

// A text that is cut short, or lacks a word, gives statements or faults, and never a panic.
func TestDamagedTextIsReadOrRefused(t *testing.T) {
	for name, text := range map[string]string{
		"coq": `#[local] Set Implicit Arguments . Module Import M . Section S . Context { A : Type } ( P : A -> Prop ) . Implicit Types x : A .
			Inductive t ( B : Type ) : Type := | c ( b : B ) : t B with u ( B : Type ) := d : u B . Record r := mk { f : A ; g ( y : A ) : P y } .
			Class C := m : nat . Arguments c { B } _ . Notation n := ( t A ) . Infix "<+>" := or . Axiom a : exists x , P x . End S . End M .
			Fixpoint k ( i : nat ) { struct i } : nat := i . Definition D := ( nat * bool ) % type .
			Lemma l ( X : Prop ) : { X } + { ~ X } -> { z : nat | z + 1 = 2 } -> D . Proof . exact _ . Admitted .`,
		"lean": `open Nat ( succ ) in @[ simp ] def D ( p : Prop ) : Prop := ¬ p namespace N variable { α : Type u } [ Inhabited α ] ( h : α )
			mutual inductive T where | c ( a : α ) : T end structure S where mk :: ( x : α ) include h in
			theorem l ( s : List α ) : ∀ x ∈ s , ∃ y : α , ( z : α ) → { w // w = z } → D ( x = y ) := sorry
			class inductive K : Prop | k axiom a : β instance : K := _ example : ( a : Nat ) × Fin ( a + 1 ) := _`,
	} {
		l, _ := Named(name)
		words := strings.Split(text, " ")
		for i := range words {
			for _, damaged := range [][]string{words[:i], words[i:], slices.Delete(slices.Clone(words), i, i+1)} {
				text := strings.Join(damaged, " ")
				linktest.Run(t, func(m *budget.Meter) {
					defer func() {
						if cause := recover(); cause != nil {
							t.Errorf("%s, at the word %d, %q: %v\n%s", name, i, words[i], cause, debug.Stack())
						}
					}()
					read, fault := Read(m, text, Options{Language: l, Alone: true})
					if fault != nil {
						return
					}
					for _, s := range read.Statements {
						_, _ = read.Translate(m, s)
					}
				})
			}
		}
	}
}
