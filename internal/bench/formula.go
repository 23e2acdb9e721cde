package main

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"regexp"
	"strings"
)

// A formula is premises[0] → … → premises[n-1] → atom.
type formula struct {
	premises []*formula
	atom     string
}

var (
	tokenPattern = regexp.MustCompile(`->|\w+|\S`)
	atomPattern  = regexp.MustCompile(`^\w+$`)
	errSyntax    = errors.New("want one declaration `formula NAME = …` of atoms, `->` and parentheses")
)

func parseDeclaration(source string) (*formula, error) {
	_, body, _ := strings.Cut(source, "=")
	f, rest := parseFormula(tokenPattern.FindAllString(body, -1))
	if f == nil || len(rest) > 0 {
		return nil, errSyntax
	}
	return f, nil
}

// parseFormula returns nil if tokens do not start with a formula.
func parseFormula(tokens []string) (f *formula, rest []string) {
	var premises []*formula
	for len(tokens) > 0 {
		if tokens[0] == "(" {
			f, tokens = parseFormula(tokens[1:])
			if f == nil || len(tokens) == 0 || tokens[0] != ")" {
				break
			}
		} else if f = (&formula{atom: tokens[0]}); !atomPattern.MatchString(f.atom) {
			break
		}
		tokens = tokens[1:]
		if len(tokens) == 0 || tokens[0] != "->" {
			return &formula{append(premises, f.premises...), f.atom}, tokens
		}
		premises, tokens = append(premises, f), tokens[1:]
	}
	return nil, nil
}

// text prints f with each atom put into a format.
func (f *formula) text(atomFormat string) string {
	var b strings.Builder
	for _, p := range f.premises {
		b.WriteString("(" + p.text(atomFormat) + ") -> ")
	}
	fmt.Fprintf(&b, atomFormat, f.atom)
	return b.String()
}

// disguised returns f with its premises shuffled at every depth, and random names.
func (f *formula) disguised(r *rand.Rand, names map[string]string) *formula {
	if names[f.atom] == "" {
		names[f.atom] = fmt.Sprintf("a%d_%d", r.IntN(1000), len(names))
	}
	g := &formula{atom: names[f.atom]}
	for _, i := range r.Perm(len(f.premises)) {
		g.premises = append(g.premises, f.premises[i].disguised(r, names))
	}
	return g
}
