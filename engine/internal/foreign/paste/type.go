package paste

import (
	"maps"
	"strings"

	"poslang/engine/internal/lang/syntax"
)

type kind uint8

// The kinds of node, from the loosest to the tightest as they are written.
const (
	forall kind = iota
	exists
	lambda
	iff
	arrow
	or
	and
	not
	apply // the head, then the arguments
	name
	tuple
	list
)

// A node is a type or a formula.
type node struct {
	kind   kind
	at     syntax.Span
	text   string  // of a name
	binder *binder // that a name refers to, or that a quantifier or λ binds
	parts  []*node
	// flavour says whether a connective was that of propositions or that of types, where a language has both.
	flavour  flavour
	universe bool // of a name: it is one, or abbreviates a type that ends in one
}

type flavour uint8

const (
	logical flavour = 1 << iota
	computational
)

// An operator is a binary connective. It groups to the right unless left is set.
type operator struct {
	kind    kind
	level   int
	left    bool
	flavour flavour
}

func spelled(op operator, spellings string) map[string]operator {
	table := map[string]operator{}
	for _, s := range strings.Fields(spellings) {
		table[s] = op
	}
	return table
}

func operators(tables ...map[string]operator) map[string]operator {
	all := map[string]operator{}
	for _, table := range tables {
		maps.Copy(all, table)
	}
	return all
}

// The levels of the usual connectives. A negation is tighter than all.
const (
	iffLevel = 10 * (iota + 1)
	arrowLevel
	orLevel
	andLevel
	notLevel = 100
)

const deepest = 5000

func join(k kind, parts ...*node) *node {
	return &node{kind: k, at: parts[0].at.To(parts[len(parts)-1].at), parts: parts}
}

func constant(text string, at syntax.Span) *node { return &node{kind: name, text: text, at: at} }

// head returns what n applies, and to what.
func (n *node) head() (*node, []*node) {
	if n.kind == apply {
		return n.parts[0], n.parts[1:]
	}
	return n, nil
}

func applied(f *node, args ...*node) *node {
	if len(args) == 0 {
		return f
	}
	head, earlier := f.head()
	return join(apply, append(append([]*node{head}, earlier...), args...)...)
}

// typeOf reads tokens as one type.
func (r *reader) typeOf(tokens []token) (n *node) {
	r.within(tokens, func() { n = r.formula(0) })
	return n
}

func (r *reader) descend() func() {
	if r.depth++; r.depth > deepest {
		panic(new(syntax.Faultf(r.peek().at, syntax.CodeLimit, "this nests more than 5,000 deep")))
	}
	return func() { r.depth-- }
}

// formula reads a type whose connectives are at least as tight as level.
func (r *reader) formula(level int) *node {
	defer r.descend()()
	if r.name == "Scala" {
		return r.scalaType()
	}
	left := r.prefixed()
	for links := 0; ; links++ {
		op, ok := r.operators[r.peek().text]
		if !ok || op.level < level {
			r.depth -= links
			return left
		}
		r.descend()
		if symbol := r.next(); symbol.is("=>", "⇒") && r.implicit && r.constrains(left) {
			left = r.constrained(left, r.formula(0))
			continue
		} else if op.left {
			op.level++
		}
		left = join(op.kind, left, r.formula(op.level))
		left.flavour = op.flavour
	}
}

