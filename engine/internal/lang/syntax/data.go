package syntax

// datatype reads what follows the name of a data or a newtype:
//
//	datatype    = params [ "=" constructor { "|" constructor } ] [ "deriving" … ]
//	constructor = Name { [ "!" ] primary } | Name "{" [ field { "," field } ] "}"
//	field       = label { "," label } "::" [ "!" ] expr
func (p *parser) datatype() {
	d := p.decl
	d.Extended = true
	p.params()
	if p.tok.Text == "where" || p.tok.Kind == Colon || p.tok.Kind == DoubleColon {
		p.fail(Faultf(p.tok.At, CodeUnsupported, "signatures of datatypes and of their constructors are not supported; list the fields, as in `data T a = C a | D`"))
	}
	for more := p.accept(Equals); more; more = p.accept(Bar) {
		p.constructor()
	}
	if p.tok.Kind == Implies && d.Constructors != nil {
		p.fail(Faultf(p.tok.At, CodeSyntax, "a field that is a function needs parentheses, as in `C (a -> b)`"))
	}
	if p.tok.Text == "deriving" {
		p.deriving()
	}
	if d.Kind == Newtype && p.tok.Kind == EOF && d.Constructors != nil && (len(d.Constructors) > 1 || len(d.Constructors[0].Fields) != 1) {
		p.fail(Faultf(d.Keyword, CodeSyntax, "a `newtype` has one constructor with one field; `data` may have any number").Replacing(Keywords[Data]))
	}
}

// deriving passes over the rest of the declaration, as far as it can be a list of classes.
func (p *parser) deriving() {
	var open []Token
	for ; p.tok.Kind != EOF && p.tok.Kind != OpenComment && p.tok.Kind != Equals; p.advance() {
		if nesting := p.tok.Kind.nesting(); nesting > 0 {
			open = append(open, p.tok)
		} else if nesting < 0 && len(open) == 0 {
			return
		} else if nesting < 0 {
			open = open[:len(open)-1]
		}
	}
	if len(open) > 0 {
		p.close(open[len(open)-1])
	}
}

func (p *parser) constructor() {
	if p.tok.Kind == Quantifier {
		p.fail(Faultf(p.tok.At, CodeUnsupported, "a constructor cannot be quantified; give it a field such as `(exists x. (x, x -> a))`"))
	}
	c := &Constructor{Name: p.ident("a constructor")}
	p.count()
	if p.peek().Kind != EOF && p.tok.Kind == Colon {
		p.rejectInfixConstructor()
	}
	if !IsConstructorName(c.Name.Text) {
		p.fail(Faultf(c.Name.At, CodeSyntax, "a constructor starts with a capital letter, and %s does not; another name for a type is declared with `def`", Quote(c.Name.Text)))
	}
	c.At = c.Name.At
	p.decl.Constructors = append(p.decl.Constructors, c)
	if p.tok.Kind == LeftBrace {
		p.record(c)
	} else {
		for p.tok.Text != "deriving" && (p.acceptStrictness() || p.startsPrimary()) {
			c.Fields = append(c.Fields, Field{Type: p.primary()})
		}
	}
	c.At.End = p.last.At.End
	if p.tok.Kind == Colon {
		p.rejectInfixConstructor()
	}
}

func (p *parser) rejectInfixConstructor() {
	p.fail(Faultf(p.tok.At, CodeUnsupported, "a constructor is a name before its fields, as in `Cons a (List a)`; operators and signatures are not supported"))
}

func (p *parser) acceptStrictness() bool { return p.tok.Text == "!" && p.accept(Other) }

func (p *parser) record(c *Constructor) {
	open := p.advance()
	labels := map[string]bool{}
	for more := p.tok.Kind != RightBrace; more; more = p.accept(Comma) {
		first := len(c.Fields)
		for more := true; more; more = p.accept(Comma) {
			label := p.ident("the label of a field")
			p.count()
			if labels[label.Text] {
				p.fail(Faultf(label.At, CodeDuplicate, "%s is listed twice", Quote(label.Text)))
			}
			labels[label.Text] = true
			c.Fields = append(c.Fields, Field{Label: label})
		}
		if !p.accept(Colon) {
			p.need(DoubleColon, "`::` and the field's type")
		}
		p.acceptStrictness()
		shared := p.expr()
		for i := first; i < len(c.Fields); i++ {
			c.Fields[i].Type = shared
		}
	}
	p.close(open)
}
