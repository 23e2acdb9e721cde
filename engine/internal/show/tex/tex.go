// Package tex writes formulas and prose for pdflatex. Whatever it is given stays
// text: no input can form a command, and every character has a form that
// compiles without font packages.
package tex

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

var symbols = map[rune]string{
	'→': `\to `, '∀': `\forall `, 'λ': `\lambda `, 'Λ': `\Lambda `, '⊢': `\vdash `, '…': `\dots `,
	'×': `\times `, '‖': `\parallel `, '≥': `\geq `, '⁺': `{}^+`,
	'∃': `\exists `, '∧': `\wedge `, '∨': `\vee `, '¬': `\neg `, '⊥': `\bot `, '⊤': `\top `, '↔': `\leftrightarrow `,
	'|': `\mid `, '{': `\{`, '}': `\}`, ';': `;\allowbreak `, '@': "@", '?': "?", '-': `\mbox{-}`,
	'(': "(", ')': ")", '[': "[", ']': "]", ',': ",", ':': ":", '=': "=", '+': "+", '.': `.\,\allowbreak `,
}

var greek = map[rune]string{}

func init() {
	const letters = "αβγδεζηθικμνξπρστυφχψωΓΔΘΞΠΣΥΦΨΩ"
	commands := strings.Fields(`alpha beta gamma delta varepsilon zeta eta theta iota kappa mu nu xi pi rho sigma
		tau upsilon varphi chi psi omega Gamma Delta Theta Xi Pi Sigma Upsilon Phi Psi Omega`)
	for i, letter := range []rune(letters) {
		greek[letter] = `\` + commands[i] + " "
	}
}

var accents = map[rune]string{
	'\u0300': `\grave`, '\u0301': `\acute`, '\u0302': `\hat`, '\u0303': `\tilde`, '\u0304': `\bar`,
	'\u0306': `\breve`, '\u0307': `\dot`, '\u0308': `\ddot`, '\u030a': `\mathring`, '\u030c': `\check`,
}

// lineLength keeps lines far below the size of TeX's input buffer.
const lineLength = 100

// Math writes a formula, term or sequent in Unicode spelling for math mode. The
// variables of a bracket, `]_{x,y}`, become a subscript.
func Math(text string) string {
	var b strings.Builder
	line, subscripts := 0, 0
	for at := 0; at < len(text); {
		r, width := utf8.DecodeRuneInString(text[at:])
		switch {
		case strings.HasPrefix(text[at:], "]_{"):
			b.WriteString("]_{")
			width, subscripts = len("]_{"), subscripts+1
		case r == '}' && subscripts > 0:
			b.WriteString("}")
			subscripts--
		case inName(r):
			width = len(text[at:]) - len(strings.TrimLeftFunc(text[at:], inName))
			b.WriteString(name(text[at : at+width]))
		case r == ' ':
			b.WriteString(space(text[:at], text[at+1:]))
		case symbols[r] != "":
			b.WriteString(symbols[r])
		default:
			b.WriteString(codePoint(r))
		}
		at += width
		if b.Len()-line > lineLength && at < len(text) {
			b.WriteString("%\n")
			line = b.Len()
		}
	}
	return b.String() + strings.Repeat("}", subscripts)
}

func inName(r rune) bool {
	return symbols[r] == "" && (unicode.In(r, unicode.L, unicode.M, unicode.N) || r == '_' || r == '\'')
}

// space writes a blank, which math mode drops unless it stands for application.
func space(before, after string) string {
	left, _ := utf8.DecodeLastRuneInString(before)
	right, _ := utf8.DecodeRuneInString(after)
	if (inName(left) || strings.ContainsRune(")]{}⊥⊤?", left)) && (inName(right) || strings.ContainsRune("([{}@…⊥⊤¬?", right)) {
		return `\;\allowbreak `
	} else if left == ',' || left == ';' {
		return `\;`
	}
	return ""
}

// name lowers the digits that end a name. Those written as subscripts are set
// in italics, so that x1 and x₁ stay apart.
func name(text string) string {
	bare := strings.TrimRight(text, "'")
	primes := text[len(bare):]
	stem := strings.TrimRight(bare, "0123456789")
	if stem == "" {
		return text
	}
	var b strings.Builder
	for i, r := range []rune(stem) {
		b.WriteString(letter(r))
		if i%lineLength == lineLength-1 {
			b.WriteString("%\n")
		}
	}
	written := b.String()
	if utf8.RuneCountInString(stem) > 1 {
		written = `\mathit{` + written + "}"
	} else if strings.Contains(written, "{") {
		written = "{" + written + "}"
	}
	if digits := bare[len(stem):]; digits != "" {
		written += "_{" + digits + "}"
	}
	return written + primes
}

func letter(r rune) string {
	parts := []rune(norm.NFD.String(string(r)))
	switch {
	case r == '_':
		return `\_`
	case r == '\'':
		return "{}'"
	case r < utf8.RuneSelf:
		return string(r)
	case greek[r] != "":
		return greek[r]
	case '₀' <= r && r <= '₉':
		return fmt.Sprintf(`{}_{\mathit{%d}}`, r-'₀')
	case len(parts) == 2 && accents[parts[1]] != "":
		return accents[parts[1]] + "{" + letter(parts[0]) + "}"
	}
	return codePoint(r)
}

func codePoint(r rune) string { return fmt.Sprintf(`\mbox{\tiny[U+%04X]}`, r) }

// Prose writes running text, in which what is between backquotes is [Math].
func Prose(text string) string {
	var b strings.Builder
	for i, part := range strings.Split(text, "`") {
		if i%2 == 1 {
			b.WriteString("$" + Math(part) + "{}$")
			continue
		}
		for _, r := range part {
			if r < utf8.RuneSelf && inName(r) && r != '_' || strings.ContainsRune(" .,:;()-", r) {
				b.WriteRune(r)
			} else {
				b.WriteString("$" + Math(string(r)) + "$")
			}
		}
	}
	return b.String()
}
