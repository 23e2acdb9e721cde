package main

import (
	"cmp"
	"context"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"poslang/engine"
)

func (a *app) checkCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "check PATH...",
		Short: "Report the errors and warnings in files and folders",
		RunE: func(cmd *cobra.Command, paths []string) error {
			if cmd.Flags().Changed("expr") == (len(paths) > 0) {
				return usagef("either a PATH or -e 'EXPR' is needed")
			} else if len(paths) > 0 {
				return a.eachSource(paths, a.check)
			}
			src, err := a.readExpression()
			if err != nil {
				return err
			}
			return a.check(src)
		},
	}
	a.addExpressionFlag(cmd)
	a.addJSONFlag(cmd)
	return cmd
}

func (a *app) check(src *source) error {
	checks := src.Checks()
	found, tasks := make([][]engine.Diagnostic, len(checks)), make([]task, len(checks))
	for i, check := range checks {
		tasks[i] = task{src.path, func(ctx context.Context, _ io.Writer) (err error) {
			found[i], err = check.Run(ctx)
			return err
		}}
	}
	err := a.runAll(tasks, func(_ task, err error) error {
		if !ranOut(err) {
			return err
		}
		a.status = a.status.worse(outOfBudget)
		return nil
	})
	if err != nil {
		return err
	}
	all := append(src.Diagnostics(), slices.Concat(found...)...)
	slices.SortStableFunc(all, func(a, b engine.Diagnostic) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	if slices.ContainsFunc(all, func(d engine.Diagnostic) bool { return d.Severity == engine.Error }) {
		a.status = a.status.worse(inputErrors)
	}
	colours := paletteFor(a.out.stdout)
	for _, d := range all {
		if a.json {
			err = writeJSON(a.out, src.encode(d))
		} else {
			_, err = io.WriteString(a.out, src.render(d, colours))
		}
		if err != nil {
			return err
		}
	}
	return nil
}
