package paste

import (
	"slices"

	"poslang/engine/internal/lang/syntax"
)

// A reader reads one text. It gives up at the first fault, by a panic that [Translate] recovers.
type reader struct {
	*dialect
	text     string
	declared func(string) bool

	rest  []token // of the part in hand
	last  token
	depth int

	scope   map[string][]*binder
	context []*binder // the variables and hypotheses of the section
	items   []*item
	names   map[string]*item
	// foreign is set once a declaration has been read as something that its own language writes otherwise.
	foreign bool
}

func fail(at syntax.Span, format string, args ...any) {
	panic(new(syntax.Faultf(at, syntax.CodeSyntax, format, args...)))
}

// refuse fails at something that is well written, but that pos has no meaning for.
func refuse(at syntax.Span, format string, args ...any) {
	panic(new(syntax.Faultf(at, syntax.CodeUnsupported, format, args...)))
}

// within runs read on some tokens, all of which it must take.
func (r *reader) within(tokens []token, read func()) {
	outer := r.rest
	r.rest = tokens
	if read(); len(r.rest) > 0 {
		r.expected("nothing more")
	}
	r.rest = outer
}

func (r *reader) ahead(n int) token {
	if n < len(r.rest) {
		return r.rest[n]
	}
	return token{at: r.last.at}
}

func (r *reader) peek() token { return r.ahead(0) }

func (r *reader) next() token {
	r.last = r.peek()
	r.rest = r.rest[min(1, len(r.rest)):]
	return r.last
}

func (r *reader) accept(texts ...string) bool {
	if !r.peek().is(texts...) {
		return false
	}
	r.next()
	return true
}

// take removes and returns the tokens up to one of texts, or all.
func (r *reader) take(texts ...string) []token {
	taken := upTo(r.rest, texts...)
	if r.rest = r.rest[len(taken):]; len(taken) > 0 {
		r.last = taken[len(taken)-1]
	}
	return taken
}

func (r *reader) need(texts ...string) {
	if !r.accept(texts...) {
		r.expected(syntax.Quote(texts[0]))
	}
}

func (r *reader) word(what string) token {
	if !r.peek().word {
		r.expected(what)
	}
	return r.next()
}

// adjacent reports whether the next token touches the last.
func (r *reader) adjacent() bool { return len(r.rest) > 0 && r.rest[0].at.Start == r.last.at.End }

// bracketed removes the brackets that come next, and returns what is between them.
func (r *reader) bracketed() []token {
	open := r.next()
	closer := map[string]string{"(": ")", "[": "]", "{": "}", "⦃": "⦄", "⟨": "⟩"}[open.text]
	inside := r.take(")", "]", "}", "⦄", "⟩")
	if !r.accept(closer) {
		fail(open.at, "this %s is never closed", syntax.Quote(open.text))
	}
	return inside
}

func (r *reader) expected(what string) {
	equalities := []string{"=", "==", "≡", "≠", "≢", "/=", "!=", "<>", "=:=", "≃", "≅", "≈"}
	// What stops the reading of an equation is often its arithmetic.
	if i := find(r.rest, equalities...); i == 0 || i > 0 && r.peek().is("+", "-", "*", "/", "^") {
		refuseEquality(r.rest[i])
	}
	switch t := r.peek(); {
	case t.text == "~" && r.name == "Haskell":
		refuseEquality(t)
	case t.is("<", ">", "<=", ">=", "≤", "≥", "∈", "∉", "⊆", "⊂"):
		refuse(t.at, "the relation %s is not supported; write it as a predicate, such as `R x y`, with what is known of it as hypotheses", syntax.Quote(t.text))
	case t.is("+", "-", "*", "/", "^") && (isNumeral(r.last.text) || r.ahead(1).word && isNumeral(r.ahead(1).text)):
		refuse(t.at, "arithmetic is not supported; write it with a function symbol, such as `s n`")
	case t.is("<:", ">:"):
		refuse(t.at, "subtyping is not supported")
	case t.text != "":
		fail(t.at, "expected %s, found %s", what, syntax.Quote(t.at.In(r.text)))
	case r.last.text == "":
		fail(t.at, "expected %s, found nothing", what)
	}
	fail(r.last.at, "expected %s after %s", what, syntax.Quote(r.last.text))
}

func refuseEquality(t token) {
	refuse(t.at, "equality (%s) is not supported; write it as a predicate, with the laws that are needed as hypotheses", syntax.Quote(t.text))
}

// skipWords drops the leading tokens that are among words.
func skipWords(tokens []token, words ...string) []token {
	for len(tokens) > 1 && slices.Contains(words, tokens[0].text) && tokens[1].word {
		tokens = tokens[1:]
	}
	return tokens
}
