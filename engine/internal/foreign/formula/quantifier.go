// A quantifier with a dot, a comma or a colon reaches as far as it can. Without one it binds as tightly as ¬.
//
//	∀x. P x → Q        ∀x (P x → Q)
//	∀x P(x) → Q        (∀x P x) → Q
//	∀x ∈ A, P(x)       ∀x (x ∈ A → P x)
//
// There is one sort of individuals, so the sort that a binder is given says nothing, unless
// its variable is never used: (h : A) → B is A → B.

package formula

import (
	"slices"

	"poslang/engine/internal/foreign/scan"
	"poslang/engine/internal/foreign/statement"
)

// A binder is a variable, with what is written of its range.
type binder struct {
	variable *statement.Symbol
	sort     *statement.Expr // nil if it has none, or is a type or a predicate
	bound    *statement.Expr // the x ∈ A or x > 0 that restricts it
}

// A prefix is a quantifier with its variables, which are in scope.
type prefix struct {
	at       scan.Span
	kind     statement.Kind
	binders  []*binder
	isUnique bool // ∃!
	isDenied bool // ∄
	mark     int  // of the scope before it
}

// openPrefix reads the sign of a quantifier.
func (p *parser) openPrefix() *prefix {
	sign := p.Next()
	q := &prefix{at: sign.At, kind: statement.Exists, isDenied: sign.Is("∄"), mark: p.scope.Mark()}
	if sign.Is("∀", "Π") {
		q.kind = statement.Pi
	} else if touches(p.Peek(), "!") {
		p.Next()
		q.isUnique = true
	}
	return q
}

func (p *parser) bindNext(q *prefix) {
	if p.Peek().Kind != scan.Word {
		p.expected("a variable")
	}
	variable := statement.NewVariable(p.Next(), nil)
	p.scope.Add(variable)
	p.boundNames[variable.Name] = true
	q.binders = append(q.binders, &binder{variable: variable})
}

func (p *parser) quantified() *statement.Expr {
	q := p.openPrefix()
	if !p.hasDelimiter() {
		p.bindNext(q)
		for p.variableFollows() {
			p.Accept(",")
			p.bindNext(q)
		}
		if p.restriction(q) && p.Accept(".", ",", ":") {
			return p.close(q, p.formula())
		}
		return p.close(q, p.chain(relation))
	}

	p.telescope(q)
	for p.Is(",") && (p.variableFollows() || p.Rest.At(2).Is(":") && p.sortFollows(3)) {
		p.Next()
		p.telescope(q)
	}
	p.restriction(q)
	// In `∀x, y R(x, y)` the comma only parts the variables.
	if !p.Accept(".", ",", ":") {
		return p.close(q, p.chain(relation))
	}
	return p.close(q, p.formula())
}

// hasDelimiter reports whether the names that come next end in a dot, a comma or a colon, or in binders with sorts.
func (p *parser) hasDelimiter() bool {
	words := 0
	for p.Rest.At(words).Kind == scan.Word && startsFormula(p.Rest[words]) {
		words++
	}
	// In `∀x P x, Q ⊢ R` the comma parts premises.
	isAtom := words > 2 && isUpper(p.Rest[1].Text) && p.Rest[words-1].Is(p.Rest[0].Text)
	return p.Rest.At(words).Is(".", ",", ":", "::") && !isAtom || p.startsGroup(words)
}

// variableFollows tells the y of `∀x y R(x, y)` and `∀x, y (…)` from the p of `∀x p x` and `∀x, p (f x)`.
func (p *parser) variableFollows() bool {
	start := oneIf(p.Is(","))
	end := start
	for isVariable(p.Rest.At(end)) {
		end++
	}
	body := p.Rest.At(end)
	switch {
	case end == start:
		return false
	case body.Is(".", ",", ":"):
		return end == start+1 && (body.Is(".", ":") || !p.isPremise(start))
	case relations[body.Text].symbol != nil:
		// `∀x, y ∈ A. P`, but not `∀x, x ∈ A → P`.
		return p.scope.Lookup(p.Rest[start].Text) == nil && p.Rest.At(end+2).Is(".", ",", ":", ")")
	case body.Is("(", "["):
		return body.Spaced && isArgumentIn(p.Rest[end:end+body.Extent+1], p.Rest[start].Text)
	case body.Kind == scan.Word:
		return isUpper(body.Text) && startsFormula(body) && (start == 0 || touches(p.Rest.At(end+1), "("))
	}
	return body.Is("¬", "∀", "∃")
}

