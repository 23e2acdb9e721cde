package paste

import (
	"slices"
	"strings"
)

//	data Tree (A : Set) : Set where
//	  leaf : A → Tree A
//	weak : {S T : Set} → ((((S → T) → S) → S) → T) → T

func agda() *dialect {
	return &dialect{
		name: "Agda", target: "agda", read: (*reader).agdaItems,
		comments: []string{"--"}, blockComments: [][2]string{{"{-", "-}"}}, ends: []string{"where"},
		operators: operators(
			spelled(operator{kind: arrow, level: arrowLevel}, "-> →"),
			spelled(operator{kind: iff, level: arrowLevel + 1}, "⇔ ↔"),
			spelled(operator{kind: or, level: orLevel}, "⊎ ∨"),
			spelled(operator{kind: and, level: andLevel}, "× ∧"),
		),
	}
}

func (r *reader) agdaItems(tokens []token) {
	for _, line := range lines(tokens) {
		r.within(line, r.agdaItem)
	}
}

func (r *reader) agdaItem() {
	defer r.descend()()
	switch first := r.peek(); {
	case first.is("open", "import", "infix", "infixl", "infixr", "syntax", "pattern", "instance") || r.definesConnective():
		r.take()
	case r.accept("private", "mutual", "abstract"):
		r.agdaItems(r.take())
	case r.accept("module"):
		r.next()
		r.assume(r.telescope())
		r.need("where")
		r.agdaItems(r.take())
	case r.accept("postulate", "variable"):
		r.eachAgdaName(r.take(), func(name token) {
			// A generalised variable is never a hypothesis.
			r.assume(r.bind(&binder{token: name, sort: r.formula(0), used: first.is("variable")}))
		})
	case r.accept("data"):
		name, params := r.word("a name"), r.telescope()
		r.need(":")
		it := r.declare(name, params, r.formula(0))
		r.need("where")
		r.eachAgdaName(r.take(), func(c token) { r.construct(it, c, r.formula(0)) })
		r.unbind(params)
	case first.is("record"):
		r.agdaRecord()
	default:
		r.agdaDefinition()
	}
}

// definesConnective reports whether the item spells out a connective that is built in, as Agda texts often do.
func (r *reader) definesConnective() bool {
	tokens := r.rest
	if tokens[0].is("data", "record") {
		tokens = tokens[1:]
	}
	head := upTo(tokens, ":", "=", "(", "{")
	if len(head) == 0 {
		return false
	}
	_, infix := r.operators[strings.Trim(spanOf(head).In(r.text), "_")]
	isEquation := find(tokens, "=") >= 0 && find(tokens, ":") < 0
	_, infixEquation := r.operators[head[min(1, len(head)-1)].text]
	return infix || isEquation && (infixEquation || head[0].is("¬")) || slices.Contains([]string{"⊥", "⊤", "¬", "¬_"}, spanOf(head).In(r.text))
}

// eachAgdaName is like eachSignature, where blanks part the names.
func (r *reader) eachAgdaName(block []token, read func(name token)) {
	r.eachSignature(block, func(names token) {
		signature := r.take()
		for _, text := range strings.Fields(names.text) {
			r.within(signature, func() { read(token{text: text, at: names.at}) })
		}
	})
}

// agdaRecord reads Idris's records too.
func (r *reader) agdaRecord() {
	r.next()
	name, params := r.word("a name"), r.telescope()
	if r.accept(":") {
		r.formula(0)
	}
	r.need("where")
	it, c := r.declare(name, params, nil), token{}
	var fields []*binder
	field := func(label token) { fields = append(fields, r.bind(&binder{token: label, sort: r.formula(0)})...) }
	for _, line := range lines(r.take()) {
		switch {
		case line[0].is("constructor") && len(line) > 1:
			c = r.verbatim(line[1:])
		case line[0].is("field"):
			r.eachAgdaName(line[1:], field)
		case r.name == "Idris":
			r.eachSignature(line, field)
		}
	}
	if c.text == "" {
		c, r.foreign = name, true
	}
	r.record(it, c, fields)
	r.unbind(params)
}

// agdaDefinition reads a signature or an equation, of Agda or Idris. An equation matters only if it defines a type.
func (r *reader) agdaDefinition() {
	colon, equals := find(r.rest, ":"), find(r.rest, "=")
	if colon > 0 && (equals <= 0 || colon < equals || r.rest[equals].at.Start == r.rest[equals-1].at.End) {
		name := r.verbatim(r.take(":"))
		r.next()
		if sort := r.formula(0); isUniverse(sort) {
			r.add(&item{role: abstract, name: name, at: name.at})
		} else {
			r.agdaStatement(name, sort)
		}
		return
	}
	it := r.names[r.peek().text]
	if it == nil || it.role != abstract || equals < 0 {
		r.take()
		return
	}
	r.next()
	params := r.telescope()
	r.need("=")
	it.role, it.body = alias, r.formula(0)
	r.unbind(params)
	it.params = explicit(params)
}

// agdaStatement gives the binders that a signature starts with to the left side of the answer's equation.
func (r *reader) agdaStatement(name token, sort *node) {
	header := name.text
	var leading []*binder
	for ; sort.binder != nil && (sort.kind == forall || sort.kind == arrow); sort = sort.parts[len(sort.parts)-1] {
		if leading = append(leading, sort.binder); sort.binder.implicit {
			header += " {" + sort.binder.text + "}"
		} else {
			header += " " + sort.binder.text
		}
	}
	r.state(name, r.bind(leading...), sort).Header = header + " = "
}

// agdaExists reads `∃[ x ] P`, `Σ[ x ∈ A ] P`, `∃ λ x → P`, `∃ P` or `Σ A P`.
func (r *reader) agdaExists(keyword token) *node {
	x := &binder{token: token{text: "x'", at: keyword.at}}
	if r.peek().is("[") {
		r.within(r.bracketed(), func() {
			if x.token = r.word("a variable"); r.accept("∈", ":", "∶") {
				x.sort = r.formula(0)
			}
		})
		return r.close(exists, r.bind(x), r.formula(arrowLevel+1))
	}
	if keyword.is("Σ") {
		x.sort = r.atom()
	}
	family := r.prefixed()
	if family.kind != lambda {
		x.used = true
		return x.over(exists, applied(family, x.use()))
	} else if family.binder.sort == nil {
		family.binder.sort = x.sort
	}
	return family.binder.over(exists, family.parts[0])
}
