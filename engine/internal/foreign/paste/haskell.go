package paste

import (
	"slices"
)

//	data Traced t v = Traced { trace :: t, value :: v } deriving Show
//	retrace :: (t -> t) -> Traced t v -> Traced t v
//	retrace f = undefined

func haskell() *dialect {
	return &dialect{
		name: "Haskell", target: "haskell", implicit: true, read: (*reader).haskellItems,
		comments: []string{"--"}, blockComments: [][2]string{{"{-", "-}"}}, ends: []string{"where", "deriving"},
		operators: spelled(operator{kind: arrow, level: arrowLevel}, "-> → => ⇒"),
	}
}

// haskellItems also reads the declarations before a bare formula, and most of Idris's.
func (r *reader) haskellItems(tokens []token) {
	for _, line := range lines(tokens) {
		r.within(line, r.haskellItem)
	}
}

func (r *reader) haskellItem() {
	switch first, declares := r.peek(), r.ahead(1).word || r.ahead(1).is("(") && r.peek().is("class", "interface", "instance"); {
	case first.is("module") && declares:
		r.take("where")
		r.accept("where")
		r.haskellItems(r.take())
	case first.is("import", "infix", "infixl", "infixr", "instance", "deriving") && (declares || r.name != "") || first.is("import") && r.ahead(1).text != "" && r.ahead(1).text[0] == '"':
		r.take()
	case first.is("data", "newtype") && declares:
		r.haskellData()
	case first.is("class", "interface") && declares:
		r.haskellClass()
	case first.is("type", "def", "formula", "query") && declares:
		r.haskellSynonym()
	default:
		if first.is("main") && r.states() {
			r.take()
		} else if names, ok := r.signatureNames(); ok {
			r.signature(names[0])
		} else if r.name != "" && (r.states() || find(r.rest, "=") > 0) {
			r.take() // an equation
		} else {
			r.bareFormula()
		}
	}
}

func (r *reader) states() bool {
	return slices.ContainsFunc(r.items, func(it *item) bool { return it.role == statement })
}

// signatureNames reads `f, (<+>) ::` if that comes next.
func (r *reader) signatureNames() (names []token, ok bool) {
	colon := find(r.rest, "::", "∷", ":")
	if colon <= 0 || r.name == "" || find(r.rest[:colon], "=") >= 0 || r.rest[colon].is(":") == (r.name == "Haskell") {
		return nil, false
	}
	for _, part := range split(r.rest[:colon], ",") {
		if len(part) > 1 && (!part[0].is("(") || slices.IndexFunc(part, func(t token) bool { return t.is(")") }) != len(part)-1 || part[1].word) {
			if r.states() {
				return nil, false
			}
			part = []token{{text: "It", at: spanOf(part)}} // an expression, as GHCi prints it
		}
		names = append(names, r.verbatim(part))
	}
	if len(names) > 0 {
		r.last, r.rest = r.rest[colon], r.rest[colon+1:]
	}
	return names, len(names) > 0
}

// verbatim makes one token of several, such as an operator in parentheses.
func (r *reader) verbatim(tokens []token) token {
	if len(tokens) == 1 {
		return tokens[0]
	}
	return token{text: spanOf(tokens).In(r.text), at: spanOf(tokens)}
}

func (r *reader) signature(name token) {
	it := r.state(name, nil, r.formula(0))
	it.Avoid = nil
}

