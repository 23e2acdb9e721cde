package ide

import (
	"fmt"
	"strings"
	"testing"
)

func BenchmarkEditing(b *testing.B) {
	for _, declarations := range []int{1000, 10_000} {
		var text strings.Builder
		for i := range declarations {
			fmt.Fprintf(&text, "type T%d = forall X. X -> (A%d -> X -> X) -> X\n", i, i%50)
		}
		f := loadText(b, text.String()+"type Step = T1 -> T1\nterm t : T1 = /\\X. \\n c. n")
		whole, use := Span{0, len(f.text)}, strings.Index(f.text, "T1 -> T1")
		for name, ask := range map[string]func(){
			"names":          func() { f.Names(whole) },
			"references":     func() { f.References(use) },
			"rename":         func() { _, _ = f.Rename(b.Context(), use, "New") },
			"complete":       func() { f.Complete(b.Context(), use) },
			"complete-term":  func() { f.Complete(b.Context(), whole.End) },
			"positivity-fix": func() { f.Actions(b.Context(), Span{use, use}, usualBatch) },
			"format":         func() { _, _ = f.Format(whole) },
		} {
			b.Run(fmt.Sprint(name, "/", declarations), func(b *testing.B) {
				for b.Loop() {
					ask()
				}
			})
		}
	}
}
