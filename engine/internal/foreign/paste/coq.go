package paste

import "strconv"

//	Section Spread.
//	Variables (T : Type) (U V : T -> Prop).
//	Lemma spread : (forall t, U t -> V t) -> (forall t, U t) -> forall t, V t.

func coq() *dialect {
	return &dialect{
		name: "Coq", target: "coq", read: (*reader).coqItems, blockComments: [][2]string{{"(*", "*)"}}, ends: []string{"with"},
		// Unlike the others, Coq binds <-> tighter than ->, and groups + and * to the left.
		operators: operators(
			spelled(operator{kind: arrow, level: arrowLevel}, "-> →"),
			spelled(operator{kind: iff, level: arrowLevel + 1, flavour: logical}, "<-> ↔"),
			spelled(operator{kind: or, level: orLevel, flavour: logical}, `\/ ∨`),
			spelled(operator{kind: and, level: andLevel, flavour: logical}, `/\ ∧`),
			spelled(operator{kind: or, level: notLevel + 1, left: true, flavour: computational}, "+"),
			spelled(operator{kind: and, level: notLevel + 3, left: true, flavour: computational}, "*"),
		),
	}
}

func (r *reader) coqItems(tokens []token) {
	if r.shownGoal(tokens) {
		return
	}
	var sections []int
	for i, sentence := range split(tokens, ".") {
		if len(sentence) > 2 && sentence[0].is("#") { // attributes
			sentence = sentence[min(len(upTo(sentence[2:], "]"))+3, len(sentence)-1):]
		}
		sentence = skipWords(sentence, "Local", "Global", "Polymorphic", "Program")
		if first := sentence[0]; first.is("Section") {
			sections = append(sections, len(r.context))
		} else if last := len(sections) - 1; first.is("End") && last >= 0 {
			r.endSection(sections[last])
			sections = sections[:last]
		}
		r.within(sentence, func() { r.coqSentence(i == 0) })
	}
}

func (r *reader) coqSentence(opens bool) {
	switch first := r.peek(); {
	case r.accept("Goal") || opens && r.accept("Check"):
		r.state(token{text: "It", at: first.at}, nil, r.formula(0))
	case r.accept("Lemma", "Theorem", "Fact", "Remark", "Corollary", "Proposition", "Example", "Conjecture", "Definition", "Fixpoint", "Let"):
		r.definition(r.word("a name"), ":=")
	case r.accept("Variable", "Variables", "Hypothesis", "Hypotheses", "Parameter", "Parameters", "Axiom", "Axioms", "Context"):
		r.assumption(false)
	case r.accept("Inductive", "Variant"):
		for _, one := range split(r.take(), "with") {
			r.within(one, func() { r.inductive(r.word("a name")) })
		}
	case r.accept("Record", "Structure", "Class"):
		r.foreign = r.foreign || first.is("Class")
		r.coqRecord()
	case first.is("CoInductive"):
		refuse(first.at, "coinductive datatypes are not supported")
	case first.is("Notation", "Infix", "Reserved"):
		refuse(first.at, "notations are not supported; write out what this one stands for")
	case opens && first.word && r.ahead(1).is(":"):
		r.definition(r.next(), ":=")
	case opens && !first.is("Require", "From", "Import", "Section", "Module", "Set", "Unset", "Open"):
		r.bareFormula()
	default:
		r.take() // a command or a tactic
	}
}

func (r *reader) coqRecord() {
	name, params := r.word("a name"), r.telescope()
	r.take(":=")
	r.need(":=")
	it, c := r.declare(name, params, nil), token{text: "Build_" + name.text, at: name.at}
	if r.peek().word {
		c = r.next()
	}
	if !r.peek().is("{") {
		r.expected("`{` and the fields")
	}
	var fields []*binder
	for _, field := range split(r.bracketed(), ";") {
		r.within(field, func() { fields = append(fields, r.typedNames(false)...) })
	}
	r.record(it, c, fields)
	r.unbind(params)
}

// coqNumeral spells a number with S and O, as Coq does, so that `P 1` is `P (S 0)`.
func (r *reader) coqNumeral(t token) *node {
	const largest = 1000
	number, err := strconv.Atoi(t.text)
	if err != nil || number > largest || len(r.scope["S"])+len(r.scope["O"]) > 0 {
		return constant(t.text, t.at)
	}
	n := constant("O", t.at)
	for range number {
		n = applied(constant("S", t.at), n)
	}
	return n
}

// coqBraced reads a side of `{A} + {B}`, or `{x : A | P x}`.
func (r *reader) coqBraced() (n *node) {
	inside := r.bracketed()
	if r.foreign = true; find(inside, "|", "&") < 0 {
		return r.typeOf(inside)
	}
	r.within(inside, func() {
		var binders []*binder
		r.within(r.take("|", "&"), func() { binders = r.typedNames(false) })
		r.next()
		n = r.close(exists, binders, r.formula(0))
	})
	return n
}
