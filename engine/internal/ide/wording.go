package ide

// Answers are put in plain words, the same in every feature.
//
//	finite, 1 term   →   Exactly one term

import (
	"math/big"

	"poslang/engine/internal/answer"
	"poslang/internal/words"
)

const schemeInWords = "A scheme is the shape of a term: it does not tell apart hypotheses that have the same formula."

// InWords gives the verdict and the number of terms, such as "Not provable" or "Exactly one term".
func InWords(t answer.Totals) string {
	switch {
	case t.Verdict == answer.Invalid:
		return "Has an error"
	case t.Verdict == answer.Unknown:
		return "Not known whether provable"
	case t.Verdict == answer.Empty:
		return "Not provable"
	case t.Verdict == answer.Infinite:
		return "Infinitely many terms"
	case t.Terms != nil:
		return "Exactly " + spelledOut(t.Terms, "term")
	case t.Verdict == answer.Finite:
		return "Finitely many terms"
	case t.AtLeast != nil && t.AtLeast.Cmp(big.NewInt(1)) > 0:
		return "At least " + spelledOut(t.AtLeast, "term")
	}
	return "Provable"
}

// Remarks returns the sentences that qualify [InWords].
func Remarks(t answer.Totals) (remarks []string) {
	if t.Parametric {
		remarks = append(remarks, "The count takes polymorphic arguments to be parametric: they do the same at every type.")
	}
	if t.Verdict == answer.Inhabited && t.Final {
		remarks = append(remarks, "The number of different terms is not established.")
	}
	if t.Verdict == answer.Unknown && t.Tried != "" {
		remarks = append(remarks, "Neither a proof nor a refutation has been found. Tried: "+t.Tried+".")
	}
	return remarks
}

func spelledOut(n *big.Int, noun string) string {
	if n.IsInt64() && n.Int64() == 1 {
		return "one " + noun
	}
	return words.Quantity(n, noun)
}

func waysToFinish(t answer.Totals) string {
	switch {
	case t.Verdict == answer.Empty:
		return "This hole cannot be filled: the goal has no proof from these hypotheses."
	case t.Verdict == answer.Infinite:
		return "Infinitely many ways to finish."
	case t.Terms != nil:
		return words.Quantity(t.Terms, "way") + " to finish."
	case t.Verdict == answer.Unknown && t.Final:
		return "It is not known whether this hole can be filled."
	case t.Verdict == answer.Unknown:
		return "Not known yet: whether this hole can be filled."
	case t.AtLeast != nil:
		return "At least " + words.Quantity(t.AtLeast, "way") + " to finish."
	case t.Final:
		return "This hole can be filled."
	}
	return "This hole can be filled. Not known yet: in how many ways."
}
