package foreign

import (
	"slices"
	"strings"
	"testing"

	"poslang/engine/internal/foreign/dependent"
	"poslang/engine/internal/foreign/language"
	"poslang/engine/internal/foreign/scan"
	"poslang/engine/internal/foreign/statement"
	"poslang/engine/internal/lang/link/linktest"
	"poslang/internal/budget"
)

func TestOtherLanguagesAreRefusedAsSuch(t *testing.T) {
	for text, want := range map[string]string{
		"fun <T> same(\n  x: T\n): T":                        "Kotlin",
		"export function same<S>(x: S): S {":                 "TypeScript",
		"pub fn swap<A, B>(p: (A, B)) -> (B, A)":             "Rust",
		"func Same[T any](x T) T":                            "Go",
		"func same<T>(_ x: T) -> T":                          "Swift",
		"public static <T> T same(T x) {":                    "Java",
		"template <class T> T same(T x);":                    "C++",
		"def same(x: T) -> T:\n    return x":                 "Python",
		"lemma swap: \"A ∧ B ⟶ B ∧ A\"":                      "Isabelle",
		"Try this:\n```rust\nx: T\n```\nand tell me, please": "Rust",
	} {
		linktest.Run(t, func(m *budget.Meter) {
			if _, fault := Read(m, text, Options{Alone: true}); fault == nil || !strings.Contains(fault.Message, "looks like "+want) {
				t.Errorf("%q: %v, want %s", text, fault, want)
			}
		})
	}
}

func TestTextThatReadsInTwoWaysIsRefusedWithBoth(t *testing.T) {
	coq, _ := Named("coq")
	lean, _ := Named("lean")
	for text, ambiguous := range map[string]bool{"∀ A B : Prop, A ↔ B → A": true, "∀ A B : Prop, A ∧ B → A": false} {
		linktest.Run(t, func(m *budget.Meter) {
			fault := scan.Try(func() { readAmong(m, text, []*language.Language{coq, lean}, Options{Alone: true}) })
			if ambiguous != (fault != nil) || ambiguous && !strings.Contains(fault.Message, "`--language lean`") {
				t.Errorf("%q: %v", text, fault)
			}
		})
	}
}

func TestStandardNamesAreAllRead(t *testing.T) {
	for _, name := range []string{"coq", "lean"} {
		l, _ := Named(name)
		linktest.Run(t, func(m *budget.Meter) {
			read, _ := Read(m, "", Options{Language: l})
			symbols := read.State.(*dependent.Environment).StandardNames().Symbols()
			faulty := slices.IndexFunc(symbols, func(s *statement.Symbol) bool { return s.Fault != nil })
			if faulty >= 0 {
				t.Errorf("%s: %s: %s", name, symbols[faulty].Name, symbols[faulty].Fault.Message)
			}
		})
	}
}
