package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"
)

// editor reports the lsp package's Go benchmarks, and the time that the real
// binary takes to start and end.
func (b *bench) editor(ctx context.Context) error {
	o, err := succeed(ctx, "", "go", "test", "-run=^$", "-bench=.", "-timeout=1h", "./lsp/...")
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
	return b.startUp(ctx)
}

func (b *bench) startUp(ctx context.Context) error {
	var session strings.Builder
	for _, message := range []string{
		`{"jsonrpc":"2.0","id":1,"method":"initialize","params":{"processId":null,"rootUri":null,"capabilities":{}}}`,
		`{"jsonrpc":"2.0","id":2,"method":"shutdown"}`,
		`{"jsonrpc":"2.0","method":"exit"}`,
	} {
		fmt.Fprintf(&session, "Content-Length: %d\r\n\r\n%s", len(message), message)
	}
	times := make([]time.Duration, 51)
	for i := range times {
		o, err := succeed(ctx, session.String(), b.pos, "lsp")
		if err != nil {
			return err
		}
		if !strings.Contains(o.stdout.String(), `"capabilities"`) {
			return fmt.Errorf("initialize got no answer: %w", o.failure())
		}
		times[i] = o.wall
	}
	slices.Sort(times)
	printRow(fmt.Sprintf("`pos lsp` from start through `initialize` to exit, median of %d", len(times)), times[len(times)/2])
	return nil
}
