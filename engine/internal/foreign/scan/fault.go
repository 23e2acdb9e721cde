// Package scan is what the readers of all languages share below their grammars: tokens,
// brackets, layout, a cursor, and the limits on size and nesting.
//
// A reader that meets something which it does not understand calls [Fail] or [Refuse], and
// these unwind to the nearest [Try]. A reader puts a Try round each declaration and keeps the
// fault with it, so that only what bears on the question can refuse it.
package scan

import "poslang/engine/internal/lang/syntax"

// A Span is a range of bytes of the pasted text.
type Span = syntax.Span

// A Fault is a reason to refuse, with its place.
type Fault = syntax.Fault

// The limits on a text.
const (
	MaxSize    = 1 << 20 // in bytes
	MaxNesting = 5000    // of brackets, and of anything else that a reader enters
)

// Fail reports text that is not well formed.
func Fail(at Span, format string, args ...any) { raise(at, syntax.CodeSyntax, format, args...) }

// Refuse reports text that may be well formed, but is not read.
func Refuse(at Span, format string, args ...any) { raise(at, syntax.CodeUnsupported, format, args...) }

// Exceed reports text that is past a limit.
func Exceed(at Span, format string, args ...any) { raise(at, syntax.CodeLimit, format, args...) }

func raise(at Span, code, format string, args ...any) {
	fault := syntax.Faultf(at, code, format, args...)
	Raise(&fault)
}

// Raise reports a fault that [Try] returned earlier.
func Raise(fault *Fault) { panic(fault) }

// Try calls read, and returns the fault that it reported, or nil. It does not stop the meter's unwinding.
func Try(read func()) *Fault { return syntax.Catch[Fault](read) }

// Quote puts a piece of the text in backquotes for a message, and shortens a long one.
func Quote(text string) string { return syntax.Quote(text) }
