// One connective has many spellings: in ASCII, in LaTeX, and in what a PDF or a word processor
// leaves on the clipboard. The lexer gives each its one usual sign, and each letter its plain form.
//
//	𝑃 −→ 𝑄        P \to Q        P -> Q        are all        P → Q

package formula

import (
	"regexp"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"poslang/engine/internal/foreign/scan"
	"poslang/internal/budget"
)

// The tokens that have no sign of their own.
const (
	inferenceBar = "───"
	bullet       = "▪"
	lineBreak    = ";"
)

// spellings has, after each sign, the other ways to write it. Those from U+F000 are the Symbol font's.
var spellings = []string{
	"→ -> --> ⟶ ⊃ −→ −> –> —> --→ -→ ➝ ➔ ⭢ \uF0AE \uF0C9 \uF0E0",
	"⇒ ==> ⟹ =⇒ \uF0DE",
	"← ⟵ ←− ⇐ ⟸ ⇐= <-",
	"↔ <-> <--> ⟷ ←→ <−> <–> \uF0AB",
	"⇔ <=> <==> ⟺ ⇐⇒ ⊣⊢ -||- ⟚ \uF0DB",
	"≡ \uF0BA",
	`∧ /\ & && ＆ ⋀ ˄ Λ Ʌ ᴧ ∧ ` + "\uF0D9",
	`∨ \/ || ⋁ ˅ ᴠ ` + "\uF0DA",
	"¬ ~ ∼ ˜ ～ ￢ ⌐ \uF0D8",
	"∀ Ɐ ꓯ \uF022",
	"∃ Ǝ ꓱ \uF024",
	"⊥ _|_ ⟂ ┴ \uF05E",
	"⊤ ⟙",
	"⊢ |- |− |– |-- ├ ⊦ ⊨ |= ⊧ ╞",
	"⊬ ⊭ ⊢\u0338 ⊨\u0338 \u0338⊢ \u0338⊨ \u0338|=",
	"∴ \uF05C",
	"= ==",
	"≠ != /= =/= =\u0338 \u0338=",
	"≤ <= ⩽ ≦",
	"≥ >= ⩾ ≧",
	"∈ ∊ \uF0CE",
	"∉ /∈ ∈\u0338 \u0338∈",
	"- − –",
	"· • ∙ ⋅",
	"* ∗",
	"/ //",
	":: ∷",
	": ∶",
	"( （",
	") ）",
	", ，",
	"=>",
	"λ 𝜆",
}

// signs maps a spelling to its sign, and has "" for a proper prefix of one.
var signs = sync.OnceValue(func() map[string]string {
	table := map[string]string{}
	for _, row := range spellings {
		all := strings.Fields(row)
		for _, spelling := range all {
			for end := range spelling {
				table[spelling[:end]] += ""
			}
			table[spelling] = all[0]
		}
	}
	return table
})

