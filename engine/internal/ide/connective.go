package ide

import (
	"poslang/engine/internal/lang/syntax"
)

// A connectiveKind has the words for what a proof does with one in a goal, and in a hypothesis.
type connectiveKind struct {
	noun, positive, negative string
	// Whether it takes a formula out of the decidable kind.
	undecidedPositive, undecidedNegative bool
}

var (
	universal = &connectiveKind{
		noun: "quantifier", positive: ": a proof introduces a fresh variable for it.",
		negative: ", which a proof could instantiate with anything.", undecidedNegative: true,
	}
	existential = &connectiveKind{
		noun: "existential quantifier", positive: ": a proof has to find a witness.", undecidedPositive: true,
		negative: ": a proof unpacks it, which gives a fresh variable.",
	}
	implication = &connectiveKind{
		noun: "implication", positive: ". Its premise is negative: a proof assumes it.",
		negative: ". Its premise is positive: a proof that uses the hypothesis must prove it.",
	}
	negation = &connectiveKind{
		noun: "negation", positive: ". It is an arrow to `⊥`: a proof assumes what is negated, and derives a contradiction.",
		negative: ". It is an arrow to `⊥`: a proof of what is negated gives anything, by `absurd`.",
	}
	product = &connectiveKind{
		noun: "product", positive: ": a proof is a tuple, with a proof of each part.", negative: ": a proof may use each of its parts.",
	}
	sum = &connectiveKind{
		noun: "sum", positive: ": a proof chooses a side, with `Left` or `Right`.", negative: ": a proof splits on it with `case`, and goes on from each side.",
	}
	equivalence = &connectiveKind{
		noun: "equivalence", positive: ": a proof is a pair of functions, one each way. Each side is both positive and negative.",
		negative: ": `fst` leads from left to right, and `snd` back. Each side is both positive and negative.",
	}
	truth   = &connectiveKind{noun: "unit type", positive: ": its one proof is `()`.", negative: ", where it tells nothing."}
	falsity = &connectiveKind{noun: "empty type", positive: ": only contradictory hypotheses prove it.", negative: ": from it `absurd` proves anything."}
	list    = &connectiveKind{
		noun: "list", positive: ": a proof builds it from `[]` and `x : xs`.",
		negative: ": a proof takes it apart with `case` or `fold`.", undecidedNegative: true,
	}

	connectiveKinds = map[syntax.TokenKind]*connectiveKind{
		syntax.Quantifier: universal, syntax.Existential: existential, syntax.And: product, syntax.Or: sum, syntax.Iff: equivalence,
	}
)
