package engine

import (
	"context"

	"poslang/engine/internal/block"
	"poslang/engine/internal/ljplus"
	"poslang/engine/internal/logic"
)

// A Grammar generates exactly the schemes of a formula.
type Grammar struct {
	Text      string // the grammar block, with \n between lines and none after the last
	Start     string
	Rules     []GrammarRule // one for each alternative; none if the formula is empty
	Variables []GrammarVariable
	Sequents  map[string]string // by non-terminal; only from [Formula.RawGrammar]
}

// A GrammarRule is one alternative of a non-terminal.
type GrammarRule struct{ LHS, RHS string }

// A GrammarVariable is a canonical variable and the formula that it stands for.
type GrammarVariable struct{ Name, Formula string }

// Grammar returns the scheme grammar, without useless non-terminals, with equivalent
// ones merged and with those used once inlined. It can be exponentially large.
func (x *Formula) Grammar(ctx context.Context) (g *Grammar, err error) {
	err = x.search(ctx, func(s *ljplus.Space) { g = x.publish(layOutGrammar(s, x.style)) })
	return g, err
}

func layOutGrammar(s *ljplus.Space, style logic.Style) *block.Block {
	minimal, err := s.Grammar().Minimise(s.Meter().Context())
	if err != nil {
		s.Meter().Stop(err)
	}
	return block.New(s.Meter(), s.Problem(), minimal, logic.NewNames(s.Problem(), style))
}

func (x *Formula) publish(b *block.Block) *Grammar {
	g := &Grammar{Text: b.Text(x.Name()), Start: "S"}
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
