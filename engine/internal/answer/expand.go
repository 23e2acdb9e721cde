package answer

import (
	"context"
	"fmt"
	"iter"

	"poslang/engine/internal/lang/syntax"
	"poslang/engine/internal/paper/ljb"
	"poslang/engine/internal/paper/ljplus"
	"poslang/engine/internal/paper/positive"
	"poslang/internal/budget"
)

// Expand lists the terms of one scheme, each once and written as [Question.Terms]
// writes it: the paper's function ℋ. The scheme's variables may have any names, so
// a term stands for its own scheme. An error ends the list.
func (q *Question) Expand(ctx context.Context, scheme string) iter.Seq2[Inhabitant, error] {
	return func(yield func(Inhabitant, error) bool) {
		err := q.search(ctx, func(p *panel) {
			g, m := p.paperGrading(), p.meter
			read := q.readScheme(m, g.Problem(), scheme)
			write, size, derivable := p.names(g).Term, read.Size(), false
			for proof := range ljb.Expand(g.Problem(), m, read) {
				if derivable = true; !yield(Inhabitant{size, write(proof)}, nil) {
					return
				}
			}
			if !derivable {
				m.Stop(q.noScheme(scheme, "a hypothesis would have to serve two visits of a quantifier, whose variables differ"))
			}
		})
		if err != nil {
			yield(Inhabitant{}, err)
		}
	}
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
