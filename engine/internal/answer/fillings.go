package answer

import (
	"poslang/engine/internal/lang/check"
	"poslang/engine/internal/lang/term"
)

// fillChoices is how many complete terms are offered for a hole.
const fillChoices = 5

// fillings tells found of better and better terms for a hole, whose sequent is the goal.
func (p *panel) fillings(hole *check.Question, found func([]string)) {
	write := func(t term.Term) string {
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
