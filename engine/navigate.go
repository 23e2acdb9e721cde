package engine

import (
	"context"

	"poslang/engine/internal/ide"
)

// A Hover is what there is to say about the text at its Span, as Markdown() or as PlainText().
type Hover = ide.Hover

// Hover describes what a cursor at offset is on. It searches until the context
// ends, and then says what it does not know.
func (f *File) Hover(ctx context.Context, offset int) (Hover, bool) {
	return f.file.Hover(ctx, offset)
}

// A Name is one occurrence of a name: its Span, its Class, and whether it Declares the name.
type Name = ide.Name

// A NameClass says what kind of thing a name stands for.
type NameClass = ide.NameClass

// The classes of name.
const (
	DeclaredName    = ide.DeclaredName    // a formula, a type or a def
	TermName        = ide.TermName        // a term declaration
	VariableName    = ide.VariableName    // a parameter, or the variable of a quantifier or of a λ in a formula
	HypothesisName  = ide.HypothesisName  // bound in a term or a scheme
	OpaqueName      = ide.OpaqueName      // neither bound nor declared
	RewrittenName   = ide.RewrittenName   // likewise, but at the head of a rule
	NonTerminalName = ide.NonTerminalName // of a grammar block
)

// Names returns the names of the declarations that span meets, in file order.
// Those in a declaration with a syntax error are classed by their tokens alone.
func (f *File) Names(span Span) []Name { return f.file.Names(span) }

// NameAt returns the name that a cursor at offset is in, or just after.
func (f *File) NameAt(offset int) (Name, bool) { return f.file.NameAt(offset) }

// References returns, in file order, the names that stand for what the one at offset does.
func (f *File) References(offset int) []Name { return f.file.References(offset) }

// Definitions returns the references that introduce the name at offset.
// An opaque constant has none, and one that is rewritten has one for each rule.
func (f *File) Definitions(offset int) []Name { return f.file.Definitions(offset) }

// A Symbol is a declaration, or a non-terminal of a grammar block. It has a Name, the Keyword
// that starts it, a line of Detail, its Span and NameSpan, and Children.
type Symbol = ide.Symbol

// Symbols returns the outline of the file.
func (f *File) Symbols() []Symbol { return f.file.Symbols() }

// Outline returns the [File.Symbols] of text, without the work of checking it.
func Outline(text string) []Symbol { return ide.Outline(text) }

// A Fold is the Span of a declaration, a production, a group in parentheses or, if Comment
// is set, a run of comments, of more than one line.
type Fold = ide.Fold

// Folds returns the folds in order of their starts, the outer ones first.
func (f *File) Folds() []Fold { return f.file.Folds() }

// Selections returns the spans around a cursor at offset, each containing the one before.
func (f *File) Selections(offset int) []Span { return f.file.Selections(offset) }
