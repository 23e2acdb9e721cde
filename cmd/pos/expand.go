package main

import (
	"context"
	"io"
	"math"

	"github.com/spf13/cobra"

	"poslang/engine"
)

func (a *app) expandCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use: "expand FILE NAME SCHEME", Short: "List the terms of one scheme",
		Example: `  pos expand -e 'P -> P -> P' '\a a. a'`,
	}
	limit := cmd.Flags().Int("limit", 0, "list at most `N` (by default, all)")
	a.addUnicodeFlag(cmd)
	a.addExpressionFlag(cmd)
	a.addJSONFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		flag, err := inline(cmd)
		switch expression := flag != ""; {
		case err != nil:
			return err
		case expression && len(args) != 1 || !expression && len(args) != 3:
			return usagef("FILE NAME SCHEME or -e 'EXPR' SCHEME is needed, with the scheme in quotes")
		case *limit < 0:
			return usagef("--limit cannot be negative")
		case !cmd.Flags().Changed("limit"):
			*limit = math.MaxInt
		}
		scheme := args[len(args)-1]
		t, err := a.target(cmd, args[:len(args)-1])
		if err != nil {
			return err
		}
		return a.eachFormula(t, func(ctx context.Context, x *engine.Formula, w io.Writer) error {
			_, err := a.printInhabitants(w, t, x, func(yield func(engine.Inhabitant, error) bool) {
				x.Expand(ctx, scheme)(func(term engine.Inhabitant, err error) bool { return yield(term, blameInput(err)) })
			}, *limit)
			return err
		})
	}
	return cmd
}