// isPremise reports whether the variable at an index is all of a quantified formula, as the second x is in `∀x, x, A ⊢ B`.
func (p *parser) isPremise(i int) bool { return p.scope.Lookup(p.Rest[i].Text) != nil }

// isArgumentIn reports whether a name occurs in tokens, and never with arguments of its own.
func isArgumentIn(tokens scan.Tokens, name string) (found bool) {
	for i, t := range tokens {
		if t.Text != name {
			continue
		}
		if !endsFormula(tokens.At(i-1)) && startsFormula(tokens.At(i+1)) && !tokens[i+1].Is("-") {
			return false
		}
		found = true
	}
	return found
}

// telescope reads names and groups such as (x y : A), and then a sort for the names if one follows.
func (p *parser) telescope(q *prefix) {
	first := len(q.binders)
	for more := true; more; more = p.startsGroup(0) || p.Peek().Kind == scan.Word && (isLower(p.Peek().Text) || !touches(p.Rest.At(1), "(")) {
		if p.startsGroup(0) {
			p.group(q)
			first = len(q.binders)
		} else {
			p.bindNext(q)
		}
	}
	if p.Is(":", "::") && p.sortFollows(1) {
		p.Next()
		for first > 0 && q.binders[first-1].sort == nil && !p.isKinded[q.binders[first-1].variable] {
			first--
		}
		p.sort(q.binders[first:])
	}
}

// sortFollows tells `∀x : A. P` from `∀x : P`, by whether a dot or a comma comes before any connective but an arrow.
func (p *parser) sortFollows(from int) bool {
	for i := from; i < len(p.Rest); i += p.Rest[i].Extent + 1 {
		t := p.Rest[i]
		isGroup := t.Is("(") && (t.Spaced || i == from)
		switch {
		case t.Is(".", ","):
			return i > from
		case p.scope.Lookup(t.Text) != nil && t.Is(p.Rest.At(from-2).Text, p.Last.Text):
			// A variable is not in its own sort.
			return false
		case t.Kind != scan.Word && !t.Is("→", "*", "★", "×") && !isGroup:
			return false
		}
	}
	return false
}

// startsGroup reports whether (x y : A) or {x : A} comes at an index.
func (p *parser) startsGroup(at int) bool {
	end := at + 1
	if !p.Rest.At(at).Is("(", "{") {
		return false
	}
	for p.Rest.At(end).Kind == scan.Word && !p.Rest[end].Is("Π", "Σ", "fun") {
		end++
	}
	return end > at+1 && p.Rest.At(end).Is(":", "::")
}

func (p *parser) group(q *prefix) {
	first := len(q.binders)
	p.Next()
	for !p.Accept(":", "::") {
		p.bindNext(q)
	}
	p.sort(q.binders[first:])
	p.expect(")", "}")
}

// sort reads that of some binders. One that ends in a universe is passed over, as sorts are inferred.
func (p *parser) sort(binders []*binder) {
	end := 0
	for end < len(p.Rest) && !p.Rest[end].Is(".", ",", ")", "}") {
		end += p.Rest[end].Extent + 1
	}
	isUniverse := func(i int) bool {
		return p.Rest.At(i).Is("Type", "Set", "Prop", "Sort", "*", "★") && !p.declares(p.Rest[i].Text) && (i == 0 || p.Rest[i-1].Is("→"))
	}
	if isUniverse(end - 1) {
		for range end {
			p.Next()
		}
		for _, b := range binders {
			p.isKinded[b.variable] = true
		}
		return
	}
	sort := p.formula()
	for _, b := range binders {
		b.sort = sort
	}
}

