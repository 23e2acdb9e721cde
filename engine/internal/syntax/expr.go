package syntax

// expr reads a formula:
//
//	expr    = operand { "->" operand }
//	operand = "forall" binders "." expr | "forall" binder operand | lambda | primary { primary } [ lambda ]
//	primary = name | name "(" expr { "," expr } ")" | "(" expr ")"
func (p *parser) expr() Expr {
	first := p.operand()
	if p.tok.Kind != Implies {
		return first
	}
	arrow := &Arrow{Parts: []Expr{first}}
	for p.tok.Kind == Implies {
		p.count()
		arrow.Arrows = append(arrow.Arrows, p.advance().At)
		arrow.Parts = append(arrow.Parts, p.operand())
	}
	arrow.At = first.Span().To(p.last.At)
	return arrow
}

// term reads a proof-term, which has the syntax of an operand.
func (p *parser) term() Expr {
	p.inTerm = true
	t := p.operand()
	if p.tok.Kind == Implies {
		p.fail(Faultf(p.tok.At, CodeSyntax, "a term has no arrows; a function is written `\\x. t`"))
	}
	p.inTerm = false
	return t
}

func (p *parser) inner() Expr {
	if p.inTerm {
		return p.operand()
	}
	return p.expr()
}

func (p *parser) operand() Expr {
	if p.startsLambda() || p.tok.Kind == Quantifier && !p.inTerm {
		return p.abstraction()
	}
	head := p.primary()
	var args []Expr
	if !p.inTerm && p.tok.Kind == LeftParen {
		args = p.arguments()
	}
	for p.startsArgument() {
		p.warnIfDetached()
		args = append(args, p.argument())
	}
	if args == nil {
		return head
	}
	return &Apply{At: head.Span().To(p.last.At), Head: head, Args: args}
}

func (p *parser) startsLambda() bool {
	return p.tok.Kind == SmallLambda || p.tok.Kind == BigLambda && p.inTerm
}

func (p *parser) startsArgument() bool {
	switch p.tok.Kind {
	case Word:
		return !p.inGrammar || !p.inTerm || p.tok.Text != "where" && p.peek().Kind != Produces
	case Question:
		return p.inTerm
	}
	return p.tok.Kind == LeftParen || p.startsLambda()
}

// warnIfDetached flags an argument that is more likely a slip than meant as one.
func (p *parser) warnIfDetached() {
	if p.tok.Unindented && p.tok.Kind == Word && !p.inTerm && p.depth == len(p.decl.Params) {
		p.warn(Faultf(p.tok.At, CodeSyntax, "%s is read as an argument that continues the line above. "+
			"Indent it if that is meant; a title or a remark needs `--` before it", Quote(p.tok.Text)))
	}
}

// argument reads one argument. The f(x) of P f(x) is a single one.
func (p *parser) argument() Expr {
	if p.startsLambda() {
		return p.abstraction()
	}
	arg := p.primary()
	if _, named := arg.(*Name); named && !p.inTerm && p.tok.Kind == LeftParen && p.adjacent() {
		args := p.arguments()
		return &Apply{At: arg.Span().To(p.last.At), Head: arg, Args: args}
	}
	return arg
}

// arguments reads "(a, b)". The parentheses of "(a)" are kept as a group.
func (p *parser) arguments() []Expr {
	open := p.openParen()
	args := []Expr{p.expr()}
	for p.accept(Comma) {
		args = append(args, p.expr())
	}
	p.closeParen(open)
	p.nest(-1, open.At)
	if len(args) == 1 {
		args[0] = &Paren{open.At.To(p.last.At), args[0]}
	}
	return args
}

func (p *parser) openParen() Token {
	open := p.advance()
	p.nest(1, open.At)
	if p.tok.Kind == RightParen {
		p.fail(Faultf(open.At.To(p.tok.At), CodeUnsupported, "`()` is not supported: %s", unitAdvice))
	}
	return open
}

func (p *parser) primary() Expr {
	switch {
	case p.tok.Kind == Word:
		name := p.use(p.advance())
		if name.Binder == nil && !p.inTerm {
			p.decl.Free = append(p.decl.Free, name)
		}
		return name
	case p.tok.Kind == LeftParen:
		return p.group()
	case p.tok.Kind == Question && p.inTerm:
		return &Hole{p.advance().At}
	case p.inTerm:
		p.expected("a term")
	default:
		p.expected("a formula")
	}
	return nil
}

func (p *parser) group() Expr {
	open := p.openParen()
	inner := p.inner()
	if p.tok.Kind == Comma {
		p.rejectMisspeltQuantifier()
		p.fail(Faultf(open.At.To(p.tok.At), CodeUnsupported, "a tuple `(a, b)` is not supported: %s", conjunctionAdvice))
	}
	p.closeParen(open)
	p.nest(-1, open.At)
	return &Paren{open.At.To(p.last.At), inner}
}

func (p *parser) abstraction() Expr {
	a := p.header()
	// The λs of a term mirror a chain of arrows, which is not nesting.
	levels := len(a.Binders)
	if p.inTerm {
		levels = 1
	}
	p.nest(levels, a.Keyword)
	if a.Kind == Quantifier && a.Dot == (Span{}) {
		a.Body = p.operand()
	} else {
		a.Body = p.inner()
	}
	p.nest(-levels, a.Keyword)
	p.unbind(a.Binders)
	a.At = a.Keyword.To(p.last.At)
	return a
}
