package paste

import (
	"slices"

	"poslang/engine/internal/lang/syntax"
)

//	sealed trait Tree[+A]
//	case class Leaf[A](value: A) extends Tree[A]
//	def lift[S, T](g: S => T): Option[S] => Option[T] = ???

func scala() *dialect {
	return &dialect{name: "Scala", read: (*reader).scalaItems, comments: []string{"//"}, blockComments: [][2]string{{"/*", "*/"}}}
}

var (
	scalaModifiers = []string{"final", "sealed", "abstract", "private", "protected", "override", "implicit", "inline", "lazy", "opaque"}
	scalaKeywords  = []string{"def", "val", "var", "type", "case", "trait", "class", "enum", "object", "import", "package", "given"}
)

func (r *reader) scalaItems(tokens []token) {
	defer r.descend()()
	for len(tokens) > 0 {
		end, depth := 1, max(tokens[0].nesting(), 0)
		for ; end < len(tokens); end++ {
			t := tokens[end]
			if starts := t.startsLine && t.column <= tokens[0].column || tokens[end-1].is(";"); depth == 0 && starts && skipWords(tokens[end:], scalaModifiers...)[0].is(append(scalaKeywords, "@")...) {
				break
			}
			depth = max(depth+t.nesting(), 0)
		}
		r.within(upTo(tokens[:end], ";"), r.scalaItem)
		tokens = tokens[end:]
	}
}

func (r *reader) scalaItem() {
	if r.accept("@") {
		r.word("an annotation")
	}
	sealed := find(upTo(r.rest, scalaKeywords...), "sealed") >= 0
	r.rest = skipWords(r.rest, scalaModifiers...)
	switch first := r.peek(); {
	case r.accept("def", "val", "var"):
		r.scalaDefinition()
	case r.accept("type"):
		name, params := r.word("a name"), r.scalaTypeParams(nil)
		r.need("=")
		r.define(name, params, nil, r.take())
	case r.accept("case"):
		r.need("class", "object")
		r.scalaCase(nil)
	case r.accept("enum") || sealed && r.accept("trait", "class"):
		r.scalaSum(first.is("enum"))
	case first.is("trait", "class"):
		refuse(first.at.To(r.ahead(1).at), "only a sealed trait, an enum or a case class can be read; take the operations of %s as arguments", syntax.Quote(r.ahead(1).text))
	case r.accept("object"):
		r.scalaItems(r.scalaBody())
	case first.is("import", "package", "given") || first.text == "":
		r.take()
	default:
		r.expected("a definition")
	}
}

// scalaBody returns the members that follow, in braces or after a colon.
func (r *reader) scalaBody() []token {
	if r.take("{", ":"); r.peek().is("{") {
		return r.bracketed()
	}
	r.next()
	return r.take()
}

// scalaTypeParams reads `[F[_]: Monad, +A]`, and binds the names. The context bounds go to bounds.
func (r *reader) scalaTypeParams(bounds *[]*node) (params []*binder) {
	if !r.peek().is("[") {
		return nil
	}
	for _, param := range split(r.bracketed(), ",") {
		r.within(param, func() {
			r.accept("+", "-")
			b := r.bind(&binder{token: r.word("a type parameter"), used: true})[0]
			if params = append(params, b); r.peek().is("[") {
				r.bracketed()
			}
			for bounds != nil && r.accept(":") {
				bound := applied(r.use(r.word("a class")), b.use())
				bound.at = r.last.at
				r.requireClass(bound)
				*bounds = append(*bounds, bound)
			}
		})
	}
	return params
}

// scalaParams reads the lists of parameters, and returns their types.
func (r *reader) scalaParams() (types []*node) {
	for r.peek().is("(") {
		inside := r.bracketed()
		given := len(inside) > 1 && inside[0].is("implicit", "using")
		if given {
			inside = inside[1:]
		}
		for _, param := range split(inside, ",") {
			r.within(upTo(param, "="), func() {
				if !given || find(param, ":") >= 0 {
					r.rest = skipWords(r.rest, "val", "var", "private")
					r.word("a parameter")
					r.need(":")
				}
				t := r.formula(0)
				if r.accept("*") {
					t = &node{kind: list, at: t.at, parts: []*node{t}}
				} else if head, _ := t.head(); given && head.kind == name && head.binder == nil {
					r.requireClass(t)
				}
				types = append(types, t)
			})
		}
	}
	return types
}

