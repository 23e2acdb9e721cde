// Package notation writes formulas as .pos text, and says which text a formula came from.
//
// The kernel's formulas have no names of declarations and no places: linking unfolds the
// first, and the kernel has no use for the second. Both are kept here, in the note that
// each node carries for its maker, so that `Nat -> Nat` prints as it was written.
package notation

import (
	"crypto/sha256"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/syntax"
)

// A Source is the text that a node of a normal form came from.
type Source struct {
	// At is the text of this declaration that gave rise to the node: a name, an
	// arrow or a quantifier's header, or else the name whose unfolding brought it in.
	At syntax.Span
	// Origin is where a quantifier is written.
	Origin *Place
	// Alias marks the root of another declaration's normal form, which is shared.
	// Below it, At refers to that declaration's text.
	Alias Alias
}

// A Place is a span of some declaration.
type Place struct {
	Decl *syntax.Decl
	At   syntax.Span
}

// An Alias is a declared name that stands for a closed formula.
type Alias interface {
	Name() string
	// Digest is the [Digest] of that formula.
	Digest() [sha256.Size]byte
}

var nowhere Source

// SourceOf returns that of e, which is all zero if e comes from no text. It must not be changed.
func SourceOf(e *kernel.Expr) *Source {
	if source, ok := e.Source.(*Source); ok {
		return source
	}
	return &nowhere
}

// AliasOf returns the declared name that e was written as, or nil.
func AliasOf(e *kernel.Expr) Alias { return SourceOf(e).Alias }
