// Tokens, and the declarations of a structure. Nothing ends a declaration but the keyword that starts the next.

package ml

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"poslang/engine/internal/foreign/scan"
	"poslang/internal/budget"
)

func (d *dialect) scan(m *budget.Meter, text string) scan.Tokens {
	lexer := scan.Lexer{
		BlockComments: [][2]string{{"(*", "*)"}},
		Symbols:       []string{"->", "=>", ";;", "::", ":>", ":=", "<-", "|>", "||", "??", "???", "+=", "==", "<>"},
		Qualified:     true,
		Characters:    true,
		Special:       special,
	}
	if d.offside {
		lexer.LineComments = []string{"//"}
	}
	tokens := lexer.Scan(m, text)
	for i, t := range tokens {
		if t.StartsLine && t.Is("#", "-") && slices.Contains(d.keywords, tokens.At(i+1).Text) {
			// A toplevel's prompt parts declarations, as this does.
			tokens[i].Text = ";;"
		}
	}
	return tokens
}

// special reads a type variable, and the arrow and product of typeset text.
func special(rest string) (t scan.Token, length int) {
	switch {
	case strings.HasPrefix(rest, "→"):
		return scan.Token{Kind: scan.Symbol, Text: "->"}, len("→")
	case strings.HasPrefix(rest, "×"):
		return scan.Token{Kind: scan.Symbol, Text: "*"}, len("×")
	case rest[0] != '\'':
		return t, 0
	}
	name := strings.TrimPrefix(rest[1:], "'")
	first, width := utf8.DecodeRuneInString(name)
	if !unicode.IsLetter(first) && first != '_' || strings.HasPrefix(name[width:], "'") {
		return t, 0
	}
	length = len(rest) - len(strings.TrimLeftFunc(name, scan.InWord))
	return scan.Token{Kind: scan.Word, Text: rest[:length]}, length
}

func isVariable(t scan.Token) bool { return t.Kind == scan.Word && t.Text[0] == '\'' }

func isCapitalised(t scan.Token) bool {
	first, _ := utf8.DecodeRuneInString(t.Text)
	return unicode.IsUpper(first) && !strings.Contains(t.Text, ".")
}

// items cuts a structure or a signature into its declarations.
func (d *dialect) items(tokens scan.Tokens) (all []scan.Tokens) {
	start, depth := 0, 0
	cut := func(end, next int) {
		if end > start {
			all = append(all, tokens[start:end])
		}
		start = next
	}
	for i := 0; i < len(tokens); i += tokens[i].Extent + 1 {
		t := tokens[i]
		switch {
		case depth > 0:
		case t.Is(";;") || t.Is(";") && d.clausal:
			cut(i, i+1)
		case i > start && d.startsItem(tokens[start], tokens[i-1], t, tokens.At(i+1)):
			cut(i, i)
		}
		if t.Is(d.openers...) {
			depth++
		} else if t.Is("end") && depth > 0 {
			depth--
		}
	}
	cut(len(tokens), len(tokens))
	return all
}

func (d *dialect) startsItem(first, last, t, next scan.Token) bool {
	offside := t.StartsLine && t.Column <= first.Column
	switch {
	case !t.Is(d.keywords...):
		// What a toplevel prints of an expression, or a bare signature.
		return offside && next.Is(":") && !last.Is("|", "{", ";") && (t.Is("-") || t.Kind == scan.Word && first.Kind == scan.Word && !first.Is(d.keywords...))
	case d.offside:
		return offside
	case t.Is("let") && first.Is("let"):
		return offside && !last.Is("in", "=", "->", ";")
	}
	return !last.Is("let", "module", "with", "and", ":", "where", "sharing", "class", "=")
}

// bindings cuts a declaration, without its keyword, at each `and` that is its own. That of a value must start a line.
func bindings(item scan.Tokens, anywhere bool) (parts []scan.Tokens) {
	start := 1
	for i := 1; i < len(item); i += item[i].Extent + 1 {
		if item[i].Is("and", "withtype") && (anywhere || item[i].StartsLine && item[i].Column <= item[0].Column) {
			parts = append(parts, item[start:i])
			start = i + 1
		}
	}
	return append(parts, item[start:])
}

// withoutAttributes removes `[@@deriving …]` and `[<Struct>]` from the ends of a declaration.
func withoutAttributes(tokens scan.Tokens) scan.Tokens {
	for i := 0; i < len(tokens); i += tokens[i].Extent + 1 {
		if !tokens[i].Is("[") || !tokens.At(i+1).Is("@", "<") || tokens.At(i+2).Is("`") || tokens[i].Extent == 0 {
			continue
		}
		if i == 0 {
			return withoutAttributes(tokens[min(tokens[0].Extent+1, len(tokens)):])
		}
		return tokens[:i]
	}
	return tokens
}
