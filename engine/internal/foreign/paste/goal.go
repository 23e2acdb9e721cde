package paste

// A goal as Coq or Lean shows it during a proof.
//
//	p q : Prop
//	h : p ∧ q
//	⊢ q ∧ p

import (
	"slices"
	"strings"
)

// shownGoal reads the first goal, and reports whether the tokens are such a display.
func (r *reader) shownGoal(tokens []token) bool {
	separates := func(t token) bool {
		rest := r.text[t.at.Start:]
		return t.startsLine && (t.is("⊢") || strings.HasPrefix(rest, "====") || strings.HasPrefix(rest, "____"))
	}
	line := slices.IndexFunc(tokens, separates)
	if line < 0 || find(tokens[:line], ":=", ".") >= 0 {
		return false
	}
	heading := func(t token) bool { return t.is("case", "goal", "goals", "subgoal", "subgoals") }
	above := tokens[:line]
	for len(above) > 1 && (heading(above[0]) || heading(above[1])) && !above[1].is(":", ",") {
		above = afterLine(above)
	}
	for _, hypothesis := range lines(above) {
		r.within(slices.DeleteFunc(slices.Clone(hypothesis), func(t token) bool { return t.is("✝") }), func() { r.assume(r.typedNames(false)) })
	}
	below := tokens[line+1:]
	if r.last = tokens[line]; !r.last.is("⊢") {
		below = afterLine(tokens[line:])
	}
	if parts := lines(below); len(parts) > 0 {
		below = parts[0]
	}
	r.state(token{text: "It", at: tokens[line].at}, nil, r.typeOf(below))
	return true
}

// afterLine drops the tokens of the first line.
func afterLine(tokens []token) []token {
	if i := slices.IndexFunc(tokens[1:], func(t token) bool { return t.startsLine }); i >= 0 {
		return tokens[i+1:]
	}
	return nil
}
