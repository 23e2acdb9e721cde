// Package block writes a scheme grammar as a grammar block, and reads one back.
package block

import (
	"strings"
	"unicode/utf8"

	"poslang/engine/internal/paper/positive"
	"poslang/grammar"
	"poslang/internal/budget"
)

// A Block is a grammar in the words of its text.
type Block struct {
	Productions []Production // the first is the start
	Variables   []Variable
}

// A Production is a non-terminal with its alternatives.
type Production struct {
	Name         string
	Comment      string // one line, written above it
	Alternatives []string
}

// A Variable is a canonical variable with its formula.
type Variable struct{ Name, Formula string }

// rootSymbol labels the node for the root's abstractions. Other symbols are IDs of hypotheses.
const rootSymbol = -1

// New lays out g, whose trees are the schemes of p with a hypothesis's ID at each node.
func New(m *budget.Meter, p *positive.Problem, g *grammar.Grammar, names *positive.Names) *Block {
	w := writer{meter: m, problem: p, names: names, bound: map[*positive.Hyp]bool{}}
	b := &Block{}
	for i, patterns := range rooted(g).Compact() {
		production := Production{Name: names.NonTerminal(i)}
		for _, pattern := range patterns {
			text := w.pattern(nil, pattern)
			m.Keep(2 * len(text))
			production.Alternatives = append(production.Alternatives, string(text))
		}
		b.Productions = append(b.Productions, production)
	}
	b.Variables = variables(m, p, names, w.bound)
	return b
}

// variables lists the canonical variables of the wanted hypotheses, in the order of their names.
func variables(m *budget.Meter, p *positive.Problem, names *positive.Names, wanted map[*positive.Hyp]bool) (list []Variable) {
	for _, h := range p.HypsInOrder() {
		if wanted[h] {
			formula := names.Formula(h.Formula)
			m.Keep(2 * len(formula))
			m.Work(len(formula) / 16)
			list = append(list, Variable{names.Canonical(h), formula})
		}
	}
	return list
}

// rooted puts a new start before that of g.
func rooted(g *grammar.Grammar) *grammar.Grammar {
	if len(g.Rules) == 0 {
		return g
	}
	result := &grammar.Grammar{Rules: [][]grammar.Rule{{{Symbol: rootSymbol, Args: []int{1}}}}}
	for _, rules := range g.Rules {
		shifted := make([]grammar.Rule, len(rules))
		for i, rule := range rules {
			shifted[i].Symbol = rule.Symbol
			for _, arg := range rule.Args {
				shifted[i].Args = append(shifted[i].Args, arg+1)
			}
		}
		result.Rules = append(result.Rules, shifted)
	}
	return result
}

type writer struct {
	meter   *budget.Meter
	problem *positive.Problem
	names   *positive.Names
	bound   map[*positive.Hyp]bool
}

func (w *writer) pattern(text []byte, p *grammar.Pattern) []byte {
	switch {
	case p.IsNonTerminal:
		return append(text, w.names.NonTerminal(p.Symbol)...)
	case p.Symbol == rootSymbol:
		return w.abstraction(text, w.problem.Root, p.Args[0])
	}
	head := w.problem.Hyps[p.Symbol]
	text = append(text, w.names.Canonical(head)...)
	for i, arg := range p.Args {
		if len(head.Args[i].Binders)+len(arg.Args) == 0 {
			text = w.pattern(append(text, ' '), arg)
		} else {
			text = append(w.abstraction(append(text, " ("...), head.Args[i], arg), ')')
		}
	}
	return text
}

func (w *writer) abstraction(text []byte, g *positive.Goal, body *grammar.Pattern) []byte {
	w.meter.Work(1 + len(g.Binders)/8)
	for _, b := range g.Written() {
		w.bound[b.Hyp] = true
	}
	return w.pattern(w.names.AppendCanonicalBinders(text, g), body)
}

const lineWidth = 80

// Text returns the declaration for the formula called name, without a final line end.
func (b *Block) Text(name string) string {
	var text strings.Builder
	text.WriteString("grammar " + name + " {\n")
	if len(b.Productions) == 0 {
		text.WriteString("  -- no schemes\n")
	}
	width := 0
	for _, p := range b.Productions {
		width = max(width, len(p.Name))
	}
	for _, p := range b.Productions {
		if p.Comment != "" {
			text.WriteString("  -- " + p.Comment + "\n")
		}
		text.WriteString("  " + p.Name + strings.Repeat(" ", width-len(p.Name)) + " ::= ")
		text.WriteString(strings.Join(p.Alternatives, "\n"+strings.Repeat(" ", width+len("   ::"))+"| ") + "\n")
	}
	if len(b.Variables) > 0 {
		typed := make([]string, len(b.Variables))
		for i, v := range b.Variables {
			typed[i] = v.Name + " : " + v.Formula
		}
		clause := "  where " + strings.Join(typed, ", ")
		if utf8.RuneCountInString(clause) > lineWidth {
			clause = "  where " + strings.Join(typed, ",\n        ")
		}
		text.WriteString(clause + "\n")
	}
	return text.String() + "}"
}
