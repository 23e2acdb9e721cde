package main

import (
	"context"
	"io"
	"slices"

	"github.com/spf13/cobra"

	"poslang/engine"
)

func (a *app) explainCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use: "explain FILE [NAME]", Short: "Show why: a derivation, a counter-model or a failed search",
		Example: "  pos explain -e '((P -> Q) -> P) -> P'\n  pos explain examples/tour.pos Nat --format svg >nat.svg",
	}
	var options engine.ExplainOptions
	cmd.Flags().StringVar(&options.Format, "format", "text", "text, latex, dot, svg or json")
	cmd.Flags().StringVar(&options.Term, "term", "", "derive this `term`, not the first")
	a.addUnicodeFlag(cmd)
	a.addExpressionFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if err := options.Validate(); err != nil {
			return usageError{err}
		}
		t, err := a.target(cmd, args)
		if err != nil {
			return err
		}
		if len(t.formulas) > 1 && options.Term != "" {
			return usagef("--term needs the NAME of its formula")
		}
		return a.explain(t, options)
	}
	return cmd
}

func (a *app) explain(t *target, options engine.ExplainOptions) error {
	// Text is printed as it comes. A picture of several formulas is one document, which must wait for all.
	streamed := options.Format == "text"
	documents := make([]string, len(t.formulas))
	err := a.eachFormula(t, func(ctx context.Context, x *engine.Formula, w io.Writer) error {
		text, err := x.Explain(ctx, options)
		switch i := slices.Index(t.formulas, x); {
		case err != nil:
			return blameInput(err)
		case !streamed:
			documents[i] = text
		case i > 0:
			_, err = io.WriteString(w, "\n"+text)
		default:
			_, err = io.WriteString(w, text)
		}
		return err
	})
	if err != nil {
		return err
	}
	_, err = io.WriteString(a.out, options.Join(slices.DeleteFunc(documents, func(text string) bool { return text == "" })))
	return err
}
