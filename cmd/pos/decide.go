package main

import (
	"cmp"
	"context"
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
	cmd := &cobra.Command{Use: "decide FILE [NAME]", Short: "Say whether there is a proof: inhabited, empty or unknown"}
	return a.formulaCommand(cmd, nil, func(ctx context.Context, t *target, x *engine.Formula, w io.Writer) error {
		verdict, failure := x.Decide(ctx)
		if a.json {
			return cmp.Or(writeJSON(w, verdictJSON{x.Name(), verdict}), failure)
		}
		_, err := fmt.Fprintf(w, "%s%s\n", t.label(x), verdict)
		return cmp.Or(err, failure)
	})
}
