package syntax

// term reads a whole proof-term or scheme:
//
//	cons    = applied { ":" applied }
//	applied = open | closed { closed } [ open ]
//	open    = lambda | "let" pattern "=" cons "in" cons
//	closed  = name | "?" | "@" primary | "(" [ cons { "," cons } ] ")" | "[" [ cons { "," cons } ] "]"
//	        | ( "case" | "fold" ) cons "of" "{" [ pattern "->" cons { ";" pattern "->" cons } ] "}"
func (p *parser) term() Expr {
	p.inTerm = true
	t := p.cons()
	if p.tok.Kind == Implies {
		p.fail(Faultf(p.tok.At, CodeSyntax, "a term has no arrows; a function is written `\\x. t`"))
	}
	p.inTerm = false
	return t
}

func (p *parser) cons() Expr { return p.consOf(p.applied) }

func (p *parser) consOf(operand func() Expr) Expr {
	e := operand()
	if p.tok.Kind == Colon {
		e = p.chain(e, Colon, operand)
		if parts := e.(*Infix).Parts; len(parts) > MaxNesting {
			p.fail(Faultf(parts[MaxNesting].Span(), CodeLimit, "a list is written out with more than 10,000 elements here"))
		}
	}
	if p.tok.Kind == DoubleColon {
		p.fail(Faultf(p.tok.At, CodeSyntax, "an element is put before a list with `:`, and only a variable of a λ can be given a type").Replacing(":"))
	}
	return e
}

// at reports whether the current token is a word that is special in terms, which it is unless it names something.
func (p *parser) at(word string) bool {
	if p.tok.Kind != Word || p.tok.Text != word || p.version1 {
		return false
	}
	return p.bound[word] == nil && !p.grammarNames[word] || word == "of" && p.peek().Kind == LeftBrace
}

func (p *parser) startsOpenTerm() bool {
	return p.tok.Kind == SmallLambda || p.tok.Kind == BigLambda || p.at("let")
}

func (p *parser) applied() Expr {
	if p.startsOpenTerm() {
		return p.termArgument()
	}
	head := p.termArgument()
	var args []Expr
	for p.startsTermArgument() {
		p.rejectDetachedDeclaration()
		args = append(args, p.termArgument())
	}
	if args == nil {
		return head
	}
	return &Apply{At: head.Span().To(p.last.At), Head: head, Args: args}
}

func (p *parser) startsTermArgument() bool {
	switch p.tok.Kind {
	case Word:
		return !p.at("of") && !p.at("in") && (!p.inGrammar || p.tok.Text != "where" && p.peek().Kind != Produces)
	case Question, AtSign, LeftParen, LeftBracket, SmallLambda, BigLambda:
		return true
	}
	return false
}

// rejectDetachedDeclaration ends a term at a line such as "data T", for [Decl.Pieces] to cut off.
func (p *parser) rejectDetachedDeclaration() {
	if _, soft := softKeyword(p.tok); soft && p.tok.Unindented && !p.inGrammar && p.at(p.tok.Text) && p.peek().Kind == Word {
		p.expected("the end of the term")
	}
}

func (p *parser) termArgument() Expr {
	switch {
	case p.at("let"):
		return p.let()
	case p.startsOpenTerm():
		return p.abstraction()
	case p.at("case") || p.at("fold"):
		return p.cases()
	case p.tok.Kind == Word && !p.at("of") && !p.at("in"):
		return p.loose(p.use(p.advance()))
	case p.tok.Kind == Question:
		return &Hole{p.advance().At}
	case p.tok.Kind == AtSign:
		return p.instance()
	case p.tok.Kind == LeftParen:
		return p.grouped(p.enclosed(p.cons))
	case p.tok.Kind == LeftBracket:
		return p.list(p.cons)
	}
	p.expected("a term")
	return nil
}

// loose notes a name that may be a constructor or a label.
func (p *parser) loose(name *Name) *Name {
	if name.Binder == nil {
		p.decl.Loose = append(p.decl.Loose, name)
	}
	return name
}

func (p *parser) list(element func() Expr) Expr {
	at, parts := p.enclosed(element)
	if len(parts) > MaxNesting {
		p.fail(Faultf(parts[MaxNesting].Span(), CodeLimit, "a list is written out with more than 10,000 elements here"))
	}
	p.count()
	return &List{at, parts}
}

func (p *parser) instance() Expr {
	sign := p.advance().At
	p.inTerm = false
	inner := p.primary()
	p.inTerm = true
	return &Instance{sign.To(p.last.At), inner}
}

func (p *parser) let() Expr {
	l := &Let{Keyword: p.advance().At}
	p.nest(1, l.Keyword)
	l.Pattern = p.pattern()
	p.need(Equals, "`=` after the pattern of `let`")
	l.Value = p.cons()
	l.In = p.needWord("in", "`in`")
	l.Body = p.under(l.Pattern)
	p.nest(-1, l.Keyword)
	l.At = l.Keyword.To(p.last.At)
	return l
}

func (p *parser) needWord(word, what string) Span {
	if !p.at(word) {
		p.expected(what)
	}
	return p.advance().At
}

// under reads a term with the variables of a pattern in scope.
func (p *parser) under(pattern Expr) Expr {
	variables := p.bindPattern(pattern)
	body := p.cons()
	p.unbind(variables)
	return body
}

func (p *parser) cases() Expr {
	keyword := p.advance()
	c := &Case{Keyword: keyword.At, Fold: keyword.Text == "fold"}
	p.nest(1, c.Keyword)
	c.Subject = p.cons()
	p.needWord("of", "`of { … }` for this "+Quote(keyword.Text))
	open := p.need(LeftBrace, "`{`, as in `case e of { Left x -> t; Right y -> u }`")
	for more := true; more && p.tok.Kind != RightBrace && p.tok.Kind != EOF; more = p.accept(Semicolon) {
		pattern := p.pattern()
		p.need(Implies, "`->` after the pattern")
		c.Branches = append(c.Branches, Branch{pattern, p.under(pattern)})
	}
	switch p.tok.Kind {
	case Implies:
		p.fail(Faultf(p.tok.At, CodeSyntax, "a `;` is missing before the pattern of this branch"))
	case Bar, Comma:
		p.fail(Faultf(p.tok.At, CodeSyntax, "branches are separated by `;`").Replacing(";"))
	}
	p.close(open)
	p.nest(-1, c.Keyword)
	c.At = c.Keyword.To(p.last.At)
	return c
}
