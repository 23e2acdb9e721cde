package paste

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"poslang/engine/internal/lang/syntax"
)

// A token is a word, a bracket, a string or a symbol. The empty one ends a list of them.
type token struct {
	text       string
	at         syntax.Span
	word       bool
	startsLine bool
	column     int
}

// symbols are those of more than one character, longer ones first.
var symbols = []string{
	"<-->", "<==>", ">>=", "=:=", "<->", "<=>", "-->", "==>", "???", "?=>", "=>>",
	"->", "=>", "::", ":=", `/\`, `\/`, "&&", "||", "|-", "==", "/=", "!=", "<>", "<=", ">=", "<:", ">:", "**",
}

func (d *dialect) scan(text string) (tokens []token) {
	startsLine, column := true, 0
	for i := 0; i < len(text); {
		rest := text[i:]
		r, length := utf8.DecodeRuneInString(rest)
		if skipped := d.comment(rest, i); skipped > 0 {
			length = skipped
		} else if !unicode.IsSpace(r) && !unicode.Is(unicode.Cf, r) {
			t := d.token(rest)
			length = t.at.End
			t.at, t.startsLine, t.column, startsLine = t.at.Shift(i), startsLine, column, false
			if t.text != "" {
				tokens = append(tokens, t)
			}
		}
		if end := strings.LastIndexAny(rest[:length], "\r\n"); end >= 0 {
			startsLine, column = true, length-end-1
		} else if !unicode.Is(unicode.Cf, r) {
			column += utf8.RuneCountInString(rest[:length])
		}
		i += length
	}
	return tokens
}

// comment returns the length of the comment that starts text, or 0.
func (d *dialect) comment(text string, offset int) int {
	for _, marks := range d.blockComments {
		if !strings.HasPrefix(text, marks[0]) {
			continue
		}
		for i, depth := 0, 0; i+1 < len(text); i++ {
			if pair := text[i : i+2]; pair == marks[0] {
				depth, i = depth+1, i+1
			} else if pair == marks[1] {
				if depth, i = depth-1, i+1; depth == 0 {
					return i + 1
				}
			}
		}
		fail(syntax.Span{Start: offset, End: offset + 2}, "this comment is never closed")
	}
	if strings.HasPrefix(text, "-->") || !slices.ContainsFunc(d.comments, func(mark string) bool { return strings.HasPrefix(text, mark) }) {
		return 0
	} else if end := strings.IndexAny(text, "\r\n"); end >= 0 {
		return end
	}
	return len(text)
}

func inWord(r rune) bool {
	return (unicode.IsLetter(r) || unicode.IsNumber(r) || unicode.IsMark(r) || r == '_' || r == '\'') && r != 'λ' && r != 'Λ'
}

// token reads the one that starts text. A qualified name reads as its last part.
func (d *dialect) token(text string) token {
	upTo := func(length int) syntax.Span { return syntax.Span{End: length} }
	start, end := 0, 0
	for end < len(text) {
		r, width := utf8.DecodeRuneInString(text[end:])
		next, _ := utf8.DecodeRuneInString(text[end+width:])
		if r == '.' && end > start && unicode.IsLetter(next) && d.qualifies(text[start:end], next) {
			start = end + 1
		} else if !inWord(r) && (r != '-' || d.name != "Agda" || end == 0 || !inWord(next)) {
			break
		}
		end += width
	}
	if strings.HasPrefix(text, "_|_") && d.name == "" {
		return token{text: "⊥", at: upTo(3)}
	} else if end > 0 {
		return token{text: norm.NFC.String(text[start:end]), at: upTo(end), word: true}
	}
	if length := strings.IndexAny(text[1:], "\"\r\n"); text[0] == '"' && length >= 0 && text[1+length] == '"' {
		return token{text: text[:length+2], at: upTo(length + 2)}
	}
	if d.name == "" {
		if symbol, length := latex(text); length > 0 {
			return token{text: symbol, at: upTo(length), word: symbol != "" && inWord([]rune(symbol)[0])}
		}
	}
	first, length := utf8.DecodeRuneInString(text)
	if strings.ContainsRune("–—−", first) && strings.HasPrefix(text[length:], ">") { // as a word processor leaves an arrow
		return token{text: "->", at: upTo(length + 1)}
	}
	if i := slices.IndexFunc(symbols, func(s string) bool { return strings.HasPrefix(text, s) }); i >= 0 {
		length = len(symbols[i])
	}
	return token{text: text[:length], at: upTo(length)}
}

// qualifies tells `Data.Maybe` from the `X.X` of `forall X.X`.
func (d *dialect) qualifies(prefix string, next rune) bool {
	if d.name == "" || d.implicit {
		return d.name != "" && !isLower(prefix) && (unicode.IsUpper(next) || len(prefix) > 1)
	}
	return true
}

func isLower(name string) bool {
	r, _ := utf8.DecodeRuneInString(name)
	return unicode.IsLower(r) || r == '_'
}

// isLetter reports whether a name is like P, α or x₁', as variables are. ℕ and its kin are not.
func isLetter(name string) bool {
	r, width := utf8.DecodeRuneInString(name)
	return unicode.IsLetter(r) && !strings.ContainsRune("ℕℤℚℝℂ𝔹", r) && !strings.ContainsFunc(name[width:], unicode.IsLetter)
}

func isNumeral(name string) bool { return strings.Trim(name, "0123456789") == "" }

// nesting is 1 for an opening bracket and -1 for a closing one.
func (t token) nesting() int {
	switch t.text {
	case "(", "[", "{", "⦃", "⟨":
		return 1
	case ")", "]", "}", "⦄", "⟩":
		return -1
	}
	return 0
}

func (t token) is(texts ...string) bool { return slices.Contains(texts, t.text) }

// find returns the index of the first of texts outside brackets, or -1.
func find(tokens []token, texts ...string) int {
	depth := 0
	for i, t := range tokens {
		if depth == 0 && t.is(texts...) {
			return i
		}
		depth = max(depth+t.nesting(), 0)
	}
	return -1
}

// upTo drops the first of texts outside brackets, and all after it.
func upTo(tokens []token, texts ...string) []token {
	if i := find(tokens, texts...); i >= 0 {
		return tokens[:i]
	}
	return tokens
}

// split cuts tokens at separators outside brackets, and leaves out empty parts.
func split(tokens []token, separators ...string) (parts [][]token) {
	for len(tokens) > 0 {
		part := upTo(tokens, separators...)
		if tokens = tokens[min(len(part)+1, len(tokens)):]; len(part) > 0 {
			parts = append(parts, part)
		}
	}
	return parts
}

// lines cuts tokens by layout: at a `;`, and at each line that is indented no more than the first and continues nothing.
func lines(tokens []token) (items [][]token) {
	// In the body of an equation, a `;` belongs to the block that it is in.
	start, depth, equation, block := 0, 0, false, false
	cut := func(end, next int) {
		if end > start {
			items = append(items, tokens[start:end])
		}
		start, equation, block = next, false, false
	}
	for i, t := range tokens {
		if depth == 0 && t.is(";") && !block {
			cut(i, i+1)
		} else if i > start && depth == 0 && t.startsLine && t.column <= tokens[0].column && !continues(tokens[i-1], tokens[i:]) {
			cut(i, i)
		}
		equation = equation || t.is("=")
		block = block || equation && depth == 0 && t.is("do", "let", "of", "where")
		depth = max(depth+t.nesting(), 0)
	}
	cut(len(tokens), len(tokens))
	return items
}

func continues(last token, line []token) bool {
	joins := func(t token) bool {
		return t.is("->", "→", "=>", "⇒", "::", ":", ":=", "=", "|", ",", "&", "∧", "∨", `/\`, `\/`, "×", "⊎", "↔", "<->", "⊢", "|-")
	}
	// Agda has names such as ×-comm.
	named := len(line) > 1 && line[1].is("-") && line[1].at.Start == line[0].at.End
	return joins(last) || joins(line[0]) && !named || line[0].is("deriving", "where", "{")
}

func spanOf(tokens []token) syntax.Span { return tokens[0].at.To(tokens[len(tokens)-1].at) }
