package explain

import (
	"fmt"
	"iter"
	"slices"
	"strings"
	"unicode/utf8"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/notation"
	"poslang/engine/internal/show/figure"
)

const mostLegendLines = 60

// A legend abbreviates the long parts of one figure, and lists what they stand for.
type legend struct {
	taken   map[string]bool
	symbols map[string]string // by the text that they stand for
	lines   []string
	listed  map[string]bool
}

func (s Subject) newLegend() *legend { return newLegend(s.Names.Reserved()) }

func newLegend(reserved iter.Seq[string]) *legend {
	l := &legend{taken: map[string]bool{}, symbols: map[string]string{}, listed: map[string]bool{}}
	for name := range reserved {
		l.taken[strings.TrimRight(name, "0123456789_")] = true
	}
	return l
}

// stem returns letter, with primes if the formula has names that start like it.
func (l *legend) stem(letter string) string {
	for l.taken[letter] {
		letter += "'"
	}
	return letter
}

func (l *legend) add(line string) {
	if !l.listed[line] {
		l.listed[line], l.lines = true, append(l.lines, line)
	}
}

// shorten returns formula if it is short, and otherwise a symbol for it. Formulas
// that were cut may look alike and still differ, so each has an identity too.
func (l *legend) shorten(formula string, identity *kernel.Expr) string {
	if utf8.RuneCountInString(formula) <= mostInline {
		return formula
	}
	key := formula
	if strings.HasSuffix(formula, "…") {
		key += fmt.Sprintf("%p", identity)
	}
	if l.symbols[key] == "" {
		l.symbols[key] = notation.Numbered(l.stem("A"), len(l.symbols)+1)
		l.add(l.symbols[key] + " = " + formula)
	}
	return l.symbols[key]
}

// gather returns a list of hypotheses if it is short, and otherwise a symbol for it.
func (l *legend) gather(letter string, count int, hypothesis func(int) string) string {
	const mostListed, width = 100, 100
	items := make([]string, min(count, mostListed))
	for i := range items {
		items[i] = hypothesis(i)
	}
	if list := strings.Join(items, ", "); utf8.RuneCountInString(list) <= mostInline/2 {
		return list
	}
	if count > mostListed {
		items = append(items, "…")
	}
	symbol := l.stem(letter)
	items[0] = symbol + " = " + items[0]
	l.lines = append(l.lines, figure.Fill(items, width)...)
	return symbol
}

func (l *legend) text() []string {
	if len(l.lines) > mostLegendLines {
		return append(slices.Clip(l.lines[:mostLegendLines]), "…")
	}
	return l.lines
}

func joinNonEmpty(a, b string) string {
	if a == "" || b == "" {
		return a + b
	}
	return a + ", " + b
}

// latest lists the last of count hypotheses, as many as fit. The others can be read further down the tree.
func latest(count int, hypothesis func(int) string) string {
	var items []string
	for i, length := count-1, 0; i >= 0; i-- {
		if length > mostInContext {
			items = append(items, "…")
			break
		}
		items = append(items, hypothesis(i))
		length += len(items[len(items)-1]) + len(", ")
	}
	slices.Reverse(items)
	return strings.Join(items, ", ")
}
