package answer

import (
	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/elaborate"
)

// fillChoices is how many complete terms are offered for a hole.
const fillChoices = 5

// fillings tells found of better and better terms for a hole, whose sequent is the goal.
func (p *panel) fillings(hole *elaborate.Question, found func([]string)) {
	write := func(t kernel.Term) string {
		text, err := hole.Filling(p.meter, t, p.style)
		if err != nil {
			p.refuse(err)
		}
		return text
	}
	p.choose(fillChoices, glancingEffort, write, func(list []Inhabitant) {
		texts := make([]string, len(list))
		for i, filling := range list {
			texts[i] = filling.Text
		}
		found(texts)
	})
}
