package main

import (
	"cmp"
	"context"
	"errors"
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
			switch flag, err := inline(cmd); {
			case err != nil:
				return err
			case (flag != "") == (len(paths) > 0):
				return usagef("either a PATH or -e 'EXPR' is needed")
			case len(paths) > 0:
				return a.eachFile(paths, a.checkFile)
			case flag == "-q":
				_, err := a.questionTarget()
				if fault, ok := errors.AsType[questionError](err); ok {
					return a.writeDiagnostics(fault.source(), fault.Diagnostic)
				}
				return err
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

func (a *app) checkFile(path string) error {
	src, err := a.read(path)
	if fault, ok := errors.AsType[*engine.ProblemError](err); ok {
		return a.writeDiagnostics(faultySource(fault), fault.Diagnostic)
	} else if err == nil {
		return a.check(src)
	}
	a.report(err)
	return nil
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
		if !ranOut(err) && !errors.Is(err, engine.ErrUncounted) && !errors.Is(err, engine.ErrUngraded) {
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
	return a.writeDiagnostics(src, all...)
}

func (a *app) writeDiagnostics(src *source, all ...engine.Diagnostic) (err error) {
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
