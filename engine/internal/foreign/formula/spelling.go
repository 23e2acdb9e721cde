// Books leave out blanks, and use letters and words as signs. Left alone, each of these would be read
// as an application of unknown names. Whether a letter is a sign is judged from the whole formula.
//
//	∀xP(x)    ∀xy Rxy    (x)(Ey)Rxy    AxEy Rxy    P v Q    for all x, if P(x) then Q(x)

package formula

import (
	"regexp"
	"slices"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"poslang/engine/internal/foreign/scan"
)

// spellOut rewrites a formula into the notation that the parser knows.
func (p *parser) spellOut(tokens scan.Tokens) scan.Tokens {
	for _, rewrite := range []func(scan.Tokens) scan.Tokens{
		p.phrases, p.splitAtVee, p.letterQuantifiers, bracketedVariables, separateVariables,
		p.separateArguments, p.overlines, p.vees, p.horseshoes, p.dots,
	} {
		tokens = rewrite(tokens)
	}
	tokens.Rematch()
	return tokens
}

// piece returns a word that is part of t. All the pieces have the place of the whole.
func piece(t scan.Token, text string) scan.Token {
	t.Kind = scan.Word
	t.Text = text
	t.Spaced = true
	return t
}

func followsQuantifier(tokens scan.Tokens, i int) bool { return tokens.At(i-1).Is("∀", "∃", "∄") }

var phraseSigns = []struct {
	phrasebook
	sign string
}{
	{phrases("if and only if"), "⇔"},
	{phrases("only if"), "→"},
	{phrases("such that"), "."},
	{phrases("it is not the case that"), "¬"},
	{phrases("for all, for every, for each, for any"), "∀"},
	{phrases("there exists an, there exists some, there exists, there exist, there is an, there is some, there is, for some"), "∃"},
}

func (p *parser) phrases(tokens scan.Tokens) (spelled scan.Tokens) {
	for i := 0; i < len(tokens); i++ {
		t := tokens[i]
		// `all a` and `some a` may be types, but not with a formula after them.
		bindsNext := isVariable(tokens.At(i+1)) && (startsFormula(tokens.At(i+2)) || tokens.At(i+2).Is(",", "."))
		switch {
		case t.Kind != scan.Word:
		case t.Is("forall"), t.Is("all") && bindsNext && !p.declares(t.Text):
			t = respelled(t, "∀")
		case t.Is("exists"), t.Is("some") && bindsNext && !p.declares(t.Text):
			t = respelled(t, "∃")
		case t.Is("Forall", "FORALL", "ForAll", "Exists", "EXISTS") && bindsNext && !p.declares(t.Text):
			t = respelled(t, map[byte]string{'F': "∀", 'E': "∃"}[t.Text[0]])
		default:
			for _, phrase := range phraseSigns {
				length := phrase.starts(tokens[i:])
				if length > 0 {
					t = respelled(t, phrase.sign)
					t.At = tokens[i : i+length].Span()
					i += length - 1
					break
				}
			}
		}
		spelled = append(spelled, t)
	}
	return spelled
}

var patterns = sync.OnceValue(func() (compiled struct{ vees, quantifiers, variable, atom *regexp.Regexp }) {
	const atom = `[A-Z][a-dw-z]{0,3}`
	compiled.vees = regexp.MustCompile(`\A(?:v?` + atom + `(?:v` + atom + `)*v?|v?[p-s](?:v[p-s])*v?)\z`)
	compiled.quantifiers = regexp.MustCompile(`\A((?:[AE][uw-z])+)([A-Z].*)?\z`)
	compiled.variable = regexp.MustCompile(`\A\p{Ll}(?:_?\pN+)?'*`)
	compiled.atom = regexp.MustCompile(`\A\p{Lu}\pN*((?:[a-z]\pN*'*){1,3})\z`)
	return compiled
})

// splitAtVee cuts PvQ into three words. A v at either end needs a formula that touches it.
func (p *parser) splitAtVee(tokens scan.Tokens) (split scan.Tokens) {
	for i, t := range tokens {
		dangles := strings.HasPrefix(t.Text, "v") && (t.Spaced || !tokens.At(i-1).Is(")", "]")) ||
			strings.HasSuffix(t.Text, "v") && !touches(tokens.At(i+1), "(", "[", "¬", "-")
		if !strings.Contains(t.Text, "v") || dangles || !patterns().vees.MatchString(t.Text) || p.declares(t.Text) {
			split = append(split, t)
			continue
		}
		for part := range strings.FieldsSeq(strings.ReplaceAll(t.Text, "v", " v ")) {
			split = append(split, piece(t, part))
		}
	}
	return split
}

