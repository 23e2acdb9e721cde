package ide

// The words for each connective, in both vocabularies: what it is called, and what a proof or a function does with it.

import (
	"poslang/engine/internal/lang/syntax"
	"poslang/internal/words"
)

// A connectiveKind is a connective or a quantifier.
type connectiveKind struct {
	inLogic, inTypes connectiveWords
	// Whether it takes a formula out of the decidable kind.
	undecidedPositive, undecidedNegative bool
}

// connectiveWords name one, and end a sentence that says that it is positive, or negative.
type connectiveWords struct{ noun, positive, negative string }

func (k *connectiveKind) words(v words.Vocabulary) connectiveWords {
	if v == words.Logic {
		return k.inLogic
	}
	return k.inTypes
}

var (
	universal = &connectiveKind{
		inLogic: connectiveWords{"quantifier",
			": a proof introduces a fresh variable for it.",
			", which a proof could instantiate with anything."},
		inTypes: connectiveWords{"quantifier",
			": the function has to work for every type.",
			", which is polymorphic: a function could use it at any type."},
		undecidedNegative: true,
	}
	existential = &connectiveKind{
		inLogic: connectiveWords{"existential quantifier",
			": a proof has to find a witness.",
			": a proof unpacks it, which gives a fresh variable."},
		inTypes: connectiveWords{"existential quantifier",
			": a function has to choose the hidden type.",
			": a function unpacks it, which gives an abstract type."},
		undecidedPositive: true,
	}
	implication = &connectiveKind{
		inLogic: connectiveWords{"implication",
			". Its premise is negative: a proof assumes it.",
			". Its premise is positive: a proof that uses the hypothesis must prove it."},
		inTypes: connectiveWords{"arrow",
			". Its left side is negative: a function is given that.",
			". Its left side is positive: a function that calls the argument must supply that."},
	}
	negation = &connectiveKind{
		inLogic: connectiveWords{"negation",
			". It is an implication of `⊥`: a proof assumes what is negated, and derives a contradiction.",
			". It is an implication of `⊥`: a proof of what is negated gives anything, by `absurd`."},
		inTypes: connectiveWords{"negation",
			". It is an arrow to the empty type: a function is given what is negated, and cannot return.",
			". It is an arrow to the empty type: a call of it gives anything, by `absurd`."},
	}
	product = &connectiveKind{
		inLogic: connectiveWords{"conjunction",
			": a proof is a pair, with a proof of each side.",
			": a proof may use each of its sides."},
		inTypes: connectiveWords{"product",
			": a function builds a tuple, with a value for each component.",
			": a function may use each of its components."},
	}
	sum = &connectiveKind{
		inLogic: connectiveWords{"disjunction",
			": a proof chooses a side, with `Left` or `Right`.",
			": a proof goes by cases, with `case`, and goes on from each side."},
		inTypes: connectiveWords{"sum",
			": a function chooses a constructor, `Left` or `Right`.",
			": a function matches on it with `case`, and has a branch for each constructor."},
	}
	equivalence = &connectiveKind{
		inLogic: connectiveWords{"equivalence",
			": a proof is a pair of implications, one each way. Each side is both positive and negative.",
			": `fst` leads from left to right, and `snd` back. Each side is both positive and negative."},
		inTypes: connectiveWords{"equivalence",
			": it is a pair of functions, one each way. Each side is both positive and negative.",
			": `fst` leads from left to right, and `snd` back. Each side is both positive and negative."},
	}
	truth = &connectiveKind{
		inLogic: connectiveWords{"truth", ": its one proof is `()`.", ", where it tells nothing."},
		inTypes: connectiveWords{"unit type", ": its one value is `()`.", ", where it tells nothing."},
	}
	falsity = &connectiveKind{
		inLogic: connectiveWords{"falsity", ": only contradictory hypotheses prove it.", ": from it `absurd` proves anything."},
		inTypes: connectiveWords{"empty type", ": it has no constructor, so only an argument can give it.", ": `absurd` turns it into any type."},
	}
	list = &connectiveKind{
		inLogic:           connectiveWords{"list", ": a proof builds it from `[]` and `x : xs`.", ": a proof takes it apart with `case` or `fold`."},
		inTypes:           connectiveWords{"list", ": a function builds it from `[]` and `x : xs`.", ": a function takes it apart with `case` or `fold`."},
		undecidedNegative: true,
	}

	connectiveKinds = map[syntax.TokenKind]*connectiveKind{
		syntax.Quantifier: universal, syntax.Existential: existential, syntax.And: product, syntax.Or: sum, syntax.Iff: equivalence,
	}
)
