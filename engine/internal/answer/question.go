// Package answer holds what is known about a goal, and how to learn more: the cache of
// results, the turns that searches take, and the choice of solver.
package answer

import (
	"slices"
	"strings"

	"poslang/engine/internal/answer/solver"
	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/link"
	"poslang/engine/internal/lang/notation"
	"poslang/engine/internal/paper"
	"poslang/internal/budget"
)

// A Question is a goal to ask about. It is safe for concurrent use.
type Question struct {
	name  string
	style notation.Style
	cache *Cache
	key   string
	err   error

	formula    *kernel.Expr     // in which the parameters of definition are free
	definition *link.Definition // nil unless it is a declaration's
	params     []string         // the constants that stand for those parameters, if not the usual ones
	rewritten  bool
	in         *link.Definition
}

// Ask returns the question that a valid declaration poses. Its answers are written in style.
func (c *Cache) Ask(name string, def *link.Definition, style notation.Style) *Question {
	q := &Question{name: name, style: style, cache: c, formula: def.CheckedNormal(), definition: def, in: def}
	q.rewritten = !q.formula.Positive() && def.TheorySerial() != 0
	q.key = q.keyOf(def.Digest())
	for _, param := range def.Syntax.Params {
		q.key += " " + param.Text
	}
	return q
}

// AskFormula returns the question of a closed normal form with that [logic.Digest], such as a hole in a declaration poses.
func (c *Cache) AskFormula(formula *kernel.Expr, digest [32]byte, in *link.Definition, style notation.Style) *Question {
	q := &Question{name: "It", style: style, cache: c, formula: formula, in: in}
	q.rewritten = !formula.Positive() && in.TheorySerial() != 0
	q.key = "formula" + q.keyOf(digest)
	return q
}

// Refuse returns the question of an invalid declaration. Every search of it returns err.
func Refuse(err error) *Question { return &Question{err: err} }

func (q *Question) keyOf(digest [32]byte) string {
	flags := byte('0')
	for bit, set := range [...]bool{q.style.Unicode, q.style.SystemF, q.style.Conjunctions, q.rewritten} {
		if set {
			flags += 1 << bit
		}
	}
	return string(append(digest[:], flags, byte(q.style.Vocabulary)))
}

// Key is the same for questions whose searches give the same results. It is empty for a refused one.
func (q *Question) Key() string { return q.key }

// Over returns the question with other constants for the declaration's parameters.
func (q *Question) Over(params []string) *Question {
	over := *q
	if len(params) > 0 && !slices.Equal(params, q.paramNames()) {
		over.params, over.key = params, q.key+" over "+strings.Join(params, " ")
	}
	return &over
}

// paramNames returns the constants for the parameters: their own names, unless that would confuse two things.
func (q *Question) paramNames() (names []string) {
	if q.params != nil || q.definition == nil {
		return q.params
	}
	for _, param := range q.definition.Syntax.Params {
		name := param.Text
		for n := 1; slices.Contains(names, name) || slices.Contains(q.definition.Constants(), kernel.Named(name)); n++ {
			name = notation.Numbered(param.Text, n)
		}
		names = append(names, name)
	}
	return names
}

func (q *Question) goal(m *budget.Meter) solver.Goal {
	goal := solver.Goal{Formula: q.formula}
	if !q.formula.Closed() {
		goal.Formula = kernel.CloseOver(q.formula, kernel.AllNamed(q.paramNames()))
	}
	if q.rewritten {
		if rules := q.in.Environment(m).Theory(); !rules.Conservative(m, goal.Formula) {
			goal.Rules = rules
		}
	}
	return goal
}

// unknown returns the totals before any search.
func (q *Question) unknown() Totals {
	if q.err != nil {
		return Totals{Verdict: Invalid}
	}
	return Totals{Verdict: Unknown, Graded: paper.Accepts(q.formula), Vocabulary: q.style.Vocabulary}
}
