package main

import (
	"context"
	"errors"
	"slices"
	"strings"
)

// editor reports the lsp package's Go benchmarks, which build their own binary.
func (b *bench) editor(ctx context.Context) error {
	o, err := succeed(ctx, "go", "test", "-run=^$", "-bench=.", "-timeout=1h", "./lsp/...")
	if err != nil {
		return err
	}
	printHeader("The language server", "Benchmark", "Figures")
	found := false
	for line := range strings.Lines(o.stdout.String()) {
		// A name, the number of runs, then values with their units.
		fields := strings.Fields(line)
		if len(fields) < 4 || len(fields)%2 != 0 || !strings.HasPrefix(fields[0], "Benchmark") {
			continue
		}
		var figures []string
		for pair := range slices.Chunk(fields[2:], 2) {
			figures = append(figures, strings.Join(pair, " "))
		}
		printRow(strings.TrimPrefix(fields[0], "Benchmark"), strings.Join(figures, ", "))
		found = true
	}
	if !found {
		return errors.New("the lsp package ran no benchmark")
	}
	return nil
}
