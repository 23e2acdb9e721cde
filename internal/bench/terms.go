package main

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
)

const (
	knownFormulas  = "engine/testdata/cases/known.pos"
	prologBaseline = "internal/bench/baseline-enum.pl"
)

func (b *bench) count(ctx context.Context) error {
	printHeader("Exact counts of terms and schemes", "Formula", "Up to size", "Time", "Peak memory")
	for _, c := range []struct {
		name string
		size int
	}{{"Lambda", 200}, {"Lambda", 400}, {"Lambda", 800}, {"Monster", 150}, {"Tree", 2001}, {"PaperNested", 300}} {
		o, err := succeed(ctx, b.pos, "count", knownFormulas, c.name, "--json", "--max-size", strconv.Itoa(c.size))
		if err != nil {
			return err
		}
		var counts struct{ TermsBySize, SchemesBySize []string }
		if err := json.Unmarshal(o.stdout.head, &counts); err != nil {
			return fmt.Errorf("%s: %w", c.name, err)
		}
		if all := slices.Concat(counts.TermsBySize, counts.SchemesBySize); len(all) != 2*c.size || slices.Contains(all, "") {
			return fmt.Errorf("%s: not every size up to %d was counted", c.name, c.size)
		}
		printRow(c.name, c.size, o.wall, o.peak())
	}
	return nil
}

// list runs a program that must print a known number of terms.
func list(ctx context.Context, terms int, program string, args ...string) (*outcome, error) {
	o, err := succeed(ctx, program, args...)
	if err == nil && o.stdout.lines != terms {
		err = fmt.Errorf("%s printed %d lines, want %d", program, o.stdout.lines, terms)
	}
	return o, err
}

func (b *bench) enumerate(ctx context.Context) error {
	const size, termsToSize, longStream = "13", 753_908, 100_000_000
	prolog, err := list(ctx, termsToSize, "swipl", "-O", prologBaseline, size)
	if err != nil {
		return err
	}
	printHeader("Enumerating Lambda into a pipe", "Program", "Terms", "Time", "Speed against Prolog", "Peak memory")
	row := func(program string, o *outcome) {
		speed := float64(o.stdout.lines) / o.wall.Seconds() / (termsToSize / prolog.wall.Seconds())
		printRow(program, o.stdout.lines, o.wall, fmt.Sprintf("%.0f×", speed), o.peak())
	}
	row("Prolog baseline to size "+size, prolog)
	for _, c := range []struct {
		bound string
		terms int
	}{{"--max-size=" + size, termsToSize}, {fmt.Sprint("--limit=", longStream), longStream}} {
		o, err := list(ctx, c.terms, b.pos, "enum", knownFormulas, "Lambda", "--timeout=1h", c.bound)
		if err != nil {
			return err
		}
		row("`pos enum "+c.bound+"`", o)
	}
	return nil
}

func (b *bench) sample(ctx context.Context) error {
	const size, terms = 200, 1000
	o, err := list(ctx, terms, b.pos, "sample", knownFormulas, "Lambda",
		fmt.Sprint("--size=", size), fmt.Sprint("--count=", terms), fmt.Sprint("--seed=", b.seed))
	if err != nil {
		return err
	}
	printHeader("Uniform sampling", "Formula", "Size", "Terms", "Time", "Peak memory")
	printRow("Lambda", size, terms, o.wall, o.peak())
	return nil
}
