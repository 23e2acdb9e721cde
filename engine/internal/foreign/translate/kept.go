// What holds of a statement, given what holds of its formula, is what every step between them keeps.

package translate

import (
	"slices"

	"poslang/engine/internal/foreign/statement"
	"poslang/engine/internal/kernel"
)

// Kept returns what holds of the statement if it holds of the formula, with or without an [Answer] in hand.
func (t *Translation) Kept(answered bool) statement.Keeps { return statement.Kept(t.steps(answered)) }

func (t *Translation) steps(answered bool) []statement.Step {
	steps := slices.Clone(t.Steps)
	for _, erasure := range t.Erasures {
		if answered {
			erasure.Keeps |= statement.Proofs
		}
		steps = append(steps, erasure)
	}
	return steps
}

// Reasons returns the sentences of the steps that lose any of needed.
func (t *Translation) Reasons(needed statement.Keeps, answered bool) (reasons []string) {
	for _, step := range t.steps(answered) {
		if needed&^step.Keeps != 0 && step.Why != "" && !slices.Contains(reasons, step.Why) {
			reasons = append(reasons, step.Why)
		}
	}
	return reasons
}

// KeepsUniqueness reports whether the statement has exactly one proof if the formula has, though counts are not kept.
// So it is for a negation, and where the values that are not counted can only be consumed, as in Int → a → a.
func (t *Translation) KeepsUniqueness() bool {
	conclusion := t.Formula
	for conclusion.Kind == kernel.Arrow || conclusion.Kind == kernel.Forall {
		conclusion = conclusion.Right
	}
	const consumed = statement.Verdict | statement.LowerBound
	isStandard := func(s *statement.Symbol) bool { return s.Standard }
	makesValues := len(t.Operations) > 0 || slices.ContainsFunc(t.Statement.Assumptions, isStandard)
	return conclusion.Type == kernel.Void || !makesValues && t.Kept(true)&consumed == consumed
}

// Obvious reports whether the formula is so like the statement that people need not be shown it.
func (t *Translation) Obvious() bool {
	return !t.Statement.Surprising && !t.guards && t.Kept(true)&statement.Verdict == statement.Verdict
}