func arrows(premises []*node, result *node) *node {
	if len(premises) > deepest {
		fail(premises[deepest].at, "there are more than 5,000 parameters here")
	}
	for _, premise := range slices.Backward(premises) {
		result = join(arrow, premise, result)
	}
	return result
}

func (r *reader) scalaDefinition() {
	written := r.take("[", "(", ":", "=")
	if len(written) == 0 {
		r.expected("a name")
	}
	var bounds []*node
	params := r.scalaTypeParams(&bounds)
	for _, b := range params {
		b.free = true
	}
	premises := slices.Concat(bounds, r.scalaParams())
	if !r.accept(":") {
		fail(r.last.at, "%s needs its result type, after a `:`", syntax.Quote(r.verbatim(written).text))
	}
	r.state(r.verbatim(written), params, arrows(premises, r.typeOf(r.take("=", "{"))))
	r.take()
}

func (r *reader) scalaSum(isEnum bool) {
	name, params := r.word("a name"), r.scalaTypeParams(nil)
	it := r.declare(name, params, nil)
	body := r.scalaBody()
	for _, member := range split(body, "case", ";") {
		if !isEnum {
			break
		}
		for _, one := range split(upTo(member, "def", "end"), ",") {
			r.within(one, func() { r.scalaCase(it) })
		}
		if find(member, "def") >= 0 {
			break
		}
	}
	r.unbind(params)
}

// scalaCase reads a case class, or a case of an enum, as a constructor of its parent or else of a type of its own.
func (r *reader) scalaCase(parent *item) {
	c, params := r.word("a name"), r.scalaTypeParams(nil)
	fields, result := r.scalaParams(), (*node)(nil)
	if r.accept("extends") {
		result = r.scalaSimple()
		if head, _ := result.head(); r.names[head.text] != nil && r.names[head.text].role == datatype {
			parent = r.names[head.text]
		} else if result = nil; !slices.Contains([]string{"AnyVal", "Product", "Serializable"}, head.text) {
			refuse(head.at, "%s is not a sealed trait that has been declared", syntax.Quote(head.text))
		}
	}
	r.take()
	if parent == nil {
		parent = r.declare(c, params, nil)
	}
	if result == nil {
		result = constant(parent.name.text, c.at)
		r.unbind(params)
		r.construct(parent, c, arrows(fields, result))
		return
	}
	// `extends Tree[Nothing]` gives a Tree of anything.
	_, args := result.head()
	for i, arg := range args {
		if arg.text == "Nothing" && i < len(parent.params) {
			arg.text, arg.binder = "Nothing"+parent.params[i].text, parent.params[i]
		}
	}
	r.construct(parent, c, r.close(forall, params, arrows(fields, result)))
}

func (r *reader) scalaType() *node {
	if r.accept("=>", "⇒") { // by name
		return r.formula(0)
	} else if r.peek().is("[") {
		params, k := r.scalaTypeParams(nil), forall
		if r.accept("=>>") {
			k = lambda
		} else {
			r.need("=>")
		}
		return r.close(k, params, r.formula(0))
	}
	// `(A, B) => C` takes two arguments, and `((A, B)) => C` one.
	several := r.peek().is("(") && len(r.rest) > 1 && find(upTo(r.rest[1:], ")"), ",") >= 0
	left := r.scalaSimple()
	switch t := r.peek(); {
	case t.is("|", "&", "with"):
		refuse(t.at, "union and intersection types are not supported; write `Either[A, B]` or `(A, B)`")
	case !r.accept("=>", "⇒", "?=>"):
		return left
	case several && left.kind == tuple:
		return arrows(left.parts, r.formula(0))
	}
	return join(arrow, left, r.formula(0))
}

func (r *reader) scalaSimple() *node {
	if r.peek().is("(") {
		return r.parenthesised()
	}
	n := r.use(r.word("a type"))
	if n.text == "_" {
		refuse(n.at, "wildcard types are not supported; name a type parameter")
	} else if r.peek().is("[") {
		n = applied(n, r.types(r.bracketed())...)
	}
	return n
}