// restriction reads the `∈ A` or `> 0` of the variables, if one comes next.
func (p *parser) restriction(q *prefix) bool {
	op := relations[p.Peek().Text]
	if p.Is("in") {
		op = relations["∈"]
	}
	if op.symbol == nil {
		return false
	}
	sign := p.Next()
	limit := p.atom()
	for _, b := range q.binders {
		b.bound = p.join(pending{statement.Ref(b.variable.At, b.variable), sign, op}, limit)
	}
	return true
}

// startsBracketedQuantifier reports whether (∀x), (∀x, y) or (∀x ∈ A) comes next, with a formula after it.
func (p *parser) startsBracketedQuantifier() bool {
	opener := p.Peek()
	if !opener.Is("(") || !p.Rest.At(1).Is("∀", "∃", "∄") || opener.Extent < 3 {
		return false
	}
	inside := p.Rest[2+oneIf(p.Rest[2].Is("!")) : opener.Extent]
	if len(inside) == 1 {
		return true
	}
	sign := inside.At(len(inside) - 2)
	if sign.Is(":") || relations[sign.Text].symbol != nil {
		inside = inside[:len(inside)-2]
	}
	isOther := func(t scan.Token) bool { return !isVariable(t) && !t.Is(",") }
	return !slices.ContainsFunc(inside, isOther) && startsFormula(p.Rest.At(opener.Extent+1))
}

func (p *parser) bracketedQuantifier() *statement.Expr {
	p.Next()
	q := p.openPrefix()
	for more := true; more; more = p.Accept(",") || p.Peek().Kind == scan.Word {
		p.bindNext(q)
	}
	if p.Accept(":") {
		p.sort(q.binders)
	}
	p.restriction(q)
	p.expect(")")
	return p.close(q, p.chain(relation))
}

// dependent reads (x : A) (y : B) → C, or (x : A) × C.
func (p *parser) dependent() *statement.Expr {
	q := &prefix{at: p.Peek().At, kind: statement.Pi, mark: p.scope.Mark()}
	for p.startsGroup(0) {
		p.group(q)
	}
	if p.Accept("×") {
		q.kind = statement.Exists
	} else {
		p.expect("→", "=>")
	}
	return p.close(q, p.formula())
}

func (p *parser) lambda() *statement.Expr {
	q := &prefix{at: p.Next().At, kind: statement.Lambda, mark: p.scope.Mark()}
	p.telescope(q)
	p.expect(".", "→", "=>", "↦", ",")
	return p.close(q, p.formula())
}

// close ends the scope of a prefix, and puts it over its body.
func (p *parser) close(q *prefix, body *statement.Expr) *statement.Expr {
	p.scope.Restore(q.mark)
	if q.isUnique && len(q.binders) > 1 {
		scan.Refuse(q.at, "`∃!` is read with one variable only")
	}
	for _, b := range slices.Backward(q.binders) {
		body = restricted(q.kind, p.guardOf(b), body)
		body = restricted(q.kind, b.bound, body)
		if q.isUnique {
			body = p.unique(b.variable, body)
		}
		body = statement.Bind(q.kind, b.variable, body)
		body.At = p.Since(q.at)
		if b.sort != nil && q.kind != statement.Lambda {
			p.sorted = append(p.sorted, sortedBinder{body, b.sort})
		}
	}
	if q.isDenied {
		return statement.Not(body)
	}
	return body
}

// restricted returns the body of a quantifier whose variable must meet a condition, which may be nil.
func restricted(kind statement.Kind, condition, body *statement.Expr) *statement.Expr {
	switch {
	case condition == nil || kind == statement.Lambda:
		return body
	case kind == statement.Pi:
		return statement.Arrow(condition, body)
	}
	return statement.Tuple(body.At, condition, body)
}

// unique returns A(x) ∧ ∀y (A(y) → y = x).
func (p *parser) unique(x *statement.Symbol, body *statement.Expr) *statement.Expr {
	y := &statement.Symbol{Name: x.Name + "'", At: x.At}
	other := statement.Substitution{x: y.Of()}.In(p.meter, body)
	return statement.Tuple(body.At, body, statement.Bind(statement.Pi, y, statement.Arrow(other, equal.Of(y.Of(), x.Of()))))
}
