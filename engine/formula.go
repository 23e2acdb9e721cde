package engine

import (
	"errors"

	"poslang/engine/internal/answer"
	"poslang/engine/internal/ide"
)

// A Formula is a formula, type or query declaration of a [File]. Its parameters, if it has
// any, are analysed as opaque constants.
type Formula struct{ formula *ide.Formula }

func wrapFormula(formula *ide.Formula) *Formula {
	if formula == nil {
		return nil
	}
	return &Formula{formula}
}

func (x *Formula) question() *answer.Question {
	if err := x.Err(); err != nil {
		return answer.Refuse(err)
	}
	return x.formula.Question()
}

// Formulas returns the formulas, types and queries in file order, with the invalid ones.
func (f *File) Formulas() []*Formula { return each(f.file.Formulas(), wrapFormula) }

// FormulasIn returns those of [File.Formulas] whose declarations span meets.
func (f *File) FormulasIn(span Span) []*Formula {
	return each(f.file.FormulasIn(ide.Span(span)), wrapFormula)
}

// Formula returns the one of that name, or nil.
func (f *File) Formula(name string) *Formula { return wrapFormula(f.file.Formula(name)) }

// FormulaAt returns the one whose declaration a cursor at offset touches, or nil.
func (f *File) FormulaAt(offset int) *Formula { return wrapFormula(f.file.FormulaAt(offset)) }

// Name returns the declared name.
func (x *Formula) Name() string { return x.formula.Name() }

// Span returns the place of the whole declaration.
func (x *Formula) Span() Span { return Span(x.formula.Span()) }

// NameSpan returns the place of the name in the declaration.
func (x *Formula) NameSpan() Span { return Span(x.formula.NameSpan()) }

// Spelled returns the same formula, writing its terms and grammar in Unicode or in
// ASCII. A formula otherwise follows its declaration.
func (x *Formula) Spelled(unicode bool) *Formula { return wrapFormula(x.formula.Spelled(unicode)) }

// Key is the same for valid formulas, in any versions of a file, whose searches give
// the same results. It is empty for an invalid one.
func (x *Formula) Key() string { return x.question().Key() }

// Opaque returns the names in the formula's normal form that are neither bound nor declared.
func (x *Formula) Opaque() []string { return x.formula.Opaque() }

// An InvalidError says that a formula cannot be analysed.
type InvalidError struct {
	Name string
	// Diagnostics are the errors in its declaration, or else in one that it needs.
	Diagnostics []Diagnostic

	message string
}

func (e *InvalidError) Error() string {
	if e.message == "" {
		return (&ide.InvalidError{Name: e.Name, Diagnostics: []ide.Diagnostic{{Message: e.Diagnostics[0].Message}}}).Error()
	}
	return e.message
}

// exposed returns err, as an [*InvalidError] if it is about an invalid formula.
func exposed(err error) error {
	if invalid, ok := errors.AsType[*ide.InvalidError](err); ok {
		return &InvalidError{invalid.Name, each(invalid.Diagnostics, diagnostic), invalid.Error()}
	}
	return err
}

// Err returns an [*InvalidError] if the formula is invalid. Every search then returns it too.
func (x *Formula) Err() error { return exposed(x.formula.Err()) }
