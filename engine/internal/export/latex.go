package export

import (
	"fmt"
	"strconv"
	"strings"

	"poslang/engine/internal/logic"
	"poslang/engine/internal/tex"
	"poslang/internal/budget"
)

// mostTypeset is the bytes of a formula or term that TeX's memory is sure to hold as one paragraph.
const mostTypeset = 20_000

var errTooLongToTypeset = fmt.Errorf("%w: a formula or term is more than %d bytes long, too much to typeset", ErrInexpressible, mostTypeset)

// latex is the [Target] that typesets the language's own notation.
type latex struct{}

func (latex) Frame() (header, footer string) {
	return `% Exported by pos.
\documentclass{article}
\newcommand{\entry}[1]{\par\smallskip\noindent\hangindent=2em $#1$\par}
\begin{document}
\raggedright\null
`, "\n\\end{document}\n"
}

func (latex) Comment(text string) string {
	return `\par\smallskip\noindent\textit{` + tex.Prose(text) + "}\\par\n"
}

func (l latex) Section(m *budget.Meter, name string, names *logic.Names) (Section, error) {
	p := names.Problem()
	if p.Root.Formula.Expr.Size() > mostTypeset {
		return Section{}, errTooLongToTypeset
	}
	instance := name
	for _, param := range p.Params {
		instance += " " + names.Var(param)
	}
	entry := func(label, text string) (string, error) {
		if len(text) > mostTypeset {
			return "", errTooLongToTypeset
		}
		m.Work(len(text) / 8)
		written := `\entry{` + label + tex.Math(text) + "}\n"
		m.Keep(4 * len(written))
		return written, nil
	}
	opening, err := entry("", instance+" = "+names.Style.PrintUpTo(p.Root.Formula.Close(names.Var), mostTypeset))
	if err != nil {
		return Section{}, err
	}
	if opening = "\\bigskip\n" + opening; len(logic.Constants(p.Root.Formula.Expr)) > 0 {
		opening += l.Comment("Opaque: `" + strings.Join(logic.Constants(p.Root.Formula.Expr), "`, `") + "`.")
	}
	count := 0
	return Section{Opening: opening, Term: func(own string, t *logic.Proof, names *logic.Names) (string, error) {
		if t.Size() > mostTypeset {
			return "", errTooLongToTypeset
		} else if own == "" {
			count++
			return entry("("+strconv.Itoa(count)+`)\quad `, names.Term(t))
		}
		return entry("", own+" = "+names.Term(t))
	}}, nil
}
