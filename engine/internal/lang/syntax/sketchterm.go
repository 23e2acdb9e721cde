package syntax

// A sketchedPattern is a pattern that is being read, whose variables are not yet in scope.
type sketchedPattern struct {
	depth     int
	variables []*Binder
}

// inFormula reports whether the next token is part of a formula, as those after the @ of a term are.
func (s *sketcher) inFormula() bool { return !s.inTerm || s.instance > 0 || s.last.Kind == AtSign }

// termKeyword passes a word that gives a term its structure. Each "let … in" and "case … of" is a level of depth.
func (s *sketcher) termKeyword(t Token) bool {
	if len(s.bound[t.Text]) > 0 && (t.Text != "of" || s.tok.Kind != LeftBrace) || s.grammarNames[t.Text] {
		return false
	}
	switch t.Text {
	case "let":
		s.depth++
		s.pattern = &sketchedPattern{depth: s.depth}
	case "case", "fold":
		s.depth++
	case "of":
		s.leave()
	case "in":
		s.leave()
		if n := len(s.lets); n > 0 {
			s.bindAll(s.lets[n-1])
			s.lets = s.lets[:n-1]
		}
	default:
		return false
	}
	return true
}

func (s *sketcher) bindAll(variables []*Binder) {
	for _, b := range variables {
		s.enter(scoped{Binder: b, depth: s.depth})
	}
}

func (s *sketcher) inPattern(t, before Token) (o Occurrence, isName bool) {
	p := s.pattern
	switch outermost := s.depth == p.depth; {
	case t.Kind == Word:
		o, isName = patternWord(t, before)
		if o.Binder != nil {
			p.variables = append(p.variables, o.Binder)
		}
	case t.Kind == Equals:
		s.pattern, s.depth, s.lets = nil, p.depth, append(s.lets, p.variables)
	case t.Kind == Implies:
		s.pattern, s.depth = nil, p.depth
		s.bindAll(p.variables)
	case outermost && t.Kind.nesting() < 0:
		s.pattern = nil
		s.leave()
	default:
		s.depth += t.Kind.nesting()
	}
	return o, isName
}

func patternWord(t, before Token) (o Occurrence, isName bool) {
	o = Occurrence{Ident: Ident{t.At, t.Text}, Role: Loose}
	if t.Text == wildcard {
		return o, false
	} else if before.Kind == AtSign || !IsConstructorName(t.Text) {
		o.Role, o.Binder = Binds, &Binder{Ident: o.Ident}
	}
	return o, true
}
