package block

import (
	"math"
	"strings"

	"poslang/engine/internal/paper/ljb"
	"poslang/engine/internal/paper/positive"
	"poslang/grammar"
	"poslang/internal/budget"
)

// Raw lays out the trimmed grammar of LJB, with each non-terminal's sequent as its comment.
func Raw(m *budget.Meter, names *positive.Names) *Block {
	p := names.Problem()
	whole, sequents := ljb.Grammar(p, m)
	trimmed, kept := whole.Trim()
	printed := map[positive.Closure]string{}
	notation := ljb.NewNotation(m, names, func(c positive.Closure) string {
		if printed[c] == "" {
			printed[c] = names.Formula(c)
			m.Keep(len(printed[c]))
			m.Work(len(printed[c]) / 16)
		}
		return printed[c]
	}, math.MaxInt)
	b, bound := &Block{}, map[*positive.Hyp]bool{}
	for i, rules := range trimmed.Rules {
		s := sequents[kept[i]]
		comment := ljb.Turnstile(names.Style, notation.Items(s.Context.Items), notation.Goal(s.Goal))
		m.Keep(2 * len(comment))
		production := Production{Name: names.NonTerminal(i), Comment: comment}
		for _, rule := range rules {
			alternative := rawAlternative(names, s.Goal, rule)
			m.Keep(64 + 3*len(alternative))
			production.Alternatives = append(production.Alternatives, alternative)
		}
		b.Productions, bound[s.Goal.Binder.Hyp] = append(b.Productions, production), true
	}
	b.Variables = variables(m, p, names, bound)
	return b
}

func rawAlternative(names *positive.Names, goal *ljb.Formula, rule grammar.Rule) string {
	if goal.Atom == nil {
		binder := names.AppendCanonicalBinders(nil, &positive.Goal{Binders: []positive.Binder{goal.Binder}})
		return string(binder) + names.NonTerminal(rule.Args[0])
	}
	words := []string{names.Canonical(names.Problem().Hyps[rule.Symbol])}
	for _, arg := range rule.Args {
		words = append(words, names.NonTerminal(arg))
	}
	return strings.Join(words, " ")
}
