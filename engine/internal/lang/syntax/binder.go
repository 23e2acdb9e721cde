package syntax

// header reads a quantifier or λ up to its body, and brings its binders into scope.
func (p *parser) header() *Abstraction {
	p.rejectLaTeX()
	keyword := p.advance()
	a := &Abstraction{Kind: keyword.Kind, Keyword: keyword.At}
	typed := p.inTerm && a.Kind == SmallLambda
	if typed && !p.version1 {
		if end := p.afterPatterns(); end.tok.Kind == Dot && p.tok.Kind != Dot {
			p.patternBinders(a)
			return a
		} else if end.tok.Kind == Implies && p.tok.Kind != Implies {
			f := Faultf(end.tok.At, CodeSyntax, "the variables of a λ end in a dot, as in `\\x y. t`")
			f.Fix = &Fix{"Change to `.`", Span{end.last.At.End, end.tok.At.End}, "."}
			p.fail(f)
		}
	}
	if !p.startsBinder() {
		p.expected("a variable")
	}
	dotted := p.bindersEndInDot()
	if !dotted {
		p.warnOfLaTeXConnective(keyword)
	}
	a.Binders = p.binderGroup(nil, typed)
	for dotted && p.startsBinder() {
		a.Binders = p.binderGroup(a.Binders, typed)
	}
	if dotted && (p.accept(Colon) || p.accept(DoubleColon)) {
		p.unbind(a.Binders)
		p.annotate(a.Binders, typed)
	}
	a.Header = keyword.At.To(p.last.At)
	// After a bracketed binder the dot may still be left out.
	if bracketed := p.last.Kind == RightParen || p.last.Kind == RightBrace; dotted && (!bracketed || p.tok.Kind == Dot || p.tok.Kind == Comma) {
		if !p.accept(Comma) {
			p.need(Dot, "`.` after the variables")
		}
		a.Dot = p.last.At
	}
	return a
}

// patternBinders reads the binders of a λ in a term, through the dot that is known to follow them.
func (p *parser) patternBinders(a *Abstraction) {
	for p.tok.Kind != Dot {
		if p.startsBinder() {
			a.Binders = p.binderGroup(a.Binders, true)
		} else {
			a.Binders = append(a.Binders, p.patternBinder())
		}
	}
	a.Header = a.Keyword.To(p.last.At)
	a.Dot = p.advance().At
}

func (c *cursor) startsBinder() bool {
	if c.tok.Kind == Word {
		return true
	}
	if c.tok.Kind != LeftParen && c.tok.Kind != LeftBrace {
		return false
	}
	ahead := *c
	ahead.advance()
	if ahead.tok.Kind != Word {
		return false
	}
	for ahead.tok.Kind == Word {
		ahead.advance()
	}
	return c.tok.Kind == LeftBrace || ahead.tok.Kind == Colon || ahead.tok.Kind == DoubleColon
}

// bindersEndInDot tells "∀x y. A" from the paper's "∀x P(x)". A sort is taken
// as a sign of the former, so that looking ahead never passes over a formula.
func (c *cursor) bindersEndInDot() bool {
	ahead := *c
	for ahead.tok.Kind == Word {
		ahead.advance()
	}
	switch ahead.tok.Kind {
	case Dot, Comma, Colon, DoubleColon:
		return true
	}
	return ahead.startsBinder()
}

// binderGroup reads "x", "(x y : sort)" or "{x y : sort}", binds the names and appends them to binders.
func (p *parser) binderGroup(binders []*Binder, typed bool) []*Binder {
	if p.tok.Kind == Word {
		b := &Binder{Ident: p.ident("a variable")}
		p.bind(b)
		return append(binders, b)
	}
	open := p.advance()
	p.nest(1, open.At)
	first := len(binders)
	for p.tok.Kind == Word {
		binders = append(binders, &Binder{Ident: p.ident("a variable")})
	}
	if !p.accept(Colon) {
		p.accept(DoubleColon)
	}
	p.annotate(binders[first:], typed)
	p.close(open)
	p.nest(-1, open.At)
	return binders
}

