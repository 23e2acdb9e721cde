package main

import (
	"context"
	"io"

	"github.com/spf13/cobra"

	"poslang/engine"
)

type ruleJSON struct {
	LHS string `json:"lhs"`
	RHS string `json:"rhs"`
}

type variableJSON struct {
	Name    string `json:"name"`
	Formula string `json:"formula"`
}

type grammarJSON struct {
	Name      string            `json:"name"`
	Start     string            `json:"start"`
	Rules     []ruleJSON        `json:"rules"`
	Variables []variableJSON    `json:"variables"`
	Sequents  map[string]string `json:"sequents,omitempty"`
}

func (a *app) grammarCommand() *cobra.Command {
	cmd := &cobra.Command{Use: "grammar FILE [NAME]", Short: "Print the grammar that generates the schemes"}
	raw := cmd.Flags().Bool("raw", false, "keep one non-terminal for each sequent, and show the sequents")
	a.addUnicodeFlag(cmd)
	return a.formulaCommand(cmd, nil, func(ctx context.Context, _ *target, x *engine.Formula, w io.Writer) error {
		build := x.Grammar
		if *raw {
			build = x.RawGrammar
		}
		g, err := build(ctx)
		if err != nil {
			return err
		}
		if !a.json {
			_, err = io.WriteString(w, g.Text+"\n")
			return err
		}
		encoded := grammarJSON{x.Name(), g.Start, []ruleJSON{}, []variableJSON{}, g.Sequents}
		for _, rule := range g.Rules {
			encoded.Rules = append(encoded.Rules, ruleJSON(rule))
		}
		for _, variable := range g.Variables {
			encoded.Variables = append(encoded.Variables, variableJSON(variable))
		}
		return writeJSON(w, encoded)
	})
}
