package paste

// Text is often copied with what stood around it.
//
//	ghci> :t flip const
//	flip const :: b -> c -> c

import (
	"regexp"
	"strings"
	"sync"
)

// surroundings match, in order, the parts that are no code. Those are their groups.
var surroundings = sync.OnceValue(func() (list []*regexp.Regexp) {
	const line = `(?m)^\x{FEFF}?`
	for _, pattern := range []string{
		// A fenced block that is in no comment and the prose around it, or one piece of inline code.
		"(?s)\\A((?:(?:[^/{(]|[/{(][^-*])*?\n)??[ \t\\x{FEFF}]*```[\\w-]*[ \t\r]*\n).*\n([ \t]*```.*)\\z",
		"\\A[\\s\\x{FEFF}]*(`+)[^`]+(`+)\\s*\\z",
		// Prompts, and the marks of literate Haskell.
		line + `([ \t]*(?:(?:ghci|λ|scala|idris|\*?[A-Z][\w.]+(?: \*?[A-Z][\w.]*)*)>|(?:ghci|Prelude)\||Coq <|>>>|>)(?: |\r?$))`,
		// A command whose output follows, one that stands before the question itself, and the others.
		line + `([ \t]*:(?:t|type|i|info) .*\n)\s*\S`,
		`\A[\s\x{FEFF}]*(:t |:type |::|let |where\s)`,
		line + `([ \t]*:(?:[{}]|set .*))\s*$`,
		// The numbers of premises.
		line + `([ \t]*\(?\d{1,2}[.)] )`,
	} {
		list = append(list, regexp.MustCompile(pattern))
	}
	return list
})

// uncover blanks all but the code, which keeps its offsets. What follows a blank starts a line.
func uncover(text string) string {
	text = strings.NewReplacer("\r\n", "\r\n", "\r", "\n").Replace(text)
	for _, pattern := range surroundings() {
		matches := pattern.FindAllStringSubmatchIndex(text, -1)
		if matches == nil {
			continue
		}
		code := []byte(text)
		for _, match := range matches {
			for group := match[2:]; len(group) > 0; group = group[2:] {
				copy(code[group[0]:], strings.Repeat(" ", group[1]-group[0]-1)+"\n")
			}
		}
		text = string(code)
	}
	return text
}
