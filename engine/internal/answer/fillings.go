package answer

import "poslang/engine/internal/term"

// fillChoices is how many complete terms are offered for a hole.
const fillChoices = 5

// fillings tells found of better and better terms for what the goal's first premises imply. Those
// are the hypotheses called hyps, and no binder of a filling takes a name in scope.
func (p *panel) fillings(hyps, scope []string, found func([]string)) {
	vars, rest := make([]*term.Var, len(hyps)), p.goal.Formula
	for i, name := range hyps {
		vars[i], rest = &term.Var{Name: name, Type: rest.Left}, rest.Right
	}
	printer := term.NewPrinter(p.meter, p.goal.Formula, p.style, scope...)
	write := func(t term.Term) string {
		return printer.Print(term.Normalise(p.meter, term.Applied(p.accept(t), vars...)))
	}
	p.choose(fillChoices, glancingEffort, write, func(list []Inhabitant) {
		texts := make([]string, len(list))
		for i, filling := range list {
			texts[i] = filling.Text
		}
		found(texts)
	})
}
