// A name of Agda is any run of characters without a blank or a bracket, so ⊎-comm and x≤y are names, and so is →.

package agda

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"poslang/engine/internal/foreign/clausal"
	"poslang/engine/internal/foreign/scan"
)

var lexer = &scan.Lexer{LineComments: []string{"--"}, BlockComments: [][2]string{{"{-", "-}"}}, Characters: true, Special: token}

func token(rest string) (t scan.Token, length int) {
	switch {
	case strings.HasPrefix(rest, "--"), rest[0] == '\'':
		return t, 0
	case strings.HasPrefix(rest, "{!"):
		end := strings.Index(rest[2:], "!}")
		if end < 0 {
			return scan.Token{Kind: scan.Symbol, Text: clausal.Hole}, len(rest)
		}
		return scan.Token{Kind: scan.Symbol, Text: clausal.Hole}, end + len("{!!}")
	case strings.HasPrefix(rest, "..."):
		return scan.Token{Kind: scan.Symbol, Text: "..."}, len("...")
	case rest[0] == '\\' && !strings.HasPrefix(rest, `\/`):
		return scan.Token{Kind: scan.Symbol, Text: `\`}, 1
	}
	for length < len(rest) {
		r, width := utf8.DecodeRuneInString(rest[length:])
		qualifies := r == '.' && length > 0 && startsName(rest[length+1:])
		if !inName(r) && !qualifies {
			break
		}
		length += width
	}
	t = scan.Token{Kind: scan.Word, Text: norm.NFC.String(rest[:length])}
	switch {
	case strings.Trim(t.Text, "0123456789") == "":
		t.Kind = scan.Number
	case t.Is(clausal.Hole):
		t.Kind = scan.Symbol
	}
	return t, length
}

func inName(r rune) bool { return !unicode.IsSpace(r) && !strings.ContainsRune(`(){}⦃⦄;.@"`, r) }

func startsName(rest string) bool {
	r, width := utf8.DecodeRuneInString(rest)
	return width > 0 && inName(r)
}
