package grammar

import "slices"

// A Pattern is the right side of a rule as it is printed: a node labelled Symbol
// over Args or, if IsNonTerminal is set, the non-terminal numbered Symbol.
type Pattern struct {
	Symbol        int
	IsNonTerminal bool
	Args          []*Pattern
}

const (
	// smallPattern is how many nodes are worth repeating to save a non-terminal.
	smallPattern = 3
	// largePattern is how many nodes still read well on a line.
	largePattern = 24
)

// Compact returns the alternatives of each non-terminal of the trimmed grammar,
// in the form that reads best: those used once, and those that stand for one
// small pattern, are inlined. The start is number 0.
func (g *Grammar) Compact() [][]*Pattern {
	trimmed, _ := g.Trim()
	c := compactor{uses: make([]int, len(trimmed.Rules)), alternatives: make([][]*Pattern, len(trimmed.Rules))}
	for nt, rules := range trimmed.Rules {
		for _, rule := range rules {
			p := &Pattern{Symbol: rule.Symbol}
			for _, arg := range rule.Args {
				p.Args = append(p.Args, &Pattern{Symbol: arg, IsNonTerminal: true})
				c.uses[arg]++
			}
			c.alternatives[nt] = append(c.alternatives[nt], p)
		}
	}
	// A non-terminal with one rule comes after its arguments in this order.
	order := trimmed.bottomUp(false)
	for _, single := range []bool{true, false} {
		for _, nt := range order {
			if (len(c.alternatives[nt]) == 1) == single {
				for _, p := range c.alternatives[nt] {
					c.inlineSingles(p)
				}
			}
		}
	}
	return inlineChoices(renumber(c.alternatives))
}

type compactor struct {
	uses         []int
	alternatives [][]*Pattern
}

// inlineSingles inlines the arguments of p that have one alternative.
func (c *compactor) inlineSingles(p *Pattern) {
	for i, arg := range p.Args {
		if choices := c.alternatives[arg.Symbol]; arg.Symbol != 0 && len(choices) == 1 {
			if size := choices[0].size(); size <= smallPattern || c.uses[arg.Symbol] == 1 && size <= largePattern {
				p.Args[i] = choices[0]
			}
		}
	}
}

// inlineChoices replaces a small alternative by one for each alternative of its
// only non-terminal, where that is used nowhere else.
func inlineChoices(alternatives [][]*Pattern) [][]*Pattern {
	uses := make([]int, len(alternatives))
	for _, patterns := range alternatives {
		for _, p := range patterns {
			p.nonTerminals(func(nt int) { uses[nt]++ })
		}
	}
	// One that is used once is numbered after its user, so it is finished first.
	for nt, patterns := range slices.Backward(alternatives) {
		var expanded []*Pattern
		for _, p := range patterns {
			var inner []int
			p.nonTerminals(func(nt int) { inner = append(inner, nt) })
			if len(inner) != 1 || inner[0] == 0 || uses[inner[0]] > 1 || !fits(p, alternatives[inner[0]]) {
				expanded = append(expanded, p)
				continue
			}
			for _, choice := range alternatives[inner[0]] {
				expanded = append(expanded, p.substitute(func(int) *Pattern { return choice }))
			}
		}
		alternatives[nt] = expanded
	}
	return renumber(alternatives)
}

func fits(context *Pattern, choices []*Pattern) bool {
	return context.size() <= smallPattern+1 && len(choices) <= largePattern &&
		!slices.ContainsFunc(choices, func(p *Pattern) bool { return p.size() > largePattern })
}

// renumber keeps the non-terminals that the start reaches, in order of first use.
func renumber(alternatives [][]*Pattern) (result [][]*Pattern) {
	kept, number := []int{0}, map[int]int{0: 0}
	for i := 0; i < len(kept) && len(alternatives) > 0; i++ {
		result = append(result, nil)
		for _, p := range alternatives[kept[i]] {
			result[i] = append(result[i], p.substitute(func(nt int) *Pattern {
				if _, known := number[nt]; !known {
					number[nt], kept = len(kept), append(kept, nt)
				}
				return &Pattern{Symbol: number[nt], IsNonTerminal: true}
			}))
		}
	}
	return result
}

func (p *Pattern) size() int {
	size := 1
	for _, arg := range p.Args {
		size += arg.size()
	}
	return size
}

func (p *Pattern) nonTerminals(visit func(int)) {
	if p.IsNonTerminal {
		visit(p.Symbol)
	}
	for _, arg := range p.Args {
		arg.nonTerminals(visit)
	}
}

func (p *Pattern) substitute(replacement func(nonTerminal int) *Pattern) *Pattern {
	if p.IsNonTerminal {
		return replacement(p.Symbol)
	}
	result := &Pattern{Symbol: p.Symbol}
	for _, arg := range p.Args {
		result.Args = append(result.Args, arg.substitute(replacement))
	}
	return result
}
