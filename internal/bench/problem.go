package main

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

const (
	inhabited = "inhabited"
	empty     = "empty"
	unknown   = "unknown"
)

// A problem's name is its family, an underscore, and a part that sorts by size.
type problem struct {
	name, verdict string
	formula       *formula
}

func (p problem) family() string {
	family, _, _ := strings.Cut(p.name, "_")
	return family
}

func readProblems(folder string) ([]problem, error) {
	index := filepath.Join(folder, "expected.tsv")
	table, err := os.ReadFile(index)
	if err != nil {
		return nil, err
	}
	var problems []problem
	for i, line := range strings.Split(strings.TrimSpace(string(table)), "\n")[1:] {
		fields := strings.Fields(line)
		if len(fields) < 2 || fields[1] != inhabited && fields[1] != empty {
			return nil, fmt.Errorf("%s:%d: want a name, then %s or %s", index, i+2, inhabited, empty)
		}
		path := filepath.Join(folder, fields[0]+".pos")
		source, err := os.ReadFile(path)
		if err != nil {
			return nil, err
		}
		f, err := parseDeclaration(string(source))
		if err != nil {
			return nil, fmt.Errorf("%s: %w", path, err)
		}
		problems = append(problems, problem{fields[0], fields[1], f})
	}
	slices.SortFunc(problems, func(a, b problem) int { return strings.Compare(a.name, b.name) })
	return problems, nil
}

// families splits sorted problems into their families.
func families[P any](problems []P, family func(P) string) (groups [][]P) {
	for i, p := range problems {
		if i == 0 || family(p) != family(problems[i-1]) {
			groups = append(groups, nil)
		}
		groups[len(groups)-1] = append(groups[len(groups)-1], p)
	}
	return groups
}
