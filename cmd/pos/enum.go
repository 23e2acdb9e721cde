package main

import (
	"context"
	"io"
	"iter"
	"math"

	"github.com/spf13/cobra"

	"poslang/engine"
)

// bounds are the flags that say how many inhabitants to list.
type bounds struct {
	cmd            *cobra.Command
	limit, maxSize int
}

func addBounds(cmd *cobra.Command) *bounds {
	b := &bounds{cmd: cmd}
	cmd.Flags().IntVar(&b.limit, "limit", 0, "list at most `N` for each formula (20 if no bound is given)")
	cmd.Flags().IntVar(&b.maxSize, "max-size", 0, "list those of size `N` at most")
	return b
}

// validate checks the flags, and leaves limit as the number to list and maxSize as the engine takes it.
func (b *bounds) validate() error {
	const usual = 20
	limited, sized := b.cmd.Flags().Changed("limit"), b.cmd.Flags().Changed("max-size")
	switch {
	case b.limit < 0 || b.maxSize < 0:
		return usagef("--limit and --max-size cannot be negative")
	case sized && b.maxSize == 0:
		b.limit = 0
	case sized && !limited:
		b.limit = math.MaxInt
	case !limited:
		b.limit = usual
	}
	return nil
}

func (a *app) enumCommand() *cobra.Command {
	cmd := &cobra.Command{Use: "enum FILE [NAME]", Short: "List the terms or schemes by size"}
	b := addBounds(cmd)
	schemes := cmd.Flags().Bool("schemes", false, "list the schemes, not the terms")
	a.addUnicodeFlag(cmd)
	return a.formulaCommand(cmd, b.validate, func(ctx context.Context, t *target, x *engine.Formula, w io.Writer) error {
		list := x.Terms
		if *schemes {
			list = x.Schemes
		}
		_, err := a.printInhabitants(w, t, x, list(ctx, b.maxSize), b.limit)
		return err
	})
}

type inhabitantJSON struct {
	Name string `json:"name"`
	Size int    `json:"size"`
	Text string `json:"text"`
}

// printInhabitants writes up to limit of a list, one a line, and returns how many it wrote.
func (a *app) printInhabitants(w io.Writer, t *target, x *engine.Formula, list iter.Seq2[engine.Inhabitant, error], limit int) (n int, err error) {
	if err := x.Err(); err != nil || limit == 0 {
		return 0, err
	}
	if len(t.formulas) > 1 && !a.json {
		if _, err := io.WriteString(w, "-- "+x.Name()+"\n"); err != nil {
			return 0, err
		}
	}
	var line []byte
	for item, err := range list {
		if err == nil && a.json {
			err = writeJSON(w, inhabitantJSON{x.Name(), item.Size, item.Text})
		} else if err == nil {
			line = append(append(line[:0], item.Text...), '\n')
			_, err = w.Write(line)
		}
		if err != nil {
			return n, err
		}
		if n++; n == limit {
			break
		}
	}
	return n, nil
}
