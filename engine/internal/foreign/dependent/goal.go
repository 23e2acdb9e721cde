// A goal as Coq or Lean shows it during a proof. Its hypotheses are the statement's own parameters.
//
//	p q : Prop
//	h : p ∧ q
//	⊢ q ∧ p

package dependent

import (
	"slices"
	"strings"

	"poslang/engine/internal/foreign/scan"
	"poslang/engine/internal/foreign/statement"
)

// ShownGoal reads the first goal, and reports whether the tokens are such a display.
func (r *Reader) ShownGoal(tokens scan.Tokens) bool {
	separates := func(t scan.Token) bool {
		rest := r.Text[t.At.Start:]
		return t.StartsLine && (t.Is("⊢") || strings.HasPrefix(rest, "====") || strings.HasPrefix(rest, "____"))
	}
	line := slices.IndexFunc(tokens, separates)
	if line < 0 {
		return false
	}
	above, below := tokens[:line], tokens[line+1:]
	for len(above) > 0 && isHeading(above) {
		above = afterLine(above)
	}
	hypotheses := above.Items(continuesLine)
	if slices.ContainsFunc(hypotheses, func(h scan.Tokens) bool {
		return h.Find(":") < 0 || h.Find(".") >= 0 || h.At(0).Is(r.Grammar.Keywords...)
	}) {
		return false
	}
	if !tokens[line].Is("⊢") {
		below = afterLine(tokens[line:])
	}
	if goals := below.Items(continuesLine); len(goals) > 0 {
		below = goals[0]
	}

	s := r.newStatement(Header{Whole: tokens}, statement.Holed)
	s.Fault = r.Elaborate(below, statement.Prop, func() {
		var params []*statement.Symbol
		for _, hypothesis := range hypotheses {
			params = append(params, r.shownHypothesis(hypothesis)...)
		}
		s.Goal, s.Bound = statement.BindAll(statement.Pi, params, r.Types.Type(r.Expression())), len(params)
	})
	r.finishStatement(s)
	return true
}

func (r *Reader) shownHypothesis(tokens scan.Tokens) (vars []*statement.Symbol) {
	if i := tokens.Find(":="); i >= 0 {
		scan.Refuse(tokens[i].At, "a local definition in a goal is not read")
	}
	colon := tokens.Find(":")
	names := slices.DeleteFunc(slices.Clone(tokens[:colon]), func(t scan.Token) bool { return t.Is(",") })
	r.Within(append(names, tokens[colon:]...), func() { vars = r.TypedNames() })
	r.Types.Declare(vars...)
	return vars
}

// isHeading reports whether a line such as `1 goal` or `case left` starts tokens.
func isHeading(tokens scan.Tokens) bool {
	counts := tokens.At(0).Kind == scan.Number && tokens.At(1).Is("goal", "goals", "subgoal", "subgoals", "focused")
	return counts || tokens.At(0).Is("case", "unsolved", "Tactic") && !tokens.At(1).Is(":", ",")
}

func continuesLine(last scan.Token, rest scan.Tokens) bool {
	joins := func(t scan.Token) bool {
		return t.Kind == scan.Symbol && t.Is("->", "→", ":", ",", "∧", "∨", `/\`, `\/`, "↔", "<->")
	}
	return joins(last) || joins(rest[0])
}

// afterLine drops the tokens of the first line.
func afterLine(tokens scan.Tokens) scan.Tokens {
	i := slices.IndexFunc(tokens[1:], func(t scan.Token) bool { return t.StartsLine })
	if i < 0 {
		return nil
	}
	return tokens[i+1:]
}
