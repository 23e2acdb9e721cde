package main

import (
	"context"
	"fmt"
	"io"
	"math/rand/v2"

	"github.com/spf13/cobra"

	"poslang/engine"
)

func (a *app) sampleCommand() *cobra.Command {
	cmd := &cobra.Command{Use: "sample --size N FILE [NAME]", Short: "Draw terms of one size, each with the same chance"}
	size := cmd.Flags().Int("size", 0, "draw terms of size `N`")
	count := cmd.Flags().Int("count", 1, "draw `K` terms, independently")
	seed := cmd.Flags().Int64("seed", 0, "draw the same terms as other runs with seed `S` (by default, different ones)")
	a.addUnicodeFlag(cmd)
	validate := func() error {
		if !cmd.Flags().Changed("seed") {
			*seed = rand.Int64()
		}
		if *size < 1 {
			return usagef("--size is needed, and is at least 1")
		} else if *count < 0 {
			return usagef("--count cannot be negative")
		}
		return nil
	}
	return a.formulaCommand(cmd, validate, func(ctx context.Context, t *target, x *engine.Formula, w io.Writer) error {
		n, err := a.printInhabitants(w, t, x, x.Samples(ctx, *size, uint64(*seed)), *count)
		if err == nil && n < *count {
			return remark{fmt.Errorf("there is no %s of size %d", x.Vocabulary().Noun(), *size)}
		}
		return err
	})
}