func (r *reader) prefixed() *node {
	switch t := r.peek(); {
	case t.is("~", "¬") || r.name == "" && (t.is("!", "-", "∼") || t.is("not", "NOT") && r.ahead(1).text != "" && !r.ahead(1).is(")")):
		r.next()
		n := join(not, r.formula(notLevel))
		n.at, n.flavour = t.at.To(n.at), logical
		return n
	case t.is("forall", "∀", "Π", "exists", "∃", "Σ") || t.is(`\`, "λ", "fun"):
		return r.quantified()
	case r.name == "" && t.is("if", "If", "IF"):
		return r.conditional()
	case r.name == "" && r.startsBracketedQuantifier():
		return r.bracketedQuantifier()
	case r.startsGroup() && r.name != "Haskell":
		return r.dependent()
	}
	return r.application()
}

func (r *reader) application() *node {
	f := r.atom()
	var args []*node
	for r.startsAtom() {
		args = append(args, r.atom())
	}
	if r.peek().is(`\`, "λ", "fun") {
		args = append(args, r.quantified())
	}
	if r.name == "" && strings.HasPrefix(f.text, "'") { // ML's `'a list option`
		for _, outer := range args {
			at := f.at.To(outer.at)
			f = applied(outer, f)
			f.at = at
		}
		return f
	} else if r.peek().is("`") && r.ahead(2).is("`") && r.implicit {
		defer r.descend()()
		r.next()
		operator := r.use(r.word("a type"))
		r.next()
		n := applied(operator, applied(f, args...), r.application())
		n.at = f.at.To(n.at)
		return n
	} else if truth := map[string]string{"true": "True", "false": "False"}[f.text]; truth != "" && args == nil && f.binder == nil && !r.knows(f.text) && (r.name == "" || r.name == "Lean") {
		f.text = truth
	}
	return applied(f, args...)
}

func (r *reader) startsAtom() bool {
	t := r.peek()
	if _, infix := r.operators[t.text]; t.word {
		return !infix && !t.is(r.ends...) && !t.is("forall", "exists", "fun")
	}
	return t.is("(", "[", "⊤", "⊥")
}

func (r *reader) atom() (n *node) {
	defer r.descend()()
	switch t := r.peek(); {
	case t.is("⊤", "⊥"):
		n = constant(r.next().text, t.at)
	case t.is("*", "★"):
		n = constant("Type", r.next().at)
		n.universe = true
	case t.word && !t.is(r.ends...):
		n = r.named()
	case t.is("("):
		n = r.parenthesised()
	case t.is("[") && r.implicit:
		n = r.squareBracketed()
	case t.is("{") && r.name == "Coq":
		n = r.coqBraced()
	case t.is("{") && r.name == "":
		n = r.typeOf(r.bracketed())
	default:
		r.expected("a type or a formula")
	}
	if r.peek().is("%") && r.name == "Coq" {
		r.next()
		r.word("a scope")
	}
	return n
}

// named reads a name, with the arguments or the level that belong to it.
func (r *reader) named() *node {
	t := r.next()
	n := r.use(t)
	switch {
	case r.name == "" && r.adjacent() && (r.peek().is("(") && r.ahead(1).text != ")" || r.peek().is("[") && !isLower(t.text) && !isLower(r.ahead(1).text)):
		return applied(n, r.types(r.bracketed())...)
	case r.name == "Coq" && n.binder == nil && isNumeral(t.text):
		return r.coqNumeral(t)
	case isUniverse(n):
		r.skipLevel()
	}
	return n
}

// skipLevel passes what Lean writes after Type: `*`, `_` or `.{u}`.
func (r *reader) skipLevel() {
	if r.adjacent() && r.peek().is(".", "@") && r.ahead(1).is("{") {
		r.next()
		r.bracketed()
	} else if r.adjacent() && r.name == "Lean" {
		r.accept("*")
	}
}

func (r *reader) use(t token) *node {
	n := constant(t.text, t.at)
	if binders := r.scope[t.text]; len(binders) > 0 {
		n.binder = binders[len(binders)-1]
		n.binder.used = true
	} else if n.universe = r.namesUniverse(t.text); n.universe {
		return n
	} else if equality := map[string]string{"eq": "Coq", "Eq": "Lean", "HEq": "Lean", "Ne": "Lean", "Equal": "Idris"}[t.text]; equality != "" && equality == r.name && !r.knows(t.text) {
		refuseEquality(t)
	}
	return n
}

// types reads those that commas part.
func (r *reader) types(tokens []token) (parts []*node) {
	r.within(tokens, func() {
		for more := len(tokens) > 0; more; more = r.accept(",") {
			parts = append(parts, r.formula(0))
		}
	})
	return parts
}

func (r *reader) parenthesised() *node {
	open := r.peek()
	inside := r.bracketed()
	at := open.at.To(r.last.at)
	if len(inside) == 1 && inside[0].is("->", "→", ",") {
		a, b := &binder{token: token{text: "a", at: at}}, &binder{token: token{text: "b", at: at}}
		body := join(arrow, a.use(), b.use())
		if inside[0].is(",") {
			body.kind = tuple
		}
		return a.over(lambda, b.over(lambda, body))
	} else if r.name == "Haskell" {
		inside = upTo(inside, "::") // a kind
	}
	parts := r.types(inside)
	if r.last.at = at; len(parts) == 1 {
		return parts[0]
	}
	return &node{kind: tuple, at: at, parts: parts, flavour: computational}
}

func (r *reader) squareBracketed() *node {
	open := r.peek()
	inside := r.bracketed()
	at := open.at.To(r.last.at)
	if len(inside) == 0 {
		return constant("List", at)
	}
	element := r.typeOf(inside)
	if r.name == "" && element.kind <= not && r.inLogic() {
		return element
	}
	return &node{kind: list, at: at, parts: []*node{element}}
}

func isUniverse(n *node) bool {
	for n != nil && (n.kind == arrow || n.kind == forall) {
		n = n.parts[len(n.parts)-1]
	}
	if n == nil {
		return false
	}
	head, _ := n.head()
	return head.universe
}

func (r *reader) namesUniverse(text string) bool {
	if it := r.names[text]; it != nil && it.role == alias {
		return isUniverse(it.body)
	}
	stem := strings.TrimRight(text, "0123456789₀₁₂₃₄₅₆₇₈₉ω")
	return stem == "Type" || stem == "Set" && r.name != "Lean" || stem == "Prop" || stem == "Sort" || stem == "SProp"
}

// constrains reports whether what stands before `=>` is a class constraint. In a bare formula it may be a premise.
func (r *reader) constrains(n *node) bool {
	if r.name != "" {
		return true
	} else if n.kind == tuple && len(n.parts) > 0 {
		n = n.parts[0]
	}
	head, args := n.head()
	return len(args) > 0 && head.kind == name && !isLower(head.text) && !isLetter(head.text) && !r.knows(head.text) && !strings.ContainsAny(r.text[head.at.End:][:1], "([") || r.isClass(head.text)
}

func (r *reader) constrained(constraint, body *node) *node {
	if constraint.kind != tuple {
		r.requireClass(constraint)
		return join(arrow, constraint, body)
	}
	for i := len(constraint.parts) - 1; i >= 0; i-- {
		body = r.constrained(constraint.parts[i], body)
	}
	return body
}

func (r *reader) requireClass(constraint *node) {
	head, _ := constraint.head()
	if head.kind != name {
		refuse(constraint.at, "this is not a class constraint that can be read")
	} else if !r.knows(head.text) {
		refuse(head.at, "the class %s is not declared; declare it first, or take its operations as arguments. The prelude has %s",
			syntax.Quote(head.text), "`Functor`, `Applicative`, `Monad`, `Semigroup` and `Monoid`")
	}
}