// opensBody reports whether the token at an index starts what a quantifier governs, and so is no argument or connective.
func opensBody(tokens scan.Tokens, i int) bool {
	t := tokens.At(i)
	isCall := t.Kind == scan.Word && touches(tokens.At(i+1), "(") && !t.Is("v")
	isRelated := t.Kind == scan.Word && relations[tokens.At(i+1).Text].symbol != nil && !t.Is("v", "V")
	return startsFormula(t) && (t.Kind != scan.Word || isUpper(t.Text) && !t.Is("V") || isCall || isRelated)
}

// letterQuantifiers reads Ax and Ex as ∀x and ∃x where a formula follows at once. Elsewhere A and E are predicates.
func (p *parser) letterQuantifiers(tokens scan.Tokens) (spelled scan.Tokens) {
	hasSigns := tokens.Has("∀", "∃")
	for i, t := range tokens {
		hasSigns = hasSigns || isVariable(t) && tokens.At(i-1).Is("(") && tokens.At(i+1).Is(")") && opensBody(tokens, i+2)
	}
	for i, t := range tokens {
		match := patterns().quantifiers.FindStringSubmatch(t.Text)
		if match == nil || p.declares(t.Text) {
			spelled = append(spelled, t)
			continue
		}
		prefix, rest := match[1], match[2]
		isBracketed := tokens.At(i-1).Is("(") && tokens.At(i+1).Is(")") && opensBody(tokens, i+2)
		hasDot := tokens.At(i+1).Is(".", ":") && !hasSigns && !tokens[i+1].Spaced
		if rest == "" && !isBracketed && !hasDot && !opensBody(tokens, i+1) {
			prefix, rest = prefix[:len(prefix)-2], prefix[len(prefix)-2:]
		}
		for ; prefix != ""; prefix = prefix[2:] {
			spelled = append(spelled, respelled(t, map[byte]string{'A': "∀", 'E': "∃"}[prefix[0]]), piece(t, prefix[1:2]))
			p.isSurprising = true
		}
		if rest != "" {
			spelled = append(spelled, piece(t, rest))
		}
	}
	return spelled
}

// bracketedVariables reads (x) as (∀x), where it is no argument and a formula follows at once.
func bracketedVariables(tokens scan.Tokens) (spelled scan.Tokens) {
	prefixEnd := -1 // the index of the bracket that closed the last quantifier
	for i, t := range tokens {
		isAlone := tokens.At(i-1).Is("(") && tokens.At(i+1).Is(")")
		before := tokens.At(i - 2)
		canOpen := !endsFormula(before) || i-2 == prefixEnd || before.Is("v")
		switch {
		case followsQuantifier(tokens, i) && tokens.At(i-2).Is("(") && tokens.At(i+1).Is(")"):
			prefixEnd = i + 1
		case isAlone && isVariable(t) && canOpen && !followsQuantifier(tokens, i-1) && opensBody(tokens, i+2):
			spelled = append(spelled, respelled(t, "∀"))
			prefixEnd = i + 1
		}
		spelled = append(spelled, t)
	}
	return spelled
}

// variablesIn returns the variables that text starts with, such as x₁ and y in x₁yP.
func variablesIn(text string) (variables []string) {
	for {
		variable := patterns().variable.FindString(text)
		if variable == "" {
			return variables
		}
		variables = append(variables, variable)
		text = text[len(variable):]
	}
}

// arguments returns the variables that are written straight after a capital anywhere in text, as x and y are in zRxy.
func arguments(text string) []string {
	capital := strings.IndexFunc(text, unicode.IsUpper)
	if capital < 0 {
		return nil
	}
	return variablesIn(strings.TrimLeftFunc(text[capital:], func(r rune) bool { return !unicode.IsLower(r) }))
}