// annotate reads what follows the colon, if there was one, and then binds the
// binders. With typed it is a hypothesis's formula; otherwise a sort to pass over.
func (p *parser) annotate(binders []*Binder, typed bool) {
	var annotation Expr
	var sort []*Name
	switch {
	case p.last.Kind != Colon && p.last.Kind != DoubleColon:
	case typed && !p.startsStarredSort() && (!p.version1 || p.peek().Text != "*"):
		annotation = p.annotation()
	default:
		sort = p.sort()
	}
	for _, b := range binders {
		if b.Annotation == nil && b.Sort == nil {
			b.Annotation, b.Sort = annotation, sort
		}
		p.bind(b)
	}
}

func (p *parser) annotation() Expr {
	p.inTerm = false
	annotation := p.expr()
	p.inTerm = true
	return annotation
}

// startsStarredSort tells "* -> *", "(* -> *) -> *" and "Type*" from the product "a * b".
func (c *cursor) startsStarredSort() bool {
	ahead := *c
	if first := ahead.advance(); first.Text == "*" || ahead.tok.Text != "*" {
		return first.Text == "*"
	}
	ahead.advance()
	return c.tok.Kind == LeftParen || !ahead.startsPrimary() && ahead.tok.Kind != Not
}

// sort passes over a sort from another language, and returns the names in it.
func (p *parser) sort() []*Name {
	var names []*Name
	var conclusion *Name
	start := p.tok.At
	for depth := 0; !p.endsSort(depth); p.advance() {
		depth += p.tok.Kind.sortNesting()
		switch {
		case p.tok.Kind == Word:
			names = append(names, p.use(p.tok))
			if conclusion == nil {
				conclusion = names[len(names)-1]
			}
		case p.tok.Kind == Implies && depth == 0 && p.tok.Text != "=>":
			conclusion = nil
		}
	}
	if p.tok.At == start {
		p.expected("a sort")
	}
	if conclusion != nil {
		p.sorts = append(p.sorts, conclusion)
	}
	p.decl.Sorts = append(p.decl.Sorts, start.To(p.last.At))
	return names
}

// endsSort reports whether the current token is past a sort in which depth groups are open.
func (c *cursor) endsSort(depth int) bool {
	switch c.tok.Kind {
	case EOF, Equals, ForeignComment, OpenComment:
		return true
	case Dot:
		if c.peek().Kind == LeftBrace { // Lean's Type.{u}
			return false
		}
	}
	return depth == 0 && closesSort(c.tok.Kind)
}

func closesSort(kind TokenKind) bool {
	return kind == RightParen || kind == RightBrace || kind == Dot || kind == Comma
}

// sortNesting is like nesting, but in a sort square brackets need not match.
func (k TokenKind) sortNesting() int {
	if k == LeftBracket || k == RightBracket {
		return 0
	}
	return k.nesting()
}

// checkSorts rejects "forall (x : X), X", where ignoring the sort would drop a hypothesis.
func (p *parser) checkSorts() {
	if len(p.sorts) == 0 {
		return
	}
	type meaning struct {
		text   string
		binder *Binder
	}
	propositions := map[meaning]bool{}
	Walk(p.decl.Body, func(e Expr) bool {
		head, _ := Spine(e)
		name, atomic := head.(*Name)
		if atomic {
			propositions[meaning{name.Text, name.Binder}] = true
		}
		return !atomic
	})
	for _, sort := range p.sorts {
		if propositions[meaning{sort.Text, sort.Binder}] {
			p.fail(Faultf(sort.At, CodeSort, "%[1]s is a proposition here, so this binder assumes a proof of it, but a binder's sort is ignored. "+
				"Write the hypothesis with an arrow: %[2]s", Quote(sort.Text), Quote(sort.Text+" -> …")))
		}
	}
}
