package link

import (
	"poslang/engine/internal/lang/notation"
	"poslang/engine/internal/lang/syntax"
)

// A Fault is a [syntax.Fault] that may point at other places too.
type Fault struct {
	syntax.Fault
	Notes []Note
}

// A Note is related information.
type Note struct {
	notation.Place
	Message string
}

func faultf(at syntax.Span, code, format string, args ...any) Fault {
	return Fault{Fault: syntax.Faultf(at, code, format, args...)}
}

func (f Fault) noting(decl *syntax.Decl, at syntax.Span, message string) Fault {
	// A note is a place in the same file.
	if decl.Library == "" {
		f.Notes = append(f.Notes, Note{notation.Place{Decl: decl, At: at}, message})
	}
	return f
}

func tooLarge(at syntax.Span) Fault {
	return faultf(at, syntax.CodeLimit, "this has more than 5,000,000 nodes once its names are unfolded")
}

// A refusal ends one phase of one declaration: with a fault of its own, or
// because it needs a declaration that has one.
type refusal struct {
	fault   Fault
	blocker *syntax.Decl
}

func refuse(f Fault) { panic(&refusal{fault: f}) }

// attempt runs phase and returns its refusal, if any.
func attempt(phase func()) *refusal { return syntax.Catch[refusal](phase) }