// separateVariables cuts the word after a quantifier, such as xy or xP, unless it is used whole as a variable.
func separateVariables(tokens scan.Tokens) (separate scan.Tokens) {
	used := map[string]bool{}
	for i, t := range tokens {
		isFunction := isVariable(t) && touches(tokens.At(i+1), "(")
		if t.Kind == scan.Word && !followsQuantifier(tokens, i) && !isFunction {
			used[t.Text] = true
		}
		for _, argument := range arguments(t.Text) {
			used[argument] = true
		}
	}
	for i, t := range tokens {
		if !followsQuantifier(tokens, i) || used[t.Text] || !isLower(t.Text) {
			separate = append(separate, t)
			continue
		}
		variables := variablesIn(t.Text)
		unused := slices.IndexFunc(variables, func(v string) bool { return !used[v] })
		isCall := touches(tokens.At(i+1), "(")
		endsInFunction := unused > 0 && isCall
		if endsInFunction {
			variables = variables[:unused]
		}
		rest := t.Text[len(strings.Join(variables, "")):]
		isVacuous := len(variables) == 1 && isUpper(rest)
		if unused >= 0 && !endsInFunction && !isVacuous || rest != "" && !isUpper(rest) && !isCall {
			separate = append(separate, t)
			continue
		}
		// Before a dot the variables share their quantifier, whose scope is then all that follows.
		shared := rest == "" && (tokens.At(i+1).Is(".", ",", ":", ")") || relations[tokens.At(i+1).Text].symbol != nil)
		for j, variable := range variables {
			if j > 0 && !shared {
				separate = append(separate, tokens[i-1])
			}
			separate = append(separate, piece(t, variable))
		}
		if rest != "" {
			separate = append(separate, piece(t, rest))
		}
	}
	return separate
}

// separateArguments reads Rxy as R(x, y), in a formula that shows that this is how it writes atoms.
func (p *parser) separateArguments(tokens scan.Tokens) (separate scan.Tokens) {
	isJoined := func(i int) bool {
		next := tokens.At(i + 1)
		hasArguments := touches(next, "(") || isLower(next.Text) && startsFormula(next) && !next.Is("v", "then")
		return patterns().atom.MatchString(tokens[i].Text) && !hasArguments && !p.knows(tokens[i].Text)
	}
	if !joinsArguments(tokens, isJoined) {
		return tokens
	}
	for i, t := range tokens {
		if !isJoined(i) {
			separate = append(separate, t)
			continue
		}
		joined := patterns().atom.FindStringSubmatch(t.Text)[1]
		separate = append(separate, piece(t, strings.TrimSuffix(t.Text, joined)), respelled(t, "("))
		separate[len(separate)-1].Spaced = false
		for _, argument := range variablesIn(joined) {
			separate = append(separate, piece(t, argument), respelled(t, ","))
		}
		separate[len(separate)-1].Text = ")"
	}
	return separate
}

// joinsArguments reports whether the words for which isJoined holds are atoms like Rxy, and not names like Nat.
// They are if one has a quantified variable, and no such variable is a type in its own right.
func joinsArguments(tokens scan.Tokens, isJoined func(int) bool) bool {
	bound := map[string]bool{}
	isType, isArgument := false, false
	inPrefix := false
	for i, t := range tokens {
		inPrefix = followsQuantifier(tokens, i) || inPrefix && (isVariable(t) || t.Is(","))
		before, after := tokens.At(i-1), tokens.At(i+1)
		switch {
		case inPrefix && isVariable(t):
			bound[t.Text] = true
		case !bound[t.Text], relations[before.Text].symbol != nil, relations[after.Text].symbol != nil:
		case before.Is("(", ",") && after.Is(")", ","), before.Kind == scan.Word:
			isArgument = true
		default:
			isType = true
		}
	}
	isBound := func(v string) bool { return bound[v] }
	isFree := func(v string) bool { return !bound[v] }
	isUnusual := func(v string) bool { return !strings.ContainsRune("abcdxyz", rune(v[0])) }
	hasBound, allUsual := false, isLogic(tokens)
	for i, t := range tokens {
		if isJoined(i) {
			letters := arguments(t.Text)
			// Beside P(a), the word Rain is no atom with the argument a.
			isName := isArgument && slices.ContainsFunc(letters, isFree) && slices.ContainsFunc(letters, isUnusual)
			hasBound = hasBound || slices.ContainsFunc(letters, isBound) && !isName
			allUsual = allUsual && !slices.ContainsFunc(letters, isUnusual)
		}
	}
	return !isType && (hasBound || allUsual)
}

