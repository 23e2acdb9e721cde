// A name that would clash with another is told from it by a number at its end.

package notation

import (
	"strconv"
	"strings"

	"poslang/engine/internal/kernel"
)

// Numbered returns the n-th variant of a name: x, x1, x2, or x1, x1_1, x1_2.
func Numbered(name string, n int) string {
	switch last := name[len(name)-1]; {
	case n == 0:
		return name
	case '0' <= last && last <= '9':
		return name + "_" + strconv.Itoa(n)
	}
	return name + strconv.Itoa(n)
}

// Stem returns a name without the digits at its end.
func Stem(name string) string { return strings.TrimRight(name, "0123456789") }

// Texts returns names as they are printed.
func Texts(names []kernel.Name) (texts []string) {
	for _, name := range names {
		texts = append(texts, name.Text)
	}
	return texts
}
