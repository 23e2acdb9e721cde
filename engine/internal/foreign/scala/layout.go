// Tokens, and the items of a block. Braces make indentation free, and indentation can stand for braces.
// So a more indented definition belongs to the item above it only if that has opened a region.

package scala

import (
	"strings"
	"unicode/utf8"

	"poslang/engine/internal/foreign/scan"
)

const operatorRunes = `!#%&*+-/:<=>?@\^|~`

var lexer = scan.Lexer{
	LineComments:  []string{"//"},
	BlockComments: [][2]string{{"/*", "*/"}},
	OperatorRunes: operatorRunes,
	Characters:    true,
	InWord:        inWord,
	Special:       special,
}

func inWord(r rune) bool { return r == '$' || r == 'λ' || r != '\'' && scan.InWord(r) }

// special reads long strings, quoted names, and what is often written without a space that it needs.
func special(rest string) (t scan.Token, length int) {
	const quotes = `"""`
	switch {
	case strings.HasPrefix(rest, quotes):
		inside, _, _ := strings.Cut(rest[len(quotes):], quotes)
		length = min(len(inside)+2*len(quotes), len(rest))
		return scan.Token{Kind: scan.String, Text: rest[:length]}, length
	case rest[0] == '`':
		const longest = 200
		length = strings.IndexByte(rest[1:min(len(rest), longest)], '`') + 2
		return scan.Token{Kind: scan.Word, Text: rest[:length]}, length
	case strings.HasPrefix(rest, "=???"), strings.HasPrefix(rest, ":=>"):
		return scan.Token{Kind: scan.Symbol, Text: rest[:1]}, 1
	case strings.HasPrefix(rest, "⇒"):
		return scan.Token{Kind: scan.Symbol, Text: "=>"}, len("⇒")
	}
	return t, 0
}

func isOperator(name string) bool {
	first, _ := utf8.DecodeRuneInString(name)
	return name != "" && !inWord(first) && !strings.ContainsRune("`()[]{}.,;'\"", first)
}

var (
	modifiers = strings.Fields("final sealed abstract private protected override implicit inline lazy opaque open infix transparent erased")
	keywords  = strings.Fields("def val var type case trait class enum object import export package given extension")
)

// skipModifiers returns what follows any annotations and modifiers.
func skipModifiers(tokens scan.Tokens) scan.Tokens {
	for {
		skipped := 1
		switch {
		case tokens.At(0).Is("@") && len(tokens) > 1:
			for skipped = 2; tokens.At(skipped).Is(".") && skipped+1 < len(tokens); {
				skipped += 2
			}
		case !tokens.At(0).Is(modifiers...) || tokens.At(1).Is(":"):
			return tokens
		}
		for tokens.At(skipped).Is("[", "(") && !tokens[skipped].Spaced && tokens[skipped].Extent > 0 {
			skipped += tokens[skipped].Extent + 1
		}
		tokens = tokens[min(skipped, len(tokens)):]
	}
}

// items cuts a block into its definitions and expressions.
func items(block scan.Tokens) (all []scan.Tokens) {
	start := 0
	opened := false // the item has a region, which takes all that is indented further
	for i := 0; i < len(block); i += block[i].Extent + 1 {
		t := block[i]
		if i > start && t.StartsLine {
			last := block[i-1]
			indented := t.Column > indentation(block, start)
			opened = indented && (opened || last.Is(":", "=", "=>", "with", "match", "new") || block[start].Is("extension"))
			if !opened && startsItem(last, block[i:], indented) {
				all = append(all, block[start:i])
				start = i
			}
		}
		if t.Is(";") && !opened {
			if i > start {
				all = append(all, block[start:i])
			}
			start = i + 1
		}
	}
	if start < len(block) {
		all = append(all, block[start:])
	}
	return all
}

// indentation returns that of the line of a token, as far as the block shows it.
func indentation(block scan.Tokens, i int) int {
	const farthest = 64
	for first := i; first >= max(i-farthest, 0); first-- {
		if block[first].StartsLine {
			return block[first].Column
		}
	}
	return block[i].Column
}

func startsItem(last scan.Token, rest scan.Tokens, indented bool) bool {
	if rest[0].Is(keywords...) || rest[0].Is(modifiers...) || rest[0].Is("@") {
		return !last.Is(modifiers...)
	}
	return !indented && !last.Is(":", "=", "=>", "extends", "with") && !rest[0].Is("extends", "with", "derives", ":", "=", "=>", "(", "[", "{", ".")
}

// cutBody parts a header from the block that follows it: in braces, or after a colon or `with` that ends a line.
func cutBody(tokens scan.Tokens) (header, body scan.Tokens, found bool) {
	for i := 0; i < len(tokens); i += tokens[i].Extent + 1 {
		next := tokens.At(i + 1)
		endsLine := next.Kind == scan.End || next.StartsLine && (tokens[i].Is(":") || skipModifiers(tokens[i+1:]).At(0).Is(keywords...))
		switch {
		case tokens[i].Is("{") && tokens[i].Extent == 0:
			// A text may be cut short.
			return tokens[:i], tokens[i+1:], true
		case tokens[i].Is("{"):
			return tokens[:i], tokens[i+1 : min(i+tokens[i].Extent, len(tokens))], true
		case tokens[i].Is(":", "with") && endsLine:
			return tokens[:i], tokens[i+1:], true
		}
	}
	return tokens, nil, false
}
