package answer

import (
	"context"
	"slices"
	"strconv"
	"sync/atomic"

	"poslang/engine/internal/lang/link"
	"poslang/engine/internal/lang/notation"
	"poslang/engine/internal/paper/block"
	"poslang/engine/internal/paper/ljplus"
	"poslang/engine/internal/paper/positive"
)

// A Grammar generates exactly the schemes of a formula.
type Grammar struct {
	Text      string // the grammar block, with \n between lines and none after the last
	Start     string
	Rules     []GrammarRule // one for each alternative; none if the formula is empty
	Variables []GrammarVariable
	Sequents  map[string]string // by non-terminal; only from [Question.RawGrammar]
}

// A GrammarRule is one alternative of a non-terminal.
type GrammarRule struct{ LHS, RHS string }

// A GrammarVariable is a canonical variable and the formula that it stands for.
type GrammarVariable struct{ Name, Formula string }

// Grammar returns the scheme grammar, without useless non-terminals, with equivalent
// ones merged and with those used once inlined. It can be exponentially large.
func (q *Question) Grammar(ctx context.Context) (g *Grammar, err error) {
	err = q.search(ctx, func(p *panel) { g = q.publish(layOutGrammar(p.grading().Space, q.style)) })
	return g, err
}

func layOutGrammar(s *ljplus.Space, style notation.Style) *block.Block {
	minimal, err := s.Grammar().Minimise(s.Meter().Context())
	if err != nil {
		s.Meter().Stop(err)
	}
	return block.New(s.Meter(), s.Problem(), minimal, positive.NewNames(s.Problem(), style))
}

func (q *Question) publish(b *block.Block) *Grammar {
	g := &Grammar{Text: b.Text(q.name), Start: "S"}
	for _, production := range b.Productions {
		for _, alternative := range production.Alternatives {
			g.Rules = append(g.Rules, GrammarRule{production.Name, alternative})
		}
		g.Start = b.Productions[0].Name
	}
	for _, v := range b.Variables {
		g.Variables = append(g.Variables, GrammarVariable(v))
	}
	return g
}

// RawGrammar returns the scheme grammar as the paper defines it, with one non-terminal
// for each sequent of LJB that occurs in a proof. Its Text shows the sequents as
// comments. It can be far larger than what [Question.Grammar] returns.
func (q *Question) RawGrammar(ctx context.Context) (g *Grammar, err error) {
	err = q.search(ctx, func(p *panel) {
		raw := block.Raw(p.meter, p.names(p.paperGrading()))
		g = q.publish(raw)
		g.Sequents = map[string]string{}
		for _, production := range raw.Productions {
			g.Sequents[production.Name] = production.Comment
		}
	})
	return g, err
}

// A Comparison asks whether a grammar block generates exactly the schemes of a question.
// The languages are compared, not the texts, so a block may be renamed or rearranged.
type Comparison struct {
	// Key is the same for comparisons that have the same result.
	Key string

	question *Question
	block    *link.Definition
	equal    *atomic.Pointer[bool]
}

// Compare prepares the comparison with a valid grammar block.
func (q *Question) Compare(block *link.Definition) Comparison {
	key := "grammar" + strconv.FormatUint(block.Serial, 10) + " " + q.key
	return Comparison{key, q, block, slot[atomic.Pointer[bool]](q.cache, key)}
}

// Known returns the result, if an earlier search has found it.
func (c Comparison) Known() (equal, known bool) {
	result := c.equal.Load()
	return result != nil && *result, result != nil
}

// Pursue searches for the result.
func (c Comparison) Pursue(ctx context.Context) error {
	return c.question.search(ctx, func(p *panel) { c.equal.Store(new(generates(p.grading().Space, c.block))) })
}

func generates(s *ljplus.Space, def *link.Definition) bool {
	written, fits := block.Read(s.Meter(), s.Problem(), def)
	if !fits {
		return false
	}
	equal, err := written.Equal(s.Meter().Context(), s.Grammar())
	if err != nil {
		s.Meter().Stop(err)
	}
	return equal
}

// GrammarParams returns the names that the grammar gives the declaration's parameters.
func (q *Question) GrammarParams(ctx context.Context) (params []string, err error) {
	err = q.search(ctx, func(p *panel) {
		params = slices.Clone(q.paramNames())
		if q.fragment.calculus {
			g := p.grading()
			names := p.names(g)
			for i, param := range g.Problem().Params {
				params[i] = names.Var(param)
			}
		}
	})
	return params, err
}
