package answer

import (
	"context"
	"fmt"
	"iter"
	"strings"

	"poslang/engine/internal/answer/solver"
	"poslang/engine/internal/lang/syntax"
	"poslang/engine/internal/paper/ljb"
	"poslang/engine/internal/paper/ljplus"
	"poslang/engine/internal/paper/positive"
	"poslang/internal/budget"
)

// Expand lists the terms of one scheme, each once and written as [Question.Terms] writes it: the paper's function ℋ.
// For one of the paper's formulas the scheme's variables may have any names, so a term stands for its own
// scheme. Any other needs the text that [Question.Schemes] gives. An error ends the list.
func (q *Question) Expand(ctx context.Context, scheme string) iter.Seq2[Inhabitant, error] {
	return q.listGraded(ctx, func(p *panel, g solver.Grading, yield func(Inhabitant, error) bool) {
		var read *positive.Scheme
		if p.fragment.calculus {
			read = q.readScheme(p.meter, g.Problem(), scheme)
		} else {
			read = p.findScheme(g, scheme)
		}
		write := p.proofWriter(g)
		derivable := false
		for proof := range ljb.Expand(g.Problem(), p.meter, read) {
			derivable = true
			if !yield(Inhabitant{read.Size(), write(proof)}, nil) {
				return
			}
		}
		if !derivable {
			p.meter.Stop(q.noScheme(scheme, "a hypothesis would have to serve two visits of a quantifier, whose variables differ"))
		}
	})
}

// findScheme returns the scheme that is printed as text, or stops the search. With products and
// sums a scheme has heads, such as Case, that no binder introduces, so it is looked up rather than read.
func (p *panel) findScheme(g solver.Grading, text string) *positive.Scheme {
	names := p.names(g)
	// Each head is a word of the text.
	for _, scheme := range g.Schemes(len(strings.Fields(text))) {
		if names.Scheme(scheme) == text {
			return scheme
		}
	}
	p.meter.Stop(inapplicable(p.noScheme(text, "beyond the paper's calculus LJB, a scheme must be given exactly as it is listed").Error()))
	return nil
}

// readScheme stops m if text does not have the shape of a scheme of p.
func (q *Question) readScheme(m *budget.Meter, p *positive.Problem, text string) *positive.Scheme {
	decl := syntax.ParseTerm(text)
	if decl.Broken {
		m.Stop(q.noScheme(text, decl.Faults[len(decl.Faults)-1].Message))
	}
	scheme, fault := ljplus.ReadScheme(p, decl.Value)
	if fault != nil {
		m.Stop(q.noScheme(text, fmt.Sprintf("at %s, %s", syntax.Quote(fault.At.In(text)), fault.Message)))
	}
	return scheme
}

func (q *Question) noScheme(text, reason string) error {
	return fmt.Errorf("%s is not a scheme of %s: %s", syntax.Quote(text), syntax.Quote(q.name), reason)
}
