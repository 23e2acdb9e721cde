package paste

import (
	"slices"
)

// A binder is a variable or a named hypothesis.
type binder struct {
	token
	sort     *node // nil if none is written
	implicit bool
	used     bool
	// free is set for a variable that becomes a constant, and not a quantifier.
	free bool
}

func (b *binder) use() *node { return &node{kind: name, text: b.text, at: b.at, binder: b} }

// isHypothesis reports whether b names a proof or an argument: its sort is no universe, and its name is not used later.
func (b *binder) isHypothesis() bool {
	return b.sort != nil && !b.used && !isUniverse(b.sort) && !b.isLevel()
}

func (b *binder) isLevel() bool {
	return b.sort != nil && b.sort.kind == name && b.sort.text == "Level"
}

// individualSorts returns the sort of an individual, or those of the individuals that a predicate takes.
func (b *binder) individualSorts() (sorts []*node) {
	if b.sort == nil || b.isHypothesis() || b.isLevel() {
		return nil
	}
	n := b.sort
	for ; n.kind == arrow; n = n.parts[1] {
		sorts = append(sorts, n.parts[0])
	}
	return slices.DeleteFunc(append(sorts, n), isUniverse)
}

// over returns the quantifier or λ of b over a body that has been read.
func (b *binder) over(k kind, body *node) *node {
	switch {
	case k == lambda:
	case b.isHypothesis() && k == forall:
		return &node{kind: arrow, at: b.at.To(body.at), binder: b, parts: []*node{b.sort, body}}
	case b.isHypothesis():
		return &node{kind: and, at: b.at.To(body.at), binder: b, parts: []*node{b.sort, body}}
	case b.free:
		return body
	}
	return &node{kind: k, at: b.at.To(body.at), binder: b, parts: []*node{body}}
}

func (r *reader) bind(binders ...*binder) []*binder {
	for _, b := range binders {
		r.scope[b.text] = append(r.scope[b.text], b)
	}
	return binders
}

func (r *reader) unbind(binders []*binder) {
	for _, b := range binders {
		r.scope[b.text] = r.scope[b.text][:len(r.scope[b.text])-1]
	}
}

// close ends the scope of binders, and puts them over the body.
func (r *reader) close(k kind, binders []*binder, body *node) *node {
	r.unbind(binders)
	if len(binders) > deepest {
		fail(binders[deepest].at, "there are more than 5,000 binders here")
	}
	for _, b := range slices.Backward(binders) {
		body = b.over(k, body)
	}
	return body
}

// startsGroup reports whether `(x y : A)` or `{x : A}` comes next.
func (r *reader) startsGroup() bool {
	if t := r.peek(); !t.is("(", "{", "⦃") || t.is("{") && r.name == "Coq" {
		return t.is("[") && r.name == "Lean"
	}
	i := 1
	if r.ahead(1).is("forall", "exists", "fun", "Π", "Σ") {
		return false
	}
	for r.ahead(i).word || r.ahead(i).is(",") || i == 1 && r.ahead(i).is("{") {
		i++
	}
	return i > 1 && r.ahead(i).is(":", "::") || r.peek().is("⦃")
}

// group reads bracketed binders, and binds them.
func (r *reader) group() (binders []*binder) {
	open := r.peek()
	inside := r.bracketed()
	if len(inside) > 1 && inside[0].is("{") && inside[len(inside)-1].is("}") {
		inside, open.text = inside[1:len(inside)-1], "⦃"
	}
	instance := open.is("[") || open.is("⦃") && r.name == "Agda"
	if inside = upTo(inside, ":="); instance && find(inside, ":") < 0 {
		inside = append([]token{{text: "_", at: open.at, word: true}, {text: ":", at: open.at}}, inside...)
	}
	r.within(skipWords(inside, "auto", "0", "1"), func() { binders = r.typedNames(!open.is("(")) })
	if instance && len(binders) > 0 {
		r.requireClass(binders[0].sort)
	}
	return binders
}

// typedNames reads `x y : A`, or the names alone, and binds them.
func (r *reader) typedNames(implicit bool) (binders []*binder) {
	for binders == nil || r.peek().word || r.peek().is(",") && (r.name == "Idris" || r.name == "Coq") && r.accept(",") {
		binders = append(binders, &binder{token: r.word("a variable"), implicit: implicit})
	}
	if r.accept(":", "::") {
		sort := r.formula(0)
		for _, b := range binders {
			b.sort = sort
		}
	}
	return r.bind(binders...)
}

// telescope reads names and groups up to anything else, and binds them.
func (r *reader) telescope() (binders []*binder) {
	for {
		switch t := r.peek(); {
		case t.is("`") && r.name == "Coq":
			r.next()
			r.requireClass(r.typeOf(r.bracketed()))
			refuse(t.at, "write the instance as an ordinary binder")
		case t.nesting() > 0:
			binders = append(binders, r.group()...)
		case t.word && !t.is(r.ends...):
			binders = append(binders, r.bind(&binder{token: r.next()})...)
		default:
			return binders
		}
	}
}

// dependent reads `(x : A) (y : B) → C`, or `(x : A) × C`.
func (r *reader) dependent() *node {
	var binders []*binder
	for r.startsGroup() {
		binders = append(binders, r.group()...)
	}
	k := forall
	if r.accept("×") {
		k, r.foreign = exists, true
	} else {
		r.need("->", "→", "=>")
	}
	return r.close(k, binders, r.formula(0))
}

// quantified reads a quantifier or a λ, in any of the ways to write its binders.
func (r *reader) quantified() *node {
	keyword := r.next()
	k := map[string]kind{"exists": exists, "∃": exists, "Σ": exists, `\`: lambda, "λ": lambda, "fun": lambda}[keyword.text]
	if r.adjacent() && r.peek().is("!") {
		refuse(keyword.at.To(r.peek().at), "unique existence needs equality, which is not supported")
	}
	var n *node
	switch {
	case k == exists && r.name == "Agda":
		n = r.agdaExists(keyword)
	case r.name == "" && k != lambda:
		n = r.textbookQuantifier(k)
	default:
		binders := r.sortedTelescope()
		if !r.accept(".", "→", "->", "=>", "↦") {
			r.need(",")
		}
		n = r.close(k, binders, r.formula(0))
	}
	if n.at = keyword.at.To(n.at); k == exists && keyword.text == "Σ" {
		n.flavour = computational
	} else if k == exists {
		n.flavour = logical
	}
	return n
}

// sortedTelescope is a telescope that may end in one sort for all its names.
func (r *reader) sortedTelescope() []*binder {
	binders := r.telescope()
	if len(binders) == 0 {
		r.expected("a variable")
	} else if r.accept(":", "::") {
		r.unbind(binders)
		sort := r.formula(0)
		for _, b := range r.bind(binders...) {
			if b.sort == nil {
				b.sort = sort
			}
		}
	}
	return binders
}
