// One lexer serves all the languages. A language describes its comments, words and
// operators in a Lexer, and reads anything more peculiar in that one's Special.

package scan

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"poslang/internal/budget"
)

// A Lexer is the lexical grammar of a language.
type Lexer struct {
	LineComments  []string    // what starts a comment that runs to the end of its line
	BlockComments [][2]string // these nest
	// Symbols are those of several characters. The longest that fits is taken.
	Symbols []string
	// OperatorRunes make one symbol of any run of them, as in Haskell. A run that
	// only begins with the mark of a line comment, such as -->, is then no comment.
	OperatorRunes string
	// Qualified makes one word of Data.Maybe.Maybe.
	Qualified bool
	// Characters makes one token of 'c' and '\n'. Otherwise, and if it is not closed, ' is a symbol.
	Characters bool
	// InWord, if set, replaces [InWord].
	InWord func(rune) bool
	// Special, if set, has the first go at what starts rest. It returns a length of 0 to pass,
	// and a token of the kind End to have so many bytes skipped. It need set only Kind and Text.
	Special func(rest string) (t Token, length int)
}

// InWord reports whether r can be part of a name in most languages.
func InWord(r rune) bool {
	if r < utf8.RuneSelf {
		return 'a' <= r|0x20 && r|0x20 <= 'z' || isDigit(r) || r == '_' || r == '\''
	}
	return r != 'λ' && r != 'Λ' && unicode.In(r, unicode.L, unicode.N, unicode.M)
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

// Scan returns the tokens of text, with their brackets matched. It fails on
// a comment that is never closed, and on brackets that nest past the limit.
func (l *Lexer) Scan(m *budget.Meter, text string) Tokens {
	tokens := make(Tokens, 0, len(text)/4)
	place := position{startsLine: true, spaced: true}
	var open brackets
	for offset := 0; offset < len(text); {
		m.Tick()
		t, length := l.next(text[offset:], offset)
		if t.Kind != End {
			t.At = Span{Start: offset, End: offset + length}
			place.stamp(&t)
			tokens = append(tokens, t)
			open.match(tokens)
		}
		place.pass(text[offset:offset+length], t.Kind == End)
		offset += length
	}
	return tokens
}

// next reads the token, blank or comment that starts rest.
func (l *Lexer) next(rest string, offset int) (t Token, length int) {
	first, width := utf8.DecodeRuneInString(rest)
	if unicode.IsSpace(first) || first >= utf8.RuneSelf && unicode.Is(unicode.Cf, first) {
		return Token{}, width
	}
	if l.Special != nil {
		t, length = l.Special(rest)
		if length > 0 {
			return t, length
		}
	}
	length = l.comment(rest, offset)
	if length > 0 {
		return Token{}, length
	}
	kind, length := l.measure(rest, first, width)
	if kind == Word {
		return Token{Kind: Word, Text: norm.NFC.String(rest[:length])}, length
	}
	return Token{Kind: kind, Text: rest[:length]}, length
}

func (l *Lexer) measure(rest string, first rune, width int) (kind Kind, length int) {
	switch {
	case first == '"' && quoted(rest) > 0:
		return String, quoted(rest)
	case first == '\'' && l.Characters && character(rest) > 0:
		return Character, character(rest)
	case first != '\'' && l.inWord(first):
		length = l.word(rest)
		if isDigit(first) && strings.Trim(rest[:length], "0123456789") == "" {
			return Number, length
		}
		return Word, length
	}
	length = max(width, l.operator(rest))
	for _, symbol := range l.Symbols {
		if len(symbol) > length && strings.HasPrefix(rest, symbol) {
			length = len(symbol)
		}
	}
	return Symbol, length
}

func (l *Lexer) inWord(r rune) bool {
	if l.InWord != nil {
		return l.InWord(r)
	}
	return InWord(r)
}

func (l *Lexer) word(rest string) (length int) {
	for length < len(rest) {
		r, width := utf8.DecodeRuneInString(rest[length:])
		if !l.inWord(r) && !l.qualifies(rest, length) {
			break
		}
		length += width
	}
	return length
}

// qualifies reports whether a dot at that index of rest joins two parts of one name.
func (l *Lexer) qualifies(rest string, index int) bool {
	if !l.Qualified || rest[index] != '.' || isDigit(rune(rest[0])) {
		return false
	}
	next, _ := utf8.DecodeRuneInString(rest[index+1:])
	return l.inWord(next) && (unicode.IsLetter(next) || next == '_')
}

// operator returns the length of the run of OperatorRunes that starts rest.
func (l *Lexer) operator(rest string) int {
	return len(rest) - len(strings.TrimLeft(rest, l.OperatorRunes))
}

// comment returns the length of the comment that starts rest, or 0.
func (l *Lexer) comment(rest string, offset int) int {
	for _, marks := range l.BlockComments {
		if strings.HasPrefix(rest, marks[0]) {
			return blockComment(rest, marks[0], marks[1], offset)
		}
	}
	starts := func(mark string) bool {
		return strings.HasPrefix(rest, mark) && (mark != "--" || l.operator(strings.TrimLeft(rest, "-")) == 0)
	}
	if !slices.ContainsFunc(l.LineComments, starts) {
		return 0
	}
	end := strings.IndexAny(rest, "\r\n")
	if end < 0 {
		return len(rest)
	}
	return end
}

func blockComment(rest, opener, closer string, offset int) (length int) {
	depth := 0
	for length < len(rest) {
		switch {
		case strings.HasPrefix(rest[length:], opener):
			depth++
			length += len(opener)
		case strings.HasPrefix(rest[length:], closer):
			depth--
			length += len(closer)
		default:
			length++
		}
		if depth == 0 {
			return length
		}
	}
	Fail(Span{Start: offset, End: offset + len(opener)}, "this comment is never closed")
	return 0
}

// quoted returns the length of the string that starts rest, or 0 if its line does not close it.
func quoted(rest string) int {
	// The bound keeps a line of many unclosed quotes from taking quadratic time.
	const longest = 4096
	for i := 1; i < min(len(rest), longest) && rest[i] != '\n'; i++ {
		switch rest[i] {
		case '\\':
			i++
		case '"':
			return i + 1
		}
	}
	return 0
}

// character returns the length of the character literal that starts rest, or 0.
func character(rest string) int {
	const longestEscape = len(`'\1114111'`)
	if strings.HasPrefix(rest, `'\`) && len(rest) > 3 {
		end := strings.IndexByte(rest[3:min(len(rest), longestEscape)], '\'')
		if end < 0 {
			return 0
		}
		return end + 4
	}
	_, width := utf8.DecodeRuneInString(rest[1:])
	if width == 0 || !strings.HasPrefix(rest[1+width:], "'") {
		return 0
	}
	return width + 2
}

// A position is where the next token will be.
type position struct {
	line, column       int
	startsLine, spaced bool
}

func (p *position) stamp(t *Token) {
	t.Line, t.Column = p.line, p.column
	t.StartsLine, t.Spaced = p.startsLine, p.spaced
	p.startsLine = false
}

func (p *position) pass(text string, blank bool) {
	const tabStop = 8
	p.spaced = blank
	for _, r := range text {
		switch {
		case r == '\n':
			p.line++
			p.column = 0
			p.startsLine = blank
		case r == '\t':
			p.column += tabStop - p.column%tabStop
		case r < utf8.RuneSelf || !unicode.Is(unicode.Cf, r):
			p.column++
		}
	}
}

// brackets holds the indices of those that are open.
type brackets []int

// match accounts for the last of tokens. A closer that fits no opener is left as a plain symbol.
func (open *brackets) match(tokens Tokens) {
	last := len(tokens) - 1
	t := tokens[last]
	switch {
	case t.Kind != Symbol:
	case closers[t.Text] != "":
		if len(*open) == MaxNesting {
			Exceed(t.At, "this nests more than 5,000 deep")
		}
		*open = append(*open, last)
	case len(*open) > 0:
		opener := (*open)[len(*open)-1]
		if closers[tokens[opener].Text] == t.Text {
			tokens[opener].Extent = last - opener
			*open = (*open)[:len(*open)-1]
		}
	}
}

var closers = map[string]string{"(": ")", "[": "]", "{": "}", "⦃": "⦄", "⟨": "⟩", "{{": "}}", "{!": "!}", "{|": "|}"}
