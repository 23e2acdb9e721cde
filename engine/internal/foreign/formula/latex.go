// LaTeX is read as the formula that it typesets. A command is a sign or a letter, or only
// arranges what is round it and is passed over. Any other is refused by name.
//
//	$\forall x\, \mathit{Man}(x) \to \varphi_{1}$        ∀x Man(x) → φ_1

package formula

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"poslang/engine/internal/foreign/scan"
)

// commands has, after each sign, the commands that typeset it.
var commands = []string{
	"→ to rightarrow longrightarrow supset imp impl lif limp limplies eif rarr",
	"⇒ Rightarrow Longrightarrow implies",
	"← leftarrow longleftarrow Leftarrow Longleftarrow impliedby gets",
	"↔ leftrightarrow longleftrightarrow liff eiff harr",
	"⇔ Leftrightarrow Longleftrightarrow iff",
	"≡ equiv", "∧ land wedge and eand", "∨ lor vee or eor", "¬ neg lnot sim enot overline bar",
	"∀ forall", "∃ exists exist", "∄ nexists", "⊥ bot perp", "⊤ top", "× times", "· cdot bullet", "⊕ oplus", "⊎ uplus",
	"⊢ vdash models vDash proves entails", "⊬ nvdash nvDash", "∴ therefore",
	"≠ neq ne", "≤ leq le leqslant", "≥ geq ge geqslant", "< lt", "> gt", "∈ in", "∉ notin", "⊆ subseteq", "⊂ subset",
	"∪ cup", "∩ cap", "∅ emptyset varnothing", ": colon", ". ldotp", "λ lambda", "( lparen", ") rparen", "[ lbrack", "] rbrack",
	bullet + " item", lineBreak + " newline par", inferenceBar + " hline midrule",
}

// letters has, after each letter, the commands that typeset it.
var letters = []string{
	"α alpha", "β beta", "γ gamma", "δ delta", "ε epsilon varepsilon", "ζ zeta", "η eta", "θ theta vartheta", "κ kappa",
	"μ mu", "ν nu", "ξ xi", "π pi", "ρ rho", "σ sigma", "τ tau", "φ phi varphi", "χ chi", "ψ psi", "ω omega",
	"Γ Gamma", "Δ Delta", "Θ Theta", "Φ Phi", "Ψ Psi", "Ω Omega",
}

var (
	spacing   = strings.Fields("left right big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr quad qquad displaystyle noindent nonumber hfill")
	typefaces = strings.Fields("mathrm mathit mathsf mathtt mathbf mathcal mathnormal boldsymbol operatorname mathord mathbin mathrel " +
		"text textrm textit textsf texttt textbf textsc emph mbox ensuremath")
	numberSets = map[string]string{`\mathbb{N}`: "ℕ", `\mathbb{Z}`: "ℤ", `\mathbb{Q}`: "ℚ", `\mathbb{R}`: "ℝ", `\mathbb{C}`: "ℂ"}
)

var commandTokens = sync.OnceValue(func() map[string]scan.Token {
	table := map[string]scan.Token{}
	for kind, rows := range map[scan.Kind][]string{scan.Symbol: commands, scan.Word: letters} {
		for _, row := range rows {
			all := strings.Fields(row)
			for _, command := range all[1:] {
				table[command] = scan.Token{Kind: kind, Text: all[0]}
			}
		}
	}
	return table
})

var environment = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`\A\\(?:(?:begin|end)\{(?:enumerate|itemize|equation|align|aligned|gather|displaymath|math|center|array)\*?\}` +
		`(?:\{[lcr]+\}|\[[^\]\n]*\])?|(?:label|hspace|vspace)\{[^}\n]*\})`)
})

// latex is the state of the markup so far.
type latex struct {
	// braces has an entry for each that is open, which is set if it only chooses a typeface.
	braces []bool
	// aligned is set in an environment where & marks a column, and is no conjunction.
	aligned bool
}

// next reads the markup that starts rest, if any does.
func (l *latex) next(rest string) (t scan.Token, length int) {
	switch {
	case rest[0] == '$', rest[0] == '&' && l.aligned:
		return scan.Token{}, 1
	case rest[0] == '{' && !strings.HasPrefix(rest, "{-"):
		l.braces = append(l.braces, false)
	case rest[0] == '}' && len(l.braces) > 0:
		isTypeface := l.braces[len(l.braces)-1]
		l.braces = l.braces[:len(l.braces)-1]
		if isTypeface {
			return scan.Token{}, 1
		}
	case rest[0] == '\\' && len(rest) > 1:
		return l.command(rest)
	}
	return scan.Token{}, 0
}

func (l *latex) command(rest string) (t scan.Token, length int) {
	switch rest[1] {
	case ',', ';', ':', '!', ' ', '(', ')', '[', ']':
		return scan.Token{}, 2
	case '{', '}':
		return sign(rest[1:2]), 2
	case '&':
		return sign("∧"), 2
	case '\\':
		return sign(lineBreak), 2
	}
	setting := environment().FindString(rest)
	if setting != "" {
		if strings.Contains(setting, "{align") || strings.Contains(setting, "{array") {
			l.aligned = strings.HasPrefix(setting, `\begin`)
		}
		return scan.Token{}, len(setting)
	}
	for spelling, set := range numberSets {
		if strings.HasPrefix(rest, spelling) {
			return scan.Token{Kind: scan.Word, Text: set}, len(spelling)
		}
	}

	after := strings.TrimLeftFunc(rest[1:], isASCIILetter)
	length = len(rest) - len(after)
	name := rest[1:length]
	t = commandTokens()[name]
	switch {
	case t.Kind == scan.Word:
		// A subscript or a prime may follow the letter.
		t, more := word(t.Text, after)
		return t, length + more
	case t.Kind == scan.Symbol, slices.Contains(spacing, name):
		return t, length
	case slices.Contains(typefaces, name) && strings.HasPrefix(after, "{"):
		return l.typeface(after, length)
	case len(name) > 2 && !strings.HasPrefix(strings.TrimLeft(after, " "), "."):
		// It is too long for the variable of a λ, and has no dot after it.
		return sign(rest[:length]), length
	}
	return scan.Token{}, 0
}

// typeface reads the brace that starts rest, which comes so many bytes into a command.
func (l *latex) typeface(rest string, offset int) (t scan.Token, length int) {
	// A name that fills the braces is read with them, so that it still touches its arguments.
	t, length = word("", rest[1:])
	if length > 0 && strings.HasPrefix(rest[1+length:], "}") {
		return t, offset + length + len("{}")
	}
	l.braces = append(l.braces, true)
	return scan.Token{}, offset + len("{")
}

func isASCIILetter(r rune) bool { return 'a' <= r && r <= 'z' || 'A' <= r && r <= 'Z' }

// bracedSubscript returns the 12 of a _{12} that starts rest, or "".
func bracedSubscript(rest string) string {
	inside, found := strings.CutPrefix(rest, "_{")
	if !found {
		return ""
	}
	after := strings.TrimLeftFunc(inside, scan.InWord)
	if !strings.HasPrefix(after, "}") {
		return ""
	}
	return inside[:len(inside)-len(after)]
}
