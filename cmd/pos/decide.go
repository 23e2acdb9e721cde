package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"poslang/engine"
)

type verdictJSON struct {
	Name    string         `json:"name"`
	Verdict engine.Verdict `json:"verdict"`
}

func (a *app) decideCommand() *cobra.Command {
	cmd := &cobra.Command{Use: "decide FILE [NAME]", Short: "Say whether a formula is provable, or a type inhabited"}
	szs := cmd.Flags().Bool("szs", false, "print an SZS status line, as the TPTP library's provers do")
	validate := func() error {
		if *szs && a.json {
			return usagef("--szs and --json cannot be combined")
		}
		return nil
	}
	a.formulaCommand(cmd, validate, func(ctx context.Context, t *target, x *engine.Formula, w io.Writer) (err error) {
		verdict, failure := x.Decide(ctx)
		switch {
		case *szs:
			err = writeSZS(w, t.title(x), verdict, !t.onlyAxioms, failure)
		case a.json:
			err = writeJSON(w, verdictJSON{x.Name(), verdict})
		default:
			_, err = fmt.Fprintf(w, "%s%s\n", t.label(x), a.wording(x).verdict(verdict))
		}
		return cmp.Or(err, failure)
	})
	decide := cmd.RunE
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		err := decide(cmd, args)
		if *szs && (errors.As(err, new(*engine.ProblemError)) || errors.As(err, new(budgetError))) && len(args) > 0 {
			// A problem that was not read has a status too.
			return cmp.Or(writeSZS(a.out, problemName(args[0]), engine.Invalid, false, err), err)
		}
		return err
	}
	return cmd
}
