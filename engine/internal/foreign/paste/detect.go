package paste

import (
	"regexp"
	"sync"
)

// A clue is something that only one language writes. The first that is found decides.
type clue struct {
	pattern *regexp.Regexp
	dialect *dialect
}

// Language returns the [Translation.Language] of text.
func Language(text string) string { return detect(uncover(text)).name }

func detect(text string) *dialect {
	code := comments().ReplaceAllString(text, " ")
	for _, c := range clues() {
		if c.pattern.MatchString(code) {
			return c.dialect
		}
	}
	return textbook()
}

var comments = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?s:\{-.*?-\}|\(\*\s.*?\*\)|/-.*?-/|/\*.*?\*/)|(?:--[^>]|//[^)]).*`)
})

var clues = sync.OnceValue(func() (list []clue) {
	const (
		start     = `(?m)(?:^|;)[\s\x{FEFF}]*`
		name      = `[^\s:(){}\[\],.;∀∃]+`
		qualified = `(?:[A-Z]\w+\.)*` + name
	)
	add := func(d *dialect, patterns ...string) {
		for _, pattern := range patterns {
			list = append(list, clue{regexp.MustCompile(pattern), d})
		}
	}
	// A goal in a proof, and what is printed of a constant.
	add(coq(), `(?s) : .*\n[ \t]*(?:====|____)`, `\A[\s\x{FEFF}]*(?:Check\s.*\.\s*\z|`+name+`\s+:\s+forall\s[^.=]*:[^.=]*,)`)
	add(lean(), `(?ms)^[\pL\d_'✝ ]+ : .*\n[ \t]*⊢`, `\A[\s\x{FEFF}]*@?[\pL_][\pL\d_.']*\s+:\s+∀[^→=]*:[^→=]*,`)
	add(coq(),
		start+`(?:#\[.*?\]\s*)?(?:(?:Local|Global|Polymorphic|Program) +)?(?:Lemma|Theorem|Fact|Remark|Corollary|Proposition|Example|Definition|Fixpoint|Inductive|Variant|Record|Structure|`+
			`Variables?|Hypothes[ie]s|Parameters?|Axioms?|Conjecture)\s+[\pL_(][^:]*:(?:[^:]|$)`,
		start+`(?:Goal\s+[^-→=&|/\\<∧∨↔\s]|Context\s+[({]|(?:Section|Require|From)\s+[\pL][\w. ]*\.\s)`)
	add(lean(), start+`(?:\w+ +)*def\s[^=]*:=`)
	add(scala(),
		start+`(?:\w+ +)*(?:(?:def|type) +`+name+` ?\[|case (?:class|object) |(?:trait|enum|object) +\pL|va[lr] +`+name+` *:)`,
		start+`(?:\w+ +)*def +`+name+`(?:\([^→]*\) *:[^=→>]*(?:=>[^→]*|=[^→]*)?| *(?:\([^→]*\))? *:[^→-]*(?:=>|\?\?\?|\w\[)[^→]*)\z`)
	add(lean(),
		start+`(?:@\[.*?\]\s*)?(?:(?:private|protected|noncomputable|partial) +)*(?:theorem|lemma|inductive|structure|axiom|abbrev|constants?)\s+`+name+`\s*(?:[(:{\[⦃|]|\.\S|where\b|\s\pL+\s*:)`,
		start+`(?:example\s*(?:[({\[⦃]|:[^:])|variables?\s*[({\[⦃])`,
		start+`(?:\w+ +)*def\s+[^=]*(?:\)\s*:[^:]|:[^=]*(?:→|\n\s*\|))`)
	add(textbook(), `\A[\s\x{FEFF}]*(?:forall\s|∀|exists\s|∃)[\pL\d_' ]+::`)
	add(haskell(), start+`(?:`+qualified+`|\([^\s()\pL]+\))(?:\s*,\s*\S+)*\s*(?:::|∷)`, `\A[\s\x{FEFF}]*(?:[^:(){=]|\([^:]*\))+ :: `)
	add(lean(), `\A[\s\x{FEFF}]*[\pL_][\pL\d_.']*(?:\.\{.*?\})? [({][\pL\d_' ]+ : [^=]*[)}\]]\s+:\s`)
	signature := start + `(?:(?:data|record|postulate|variable|private)\s+)*(?:` + name + `(?: ` + name + `)*?|\([^\s()\pL]+\))`
	add(agda(), start+`(?:postulate|variable|open import)\s`, `(?s)`+start+`(?:data|record)\s[^=]*:\s*[^=]*Set.*where`,
		start+`(?:`+name+`|\S*[∀∃]\S*-\S+|\S+-\S*[∀∃]\S*|\([^\s()\pL]+\))\s+:\s(?s:.*)(?:\bSet|[→∀⊎×¬⊥⊤])`)
	add(idris(), start+`(?:(?:public|export|total|partial)\s+)*(?:`+qualified+`|\([^\s()\pL]+\))\s*:[^:=]`, signature+`[^=\n]*\s:\s[^=]*\bwhere\b`, start+`interface\s`)
	add(coq(), `\bforall\b[^.]*:\s*(?:Prop|Type|Set)\b[^.]*,`)
	add(lean(), `∀[^.]*:\s*(?:Prop|Type|Sort)\b[^.]*,`)
	return list
})
