// Package export writes normal forms and their terms as source files for other
// checkers. Each formula has a section of its own, with its own constants, so
// that formulas may use one opaque name at different sorts.
package export

import (
	"errors"

	"poslang/engine/internal/logic"
	"poslang/internal/budget"
)

// A Target writes the parts of one file. It remembers the names that it has used.
type Target interface {
	// Section starts a formula. It returns an error that wraps [ErrInexpressible]
	// if the target has no faithful form for it.
	Section(m *budget.Meter, name string, names *logic.Names) (Section, error)
	// Comment returns one line of prose, with formulas in backquotes, as a comment.
	Comment(text string) string
	// Frame returns what goes before and after all the sections.
	Frame() (header, footer string)
}

// A Section is a formula with its terms.
type Section struct {
	Opening, Closing string
	// Term declares a term of the formula, written with the names of the term's own
	// problem. If name is empty it makes one up.
	Term func(name string, t *logic.Proof, names *logic.Names) (string, error)
}

// ErrInexpressible says that a target has no faithful form for something.
var ErrInexpressible = errors.New("the target cannot express it")

// New returns the target of that name, or nil. The file's formulas and terms
// have the first claim on their names.
func New(target string, formulas, terms []string) Target {
	if target == "latex" {
		return latex{}
	}
	l := map[string]*language{"coq": &coq, "haskell": &haskell, "agda": &agda, "lean": &lean}[target]
	if l == nil {
		return nil
	}
	s := &source{language: l, globals: newScope(l, nil), declared: map[declaredName]string{}, data: map[parameter]string{}}
	for _, name := range formulas {
		s.declare(name, typeRole)
	}
	for _, name := range terms {
		s.declare(name, valueRole)
	}
	return s
}
