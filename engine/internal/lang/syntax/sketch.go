package syntax

import "slices"

// A sketcher tells the role of each name from the tokens alone, for a declaration
// that does not parse. On one that does, it agrees with the parser outside annotations.
type sketcher struct {
	cursor
	kind   DeclKind
	scope  []scoped
	bound  map[string][]*Binder
	depth  int  // of parentheses, brackets and braces
	inTerm bool // past the = of a term, or among a grammar's productions
	begun  bool // past the parameters
	header *sketchedHeader

	pattern      *sketchedPattern
	lets         [][]*Binder // the variables of each let whose value is being read
	instance     int         // the depth inside the group that follows an @, or 0
	grammarNames map[string]bool
	afterHeader  bool // the last token ended one
	inRecord     bool
	deriving     bool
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
	patterns        bool // it is a term's λ
	inPattern       bool
	annotated       bool // the pattern may be that of ((x, y) : A)
}

// newSketcher starts after the keyword and the name of d.
func newSketcher(d *Decl) *sketcher {
	s := &sketcher{cursor: cursor{lexer: newLexer(d.Text)}, kind: d.Kind, bound: map[string][]*Binder{}, inTerm: d.Kind == Grammar}
	s.lexer.offset = d.Keyword.End
	if d.Kind != Rule {
		s.lexer.offset, s.begun = max(d.Keyword.End, d.Name.At.End), !d.Kind.Defines() || d.Name.Text == ""
	}
	if !s.begun && d.Kind != Rule {
		s.header = &sketchedHeader{}
	}
	s.advance()
	if d.Kind == Grammar {
		s.grammarNames = s.declaredInGrammar()
	}
	return s
}

// next passes one token, and returns it if it is a name.
func (s *sketcher) next() (Occurrence, bool) {
	before, inFormula, naming := s.last, s.inFormula(), s.naming()
	opensBinder := s.header != nil && s.depth == s.header.depth && s.startsBinder()
	t := s.advance()
	s.afterHeader = s.header != nil
	s.deriving = s.deriving || s.kind.IsData() && s.depth == 0 && t.Text == "deriving"
	switch {
	case s.kind == Stray || s.kind == Expect || s.kind == Import || s.deriving:
	case s.header != nil:
		return s.inHeader(t, before, opensBinder)
	case s.pattern != nil:
		return s.inPattern(t, before)
	case t.Kind == Quantifier || t.Kind == Existential:
		s.header = &sketchedHeader{depth: s.depth, outer: len(s.scope), dotless: !s.bindersEndInDot()}
	case t.Kind == SmallLambda || t.Kind == BigLambda && !inFormula:
		patterns := t.Kind == SmallLambda && !inFormula && s.afterPatterns().tok.Kind != SmallLambda
		s.header = &sketchedHeader{depth: s.depth, outer: len(s.scope), patterns: patterns}
	case t.Kind != Word:
		s.punctuation(t, before)
	case naming != Refers:
		return Occurrence{Ident: Ident{t.At, t.Text}, Role: naming}, true
	case inFormula || !s.termKeyword(t):
		s.begun = true
		o, isName := s.word(t)
		if inFormula && s.inTerm && o.Role == Loose {
			o.Role = Refers
		}
		return o, isName
	}
	return Occurrence{}, false
}

