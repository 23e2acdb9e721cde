package syntax

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Near reports whether a and b differ only by case or, if they are long enough
// for that to mean something, also by one letter added, dropped, changed or swapped.
func Near(a, b string) bool {
	if !sameEnd(a, b, utf8.DecodeRuneInString) && !sameEnd(a, b, utf8.DecodeLastRuneInString) {
		return false
	}
	x, y := lower([]rune(a)), lower([]rune(b))
	if len(x) > len(y) {
		x, y = y, x
	}
	if same := slices.Equal(x, y); same || len(y) < 3 || len(y)-len(x) > 1 {
		return same
	}
	for len(x) > 0 && x[0] == y[0] {
		x, y = x[1:], y[1:]
	}
	if len(x) < len(y) {
		return slices.Equal(x, y[1:])
	}
	swapped := len(x) > 1 && x[0] == y[1] && x[1] == y[0] && slices.Equal(x[2:], y[2:])
	return swapped || slices.Equal(x[1:], y[1:])
}

func sameEnd(a, b string, end func(string) (rune, int)) bool {
	x, _ := end(a)
	y, _ := end(b)
	return unicode.ToLower(x) == unicode.ToLower(y)
}

func lower(letters []rune) []rune {
	for i, letter := range letters {
		letters[i] = unicode.ToLower(letter)
	}
	return letters
}

// A Speller finds the names that are [Near] a given one without comparing it to them all.
type Speller map[string][]string

// Add makes name known.
func (s Speller) Add(name string) {
	for _, key := range deletions(name) {
		s[key] = append(s[key], name)
	}
}

// Near returns known names that are near name, those that differ only by case first.
func (s Speller) Near(name string) (near []string) {
	const enough = 4
	for _, key := range deletions(name) {
		for _, candidate := range s[key] {
			if len(near) < enough && Near(name, candidate) && !slices.Contains(near, candidate) {
				near = append(near, candidate)
			}
		}
	}
	if i := slices.IndexFunc(near, func(candidate string) bool { return strings.EqualFold(name, candidate) }); i > 0 {
		near[0], near[i] = near[i], near[0]
	}
	return near
}

// deletions returns name in lower case, whole and without each letter. Near names share one.
func deletions(name string) []string {
	const longest = 40
	letters := []rune(strings.ToLower(name))
	keys := []string{string(letters)}
	for i := 0; i < len(letters) && len(letters) <= longest; i++ {
		keys = append(keys, string(letters[:i])+string(letters[i+1:]))
	}
	return keys
}
