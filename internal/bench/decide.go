package main

import (
	"context"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"time"
)

// A prover is a program that is given each problem as a file.
type prover struct {
	command []string // the file's path is added to it
	input   func(*formula) string
	verdict func(*outcome) string // "" if the output has none
}

func (b *bench) posProver(input func(*formula) string) prover {
	return prover{
		command: []string{b.pos, "decide", "--timeout", b.wallLimit().String()},
		input:   func(f *formula) string { return "formula Goal = " + input(f) + "\n" },
		verdict: func(o *outcome) string { return firstOf(o.stdout.String(), inhabited, empty) },
	}
}

func firstOf(text string, words ...string) string {
	for _, word := range words {
		if strings.Contains(text, word) {
			return word
		}
	}
	return ""
}

func plain(f *formula) string { return f.text("%s") }

func (b *bench) decidePlain(ctx context.Context) error {
	return b.tabulate(ctx, "ILTP", b.problems, b.posProver(plain))
}

func (b *bench) decideShuffled(ctx context.Context) error {
	title := fmt.Sprintf("ILTP, shuffled and renamed with seed %d", b.seed)
	return b.tabulate(ctx, title, b.problems, b.posProver(func(f *formula) string {
		return plain(f.disguised(rand.New(rand.NewPCG(b.seed, 0)), map[string]string{}))
	}))
}

// The wrapped formula has a proof exactly when the problem has.
func (b *bench) decideQuantified(ctx context.Context) error {
	return b.tabulate(ctx, "ILTP under a quantifier", b.problems, b.posProver(func(f *formula) string {
		return "((forall y. ((" + f.text("%s(y)") + ") -> Out) -> Out) -> Out) -> Out"
	}))
}

// pos explain shows a counter-model only once the forcing checker has passed it.
func (b *bench) counterModels(ctx context.Context) error {
	p := b.posProver(plain)
	p.command[1] = "explain"
	p.verdict = func(o *outcome) string {
		if o.status == 0 && strings.Contains(o.stdout.String(), "counter-model") {
			return empty
		}
		return ""
	}
	problems := slices.DeleteFunc(slices.Clone(b.problems), func(p problem) bool { return p.verdict != empty })
	return b.tabulate(ctx, "Checked counter-models of the empty ILTP problems", problems, p)
}

func (b *bench) decideWithDjinn(ctx context.Context) error {
	underscores := strings.NewReplacer("_", "Uu", "U", "UU") // which Djinn cannot read
	return b.tabulate(ctx, "ILTP with Djinn", b.problems, prover{
		command: []string{"djinn"},
		// Unless sorting is off, Djinn goes on to look for further proofs.
		input: func(f *formula) string {
			return ":set -sorted\ngoal ? " + underscores.Replace(f.text("v%s")) + "\n:quit\n"
		},
		verdict: func(o *outcome) string {
			const proved, refuted = "goal ::", "cannot be realized"
			return map[string]string{proved: inhabited, refuted: empty}[firstOf(o.stdout.String(), proved, refuted)]
		},
	})
}

type tally struct {
	problems, decided int
	slowest, total    time.Duration
}

func (t *tally) add(u tally) {
	*t = tally{t.problems + u.problems, t.decided + u.decided, max(t.slowest, u.slowest), t.total + u.total}
}

func (t *tally) print(name string) { printRow(name, t.problems, t.decided, t.slowest, t.total) }

// Families with fewer problems than this share a row.
const minFamilySize = 5

func (b *bench) tabulate(ctx context.Context, title string, problems []problem, p prover) error {
	printHeader(b.title(title), "Family", "Problems", "Decided", "Slowest decided", "All decided")
	var others, all tally
	for _, family := range families(problems, problem.family) {
		t, err := b.runFamily(ctx, family, p)
		if err != nil {
			return err
		}
		all.add(t)
		if len(family) < minFamilySize {
			others.add(t)
		} else {
			t.print(family[0].family())
		}
	}
	others.print("Others")
	all.print("**All**")
	return nil
}

// runFamily stops at the first problem that is not decided. A wrong verdict is an error.
func (b *bench) runFamily(ctx context.Context, family []problem, p prover) (tally, error) {
	t := tally{problems: len(family)}
	for _, problem := range family {
		verdict, spent, err := b.attempt(ctx, problem, p)
		switch {
		case err != nil:
			return t, fmt.Errorf("%s: %w", problem.name, err)
		case verdict == unknown:
			return t, nil
		case verdict != problem.verdict:
			return t, fmt.Errorf("%s: the verdict is %s, but should be %s", problem.name, verdict, problem.verdict)
		}
		t.add(tally{decided: 1, slowest: spent, total: spent})
	}
	return t, nil
}

func (b *bench) attempt(ctx context.Context, problem problem, p prover) (verdict string, spent time.Duration, err error) {
	path, err := b.write("problem.pos", p.input(problem.formula))
	if err != nil {
		return "", 0, err
	}
	o, spent, err := b.runLimited(ctx, p.command[0], append(slices.Clip(p.command[1:]), path)...)
	if o == nil {
		return unknown, spent, err
	}
	verdict = p.verdict(o)
	if verdict == "" {
		err = fmt.Errorf("no verdict: %w", o.failure())
	}
	return verdict, spent, err
}
