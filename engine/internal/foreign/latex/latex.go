// Package latex typesets formulas and terms in the notation of pos.
package latex

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"poslang/engine/internal/foreign/export"
	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/notation"
	"poslang/engine/internal/lang/term"
	"poslang/engine/internal/show/tex"
	"poslang/internal/budget"
)

// mostTypeset is the bytes of a formula or term that TeX's memory is sure to hold as one paragraph.
const mostTypeset = 20_000

var errTooLongToTypeset = fmt.Errorf("%w: a formula or term is more than %d bytes long, too much to typeset", export.ErrInexpressible, mostTypeset)

// Target is the [export.Target] that writes a LaTeX document.
type Target struct{}

// Frame implements [export.Target].
func (Target) Frame() (header, footer string) {
	return `% Exported by pos.
\documentclass{article}
\newcommand{\entry}[1]{\par\smallskip\noindent\hangindent=2em $#1$\par}
\begin{document}
\raggedright\null
`, "\n\\end{document}\n"
}

// Comment implements [export.Target].
func (Target) Comment(text string) string {
	return `\par\smallskip\noindent\textit{` + tex.Prose(text) + "}\\par\n"
}

// A typeset is a [export.Section] of LaTeX.
type typeset struct {
	meter   *budget.Meter
	formula export.Formula
	opening string
	count   int
}

// Section implements [export.Target].
func (l Target) Section(m *budget.Meter, f export.Formula) (export.Section, error) {
	if f.Expr.Size() > mostTypeset {
		return nil, errTooLongToTypeset
	}
	s := &typeset{meter: m, formula: f}
	instance := strings.Join(append([]string{f.Name}, f.Params...), " ")
	opening, err := s.entry("", instance+" = "+f.Style.PrintUpTo(f.Expr, mostTypeset))
	if err != nil {
		return nil, err
	}
	opaque := slices.DeleteFunc(notation.Texts(kernel.Constants(f.Expr)), func(name string) bool { return slices.Contains(f.Params, name) })
	if s.opening = "\\bigskip\n" + opening; len(opaque) > 0 {
		s.opening += l.Comment("Opaque: `" + strings.Join(opaque, "`, `") + "`.")
	}
	return s, nil
}

func (s *typeset) entry(label, text string) (string, error) {
	if len(text) > mostTypeset {
		return "", errTooLongToTypeset
	}
	s.meter.Work(len(text) / 8)
	written := `\entry{` + label + tex.Math(text) + "}\n"
	s.meter.Keep(4 * len(written))
	return written, nil
}

func (s *typeset) Opening() string { return s.opening }

func (*typeset) Closing() string { return "" }

func (s *typeset) Term(own string, t kernel.Term) (string, error) {
	if term.Size(s.meter, t) > mostTypeset {
		return "", errTooLongToTypeset
	}
	text := term.NewPrinter(s.meter, s.formula.Expr, s.formula.Style, s.formula.Params...).Print(t)
	if own != "" {
		return s.entry("", own+" = "+text)
	}
	s.count++
	return s.entry("("+strconv.Itoa(s.count)+`)\quad `, text)
}
