package syntax

// A sketcher tells the role of each name from the tokens alone, for a declaration
// that does not parse. On one that does, it agrees with the parser outside annotations.
type sketcher struct {
	cursor
	kind   DeclKind
	scope  []scoped
	bound  map[string][]*Binder
	depth  int  // of parentheses
	inTerm bool // past the = of a term, or among a grammar's productions
	begun  bool // past the parameters
	header *sketchedHeader
}

type scoped struct {
	*Binder
	depth   int // where its quantifier stands; negative for a parameter
	dotless bool
}

// A sketchedHeader is a list of binders that is being read.
type sketchedHeader struct {
	depth, outer    int // the depth and the length of the scope at its start
	dotless, inSort bool
}

// newSketcher starts after the keyword and the name of d.
func newSketcher(d *Decl) *sketcher {
	s := &sketcher{cursor: cursor{lexer: newLexer(d.Text)}, kind: d.Kind, bound: map[string][]*Binder{}, inTerm: d.Kind == Grammar}
	if s.lexer.offset = d.Keyword.End; d.Kind != Rule {
		s.lexer.offset, s.begun = max(d.Keyword.End, d.Name.At.End), !d.Kind.Defines() || d.Name.Text == ""
	}
	if !s.begun && d.Kind != Rule {
		s.header = &sketchedHeader{}
	}
	s.advance()
	return s
}

// next passes one token, and returns it if it is a name.
func (s *sketcher) next() (Occurrence, bool) {
	t := s.advance()
	switch {
	case s.kind == Stray || s.kind == Expect:
	case s.header != nil:
		return s.inHeader(t)
	case t.Kind == Quantifier || t.Kind == SmallLambda || t.Kind == BigLambda:
		s.header = &sketchedHeader{depth: s.depth, outer: len(s.scope), dotless: t.Kind == Quantifier && !s.bindersEndInDot()}
	case t.Kind == Word:
		s.begun = true
		return s.word(t)
	default:
		s.punctuation(t)
	}
	return Occurrence{}, false
}

func (s *sketcher) word(t Token) (Occurrence, bool) {
	o := Occurrence{Ident: Ident{t.At, t.Text}, Role: Refers}
	if s.kind == Grammar && (s.tok.Kind == Produces || s.inTerm && t.Text == "where") {
		s.closeScopes(0)
		s.inTerm = s.tok.Kind == Produces
		o.Role = Loose
		return o, s.inTerm
	}
	if binders := s.bound[t.Text]; len(binders) > 0 {
		o.Role, o.Binder = Uses, binders[len(binders)-1]
	} else if s.header == nil && (s.inTerm || s.kind == Grammar && s.tok.Kind == Colon) {
		o.Role = Loose
	}
	return o, true
}

func (s *sketcher) punctuation(t Token) {
	s.begun = true
	switch t.Kind {
	case LeftParen:
		s.depth++
	case RightParen:
		s.closeScopes(s.depth)
		s.depth = max(s.depth-1, 0)
	case Comma:
		s.closeScopes(s.depth)
	case Implies:
		s.unbindWhile(func(top scoped) bool { return top.dotless && top.depth == s.depth })
	case Equals, Bar:
		if t.Kind == Equals || s.kind == Grammar {
			s.closeScopes(0)
			s.depth, s.inTerm = 0, s.inTerm || s.kind == Term
		}
	}
}

func (s *sketcher) inHeader(t Token) (o Occurrence, isName bool) {
	h := s.header
	switch outermost := s.depth == h.depth; {
	case t.Kind == Word && h.inSort:
		o, _ = s.word(t)
		return o, o.Role == Uses || s.inTerm
	case t.Kind == Word:
		if h.dotless {
			s.header = nil
		}
		return s.bind(t, h), true
	case t.Kind == Colon || t.Kind == DoubleColon:
		h.inSort = true
	case t.Kind == LeftParen || t.Kind == LeftBrace:
		s.depth++
	case !outermost && (t.Kind == RightParen || t.Kind == RightBrace):
		if s.depth--; s.depth == h.depth {
			s.endGroup()
		}
	case outermost && (t.Kind == Dot || t.Kind == Comma):
		s.header = nil
	case t.Kind == Equals || t.Kind == RightParen || outermost && !h.inSort:
		s.header, s.depth = nil, h.depth
		s.punctuation(t)
	}
	return o, false
}

// endGroup follows a bracketed binder, after which the dot may be left out.
func (s *sketcher) endGroup() {
	h := s.header
	h.inSort = false
	if kind := s.tok.Kind; kind != Dot && kind != Comma && kind != Colon && !s.startsBinder() {
		for i := h.outer; i < len(s.scope); i++ {
			s.scope[i].dotless = true
		}
		s.header = nil
	}
}

func (s *sketcher) bind(t Token, h *sketchedHeader) Occurrence {
	b := scoped{&Binder{Ident: Ident{t.At, t.Text}}, h.depth, h.dotless}
	if !s.begun {
		b.depth = -1
	}
	s.scope, s.bound[t.Text] = append(s.scope, b), append(s.bound[t.Text], b.Binder)
	return Occurrence{b.Ident, Binds, b.Binder}
}

func (s *sketcher) closeScopes(depth int) {
	s.unbindWhile(func(top scoped) bool { return top.depth >= depth })
}

func (s *sketcher) unbindWhile(ends func(top scoped) bool) {
	for n := len(s.scope); n > 0 && ends(s.scope[n-1]); n-- {
		name := s.scope[n-1].Text
		s.scope, s.bound[name] = s.scope[:n-1], s.bound[name][:len(s.bound[name])-1]
	}
}

// Surroundings says what may be written at a place in a declaration.
type Surroundings struct {
	Binding    bool      // a word there introduces a variable
	InTerm     bool      // it is in a proof-term or a scheme, not a formula
	Scope      []*Binder // innermost first, without those that are shadowed
	OpenParens int
}

// Surroundings describes the place before the token at offset. The declaration may be Broken.
func (d *Decl) Surroundings(offset int) Surroundings {
	s := newSketcher(d)
	for s.tok.Kind != EOF && s.tok.At.Start < offset {
		s.next()
	}
	around := Surroundings{Binding: s.header != nil && !s.header.inSort, InTerm: s.inTerm && s.header == nil, OpenParens: s.depth}
	for i := len(s.scope) - 1; i >= 0; i-- {
		if b, namesakes := s.scope[i].Binder, s.bound[s.scope[i].Text]; b == namesakes[len(namesakes)-1] {
			around.Scope = append(around.Scope, b)
		}
	}
	return around
}
