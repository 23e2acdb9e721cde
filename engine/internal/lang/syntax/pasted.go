package syntax

// looksPasted recognises a line of another language that could only be an error as the
// rest of a formula: one with a colon before any binder, or a word before a quantifier or a final dot.
func looksPasted(t Token, ahead lexer, inTerm bool) bool {
	first, last := t, t
	if first.Kind != Word && first.Kind != LeftParen && first.Text != "@" || joinsParts(first) {
		return false
	}
	for t = ahead.next(); t.Kind != EOF && !t.StartsLine && t.Kind != Comment; last, t = t, ahead.next() {
		switch t.Kind {
		case Keyword:
			return false // the rest of the line is another declaration's
		case Colon, DoubleColon:
			return !inTerm || first.Kind != LeftParen || t.Kind == DoubleColon
		case Quantifier, Existential:
			return last == first && first.Kind == Word
		case SmallLambda, BigLambda:
			return first.Text == "Goal" && t.Kind == BigLambda
		case LeftBracket:
			if first.Text == "sealed" || first.Text == "case" || first.Text == "enum" {
				return last.At.End == t.At.Start
			}
		}
	}
	return last.Kind == Dot && first.Kind == Word || first.Text == "import" && last != first && ahead.text[last.At.Start-1] == '.'
}

// A headerWatch errs towards saying that the tokens so far end among the binders of a quantifier or λ.
type headerWatch struct {
	open, inSort  bool
	depth, parens int // of the brackets around it, and of those open now
}

func (h *headerWatch) pass(last, t Token) {
	h.parens += t.Kind.nesting()
	switch {
	case t.Kind == Quantifier || t.Kind == Existential || t.Kind == SmallLambda || t.Kind == BigLambda:
		if !h.open {
			h.open, h.depth = true, h.parens
		}
	case t.Kind == LeftBrace && last.Kind == Dot: // Lean's Type.{u}
		h.open, h.inSort = true, true
	case h.parens > h.depth:
	case t.Kind == Colon || t.Kind == DoubleColon:
		h.inSort = h.open
	case t.Kind == Dot || t.Kind == Comma || t.Kind == Implies && !h.inSort:
		h.open, h.inSort = false, false
	}
}
