package main

import (
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"poslang/engine"
)

type fmtOptions struct{ write, check bool }

func (a *app) fmtCommand() *cobra.Command {
	var options fmtOptions
	cmd := &cobra.Command{
		Use:   "fmt PATH...",
		Short: "Format files and folders",
		Long: "Format files and folders, printing the result unless a flag says otherwise.\n\n" +
			"Only blanks change. A declaration with a syntax error is reported and left as it is.",
		RunE: func(_ *cobra.Command, paths []string) error {
			switch {
			case len(paths) == 0:
				return usagef("a PATH is needed, or - for standard input")
			case options.write && options.check:
				return usagef("-w and --check cannot be combined")
			case options.write && slices.Contains(paths, stdinPath):
				return usagef("-w needs files; it cannot write to standard input")
			}
			return a.eachFile(paths, func(path string) error { return a.format(path, options) })
		},
	}
	cmd.Flags().BoolVarP(&options.write, "write", "w", false, "rewrite the files in place")
	cmd.Flags().BoolVar(&options.check, "check", false, "list the files that are not formatted, and exit with 1 if there are any")
	return cmd
}

func (a *app) format(path string, options fmtOptions) error {
	var src *source
	var err error
	if !isProblem(path) {
		src, err = a.read(path)
	}
	if isProblem(path) || err == nil && src.isProblem {
		a.fail(misuse, "cannot format %s: it is a TPTP problem, and only .pos files are formatted", path)
		return nil
	}
	if err != nil {
		a.report(err)
		return nil
	}
	text, skipped, err := src.Formatted()
	stored := src.encoding.Encode(text)
	if err == nil && len(stored) > engine.MaxFileSize {
		err = errors.New("formatting would make the file larger than 16 MiB")
	}
	if err != nil {
		a.fail(inputErrors, "cannot format %s: %v", src.path, err)
		return nil
	}
	for _, d := range skipped {
		a.out.warn(src.render(d, paletteFor(a.out.stderr)))
		a.status = a.status.worse(inputErrors)
	}
	switch {
	case !options.write && !options.check:
		_, err = a.out.Write(stored)
	case text == src.Text():
	case options.check:
		a.status = a.status.worse(inputErrors)
		_, err = fmt.Fprintln(a.out, src.path)
	default:
		if failure := replaceFile(src.path, stored); failure != nil {
			a.fail(misuse, "cannot write %s: %v", src.path, failure)
		}
	}
	return err
}