// overlines reads p̄ as ¬p, in a formula that has p too and no quantifier.
func (p *parser) overlines(tokens scan.Tokens) (spelled scan.Tokens) {
	if tokens.Has("∀", "∃") {
		return tokens
	}
	written := map[string]bool{}
	for _, t := range tokens {
		written[t.Text] = true
	}
	for _, t := range tokens {
		letter := strings.TrimRight(norm.NFD.String(t.Text), "\u0304\u0305")
		bars := utf8.RuneCountInString(norm.NFD.String(t.Text)[len(letter):])
		if bars > 0 && written[letter] {
			spelled = append(spelled, slices.Repeat(scan.Tokens{respelled(t, "¬")}, bars)...)
			t = piece(t, letter)
			p.remark("A bar over a letter is read as negation.")
		}
		spelled = append(spelled, t)
	}
	return spelled
}

// respell turns each token that is written so into a sign, provided that all of them fit. It reports whether it did.
func respell(tokens scan.Tokens, written, sign string, fits func(before, t, after scan.Token) bool) bool {
	var found []int
	for i, t := range tokens {
		if t.Text != written {
			continue
		}
		if !endsFormula(tokens.At(i-1)) || !startsFormula(tokens.At(i+1)) || !fits(tokens[i-1], t, tokens[i+1]) {
			return false
		}
		found = append(found, i)
	}
	for _, i := range found {
		tokens[i] = respelled(tokens[i], sign)
	}
	return found != nil
}

// vees reads v as ∨ if it always stands between two formulas. After a type's name, as in `Map k v a`, it is a variable.
func (p *parser) vees(tokens scan.Tokens) scan.Tokens {
	for i, t := range tokens {
		isConstructor := isUpper(t.Text) && !isLetter(t.Text) && isVariable(tokens.At(i+1)) && (p.knows(t.Text) || !tokens[i+1].Is("v"))
		if isConstructor && (tokens[i+1].Is("v") || tokens.At(i+2).Is("v")) && !t.Is("True", "False") {
			return tokens
		}
	}
	for _, letter := range []string{"v", "V"} {
		if !p.declares(letter) && respell(tokens, letter, "∨", func(_, _, _ scan.Token) bool { return true }) {
			p.remark(scan.Quote(letter) + " is read as `∨`.")
		}
	}
	return tokens
}

// horseshoes reads > as ⊃ if it always stands between what can only be formulas.
func (p *parser) horseshoes(tokens scan.Tokens) scan.Tokens {
	isArithmetic := func(t scan.Token) bool { return t.Kind == scan.Number || t.Is("<", "≤", "≥", "+", "→") }
	fits := func(before, _, after scan.Token) bool { return !isLower(before.Text) && !isLower(after.Text) }
	if !slices.ContainsFunc(tokens, isArithmetic) && respell(tokens, ">", "→", fits) {
		p.remark("`>` is read as `→`.")
	}
	return tokens
}

// dots reads a dot between two formulas as ∧, unless it is spaced as a full stop is, or belongs to a quantifier.
func (p *parser) dots(tokens scan.Tokens) scan.Tokens {
	if tokens.Has("λ", `\`, ":", "::", "∈") {
		return tokens
	}
	inPrefix := false
	for i, t := range tokens {
		isOperand := func(t scan.Token) bool { return t.Kind != scan.Word || isLetter(t.Text) }
		before, after := tokens.At(i-1), tokens.At(i+1)
		isBetween := endsFormula(before) && startsFormula(after) && isOperand(before) && isOperand(after) && before.Kind != scan.Number
		if t.Is(".") && !inPrefix && isBetween && t.Spaced == after.Spaced {
			tokens[i] = respelled(t, "∧")
			p.remark("A dot between formulas is read as `∧`.")
		}
		inPrefix = t.Is("∀", "∃") || inPrefix && (t.Kind == scan.Word || t.Is(","))
	}
	return tokens
}

// isLogic reports whether tokens have a sign that logic has and types seldom have.
func isLogic(tokens scan.Tokens) bool {
	return tokens.Has("∧", "∨", "|", "¬", "↔", "⇔", "≡", "⊢", "^", "!", "v", "and", "or", "not", "AND", "OR", "NOT")
}
