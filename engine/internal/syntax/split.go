package syntax

// Split returns the span of each declaration, from its first token to its
// last. Text that belongs to no declaration, comments aside, gets spans of its
// own, for [Parse] to explain.
func Split(text string) []Span { return Outline{}.Update(text).Spans }

// scan reads to the end of the text, unless known accepts an anchor before that.
func (s *splitter) scan(l *lexer, known func(anchor int) bool) {
	for t := l.next(); t.Kind != EOF; t = l.next() {
		switch {
		case t.Kind == Keyword && t.StartsLine && t.Unindented:
			s.start(t)
			if s.anchors = append(s.anchors, t.At.Start); known(t.At.Start) {
				return
			}
		case t.Kind == Comment:
		case t.Kind == ForeignComment || t.Kind == OpenComment:
			s.strays = append(s.strays, t.At)
		case t.Kind == Keyword || len(s.spans) == 0 || t.StartsLine && s.endsBefore(t, *l):
			s.start(t)
		default:
			s.extend(t)
		}
	}
	s.spans = append(s.spans, s.strays...)
}

type splitter struct {
	spans       []Span
	anchors     []int
	strays      []Span // bad comments since the last token
	first, last Token  // of the current declaration
	tokens      int
	equals      bool
}

func (s *splitter) start(t Token) {
	s.spans = append(append(s.spans, s.strays...), t.At)
	s.strays, s.first, s.last, s.tokens, s.equals = nil, t, t, 1, false
}

func (s *splitter) extend(t Token) {
	s.spans[len(s.spans)-1].End = t.At.End
	s.strays, s.last = nil, t
	s.tokens++
	s.equals = s.equals || t.Kind == Equals
}

// endsBefore reports whether the line that t starts cannot belong to the
// current declaration, so that a fault in it should not cost that declaration.
func (s *splitter) endsBefore(t Token, ahead lexer) bool {
	switch {
	case s.first.Text == "expect":
		return s.tokens >= 3
	case s.first.Text == "grammar":
		return s.last.Kind == RightBrace
	case s.first.Kind == Keyword && !s.equals:
		return false
	}
	return t.Kind == Word && looksLikeDeclaration(t, ahead, s.first.Text == "term")
}

// looksLikeDeclaration recognises a line such as "Type T = …", "f :: …" or
// "expcet T 2", none of which continues a formula.
func looksLikeDeclaration(first Token, ahead lexer, inTerm bool) bool {
	words, last := 1, first
	t := ahead.next()
	for ; t.Kind == Word && !t.StartsLine; t = ahead.next() {
		words, last = words+1, t
	}
	meant, _ := nearKeyword(first.Text)
	switch {
	case t.StartsLine || t.Kind == EOF || t.Kind == Comment:
		return meant == Expect && words == 3 && isClaim(last.Text)
	case t.Kind == Equals || t.Text == ":=":
		return true
	case t.Kind == DoubleColon:
		return words == 1 && first.Unindented && !inTerm
	case t.Kind == Colon:
		return meant == Term && words == 2
	case t.Kind == LeftBrace:
		return meant == Grammar && words == 2
	}
	return meant == Rule && words == 1 && t.Kind == Quantifier
}

// nearKeyword returns the declaration whose keyword word is a slip for, or Stray.
func nearKeyword(word string) (DeclKind, bool) {
	for kind, keyword := range Keywords {
		if wordKind(keyword) == Keyword && Near(word, keyword) {
			return DeclKind(kind), true
		}
	}
	return Stray, false
}