func (r *reader) haskellSynonym() {
	keyword := r.next()
	if r.peek().is("family", "instance") {
		refuse(keyword.at.To(r.peek().at), "type families are not supported")
	}
	name, params := r.word("a name"), r.telescope()
	if keyword.is("type") && r.peek().is("+", ":", "*", "~", "×", `\/`, `/\`, "<->", "<=>") && find(r.rest, "=") > 0 && r.name == "Haskell" {
		refuse(r.peek().at, "type operators are not supported; give the type a name, before its parameters")
	} else if r.accept("::") { // a kind
		r.take()
		r.unbind(params)
		return
	}
	if r.need("="); keyword.is("formula", "query") {
		r.state(name, params, r.formula(0))
	} else {
		r.define(name, params, nil, r.take())
	}
}

func (r *reader) haskellData() {
	keyword := r.next()
	if r.peek().is("family", "instance") {
		refuse(keyword.at.To(r.peek().at), "data families are not supported")
	}
	name, params := r.word("a name"), r.telescope()
	if r.name != "Idris" && r.peek().is(":") {
		refuse(r.peek().at, "type operators are not supported; give the datatype a name, before its parameters")
	}
	var kind *node
	if r.accept("::", ":") {
		kind = r.formula(0)
	}
	it := r.declare(name, params, kind)
	switch {
	case r.accept("="):
		for _, alternative := range split(r.take("deriving"), "|") {
			r.within(alternative, func() { r.haskellConstructor(it) })
		}
		r.unbind(params)
	case r.accept("where"):
		r.unbind(params)
		r.eachSignature(r.take("deriving"), func(name token) { r.construct(it, name, r.formula(0)) })
	default:
		r.unbind(params)
		if name.text != "Void" {
			it.role = abstract
		}
	}
	if r.accept("deriving") {
		r.take()
	}
}

// eachSignature calls read for each name that a block declares, with its type still to read.
func (r *reader) eachSignature(block []token, read func(name token)) {
	if len(block) > 1 && block[0].is("{") && block[len(block)-1].is("}") {
		block = block[1 : len(block)-1]
	}
	for _, line := range lines(block) {
		r.within(line, func() {
			colon := find(r.rest, "::", "∷", ":")
			if colon <= 0 || find(r.rest[:colon], "=") >= 0 {
				r.take()
				return
			}
			for _, name := range split(r.rest[:colon], ",") {
				r.within(slices.DeleteFunc(slices.Clone(r.rest[colon+1:]), func(t token) bool { return t.is("!") }), func() { read(r.verbatim(name)) })
			}
			r.take()
		})
	}
}

func (r *reader) haskellConstructor(it *item) {
	r.rest = slices.DeleteFunc(slices.Clone(r.rest), func(t token) bool { return t.is("!") })
	var hidden []*binder
	var c constructor
	if r.accept("forall", "∀") {
		hidden = r.telescope()
		r.need(".")
	}
	if find(r.rest, "=>") >= 0 {
		constraint := r.typeOf(r.take("=>"))
		r.next()
		for n := r.constrained(constraint, constant("", constraint.at)); n.kind == arrow; n = n.parts[1] {
			c.fields, r.foreign = append(c.fields, n.parts[0]), true
		}
	}
	if find(r.rest, ":") > 0 {
		c.fields = append(c.fields, r.typeOf(r.take(":")))
		c.name = r.next()
		for r.adjacent() && !r.startsAtom() {
			c.name = r.verbatim([]token{c.name, r.next()})
		}
		c.name.text, r.foreign, c.fields = it.name.text, true, append(c.fields, r.formula(0))
	} else if c.name = r.word("a constructor"); r.peek().is("{") {
		r.haskellFields(&c)
	}
	for r.startsAtom() {
		c.fields = append(c.fields, r.atom())
	}
	r.unbind(hidden)
	if c.fields = r.hide(hidden, c.fields); len(hidden) > 0 || len(c.labels) != len(c.fields) {
		c.labels = nil
	}
	it.constructors = append(it.constructors, c)
}

func (r *reader) haskellFields(c *constructor) {
	r.within(r.bracketed(), func() {
		for more := len(r.rest) > 0; more; more = r.accept(",") {
			labels := []token{r.word("a field")}
			for r.accept(",") {
				labels = append(labels, r.word("a field"))
			}
			r.need("::", "∷", ":")
			field := r.formula(0)
			c.labels, c.fields = append(c.labels, labels...), append(c.fields, slices.Repeat([]*node{field}, len(labels))...)
		}
	})
}

// haskellClass reads a class as the product of its superclasses and its operations.
func (r *reader) haskellClass() {
	r.next()
	var supers []token
	if find(upTo(r.rest, "where"), "=>") >= 0 {
		supers = r.take("=>")
		r.next()
	}
	title, params := r.word("a name"), r.telescope()
	c := constructor{name: title}
	if supers != nil {
		constraint := r.typeOf(supers)
		for n := r.constrained(constraint, constant("", constraint.at)); n.kind == arrow; n = n.parts[1] {
			head, _ := n.parts[0].head()
			c.labels, c.fields = append(c.labels, token{text: "as" + head.text, at: head.at}), append(c.fields, n.parts[0])
		}
	}
	r.take("where") // functional dependencies
	r.accept("where")
	it := r.declare(title, params, nil)
	r.eachSignature(r.take(), func(method token) {
		if !syntaxName(method.text) {
			method.text = "operator" + string(rune('A'+len(c.labels)%26))
		}
		c.labels, c.fields = append(c.labels, method), append(c.fields, generalise(r.formula(0)))
	})
	r.unbind(params)
	it.constructors, r.foreign = []constructor{c}, true
}

func syntaxName(text string) bool { return spell(text) == text }

// generalise quantifies the type variables that are free in n.
func generalise(n *node) *node {
	var binders []*binder
	walk(n, func(n *node) {
		if n.kind != name || n.binder != nil || !isLower(n.text) {
			return
		}
		i := slices.IndexFunc(binders, func(b *binder) bool { return b.text == n.text })
		if i < 0 {
			i, binders = len(binders), append(binders, &binder{token: token{text: n.text, at: n.at}})
		}
		n.binder = binders[i]
	})
	for _, b := range slices.Backward(binders) {
		n = b.over(forall, n)
	}
	return n
}
