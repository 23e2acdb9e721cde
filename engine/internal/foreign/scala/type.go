// Types. A function of several arguments is one of their tuple, which is spread when it is called.

package scala

import (
	"slices"

	"poslang/engine/internal/foreign/program"
	"poslang/engine/internal/foreign/scan"
	"poslang/engine/internal/foreign/statement"
)

// typeAt reads all of tokens as a type in the scope of d.
func (r *reader) typeAt(d *declaration, tokens scan.Tokens) *statement.Expr {
	scope, placeholders := r.scope, r.placeholders
	defer func() { r.scope, r.placeholders = scope, placeholders }()
	r.scope, r.placeholders = d, nil
	return r.typeIn(tokens)
}

func (r *reader) typeIn(tokens scan.Tokens) (typ *statement.Expr) {
	r.Within(tokens, func() { typ = r.chain() })
	return typ
}

// chain reads a type with any number of arrows.
func (r *reader) chain() *statement.Expr {
	type link struct {
		call program.Call
		from *statement.Expr
	}
	var links []link
	for !r.Is("[") && r.Rest.Find("=>", "?=>") >= 0 {
		var l link
		if r.Is("(") && r.Rest.At(r.Peek().Extent+1).Is("=>", "?=>") {
			start := r.Peek().At
			l.call, l.from = passing(r.parameters(r.Bracketed()), r.Since(start))
		} else {
			l.from = r.infix()
		}
		l.call.Implicit = r.Expect("=>", "?=>").Is("?=>")
		links = append(links, l)
	}
	var typ *statement.Expr
	if r.Is("[") {
		typ = r.binder()
	} else {
		typ = r.infix()
	}
	for _, l := range slices.Backward(links) {
		typ = program.Function(l.call, l.from, typ)
	}
	return typ
}

// binder reads `[A] => …` or `[A] =>> …`.
func (r *reader) binder() *statement.Expr {
	inner := &declaration{kind: method, owner: r.scope, typeParams: r.typeParams()}
	requireUnbounded(inner)
	kind := statement.Pi
	if r.Expect("=>", "=>>").Is("=>>") {
		kind = statement.Lambda
	}
	body := r.Rest
	r.Rest = nil
	return statement.BindAll(kind, inner.params(), r.typeAt(inner, body))
}

func requireUnbounded(d *declaration) {
	for _, p := range d.typeParams {
		if p.lower != nil || p.upper != nil || p.bounds != nil && d.name.Text == "" {
			scan.Refuse(p.symbol.At, "subtyping is read only in the bounds of the method that is asked about, and of what encloses it")
		}
	}
}

// infix reads `F ~> G`. All such operators are taken to be of one precedence, so they are not mixed.
func (r *reader) infix() *statement.Expr {
	left := r.simple()
	var first scan.Token
	for !r.Done() && !r.Is("=>", "?=>") {
		operator := r.Peek()
		switch {
		case operator.Is("|", "&", "with"):
			scan.Refuse(operator.At, "union and intersection types are not read; write `Either[A, B]` or `(A, B)`")
		case operator.Is("match", "forSome", "{", "#"):
			scan.Refuse(operator.At, "match types, refinements and projections are not read")
		case operator.Is("<:<", "=:="):
			scan.Refuse(operator.At, "evidence of subtyping or equality is read only as a parameter of the method that is asked about")
		case operator.Is("@"):
			r.Rest = skipModifiers(r.Rest)
			if r.Peek() == operator {
				return left
			}
			continue
		case operator.Kind != scan.Word && !isOperator(operator.Text) || operator.Is(":", "="):
			return left
		case first.Text != "" && (first.Text != operator.Text || isRightAssociative(operator.Text)):
			scan.Refuse(operator.At, "put parentheses round one of these type operators")
		}
		first = r.Next()
		head := r.lookup([]scan.Token{operator})
		if head.Role == statement.Unknown {
			scan.Fail(operator.At, "%s is not understood here", scan.Quote(operator.Text))
		}
		right := r.simple()
		left = statement.Ref(left.At.To(right.At), head, left, right)
	}
	return left
}

func isRightAssociative(operator string) bool { return operator[len(operator)-1] == ':' }

func (r *reader) simple() *statement.Expr {
	start := r.Peek().At
	var typ *statement.Expr
	switch {
	case r.Is("(") && r.Rest.At(1).Is("{"):
		typ = r.projectedLambda()
	case r.Is("("):
		var parts []*statement.Expr
		for _, part := range r.Bracketed().Split(",") {
			parts = append(parts, r.typeIn(part))
		}
		typ = statement.Tuple(r.Since(start), parts...)
	case r.Is("_", "?", "*"):
		typ = r.placeholder()
	case r.Peek().Kind == scan.Number || r.Peek().Kind == scan.String || r.Is("true", "false"):
		scan.Refuse(start, "values used as types are not read")
	default:
		typ = r.named()
	}
	for r.Is("[") {
		typ = r.applied(typ)
	}
	return typ
}

func (r *reader) named() *statement.Expr {
	if r.Peek().Kind != scan.Word {
		r.Expected("a type")
	}
	path := scan.Tokens{r.Next()}
	for r.Accept(".") {
		path = append(path, r.Word())
	}
	if r.Last.Is("type") {
		scan.Refuse(path.Span(), "singleton types are not read")
	}
	return statement.Ref(path.Span(), r.lookup(path))
}

