package engine

import (
	"context"

	"poslang/engine/internal/foreign/tptp"
	"poslang/engine/internal/ide"
	"poslang/internal/budget"
)

// A Problem is a file in the fof syntax of the TPTP library, without equality. It has no text and one
// query, called It: whether in intuitionistic logic the axioms imply the conjecture, or ⊥ if there is none.
type Problem struct {
	*File
	Conjectured bool // whether there is a conjecture
	formulas    int
}

// A ProblemError is the first fault in a problem. It is in the file with that Name and Text, which may be an included one.
type ProblemError struct {
	Name, Text string
	Diagnostic Diagnostic
}

func (e *ProblemError) Error() string { return e.Name + ": " + e.Diagnostic.Message }

// An Includer returns the name and the text of the file that an include directive means by path, in the file called from.
type Includer func(from, path string) (name, text string, err error)

// LoadProblem reads the text of the file called name. The error is a [*ProblemError], or says
// that the budget ran out. If include is nil, an include directive is a fault.
func LoadProblem(ctx context.Context, name, text string, include Includer) (Problem, error) {
	var includer tptp.Includer
	if include != nil {
		includer = func(from, path string) (file tptp.File, err error) {
			file.Name, file.Text, err = include(from, path)
			return file, err
		}
	}
	var read tptp.Problem
	var fault *tptp.Fault
	if err := budget.Run(ctx, func(m *budget.Meter) { read, fault = tptp.Read(m, tptp.File{Name: name, Text: text}, includer) }); err != nil {
		return Problem{}, err
	} else if fault != nil {
		d := Diagnostic{Span: Span(fault.At), Severity: Error, Code: fault.Code, Message: fault.Message}
		return Problem{}, &ProblemError{fault.File.Name, fault.File.Text, d}
	}
	file, err := wrapFile(ide.LoadQuery(ctx, "It", read.Formula))
	return Problem{file, read.Conjectured, read.Formulas}, err
}

// StartsProblem reports whether text begins as a [Problem] does, and no .pos file.
func StartsProblem(text string) bool { return tptp.Starts(text) }

// Empty reports whether the problem has no formula at all, so that its query is ⊥.
func (p Problem) Empty() bool { return p.formulas == 0 }