// naming returns Constructs or Labels if the next word of a datatype declares one, and otherwise Refers.
func (s *sketcher) naming() Role {
	switch last := s.last.Kind; {
	case !s.kind.IsData() || s.header != nil:
	case s.depth == 0 && (last == Equals || last == Bar):
		return Constructs
	case s.depth == 1 && s.inRecord && (last == LeftBrace || last == Comma && !s.afterHeader):
		return Labels
	}
	return Refers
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

func (s *sketcher) punctuation(t, before Token) {
	s.begun = true
	switch kind := connective(t); {
	case kind.nesting() > 0:
		s.open(t, before)
	case kind.nesting() < 0:
		s.leave()
	case kind == Comma || kind == Semicolon:
		s.closeScopes(s.depth)
		if kind == Semicolon && s.inTerm && s.depth > 0 {
			s.pattern = &sketchedPattern{depth: s.depth}
		}
	case kind == Equals || t.Kind == Bar && s.kind == Grammar && !s.inFormula():
		s.closeScopes(0)
		s.depth, s.inTerm = 0, s.inTerm || s.kind == Term
	case slices.Contains(connectives[:], kind):
		s.unbindWhile(func(top scoped) bool { return top.dotless && top.depth == s.depth })
	}
}

func (s *sketcher) open(t, before Token) {
	if s.depth == 0 {
		s.inRecord = t.Kind == LeftBrace
	}
	s.depth++
	if t.Kind == LeftBrace && s.inTerm && before.Text == "of" {
		s.pattern = &sketchedPattern{depth: s.depth}
	} else if before.Kind == AtSign && s.instance == 0 {
		s.instance = s.depth
	}
}

// leave ends the innermost group.
func (s *sketcher) leave() {
	s.closeScopes(s.depth)
	if s.instance == s.depth {
		s.instance = 0
	}
	s.depth = max(s.depth-1, 0)
}

func (s *sketcher) inHeader(t, before Token, opensBinder bool) (o Occurrence, isName bool) {
	h := s.header
	switch outermost := s.depth == h.depth; {
	case t.Kind == Word && h.inSort:
		o, _ = s.word(t)
		return o, o.Role == Uses || s.inTerm
	case t.Kind == Word && h.inPattern:
		o, isName = patternWord(t, before)
		if o.Binder != nil {
			s.enter(scoped{Binder: o.Binder, depth: h.depth})
		}
	case t.Kind == Word:
		if h.dotless {
			s.header = nil
		}
		return s.bind(t, h), true
	case t.Kind == Colon || t.Kind == DoubleColon:
		// In a pattern it is a list's, unless it follows the whole.
		h.inSort = h.inSort || !h.inPattern || s.depth == h.depth+1 && before.Kind == RightParen && h.annotated
	case t.Kind.nesting() > 0:
		if outermost && !h.inSort {
			h.inPattern, h.annotated = h.patterns && !opensBinder, s.tok.Kind == LeftParen
		}
		s.depth++
	case !outermost && t.Kind.nesting() < 0:
		s.depth--
		if s.depth == h.depth {
			s.endGroup()
		}
	case t.Kind == Comma && !outermost:
		h.annotated = h.annotated && s.depth > h.depth+1
	case outermost && (t.Kind == Dot || t.Kind == Comma):
		s.header = nil
	case t.Kind == Equals || t.Kind.nesting() < 0 || outermost && !h.inSort:
		s.header, s.depth = nil, h.depth
		s.punctuation(t, before)
	}
	return o, isName
}

// endGroup follows a bracketed binder, after which the dot may be left out.
func (s *sketcher) endGroup() {
	h := s.header
	h.inSort, h.inPattern = false, false
	if kind := s.tok.Kind; (!h.patterns || kind.nesting() <= 0) && kind != Dot && kind != Comma && kind != Colon && !s.startsBinder() {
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
	s.enter(b)
	return Occurrence{b.Ident, Binds, b.Binder}
}

func (s *sketcher) enter(b scoped) {
	s.scope, s.bound[b.Text] = append(s.scope, b), append(s.bound[b.Text], b.Binder)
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
	Binding   bool      // a word there introduces a variable, a constructor or a label
	InPattern bool      // or else is a constructor
	InTerm    bool      // it is in a proof-term or a scheme, not a formula
	Scope     []*Binder // innermost first, without those that are shadowed
}

// Surroundings describes the place before the token at offset. The declaration may be Broken.
func (d *Decl) Surroundings(offset int) Surroundings {
	s := newSketcher(d)
	for s.tok.Kind != EOF && s.tok.At.Start < offset {
		s.next()
	}
	binders := s.header != nil && !s.header.inSort
	around := Surroundings{
		Binding:   binders || s.pattern != nil || s.naming() != Refers,
		InPattern: binders && s.header.inPattern || s.pattern != nil,
		InTerm:    s.header == nil && (s.pattern != nil || !s.inFormula()),
	}
	for i := len(s.scope) - 1; i >= 0; i-- {
		if b, namesakes := s.scope[i].Binder, s.bound[s.scope[i].Text]; b == namesakes[len(namesakes)-1] {
			around.Scope = append(around.Scope, b)
		}
	}
	return around
}
