package paste

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"poslang/engine/internal/lang/syntax"
)

// Books leave out blanks and use words. Left alone, each of these would be read as an application of unknown names.
//
//	∀xP(x)    ∀xy R(x, y)    (x)(Ey)Rxy    for all x, if P(x) then Q(x)

// spellOut rewrites the tokens of a bare formula into the notation that its reader knows.
func (r *reader) spellOut(tokens []token) []token {
	return r.separateArguments(separateVariables(bracketedQuantifiers(r.phrases(tokens))))
}

// part returns the token for some bytes of a word that is [token.asWritten].
func (t token) part(from, to int) token {
	return token{t.text[from:to], syntax.Span{Start: from, End: to}.Shift(t.at.Start), true, t.startsLine && from == 0, t.column + from}
}

// asWritten reports whether t is a word with the same bytes as its place in the text, so that it can be cut.
func (t token) asWritten() bool { return t.word && t.at.End-t.at.Start == len(t.text) }

func (t token) isVariable() bool { return t.word && isLetter(t.text) && isLower(t.text) }

func followsQuantifier(tokens []token, i int) bool { return i > 0 && tokens[i-1].is("∀", "∃") }

// phraseSymbols has longer phrases before those that they start with.
var phraseSymbols = []struct {
	words  []string
	symbol string
}{
	{[]string{"if", "and", "only", "if"}, "↔"},
	{[]string{"only", "if"}, "→"},
	{[]string{"such", "that"}, "."},
	{[]string{"for", "all"}, "∀"},
	{[]string{"for", "every"}, "∀"},
	{[]string{"for", "each"}, "∀"},
	{[]string{"for", "any"}, "∀"},
	{[]string{"all"}, "∀"},
	{[]string{"there", "exists"}, "∃"},
	{[]string{"there", "is"}, "∃"},
	{[]string{"for", "some"}, "∃"},
	{[]string{"some"}, "∃"},
}

func (r *reader) phrases(tokens []token) (spelled []token) {
	for i := 0; i < len(tokens); i++ {
		t := tokens[i]
		for _, phrase := range phraseSymbols {
			end := i + len(phrase.words)
			if !t.word || end >= len(tokens) || !slices.EqualFunc(tokens[i:end], phrase.words, func(t token, word string) bool { return strings.EqualFold(t.text, word) }) {
				continue
			}
			// `All a` and `Some a` may be types, but not with a formula after them.
			single := end == i+1
			if single && (r.knows(t.text) || !tokens[end].isVariable() || !isLower(t.text) || end+1 == len(tokens) || !tokens[end+1].word && !tokens[end+1].is("(", ",", ".", "~", "¬", "-")) {
				continue
			}
			t.text, t.at, t.word, i = phrase.symbol, spanOf(tokens[i:end]), false, end-1
			break
		}
		spelled = append(spelled, t)
	}
	return spelled
}

// bracketedQuantifiers reads `(x)` as `(∀x)` and `(Ex)` as `(∃x)`, where a formula follows at once.
func bracketedQuantifiers(tokens []token) (spelled []token) {
	afterQuantifier := false
	for i := 0; i < len(tokens); i++ {
		opens := i == 0 || afterQuantifier || !tokens[i-1].word && tokens[i-1].nesting() >= 0
		afterQuantifier = false
		if !opens || i+3 >= len(tokens) || !tokens[i].is("(") {
			spelled = append(spelled, tokens[i])
			continue
		}
		x, symbol, next := tokens[i+1], "∀", tokens[i+3]
		if x.is("∀", "∃") && next.is(")") {
			spelled, i, afterQuantifier = append(spelled, tokens[i:i+4]...), i+3, true
			continue
		} else if x.asWritten() && len(x.text) == 2 && x.text[0] == 'E' {
			x, symbol = x.part(1, 2), "∃"
		}
		if !x.isVariable() || !tokens[i+2].is(")") || !next.is("(", "[", "~", "¬") && (!next.word || isLower(next.text) || next.startsLine) {
			spelled = append(spelled, tokens[i])
			continue
		}
		spelled, i, afterQuantifier = append(spelled, tokens[i], token{text: symbol, at: x.at, column: x.column}, x, tokens[i+2]), i+2, true
	}
	return spelled
}

// separateVariables cuts a word after a quantifier, such as `xy` or `xP`, unless it is used whole as a variable.
func separateVariables(tokens []token) (separate []token) {
	used, letters := map[string]bool{}, map[rune]bool{}
	for i, t := range tokens {
		if t.word && !followsQuantifier(tokens, i) {
			used[t.text] = true
			for _, letter := range t.text {
				letters[letter] = true
			}
		}
	}
	for i, t := range tokens {
		if !followsQuantifier(tokens, i) || !t.asWritten() || used[t.text] || isLetter(t.text) || !isLower(t.text) {
			separate = append(separate, t)
			continue
		}
		variables := strings.IndexFunc(t.text+".", func(r rune) bool { return !unicode.IsLower(r) })
		rest := t.text[variables:]
		recurs := func(letter rune) bool { return letters[letter] || strings.ContainsRune(rest, letter) }
		if first, _ := utf8.DecodeRuneInString(rest); variables == 0 || rest != "" && !unicode.IsUpper(first) ||
			strings.ContainsFunc(t.text[:variables], func(letter rune) bool { return !recurs(letter) }) {
			separate = append(separate, t)
			continue
		}
		quantifier := tokens[i-1]
		quantifier.startsLine = false
		for at, letter := range t.text[:variables] {
			// Before a dot the variables share their quantifier, whose scope is then all that follows.
			if at > 0 && (rest != "" || i+1 == len(tokens) || !tokens[i+1].is(".", ",", ":", ")")) {
				separate = append(separate, quantifier)
			}
			separate = append(separate, t.part(at, at+utf8.RuneLen(letter)))
		}
		if rest != "" {
			separate = append(separate, t.part(variables, len(t.text)))
		}
	}
	return separate
}

// separateArguments reads `Rxy` as `R x y`, in a text whose quantified variables occur in no other way.
func (r *reader) separateArguments(tokens []token) []token {
	bound := ""
	for i, t := range tokens {
		if followsQuantifier(tokens, i) && len(t.text) == 1 && t.word && !strings.Contains(bound, t.text) {
			bound += t.text
		}
	}
	joined := func(t token) bool {
		return len(t.text) > 1 && len(t.text) <= 4 && t.asWritten() && !isLower(t.text) &&
			strings.Trim(t.text[1:], "abcdefghijklmnopqrstuvwxyz") == "" && !r.knows(t.text)
	}
	if !slices.ContainsFunc(tokens, func(t token) bool { return joined(t) && strings.Trim(t.text[1:], bound) == "" }) {
		return tokens
	}
	var separate []token
	for i, t := range tokens {
		if len(t.text) == 1 && strings.Contains(bound, t.text) && !followsQuantifier(tokens, i) {
			return tokens
		} else if !joined(t) {
			separate = append(separate, t)
			continue
		}
		for j := range len(t.text) {
			separate = append(separate, t.part(j, j+1))
		}
	}
	return separate
}
