package paste

import (
	"regexp"
	"slices"
	"strings"
	"sync"

	"poslang/engine/internal/syntax"
)

//	(∀t. ¬Ψ(t)) → ¬(∃t: Ψ(t))
//	P \to Q, \neg Q \vdash \neg P
//	Maybe Bool -> Bool

// textbook is the dialect of a bare formula: the language's own, with what books and LaTeX add.
func textbook() *dialect {
	d := haskell()
	d.name, d.target = "", ""
	d.read = func(r *reader, tokens []token) { r.haskellItems(r.separateArguments(tokens)) }
	d.operators = operators(
		spelled(operator{kind: iff, level: iffLevel}, "<-> <=> <--> <==> ↔ ⇔ ⟷ ⟺ iff"),
		spelled(operator{kind: arrow, level: arrowLevel}, "-> --> => ==> → ⟶ ⇒ ⟹ ⊃ implies"),
		spelled(operator{kind: or, level: orLevel}, `| || ∨ \/ + ⊎ or`),
		spelled(operator{kind: and, level: andLevel}, `& && ∧ /\ ^ × * · and`),
	)
	return d
}

// bareFormula reads a formula, or a sequent `A, B ⊢ C`.
func (r *reader) bareFormula() {
	if last := len(r.rest) - 1; last > 0 && r.rest[last].is(".", "?") {
		r.rest = r.rest[:last]
	}
	first := r.peek()
	r.rejectLetterV()
	var premises []*node
	sequent := find(r.rest, "⊢", "|-", "∴") >= 0
	if sequent {
		premises = r.types(r.take("⊢", "|-", "∴"))
		r.next()
	}
	// The formulas on the lines above a conclusion are its premises.
	if n := len(r.items); sequent || n > 0 && r.items[n-1].bare && inferenceLine().MatchString(r.text[r.items[n-1].at.End:first.at.Start]) {
		for ; n > 0 && r.items[n-1].bare; n-- {
			premises = slices.Insert(premises, 0, r.items[n-1].body)
		}
		r.items, sequent = r.items[:n], true
	}
	r.state(token{text: "It", at: first.at}, nil, arrows(premises, r.formula(0))).bare = !sequent
}

