package paste

//	variable (p q : Prop)
//	theorem turn (h : p ∧ q) : q ∧ p := sorry

func lean() *dialect {
	return &dialect{
		name: "Lean", target: "lean", read: (*reader).leanItems,
		comments: []string{"--"}, blockComments: [][2]string{{"/-", "-/"}}, ends: []string{"where", "deriving", "extends"},
		operators: operators(
			spelled(operator{kind: iff, level: iffLevel, flavour: logical}, "↔ <->"),
			spelled(operator{kind: arrow, level: arrowLevel}, "→ ->"),
			spelled(operator{kind: or, level: orLevel, flavour: logical}, `∨ \/`),
			spelled(operator{kind: or, level: orLevel, flavour: computational}, "⊕"),
			spelled(operator{kind: and, level: andLevel, flavour: logical}, `∧ /\`),
			spelled(operator{kind: and, level: andLevel, flavour: computational}, "×"),
		),
	}
}

var (
	leanModifiers = []string{"private", "protected", "noncomputable", "partial", "unsafe"}
	leanKeywords  = []string{
		"theorem", "lemma", "example", "def", "abbrev", "axiom", "constant", "constants", "opaque", "variable", "variables", "inductive", "structure", "class",
		"instance", "import", "open", "universe", "universes", "namespace", "section", "end", "set_option", "include", "#", "@",
	}
)

func (r *reader) leanItems(tokens []token) {
	if r.shownGoal(tokens) {
		return
	}
	var sections []int
	for len(tokens) > 0 {
		if len(tokens) > 1 && tokens[0].is("@") && tokens[1].word { // all the arguments of a constant
			tokens = tokens[1:]
		} else if len(tokens) > 1 && tokens[0].is("@") {
			r.rest = tokens[1:]
			r.bracketed()
			tokens = r.take()
			continue
		}
		tokens = skipWords(tokens, leanModifiers...)
		end := 1
		for end < len(tokens) && (!tokens[end].startsLine && !tokens[end-1].is(";") || !skipWords(tokens[end:], leanModifiers...)[0].is(leanKeywords...)) {
			end++
		}
		if first := tokens[0]; first.is("section") {
			sections = append(sections, len(r.context))
		} else if last := len(sections) - 1; first.is("end") && last >= 0 {
			r.endSection(sections[last])
			sections = sections[:last]
		}
		r.within(upTo(tokens[:end], ";"), r.leanItem)
		tokens = tokens[end:]
	}
}

func (r *reader) leanItem() {
	switch first := r.peek(); {
	case r.accept("theorem", "lemma", "example", "def", "abbrev"):
		name := token{text: "It", at: first.at}
		if !first.is("example") {
			name = r.leanName()
		}
		r.definition(name, ":=", "|", "where")
	case r.accept("variable", "variables", "constant", "constants", "axiom", "opaque"):
		r.assumption(first.is("axiom", "opaque", "constant"))
	case r.accept("inductive"):
		r.inductive(r.leanName())
	case r.accept("structure", "class"):
		r.foreign = r.foreign || first.is("class")
		r.leanStructure()
	case first.is(leanKeywords...):
		r.take()
	case first.word && find(r.rest, ":") > 0 && !first.is("forall", "exists", "Π", "Σ"):
		r.definition(r.leanName(), ":=")
	default:
		r.bareFormula()
	}
}

func (r *reader) leanName() token {
	name := r.word("a name")
	for r.adjacent() && r.peek().is("?", "!") {
		name = r.verbatim([]token{name, r.next()})
	}
	r.skipLevel()
	return name
}

// definition reads the rest of a theorem or a definition, of Lean or Coq. Its body starts at one of ends.
func (r *reader) definition(name token, ends ...string) {
	binders := r.telescope()
	var sort *node
	if r.accept(":") {
		sort = r.typeOf(r.take(ends...))
	} else if !r.peek().is(":=") {
		r.expected("`:` and a statement")
	}
	r.next()
	r.define(name, binders, sort, r.take())
}

// assumption reads `(x y : A) (h : P)`, `x y : A` or, with one name, `h (x : A) : P x`.
func (r *reader) assumption(one bool) {
	if !one || !r.peek().word || r.ahead(1).word {
		r.assume(r.sortedTelescope())
		return
	}
	name, binders := r.next(), r.telescope()
	r.need(":")
	r.assume(r.bind(&binder{token: name, sort: r.close(forall, binders, r.formula(0))}))
}

// inductive reads the rest of a datatype, of Lean or Coq.
func (r *reader) inductive(name token) {
	params := r.telescope()
	var kind *node
	if r.accept(":") {
		kind = r.typeOf(r.take(":=", "|", "where"))
	}
	it := r.declare(name, params, kind)
	r.accept(":=", "where")
	for _, alternative := range split(r.take("deriving"), "|") {
		r.within(alternative, func() {
			c, binders, result := r.word("a constructor"), r.telescope(), constant(name.text, name.at)
			if r.accept(":") {
				result = r.formula(0)
			}
			r.construct(it, c, r.close(forall, binders, result))
		})
	}
	r.take()
	r.unbind(params)
}

func (r *reader) leanStructure() {
	name, params := r.leanName(), r.telescope()
	if r.peek().is("extends") {
		refuse(r.peek().at, "`extends` is not supported; write the parent as a field")
	} else if r.accept(":") {
		r.take(":=", "where")
	}
	r.accept(":=", "where")
	it, c := r.declare(name, params, nil), token{text: "mk", at: name.at}
	if r.ahead(1).is("::") {
		c = r.next()
		r.next()
	}
	var fields []*binder
	for _, line := range lines(r.take("deriving")) {
		r.within(upTo(line, ":="), func() {
			if r.peek().word && !r.ahead(1).word {
				label, binders := r.next(), r.telescope()
				r.need(":")
				fields = append(fields, r.bind(&binder{token: label, sort: r.close(forall, binders, r.formula(0))})...)
			} else {
				fields = append(fields, r.sortedTelescope()...)
			}
		})
	}
	r.take()
	r.record(it, c, fields)
	r.unbind(params)
}
