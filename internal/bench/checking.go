// What the kernel's check costs, and how much it covers. Each problem is given to the
// program with and without checking, and to an earlier build, one straight after the
// other, so that a machine whose speed drifts treats all three alike.

package main

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
	"time"
)

// A contender is a program and its flags, with what it has done so far.
type contender struct {
	name    string
	command []string

	decided, checked int
	unchecked        []string
	// time is for the problems that all the contenders decide, and startUp for as many trivial ones.
	time, startUp time.Duration
}

type decision struct {
	Verdict string
	Checked bool
}

func (b *bench) contenders() []*contender {
	contenders := []*contender{
		{name: "`pos decide`", command: []string{b.pos, "decide"}},
		{name: "With `--no-check`", command: []string{b.pos, "decide", "--no-check"}},
	}
	if b.beside != "" {
		contenders = append(contenders, &contender{name: "The other build", command: []string{b.beside, "decide"}})
	}
	return contenders
}

// decideAs has a contender decide one file. The verdict is empty if it runs out of time.
func (b *bench) decideAs(ctx context.Context, c *contender, path string) (d decision, spent time.Duration, err error) {
	args := slices.Concat(c.command[1:], []string{"--json", "--timeout", b.wallLimit().String(), path})
	o, spent, err := b.runLimited(ctx, c.command[0], args...)
	// Status 1 is for a problem that is refused, as one with equality is.
	if o != nil && o.status != 1 && json.Unmarshal(o.stdout.head, &d) != nil {
		err = fmt.Errorf("%s: no verdict: %w", path, o.failure())
	}
	return d, spent, err
}

func (b *bench) checkLibrary(ctx context.Context) error {
	trivial, err := b.write("trivial.p", "fof(c, conjecture, p => p).")
	if err != nil {
		return err
	}
	contenders := b.contenders()
	for _, e := range b.library.entries {
		if err := b.compete(ctx, contenders, e, trivial); err != nil {
			return err
		}
	}
	printHeader(b.title(b.library.folder), "Program", "Decided", "Checked", "Time for those that all decide", "Less start-up")
	for _, c := range contenders {
		printRow(c.name, c.decided, c.checked, c.time, c.time-c.startUp)
	}
	if unchecked := contenders[0].unchecked; unchecked != nil {
		fmt.Printf("\nNot checked: %s.\n", strings.Join(unchecked, ", "))
	}
	return nil
}

// compete gives one problem, and then a trivial one, to each contender.
func (b *bench) compete(ctx context.Context, contenders []*contender, e entry, trivial string) error {
	var times, startUps []time.Duration
	for _, c := range contenders {
		d, spent, err := b.decideAs(ctx, c, e.path)
		if err != nil {
			return err
		}
		r := result{entry: e, answer: d.Verdict}
		if r.wrong() {
			return fmt.Errorf("wrong verdict from %s: %s", c.name, e.name)
		}
		if !r.decided() {
			continue
		}
		c.decided++
		if d.Checked {
			c.checked++
		} else {
			c.unchecked = append(c.unchecked, e.name)
		}
		_, startUp, err := b.decideAs(ctx, c, trivial)
		if err != nil {
			return err
		}
		times = append(times, spent)
		startUps = append(startUps, startUp)
	}
	if len(times) == len(contenders) {
		for i, c := range contenders {
			c.time += times[i]
			c.startUp += startUps[i]
		}
	}
	return nil
}

// decideChain measures (∀x. P0 x → P1 x) → … → P0 c → Pn c.
func (b *bench) decideChain(ctx context.Context) error {
	const links = 8000
	var text strings.Builder
	text.WriteString("query Chain =\n")
	for i := range links {
		fmt.Fprintf(&text, "  (forall x. P%d x -> P%d x) ->\n", i, i+1)
	}
	fmt.Fprintf(&text, "  P0 c -> P%d c\n", links)
	path, err := b.write("chain.pos", text.String())
	if err != nil {
		return err
	}
	printHeader(fmt.Sprintf("A chain of %d first-order implications", links), "Program", "Answer", "Time", "CPU time", "Peak memory")
	for _, c := range b.contenders() {
		o, err := run(ctx, c.command[0], slices.Concat(c.command[1:], []string{"--json", path})...)
		if err != nil {
			return err
		}
		var d decision
		if json.Unmarshal(o.stdout.head, &d) != nil || d.Verdict == empty {
			return fmt.Errorf("no right verdict: %w", o.failure())
		}
		if d.Checked {
			d.Verdict += ", checked"
		}
		printRow(c.name, d.Verdict, o.wall, o.cpu, fmt.Sprint(o.peakKiB/1024, " MB"))
	}
	return nil
}
