package answer

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"strings"

	"poslang/engine/internal/decide"
	"poslang/engine/internal/explain"
	"poslang/engine/internal/figure"
	"poslang/engine/internal/ljplus"
	"poslang/engine/internal/logic"
	"poslang/engine/internal/paper"
	"poslang/engine/internal/solver"
	"poslang/internal/budget"
)

// ExplainOptions says what [Question.Explain] shows, and how.
type ExplainOptions struct {
	Format string // "text" (the default), "latex", "dot" or "svg"
	Term   string // the term to derive; by default the first, or any if that is hard to find
}

var explainFormats = map[string]func(figure.Document) string{
	"text": figure.Document.Text, "latex": figure.Document.LaTeX, "dot": figure.Document.DOT, "svg": figure.Document.SVG,
}

// Validate returns the error that [Question.Explain] would give for an unknown format.
func (o ExplainOptions) Validate() error {
	if o.Format != "" && explainFormats[o.Format] == nil {
		return fmt.Errorf("%q is not a format; there are text, latex, dot and svg", o.Format)
	}
	return nil
}

// Join makes one document of several that [Question.Explain] returned under these options.
func (o ExplainOptions) Join(documents []string) string {
	switch {
	case len(documents) > 1 && o.Format == "svg":
		return figure.JoinSVG(documents)
	case len(documents) > 1 && o.Format == "latex":
		return figure.JoinLaTeX(documents)
	}
	return strings.Join(documents, "\n")
}

var errUnconfirmed = errors.New("internal error: an independent check does not confirm that the formula is empty; please report this")

// Explain returns a whole document with the evidence for the formula's verdict.
//
// For an inhabited formula that is the derivation of a term in LJ⁺, and of its scheme
// in LJB. For an empty one it is a Kripke counter-model, checked apart from the prover
// that found it, or, if there are inner quantifiers, the search tree of LJB. What is
// too large to draw is cut, and marked so. The options' term, if any, goes to read.
func (q *Question) Explain(ctx context.Context, options ExplainOptions, read func(text string) (*Checked, error)) (text string, err error) {
	if err := options.Validate(); err != nil {
		return "", err
	}
	format := cmp.Or(options.Format, "text")
	style := q.style
	style.Unicode = style.Unicode || format != "text"
	subject := func(m *budget.Meter, p *logic.Problem) explain.Subject {
		return explain.Subject{Name: q.name, Names: logic.NewNames(p, style), Meter: m}
	}
	if options.Term == "" {
		verdict := ""
		err = q.search(ctx, func(panel *panel) {
			if !paper.Accepts(panel.goal.Formula) {
				explainer, ok := panel.explainer().(solver.Explainer)
				if ok {
					var document figure.Document
					document, ok = explainer.Explain(q.name, style)
					text = explainFormats[format](document)
				}
				if !ok {
					panel.meter.Stop(errors.New("its solver has no evidence to show"))
				}
				return
			}
			s := panel.grading().Space
			m, p := s.Meter(), s.Problem()
			if s.Inhabited() {
				verdict = "inhabited"
				size, term := proofToExplain(s)
				text = explainFormats[format](subject(m, p).Proof(term, size))
			} else {
				verdict = "empty"
				text = explainFormats[format](refutation(subject(m, p), s.Prover()))
			}
		})
		if err != nil && verdict != "" && !errors.Is(err, errUnconfirmed) {
			err = fmt.Errorf("it is %s, but the evidence was not built: %w", verdict, err)
		}
		return text, err
	}
	checked, err := read(options.Term)
	if err != nil {
		return "", err
	}
	err = budget.Run(ctx, func(m *budget.Meter) {
		text = explainFormats[format](subject(m, checked.Problem).Proof(checked.Term, checked.Term.Size()))
	})
	return text, err
}

// proofToExplain returns the first term or, if that is hard to find, any, with size 0.
func proofToExplain(s *ljplus.Space) (size int, term *logic.Proof) {
	// The effort is bounded by memory, not time, so that every run makes the same choice.
	const effort = 32 << 20
	if s.Meter().Attempt(effort, func(m *budget.Meter) { size, term = ljplus.New(s.Problem(), m).FirstPrefix(explain.MostNodes) }) {
		return size, term
	}
	term, _ = s.Witness(explain.MostNodes)
	return 0, term
}

func refutation(s explain.Subject, prover *decide.Prover) (document figure.Document) {
	var confirmed bool
	if len(s.Names.Problem().Scopes) == 1 {
		document, confirmed = s.CounterModel(prover.CounterModel())
	} else {
		document, confirmed = s.SearchTree()
	}
	if !confirmed {
		s.Meter.Stop(errUnconfirmed)
	}
	return document
}
