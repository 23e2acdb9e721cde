package main

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"poslang/engine"
)

type verdictJSON struct {
	Name    string         `json:"name"`
	Verdict engine.Verdict `json:"verdict"`
}

func (a *app) decideCommand() *cobra.Command {
	cmd := &cobra.Command{Use: "decide FILE [NAME]", Short: "Say whether there is a proof: inhabited, empty or unknown"}
	szs := cmd.Flags().Bool("szs", false, "print an SZS status line, as the TPTP library's provers do")
	validate := func() error {
		if *szs && a.json {
			return usagef("--szs and --json cannot be combined")
		}
		return nil
	}
	a.formulaCommand(cmd, validate, func(ctx context.Context, t *target, x *engine.Formula, w io.Writer) error {
		verdict, failure := x.Decide(ctx)
		if *szs {
			return cmp.Or(writeSZS(w, x.Name(), verdict, true, failure), failure)
		}
		return cmp.Or(a.writeVerdict(w, t.label(x), x.Name(), verdict), failure)
	})
	decideFormulas := cmd.RunE
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if len(args) != 1 || !isProblem(args[0]) || cmd.Flags().Changed("expr") {
			return decideFormulas(cmd, args)
		} else if err := validate(); err != nil {
			return err
		}
		return a.decideProblem(args[0], *szs)
	}
	return cmd
}

func (a *app) writeVerdict(w io.Writer, label, name string, verdict engine.Verdict) error {
	if a.json {
		return writeJSON(w, verdictJSON{name, verdict})
	}
	_, err := fmt.Fprintf(w, "%s%s\n", label, verdict)
	return err
}

// decideProblem goes straight from a TPTP file to its verdict, since the problem may be too large to write as a query.
func (a *app) decideProblem(path string, szs bool) error {
	name := strings.TrimSuffix(filepath.Base(path), filepath.Ext(path))
	problem, err := a.readProblem(path)
	if err != nil && szs {
		return cmp.Or(writeSZS(a.out, name, engine.Invalid, false, err), err)
	} else if err != nil {
		return err
	}
	return a.runAll([]task{{name, func(ctx context.Context, w io.Writer) error {
		verdict, failure := problem.Decide(ctx)
		if szs {
			return cmp.Or(writeSZS(w, name, verdict, problem.Conjectured(), failure), failure)
		}
		return cmp.Or(a.writeVerdict(w, "", problemName, verdict), failure)
	}}}, a.finish)
}