// projectedLambda reads Scala 2's `({ type f[x] = State[S, x] })#f`.
func (r *reader) projectedLambda() *statement.Expr {
	inner := &declaration{kind: alias, owner: r.scope}
	r.Within(r.Bracketed(), func() {
		r.Within(r.Bracketed(), func() {
			r.Expect("type")
			r.synonym(inner)
			r.Rest = nil
		})
	})
	r.Expect("#")
	r.Word()
	return statement.BindAll(statement.Lambda, inner.params(), r.typeAt(inner, inner.result))
}

func (r *reader) placeholder() *statement.Expr {
	mark := r.Next()
	if r.placeholders == nil {
		scan.Refuse(mark.At, "wildcard types are not read; name a type parameter")
	}
	v := &statement.Symbol{Name: "X", At: mark.At}
	*r.placeholders = append(*r.placeholders, v)
	return statement.Ref(mark.At, v)
}

// applied reads the arguments of head. Where a constructor of types is expected, `Either[E, _]` is a λ.
func (r *reader) applied(head *statement.Expr) *statement.Expr {
	written := r.Bracketed().Split(",")
	var params []*statement.Symbol
	if head.Kind == statement.Name && len(head.Args) == 0 {
		params = head.Symbol.Params
		requireArity(head, len(written))
	}
	args := make([]*statement.Expr, len(written))
	for i, tokens := range written {
		isConstructor := i < len(params) && shapeOf(params[i]).arity > 0
		if !isConstructor && (params != nil || len(tokens) == 1 || head.Kind != statement.Name || head.Symbol.Role != statement.Unknown) {
			args[i] = r.typeIn(tokens)
			continue
		}
		outer := r.placeholders
		r.placeholders = new([]*statement.Symbol)
		body := r.typeIn(tokens)
		args[i] = statement.BindAll(statement.Lambda, *r.placeholders, body)
		r.placeholders = outer
	}
	typ := statement.Apply(head, args...)
	typ.At = r.Since(head.At)
	return typ
}

func shapeOf(s *statement.Symbol) shape {
	own, _ := s.Note.(shape)
	return own
}

// requireArity refuses a partial application, which the kernel would take for a constructor of types.
func requireArity(head *statement.Expr, given int) {
	s := head.Symbol
	takes := len(s.Params)
	switch {
	case s.Role == statement.Ready:
		takes = len(s.Kernel.Type.Params)
	case s.Role == statement.Variable:
		takes = shapeOf(s).arity
	case takes == 0:
		return
	}
	if given != takes {
		scan.Fail(head.At, "%s is given %d arguments, but takes %d", scan.Quote(s.Name), given, takes)
	}
}

// A parameter is one of a method, a class or a function type.
type parameter struct {
	name             scan.Token // has no text if it is not named
	typ              *statement.Expr
	written          scan.Tokens // its type
	byName, repeated bool
	implicit, public bool
}

// parameters reads a list, without its parentheses.
func (r *reader) parameters(list scan.Tokens) (params []parameter) {
	implicit := list.At(0).Is("using", "implicit") && !list.At(1).Is(":")
	if implicit {
		list = list[1:]
	}
	for _, tokens := range list.Split(",") {
		p := parameter{implicit: implicit}
		rest := skipModifiers(tokens)
		if rest.At(0).Is("val", "var") {
			p.public = !tokens[:len(tokens)-len(rest)].Has("private", "protected")
			rest = rest[1:]
		}
		if rest.At(1).Is(":") {
			p.name, rest = rest[0], rest[2:]
		}
		rest, _, _ = rest.Cut("=")
		p.byName = rest.At(0).Is("=>")
		if p.byName {
			rest = rest[1:]
		}
		p.repeated = len(rest) > 1 && rest[len(rest)-1].Is("*")
		if p.repeated {
			rest = rest[:len(rest)-1]
		}
		if len(rest) == 0 {
			scan.Fail(tokens.Span(), "this parameter has no type")
		}
		p.written = rest
		p.typ = r.parameterType(p)
		params = append(params, p)
	}
	return params
}

func (r *reader) parameterType(p parameter) *statement.Expr {
	if sub, super, isEvidence := p.written.Cut("<:<", "=:="); isEvidence && p.name.Text != "" && len(sub) > 0 && len(super) > 0 {
		return statement.Ref(p.written.Span(), evidence, r.typeIn(sub), r.typeIn(super))
	}
	typ := r.typeIn(p.written)
	if p.repeated {
		return statement.Ref(typ.At, library().types["Seq"].symbol, typ)
	}
	return typ
}

// evidence is A <:< B or A =:= B, which can be applied as a function. Only the statement's own parameters may have it.
var evidence = func() *statement.Symbol {
	s := &statement.Symbol{Name: "<:<", Role: statement.Opaque, Standard: true}
	s.Loss = &statement.Step{Why: "Evidence of subtyping or equality is read only as a parameter of the method that is asked about."}
	return s
}()

// passing returns how a list of parameters is passed, and the one type that they come to.
func passing(params []parameter, at scan.Span) (call program.Call, from *statement.Expr) {
	const mostByName = 64
	types := make([]*statement.Expr, len(params))
	for i, p := range params {
		if p.repeated {
			scan.Refuse(p.written.Span(), "a repeated parameter is read only in the method that is asked about")
		}
		types[i] = p.typ
		call.Implicit = p.implicit
		if p.byName {
			call.ByName |= 1 << (i % mostByName)
		}
	}
	call.Spread = len(params) != 1
	return call, statement.Tuple(at, types...)
}