var inferenceLine = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\A[\s).]*---+\s*\z`) })

// separateArguments reads `Rxy` as `R x y`, in a text whose quantified variables occur in no other way.
func (r *reader) separateArguments(tokens []token) []token {
	bound, quantifies := "", func(i int) bool { return i > 0 && tokens[i-1].is("∀", "∃") }
	for i, t := range tokens {
		if quantifies(i) && len(t.text) == 1 && t.word && !strings.Contains(bound, t.text) {
			bound += t.text
		}
	}
	joined := func(t token) bool {
		return len(t.text) > 1 && len(t.text) <= 4 && t.word && t.at.End-t.at.Start == len(t.text) && !isLower(t.text) &&
			strings.Trim(t.text[1:], "abcdefghijklmnopqrstuvwxyz") == "" && !r.knows(t.text)
	}
	if !slices.ContainsFunc(tokens, func(t token) bool { return joined(t) && strings.Trim(t.text[1:], bound) == "" }) {
		return tokens
	}
	var separate []token
	for i, t := range tokens {
		if len(t.text) == 1 && strings.Contains(bound, t.text) && !quantifies(i) {
			return tokens
		} else if !joined(t) {
			separate = append(separate, t)
			continue
		}
		for j := range len(t.text) {
			letter := syntax.Span{Start: j, End: j + 1}.Shift(t.at.Start)
			separate = append(separate, token{t.text[j : j+1], letter, true, t.startsLine && j == 0, t.column + j})
		}
	}
	return separate
}

// rejectLetterV fails at the `v` of `P v Q`, which would otherwise be read as an argument of P.
func (r *reader) rejectLetterV() {
	var suspect token
	for i, t := range r.rest {
		if t.text != "v" {
			continue
		}
		before, after := r.rest[max(i-1, 0)], r.ahead(i+1)
		if i == 0 || !before.is(")") && !isLetter(before.text) || !after.is("(", "~", "¬") && !isLetter(after.text) {
			return
		}
		suspect = t
	}
	if suspect.text != "" {
		fail(suspect.at, "write `|` or `∨` for a disjunction; if `v` is a variable, give it another name")
	}
}

var logicClue = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`[∧∨¬↔⊃⊢~]|\\[a-z]{2}|^[^a-z]*$|\pL\(|\[[^\]]*(?:\) *&|& *\()`)
})

// inLogic reports whether square brackets are a logician's parentheses, and not a programmer's lists.
func (r *reader) inLogic() bool { return logicClue().MatchString(r.text) }

// textbookQuantifier reads what follows ∀ or ∃. Without a dot, a comma or a colon, it binds one variable over what comes next.
func (r *reader) textbookQuantifier(k kind) *node {
	words := 0
	for r.ahead(words).word {
		words++
	}
	switch after := r.ahead(words); {
	case words == 0 || after.is(".", ",") || after.is("(") && r.ahead(words+2).is(":", "::"):
	case after.is(":", "::") && r.sortFollows(words+1):
	case after.is(":"):
		binders := r.telescope()
		r.next()
		return r.close(k, binders, r.formula(0))
	default:
		x := r.bind(&binder{token: r.next()})
		return r.close(k, x, r.formula(notLevel))
	}
	binders := r.sortedTelescope()
	// In `∀x, y. A` the comma parts two variables.
	for r.peek().is(",") && r.ahead(1).word && r.ahead(2).is(".", ",", ":") && isLower(r.ahead(1).text) && isLetter(r.ahead(1).text) {
		r.next()
		binders = append(binders, r.bind(&binder{token: r.next()})...)
	}
	r.need(".", ",", ":")
	return r.close(k, binders, r.formula(0))
}

// sortFollows tells `∀x : A. P` from `∀x : P`, by whether a dot or comma comes before any connective but an arrow.
func (r *reader) sortFollows(from int) bool {
	for _, t := range r.rest[from:] {
		if t.is(".", ",") {
			return true
		} else if !t.word && !t.is("->", "→", "*") || t.is("forall", "exists") {
			break
		}
	}
	return false
}

// startsBracketedQuantifier reports whether `(∀x)` comes next.
func (r *reader) startsBracketedQuantifier() bool {
	return r.peek().is("(") && r.ahead(1).is("∀", "∃", "forall", "exists") && r.ahead(2).word && r.ahead(3).is(")")
}

func (r *reader) bracketedQuantifier() *node {
	inside, k := r.bracketed(), forall
	if inside[0].is("∃", "exists") {
		k = exists
	}
	x := r.bind(&binder{token: inside[1]})
	return r.close(k, x, r.formula(notLevel))
}

var latexSymbols = sync.OnceValue(func() map[string]string {
	table := map[string]string{}
	for symbol, commands := range map[string]string{
		"→": "to rightarrow longrightarrow Rightarrow Longrightarrow implies supset",
		"↔": "leftrightarrow longleftrightarrow Leftrightarrow Longleftrightarrow iff",
		"∧": "land wedge", "∨": "lor vee", "¬": "neg lnot sim", "∀": "forall", "∃": "exists", "⊥": "bot perp", "⊤": "top", "×": "times",
		"⊢": "vdash", "≡": "equiv", "≠": "neq", "∈": "in", "≤": "leq", ":": "colon", "": "left right big Big bigl bigr Bigl Bigr quad qquad",
		"α": "alpha", "β": "beta", "γ": "gamma", "δ": "delta", "φ": "phi varphi", "ψ": "psi", "χ": "chi", "θ": "theta", "σ": "sigma", "τ": "tau", "Φ": "Phi", "Ψ": "Psi",
	} {
		for _, command := range strings.Fields(commands) {
			table[command] = symbol
		}
	}
	return table
})

// latex reads the command that starts text, if it is a known one. Spacing has no symbol.
func latex(text string) (symbol string, length int) {
	switch {
	case text[0] == '$':
		return "", 1
	case len(text) < 2 || text[0] != '\\':
		return "", 0
	case strings.ContainsAny(text[1:2], ",;! ()[]"):
		return "", 2
	}
	length = 1
	for length < len(text) && ('a' <= text[length]|0x20 && text[length]|0x20 <= 'z') {
		length++
	}
	if symbol, known := latexSymbols()[text[1:length]]; known {
		return symbol, length
	}
	return "", 0
}
