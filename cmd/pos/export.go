package main

import (
	"context"
	"io"

	"github.com/spf13/cobra"
)

func (a *app) exportCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use: "export --to TARGET FILE [NAME]", Short: "Write the formulas and their terms for another checker",
		Example: "  pos export --to coq examples/paper.pos >Paper.v && coqc Paper.v",
	}
	to := cmd.Flags().String("to", "", "the `TARGET`: coq, haskell, agda, lean or latex")
	b := addBounds(cmd)
	a.addExpressionFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if *to == "" {
			return usagef("--to is needed: coq, haskell, agda, lean or latex")
		} else if err := b.validate(); err != nil {
			return err
		}
		t, err := a.target(cmd, args)
		if err != nil {
			return err
		}
		return a.export(t, *to, b)
	}
	return cmd
}

func (a *app) export(t *target, to string, b *bounds) error {
	file, err := t.Export(to)
	if err != nil {
		return usageError{err}
	}
	var tasks []task
	for _, x := range t.formulas {
		tasks = append(tasks, task{x.Name(), func(ctx context.Context, _ io.Writer) error {
			return blameInput(file.Add(ctx, x, b.limit, b.maxSize))
		}})
	}
	if t.whole {
		tasks = append(tasks, task{t.path, func(ctx context.Context, _ io.Writer) error { return blameInput(file.AddTerms(ctx)) }})
	}
	// One at a time, since the names in a section depend on those before it.
	for i := range tasks {
		if err := a.runAll(tasks[i:i+1], a.finish); err != nil {
			return err
		}
	}
	_, err = io.WriteString(a.out, file.Text())
	return err
}