var (
	bar = sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile(`\A(?:-{3,}(?:[^>\n-][^\n]*|\n|\z)|[_=─—―‾]{3,}[ \t]*(?:\n|\z))`)
	})
	// doubleNegation tells --p from a comment.
	doubleNegation = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\A--+(?:[(~¬]|\pL(?:[^\pL']|\z))`) })
)

// tokenise returns the tokens of text.
func tokenise(m *budget.Meter, text string) scan.Tokens {
	var markup latex
	special := func(rest string) (scan.Token, int) {
		t, length := markup.next(rest)
		if length > 0 {
			return t, length
		}
		return plain(rest)
	}
	lexer := scan.Lexer{LineComments: []string{"--"}, BlockComments: [][2]string{{"{-", "-}"}}, Special: special}
	return lexer.Scan(m, text)
}

func sign(text string) scan.Token { return scan.Token{Kind: scan.Symbol, Text: text} }

// plain reads the sign or word that starts rest. It passes on anything else.
func plain(rest string) (t scan.Token, length int) {
	first, width := utf8.DecodeRuneInString(rest)
	if unicode.Is(unicode.Variation_Selector, first) {
		return scan.Token{}, width
	}
	if strings.ContainsRune("-_=─—―‾", first) {
		drawn := strings.TrimSuffix(bar().FindString(rest), "\n")
		switch {
		case doubleNegation().MatchString(rest):
			return sign("-"), width
		case drawn != "":
			return sign(inferenceBar), len(drawn)
		}
	}
	t, length = longestSign(rest)
	if length > 0 || !inName(first) {
		return t, length
	}
	return word("", rest)
}

func longestSign(rest string) (t scan.Token, length int) {
	for end := 0; end < len(rest); {
		_, width := utf8.DecodeRuneInString(rest[end:])
		end += width
		found, isPrefix := signs()[rest[:end]]
		if !isPrefix {
			break
		}
		if found != "" {
			t = sign(found)
			length = end
		}
	}
	return t, length
}

func inName(r rune) bool {
	if r < utf8.RuneSelf {
		return scan.InWord(r)
	}
	const negatingStroke = '\u0338'
	return r == '′' || r == '’' || scan.InWord(r) && r != negatingStroke && signs()[string(r)] == ""
}

// word reads the rest of a name or a numeral that begins with start.
func word(start, rest string) (t scan.Token, length int) {
	name := []byte(start)
	for length < len(rest) {
		r, width := utf8.DecodeRuneInString(rest[length:])
		subscript := bracedSubscript(rest[length:])
		switch {
		case subscript != "":
			name = append(name, "_"+subscript...)
			width = len(subscript) + len("_{}")
		case r >= utf8.RuneSelf && unicode.In(r, unicode.Cf, unicode.Variation_Selector):
		case inName(r):
			name = append(name, plainLetter(r)...)
		default:
			return nameToken(name), length
		}
		length += width
	}
	return nameToken(name), length
}

func nameToken(name []byte) scan.Token {
	text := norm.NFC.String(string(name))
	if strings.Trim(text, "0123456789") == "" {
		return scan.Token{Kind: scan.Number, Text: text}
	}
	return scan.Token{Kind: scan.Word, Text: text}
}

// plainLetter undoes a typeface or a ligature. A subscript, and the letter of a set such as ℕ, mean something and stay.
func plainLetter(r rune) string {
	const (
		firstMathematical, lastMathematical = '𝐀', '𝟿'
		firstLigature, lastLigature         = 'ﬀ', 'ﬆ'
		firstFullWidth, lastFullWidth       = '０', 'ｚ'
	)
	switch {
	case r == '′' || r == '’':
		return "'"
	case r == '𝔹':
	case r == 'ℎ' || r == 'ϕ',
		firstMathematical <= r && r <= lastMathematical,
		firstLigature <= r && r <= lastLigature,
		firstFullWidth <= r && r <= lastFullWidth:
		return norm.NFKC.String(string(r))
	}
	return string(r)
}

// isLetter reports whether a name is like P, α or x₁', as variables are. ℕ and its kin are not.
func isLetter(name string) bool {
	first, width := utf8.DecodeRuneInString(name)
	stem, _, _ := strings.Cut(name[width:], "_")
	return unicode.IsLetter(first) && !strings.ContainsRune("ℕℤℚℝℂ𝔹", first) && !strings.ContainsFunc(stem, unicode.IsLetter)
}

func isLower(name string) bool {
	first, _ := utf8.DecodeRuneInString(name)
	return unicode.IsLower(first)
}

func isUpper(name string) bool {
	first, _ := utf8.DecodeRuneInString(name)
	return unicode.IsUpper(first)
}

func isVariable(t scan.Token) bool { return t.Kind == scan.Word && isLetter(t.Text) && isLower(t.Text) }

// touches reports whether t is one of texts, with no blank before it.
func touches(t scan.Token, texts ...string) bool { return !t.Spaced && t.Is(texts...) }

// startsFormula reports whether a formula can begin with t, and no connective can.
func startsFormula(t scan.Token) bool {
	if t.Kind == scan.Word {
		return connectives[t.Text].level == 0
	}
	return t.Is("(", "[", "{", "¬", "!", "-", "∀", "∃", "⊥", "⊤")
}

// endsFormula reports whether a formula can end with t.
func endsFormula(t scan.Token) bool {
	if t.Kind == scan.Word {
		return connectives[t.Text].level == 0 && !t.Is("not", "NOT", "forall", "exists", "if", "then", "that")
	}
	return t.Kind == scan.Number || t.Is(")", "]", "}", "⊥", "⊤")
}
