// Command bench measures the pos binary and its peers, and prints Markdown tables.
// Run it from the repository's root:
//
//	go run ./internal/bench [-sections LIST] [ILTP_FOLDER]
//
// The folder holds one NAME.pos for each problem, declaring one implicational
// formula, and expected.tsv: a header, then each problem's name and verdict.
// The peers are Debian's djinn and swi-prolog-core.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"time"
)

type bench struct {
	pos      string
	scratch  string // a temporary folder
	limit    time.Duration
	seed     uint64
	problems []problem
}

type section struct {
	name     string
	needs    string // a program other than pos
	usesILTP bool
	measure  func(*bench, context.Context) error
}

var sections = []section{
	{name: "plain", usesILTP: true, measure: (*bench).decidePlain},
	{name: "shuffled", usesILTP: true, measure: (*bench).decideShuffled},
	{name: "quantified", usesILTP: true, measure: (*bench).decideQuantified},
	{name: "models", usesILTP: true, measure: (*bench).counterModels},
	{name: "djinn", usesILTP: true, needs: "djinn", measure: (*bench).decideWithDjinn},
	{name: "count", measure: (*bench).count},
	{name: "enum", needs: "swipl", measure: (*bench).enumerate},
	{name: "sample", measure: (*bench).sample},
	{name: "editor", measure: (*bench).editor},
}

func main() {
	var names []string
	for _, s := range sections {
		names = append(names, s.name)
	}
	var b bench
	chosen := flag.String("sections", strings.Join(names, ","), "what to measure")
	flag.StringVar(&b.pos, "pos", "", "the binary to measure (default: build ./cmd/pos)")
	flag.DurationVar(&b.limit, "limit", 10*time.Second, "wall time for each ILTP problem")
	flag.Uint64Var(&b.seed, "seed", 1, "for shuffling and sampling")
	flag.Usage = func() {
		fmt.Fprintln(os.Stderr, "usage: go run ./internal/bench [flags] [ILTP_FOLDER]")
		flag.PrintDefaults()
	}
	flag.Parse()
	if flag.NArg() > 1 {
		flag.Usage()
		os.Exit(2)
	}

	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := b.measure(ctx, strings.Split(*chosen, ","), flag.Arg(0))
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func (b *bench) measure(ctx context.Context, names []string, folder string) (err error) {
	chosen, err := b.prepare(names, folder)
	if err != nil {
		return err
	}
	if b.scratch, err = os.MkdirTemp("", "pos-bench"); err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(b.scratch)) }()
	if b.pos == "" {
		b.pos = filepath.Join(b.scratch, "pos.exe") // Windows needs the suffix, and others ignore it
		if _, err := succeed(ctx, "go", "build", "-o", b.pos, "./cmd/pos"); err != nil {
			return err
		}
	}
	fmt.Printf("Wall times on %s/%s with %d cores, %s.\n", runtime.GOOS, runtime.GOARCH, runtime.NumCPU(), runtime.Version())
	for _, s := range chosen {
		if err := s.measure(b, ctx); err != nil {
			return fmt.Errorf("%s: %w", s.name, err)
		}
	}
	return nil
}

// prepare finds what is missing before any time is spent.
func (b *bench) prepare(names []string, folder string) (chosen []section, err error) {
	for _, name := range names {
		i := slices.IndexFunc(sections, func(s section) bool { return s.name == name })
		if i < 0 {
			return nil, fmt.Errorf("there is no section %q; -help lists them", name)
		}
		s := sections[i]
		if s.needs != "" {
			if _, err := exec.LookPath(s.needs); err != nil {
				return nil, fmt.Errorf("section %s needs %s: %w", name, s.needs, err)
			}
		}
		if s.usesILTP && b.problems == nil {
			if folder == "" {
				return nil, fmt.Errorf("section %s needs the folder of ILTP problems as an argument", name)
			}
			if b.problems, err = readProblems(folder); err != nil {
				return nil, err
			}
		}
		chosen = append(chosen, s)
	}
	return chosen, nil
}

func (b *bench) write(name, text string) (path string, err error) {
	path = filepath.Join(b.scratch, name)
	return path, os.WriteFile(path, []byte(text), 0o600)
}
