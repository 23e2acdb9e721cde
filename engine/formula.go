package engine

import (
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

func (x *Formula) question() *answer.Question { return x.formula.Question() }

// Formulas returns the formulas, types and queries in file order, with the invalid ones.
func (f *File) Formulas() (formulas []*Formula) {
	for _, formula := range f.file.Formulas() {
		formulas = append(formulas, wrapFormula(formula))
	}
	return formulas
}

// Formula returns the one of that name, or nil.
func (f *File) Formula(name string) *Formula { return wrapFormula(f.file.Formula(name)) }

// FormulaAt returns the one whose declaration a cursor at offset touches, or nil.
func (f *File) FormulaAt(offset int) *Formula { return wrapFormula(f.file.FormulaAt(offset)) }

// Name returns the declared name.
func (x *Formula) Name() string { return x.formula.Name() }

// Span returns the place of the whole declaration.
func (x *Formula) Span() Span { return x.formula.Span() }

// NameSpan returns the place of the name in the declaration.
func (x *Formula) NameSpan() Span { return x.formula.NameSpan() }

// Spelled returns the same formula, writing its terms and grammar in Unicode or in
// ASCII. A formula otherwise follows its declaration.
func (x *Formula) Spelled(unicode bool) *Formula { return wrapFormula(x.formula.Spelled(unicode)) }

// Key is the same for valid formulas, in any versions of a file, whose searches give
// the same results. It is empty for an invalid one.
func (x *Formula) Key() string { return x.question().Key() }

// Opaque returns the names in the formula's normal form that are neither bound nor declared.
func (x *Formula) Opaque() []string { return x.formula.Opaque() }

// An InvalidError says that the formula called Name cannot be analysed. Its Diagnostics
// are the errors in its declaration, or else in one that it needs.
type InvalidError = ide.InvalidError

// Err returns an [*InvalidError] if the formula is invalid. Every search then returns it too.
func (x *Formula) Err() error { return x.formula.Err() }
