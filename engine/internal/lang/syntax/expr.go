package syntax

// expr reads a formula:
//
//	expr    = arrows { "<->" arrows }
//	arrows  = sum { "->" sum }
//	sum     = product { "|" product }
//	product = operand { "&" operand }
//	operand = quantifier binders "." expr | quantifier binder operand | lambda | "~" operand | primary { primary } [ lambda ]
//	primary = name | name "(" expr { "," expr } ")" | "(" [ expr { "," expr } ] ")" | "[" expr "]" | "⊤" | "⊥"
func (p *parser) expr() Expr { return p.operations(p.operand(), Iff) }

// connectives are the binary ones, from tightest to loosest.
var connectives = [...]TokenKind{And, Or, Implies, Iff}

// connective returns the kind that a token has between two formulas.
func connective(t Token) TokenKind {
	switch {
	case t.Kind == Bar:
		return Or
	case t.Kind == BigLambda && t.Text != "Λ":
		return And
	}
	return t.Kind
}

// operations reads on from the operand e, as far as the connectives are no looser than loosest.
func (p *parser) operations(e Expr, loosest TokenKind) Expr {
	for i, kind := range connectives {
		if connective(p.tok) == kind {
			e = p.chain(e, kind, func() Expr {
				if i == 0 {
					return p.operand()
				}
				return p.operations(p.operand(), connectives[i-1])
			})
		}
		if kind == loosest {
			break
		}
	}
	return e
}

// chain reads all the operators of one kind after first, and their operands.
func (p *parser) chain(first Expr, kind TokenKind, operand func() Expr) Expr {
	parts, operators := []Expr{first}, []Span(nil)
	for connective(p.tok) == kind {
		p.count()
		if kind != Implies || p.tok.Text == "=>" {
			p.decl.Extended = true
		}
		operators = append(operators, p.advance().At)
		parts = append(parts, operand())
	}
	at := first.Span().To(p.last.At)
	if kind == Implies {
		return &Arrow{at, parts, operators}
	}
	return &Infix{at, kind, parts, operators}
}

// inner reads a formula or a term, whichever is being read.
func (p *parser) inner() Expr {
	if p.inTerm {
		return p.cons()
	}
	return p.expr()
}

func (p *parser) operand() Expr {
	switch p.tok.Kind {
	case SmallLambda, Quantifier, Existential:
		return p.abstraction()
	case Not:
		return p.negation()
	}
	head := p.primary()
	app := Apply{Head: head}
	if p.tok.Kind == LeftParen {
		p.arguments(&app)
	}
	for p.startsPrimary() || p.tok.Kind == SmallLambda {
		p.warnIfDetached()
		app.Args = append(app.Args, p.argument())
	}
	if app.Args == nil {
		return head
	}
	app.At = head.Span().To(p.last.At)
	return new(app)
}

func (p *parser) negation() Expr {
	sign := p.advance().At
	p.count()
	p.nest(1, sign)
	operand := p.operand()
	p.nest(-1, sign)
	p.decl.Extended = true
	return &Negation{sign.To(p.last.At), sign, operand}
}

func (c *cursor) startsPrimary() bool {
	kind := c.tok.Kind
	return kind == Word || kind == LeftParen || kind == LeftBracket || kind == Top || kind == Bottom
}

// warnIfDetached flags an argument that is more likely a slip than meant as one.
func (p *parser) warnIfDetached() {
	if !p.tok.Unindented || p.tok.Kind != Word || p.depth != len(p.decl.Params) {
		return
	}
	advice := "a title or a remark needs `--` before it"
	if p.tok.Text == Keywords[Data] {
		advice = "an abstract datatype is told from it only at the top of the file, or in one that has `import \"prelude\"`"
	}
	p.warn(Faultf(p.tok.At, CodeSyntax, "%s is read as an argument that continues the line above. Indent it if that is meant; %s", Quote(p.tok.Text), advice))
}

// argument reads one argument. The f(x) of P f(x) is a single one.
func (p *parser) argument() Expr {
	if p.tok.Kind == SmallLambda {
		return p.abstraction()
	}
	arg := p.primary()
	if _, named := arg.(*Name); named && p.tok.Kind == LeftParen && p.adjacent() {
		app := &Apply{Head: arg}
		p.arguments(app)
		app.At = arg.Span().To(p.last.At)
		return app
	}
	return arg
}

// arguments reads "(a, b)" as the first arguments of app. "(a)" and "()" are one.
func (p *parser) arguments(app *Apply) {
	at, parts := p.enclosed(p.expr)
	if len(parts) < 2 {
		app.Args = []Expr{p.grouped(at, parts)}
	} else {
		app.Args, app.Listed, app.List = parts, len(parts), at
	}
}

// enclosed reads a parenthesis or a bracket, the parts in it between commas, and its closer.
func (p *parser) enclosed(part func() Expr) (at Span, parts []Expr) {
	open := p.advance()
	p.nest(1, open.At)
	for more := p.tok.Kind != RightParen && p.tok.Kind != RightBracket; more; more = p.accept(Comma) {
		parts = append(parts, part())
	}
	p.close(open)
	p.nest(-1, open.At)
	return open.At.To(p.last.At), parts
}

// grouped returns what parentheses make of their parts.
func (p *parser) grouped(at Span, parts []Expr) Expr {
	if len(parts) == 1 {
		return &Paren{at, parts[0]}
	}
	p.count()
	p.decl.Extended = true
	return &Tuple{at, parts}
}

func (p *parser) primary() Expr {
	switch p.tok.Kind {
	case Word:
		name := p.use(p.advance())
		if name.Binder == nil {
			p.decl.Free = append(p.decl.Free, name)
		}
		return name
	case LeftParen:
		at, parts := p.enclosed(p.expr)
		if len(parts) > 1 {
			p.rejectQuantifierInTuple(parts[0])
		}
		return p.grouped(at, parts)
	case LeftBracket:
		return p.listType()
	case Top, Bottom:
		p.count()
		p.decl.Extended = true
		t := p.advance()
		return &Truth{t.At, t.Kind == Top}
	}
	p.expected("a formula")
	return nil
}

func (p *parser) listType() Expr {
	at, parts := p.enclosed(p.expr)
	if len(parts) != 1 {
		p.fail(Faultf(at, CodeSyntax, "a list type has the one type of its elements between the brackets, as in `[a]`"))
	}
	p.count()
	p.decl.Extended = true
	return &List{at, parts}
}

func (p *parser) abstraction() Expr {
	a := p.header()
	// The λs of a term mirror a chain of arrows, which is not nesting.
	levels := len(a.Binders)
	if p.inTerm {
		levels = 1
	}
	p.nest(levels, a.Keyword)
	if (a.Kind == Quantifier || a.Kind == Existential) && a.Dot == (Span{}) {
		a.Body = p.operand()
	} else {
		a.Body = p.inner()
	}
	p.nest(-levels, a.Keyword)
	p.unbind(a.Binders)
	a.At = a.Keyword.To(p.last.At)
	p.decl.Extended = p.decl.Extended || a.Kind == Existential
	return a
}
