// Package explain turns the reason for a verdict into figures: derivations of a
// proof, a counter-model, or a failed search. What is too large to draw is cut,
// and marked so.
package explain

import (
	"poslang/engine/internal/lang/notation"
	"poslang/engine/internal/lang/syntax"
	"poslang/engine/internal/paper/positive"
	"poslang/engine/internal/show/figure"
	"poslang/internal/budget"
)

// How much of a text is shown, in bytes.
const (
	mostInline    = 40  // of a formula in a sequent; a longer one gets an abbreviation
	mostInContext = 120 // of a context
	mostInLine    = 200 // of a formula or term on a line of its own
)

// A Subject is a formula to explain.
type Subject struct {
	Name  string
	Names *positive.Names
	Meter *budget.Meter
}

func (s Subject) problem() *positive.Problem { return s.Names.Problem() }

func (s Subject) document(verdict string, sections ...figure.Section) figure.Document {
	title := syntax.Quote(s.Name) + " is " + verdict + "."
	return figure.Document{Title: title, Sections: sections, ASCII: !s.Names.Style.Unicode}
}

func (s Subject) pick(ascii, unicode string) string { return pick(s.Names.Style, ascii, unicode) }

func pick(style notation.Style, ascii, unicode string) string {
	if style.Unicode {
		return unicode
	}
	return ascii
}

// print writes the start of a formula, with its free variables named by name.
func (s Subject) print(c positive.Closure, name func(*positive.Var) string) string {
	const bytesPerCopiedNode = 128
	copied := 0
	if c.Env != nil {
		copied = bytesPerCopiedNode * c.Expr.Size()
	}
	s.Meter.Keep(copied)
	defer s.Meter.Keep(-copied)
	s.Meter.Work(mostInLine/8 + copied/bytesPerCopiedNode)
	return s.Names.Style.PrintUpTo(c.Close(name), mostInLine)
}
