package tptp

import (
	"strings"
	"unicode/utf8"

	"poslang/engine/internal/lang/syntax"
)

type kind uint8

const (
	other kind = iota
	end
	lowerWord
	number
	upperWord
	dollarWord
	quotedWord
	distinctObject
	openParen
	closeParen
	openBracket
	closeBracket
	openBrace
	closeBrace
	gentzenArrow
	comma
	period
	colon
	not
	forall
	exists
	equality
	// The binary connectives, the tightest first.
	and
	or
	implies
	impliedBy
	iff
	xor
	nor
	nand
)

type token struct {
	kind kind
	at   syntax.Span
	text string // of a quotedWord, without its quotes and escapes
}

// A lexer holds the next token of a file.
type lexer struct {
	token
	file File
}

func (l *lexer) refuse(at syntax.Span, code, format string, args ...any) {
	panic(&Fault{syntax.Faultf(at, code, format, args...), l.file})
}

var punctuation = [256]kind{
	'(': openParen, ')': closeParen, '[': openBracket, ']': closeBracket, '{': openBrace, '}': closeBrace, ',': comma, '.': period,
	':': colon, '~': not, '!': forall, '?': exists, '=': equality, '&': and, '|': or,
}

// operators lists longer spellings before their prefixes.
var operators = [...]struct {
	text string
	kind kind
}{{"=>", implies}, {"<=>", iff}, {"<=", impliedBy}, {"<~>", xor}, {"~|", nor}, {"~&", nand}, {"!=", equality}, {"-->", gentzenArrow}}

func (l *lexer) advance() {
	start := l.skipBlanks(l.at.End)
	rest, length := l.file.Text[start:], 0
	if l.kind = end; rest != "" {
		l.kind, length = classify(rest)
	}
	l.at, l.text = syntax.Span{Start: start, End: start + length}, rest[:length]
	if l.kind == quotedWord || l.kind == distinctObject {
		l.quoted(rest)
	}
}

func classify(rest string) (kind, int) {
	switch c := rest[0]; {
	case 'a' <= c && c <= 'z':
		return lowerWord, wordEnd(rest, 1)
	case 'A' <= c && c <= 'Z':
		return upperWord, wordEnd(rest, 1)
	case isDigit(c), (c == '-' || c == '+') && len(rest) > 1 && isDigit(rest[1]):
		return number, numberEnd(rest)
	case c == '$':
		return dollarWord, wordEnd(rest, len(rest)-len(strings.TrimLeft(rest, "$")))
	case c == '\'':
		return quotedWord, 1
	case c == '`' && len(rest) > 1 && 'A' <= rest[1] && rest[1] <= 'Z':
		return quotedWord, wordEnd(rest, 2)
	case c == '"':
		return distinctObject, 1
	case c == '=', c == '<', c == '~', c == '!', c == '-':
		for _, op := range &operators {
			if op.text[0] == c && strings.HasPrefix(rest, op.text) {
				return op.kind, len(op.text)
			}
		}
	case c >= utf8.RuneSelf:
		_, width := utf8.DecodeRuneInString(rest)
		return other, width
	}
	return punctuation[rest[0]], 1
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func isAlphanumeric(c byte) bool {
	return 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' || isDigit(c) || c == '_'
}

func wordEnd(text string, i int) int {
	for i < len(text) && isAlphanumeric(text[i]) {
		i++
	}
	return i
}

// numberEnd measures an integer, a rational or a real.
func numberEnd(text string) int {
	i := wordEnd(text, 1)
	for i+1 < len(text) && strings.IndexByte("./+-", text[i]) >= 0 && isDigit(text[i+1]) {
		i = wordEnd(text, i+1)
	}
	return i
}

// quoted extends the token from its opening quote to the closing one. A back-quoted word is the same as that word in quotes.
func (l *lexer) quoted(rest string) {
	quote := rest[0]
	if quote == '`' {
		l.text = l.text[1:]
		return
	}
	var content []byte
	i := 1
	for ; i < len(rest) && rest[i] != quote && rest[i] != '\n' && rest[i] != '\r'; i++ {
		here := syntax.Span{Start: l.at.Start + i, End: l.at.Start + i + 1}
		switch {
		case rest[i] == '\\' && i+1 < len(rest) && (rest[i+1] == quote || rest[i+1] == '\\'):
			i++
		case rest[i] == '\\':
			l.refuse(here, syntax.CodeSyntax, "in quotes, a backslash must be followed by the quote or by another backslash")
		case rest[i] < ' ' || rest[i] == '\x7F':
			l.refuse(here, syntax.CodeSyntax, "a control character cannot stand in quotes")
		}
		content = append(content, rest[i])
	}
	if i == len(rest) || rest[i] != quote {
		l.refuse(l.at, syntax.CodeSyntax, "this quote is not closed on its line")
	}
	l.at.End += i
	l.text = string(content)
	if l.text == "" && l.kind == quotedWord {
		l.refuse(l.at, syntax.CodeSyntax, "a word in single quotes cannot be empty")
	}
}

func (l *lexer) skipBlanks(i int) int {
	text := l.file.Text
	for i < len(text) {
		switch c := text[i]; {
		case c == ' ', '\t' <= c && c <= '\r':
			i++
		case c == '%':
			length := strings.IndexAny(text[i:], "\r\n")
			if length < 0 {
				return len(text)
			}
			i += length
		case c == '/' && strings.HasPrefix(text[i:], "/*"):
			length := strings.Index(text[i+2:], "*/")
			if length < 0 {
				l.refuse(syntax.Span{Start: i, End: i + 2}, syntax.CodeSyntax, "this comment is never closed")
			}
			i += length + 4
		case i == 0 && strings.HasPrefix(text, byteOrderMark):
			i += len(byteOrderMark)
		default:
			return i
		}
	}
	return i
}

const byteOrderMark = "\uFEFF"
