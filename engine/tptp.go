package engine

import (
	"context"
	"errors"

	"poslang/engine/internal/answer"
	"poslang/engine/internal/logic"
	"poslang/engine/internal/tptp"
	"poslang/internal/budget"
)

// A Problem is a file in the fof syntax of the TPTP library, without equality. It asks
// whether the axioms imply the conjecture in intuitionistic logic, or ⊥ if there is none.
type Problem struct{ problem tptp.Problem }

// A ProblemError is the first fault in a problem. It may be in an included file, of which Name and Text are given.
type ProblemError struct {
	Name, Text string
	Diagnostic Diagnostic
}

func (e *ProblemError) Error() string { return e.Name + ": " + e.Diagnostic.Message }

// An Includer returns the name and the text of the file that an include directive means by path, in the file called from.
type Includer func(from, path string) (name, text string, err error)

// ReadProblem reads the text of the file called name. The error is a [*ProblemError], or says
// that the budget ran out. If include is nil, an include directive is a fault.
func ReadProblem(ctx context.Context, name, text string, include Includer) (*Problem, error) {
	var includer tptp.Includer
	if include != nil {
		includer = func(from, path string) (file tptp.File, err error) {
			file.Name, file.Text, err = include(from, path)
			return file, err
		}
	}
	var p Problem
	var fault *tptp.Fault
	if err := budget.Run(ctx, func(m *budget.Meter) { p.problem, fault = tptp.Read(m, tptp.File{Name: name, Text: text}, includer) }); err != nil {
		return nil, err
	} else if fault != nil {
		return nil, &ProblemError{fault.File.Name, fault.File.Text, Diagnostic{Span: Span(fault.At), Severity: Error, Code: fault.Code, Message: fault.Message}}
	}
	return &p, nil
}

// Conjectured reports whether the problem has a conjecture.
func (p *Problem) Conjectured() bool { return p.problem.Conjectured }

// Decide is like [Formula.Decide].
func (p *Problem) Decide(ctx context.Context) (Verdict, error) {
	verdict, err := answer.AskOnce(p.problem.Formula).Decide(ctx)
	return Verdict(verdict), err
}

// Source returns the problem as a .pos file with one query, called It, for [Load]. That fails
// if the text would be too large, as it can be where equivalences nest.
func (p *Problem) Source() (string, error) {
	if formula := p.problem.Formula; formula.Size() <= logic.MaxNodes {
		if text := "query It = " + (logic.Style{}).Print(formula) + "\n"; len(text) <= MaxFileSize {
			return text, nil
		}
	}
	return "", errors.New("written out, the problem is too large for anything but deciding it")
}
