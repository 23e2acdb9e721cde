package paste

import (
	"regexp"
	"slices"
	"strings"
	"sync"
)

//	(∀t. ¬Ψ(t)) → ¬(∃t: Ψ(t))
//	P \to Q, \neg Q \vdash \neg P
//	Maybe Bool -> Bool

// textbook is the dialect of a bare formula: the language's own, with what books and LaTeX add.
func textbook() *dialect {
	d := haskell()
	d.name, d.target = "", ""
	d.read = func(r *reader, tokens []token) { r.haskellItems(r.spellOut(tokens)) }
	// None of these is meant as an argument.
	d.ends = append(d.ends, strings.Fields("if then else unless xor nand nor IF THEN XOR NAND NOR")...)
	d.operators = operators(
		spelled(operator{kind: iff, level: iffLevel}, "<-> <=> <--> <==> ↔ ⇔ ⟷ ⟺ iff IFF"),
		spelled(operator{kind: arrow, level: arrowLevel}, "-> --> => ==> → ⟶ ⇒ ⟹ ⊃ implies IMPLIES"),
		spelled(operator{kind: or, level: orLevel}, `| || ∨ \/ + ⊎ or OR`),
		spelled(operator{kind: and, level: andLevel}, `& && ∧ /\ ^ × * · and AND`),
	)
	return d
}

// bareFormula reads a formula, or a sequent `A, B ⊢ C`.
func (r *reader) bareFormula() {
	if last := len(r.rest) - 1; last > 0 && r.rest[last].is(".", "?") {
		r.rest = r.rest[:last]
	}
	first := r.peek()
	r.rejectLetter("v")
	r.rejectLetter("V")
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

// conditional reads `if A then B`.
func (r *reader) conditional() *node {
	keyword := r.next()
	condition := r.formula(0)
	r.accept(",")
	r.need("then", "THEN")
	n := join(arrow, condition, r.formula(arrowLevel))
	n.at = keyword.at.To(n.at)
	return n
}

// rejectLetter fails at the `v` of `P v Q`, which would otherwise be read as an argument of P.
func (r *reader) rejectLetter(v string) {
	var suspect token
	for i, t := range r.rest {
		if t.text != v {
			continue
		}
		before, after := r.rest[max(i-1, 0)], r.ahead(i+1)
		if i == 0 || !before.is(")") && !isLetter(before.text) || !after.is("(", "~", "¬") && !isLetter(after.text) {
			return
		}
		suspect = t
	}
	if suspect.text != "" {
		fail(suspect.at, "write `|` or `∨` for a disjunction; if `%s` is a variable, give it another name", v)
	}
}

var logicClue = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`[∧∨¬↔⊃⊢~]|\\[a-z]{2}|^[^a-z]*$|\pL\(|\[[^\]]*(?:\) *&|& *\()`)
})

// inLogic reports whether square brackets are a logician's parentheses, and not a programmer's lists.
func (r *reader) inLogic() bool { return logicClue().MatchString(r.text) }

// textbookQuantifier reads what follows ∀ or ∃. Without a dot, a comma or a colon, it binds over what comes next only.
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
		binders := r.bind(&binder{token: r.next()})
		for r.variableFollows() {
			binders = append(binders, r.bind(&binder{token: r.next()})...)
		}
		return r.close(k, binders, r.formula(notLevel))
	}
	binders := r.sortedTelescope()
	// In `∀x, y. A` the comma parts two variables.
	for r.peek().is(",") && r.ahead(1).isVariable() && r.ahead(2).is(".", ",", ":") {
		r.next()
		binders = append(binders, r.bind(&binder{token: r.next()})...)
	}
	r.need(".", ",", ":")
	return r.close(k, binders, r.formula(0))
}

// variableFollows tells the `y` of `∀x y R(x, y)` from the `p` of `∀x p x` and `∀x p (x)`.
func (r *reader) variableFollows() bool {
	i := 0
	for r.ahead(i).isVariable() {
		i++
	}
	body := r.ahead(i)
	if i > 0 && body.is("(") {
		return body.at.Start > r.ahead(i-1).at.End && slices.ContainsFunc(upTo(r.rest[i+1:], ")"), func(t token) bool { return t.text == r.peek().text })
	}
	return i > 0 && (body.is("~", "¬", "∀", "∃") || body.word && !isLower(body.text) && !isNumeral(body.text) && r.operators[body.text].level == 0)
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
