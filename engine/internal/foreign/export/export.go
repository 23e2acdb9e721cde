// Package export writes normal forms and their terms as source files for other
// checkers. Each formula has a section of its own, with its own constants, so
// that formulas may use one opaque name at different sorts.
//
// It knows no language: each is a [Language], in its own package.
package export

import (
	"errors"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/notation"
	"poslang/internal/budget"
)

// A Target writes the parts of one file. It remembers the names that it has used.
type Target interface {
	// Section starts a formula. It returns an error that wraps [ErrInexpressible]
	// if the target has no faithful form for it.
	Section(m *budget.Meter, f Formula) (Section, error)
	// Comment returns one line of prose, with formulas in backquotes, as a comment.
	Comment(text string) string
	// Frame returns what goes before and after all the sections.
	Frame() (header, footer string)
}

// A Formula is what a section is about.
type Formula struct {
	Name   string
	Expr   *kernel.Expr // a closed normal form
	Params []string     // the constants in it that stand for parameters
	Style  notation.Style
}

// A Section is a formula with its terms.
type Section interface {
	Opening() string
	// Term declares a checked term of the formula. If name is empty it makes one up.
	// After an error that wraps [ErrInexpressible], other terms can still be written.
	Term(name string, t kernel.Term) (string, error)
	// Closing is to be asked for after the last term, even if that was interrupted.
	Closing() string
}

// ErrInexpressible says that a target has no faithful form for something.
var ErrInexpressible = errors.New("the target cannot express it")

// New returns the target that writes a file of the language. The file's formulas and terms
// have the first claim on their names.
func New(l *Language, formulas, terms []string) Target {
	s := newSource(l)
	for _, name := range formulas {
		s.declare(name, TypeRole)
	}
	for _, name := range terms {
		s.declare(name, ValueRole)
	}
	return s
}
