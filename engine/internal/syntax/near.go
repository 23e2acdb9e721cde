package syntax

import (
	"slices"
	"strings"
)

// Near reports whether a and b differ only by case or, if they are long enough
// for that to mean something, by one letter added, dropped, changed or swapped.
func Near(a, b string) bool {
	if strings.EqualFold(a, b) {
		return true
	}
	x, y := []rune(a), []rune(b)
	if len(x) > len(y) {
		x, y = y, x
	}
	if len(y) < 3 || len(y)-len(x) > 1 {
		return false
	}
	for len(x) > 0 && x[0] == y[0] {
		x, y = x[1:], y[1:]
	}
	if len(x) < len(y) {
		return slices.Equal(x, y[1:])
	}
	swapped := len(x) > 1 && x[0] == y[1] && x[1] == y[0] && slices.Equal(x[2:], y[2:])
	return swapped || len(x) > 0 && slices.Equal(x[1:], y[1:])
}
