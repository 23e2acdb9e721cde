package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"poslang/engine"
	"poslang/internal/words"
)

type askJSON struct {
	verdictJSON
	Terms      *string  `json:"terms"`
	First      []string `json:"first"`
	Unknown    []string `json:"unknown"`
	Language   string   `json:"language,omitempty"`
	AtLeast    *string  `json:"atLeast,omitempty"`
	Parametric bool     `json:"parametric,omitempty"`
	Remarks    []string `json:"remarks,omitempty"`
}

const questionPath = "<question>"

func (a *app) askCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "ask [TEXT]",
		Short: "Answer a signature or statement as it was written; without TEXT, prompt for them",
		Long: "Answer a bare formula, or a signature or statement pasted from Haskell, Scala, Agda, Idris, Lean or Coq.\n\n" +
			"TEXT may be - for standard input. Without TEXT it is a prompt, where declarations accumulate.",
		Example: "  pos ask 'flip :: (a -> b -> c) -> b -> a -> c'\n  pos ask 'Lemma swap (A B : Prop) : A /\\ B -> B /\\ A.'",
	}
	limit := cmd.Flags().Int("limit", 5, "show up to `N` terms")
	a.addJSONFlag(cmd)
	a.addUnicodeFlag(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) error {
		switch {
		case *limit < 0:
			return usagef("--limit takes a number from 0, not %d", *limit)
		case len(args) > 1:
			return usagef("%q is one argument too many; put the whole question in quotes", args[1])
		case len(args) == 0:
			return a.prompt(cmd.Flags(), limit)
		}
		q, err := a.readQuestion(args[0], engine.Ask)
		if err != nil {
			return err
		}
		return a.reply(q, *limit)
	}
	return cmd
}

// questionLast keeps a question that starts with a comment or a minus sign from being read as a flag.
func questionLast(args []string) []string {
	i := slices.IndexFunc(args, func(arg string) bool {
		name, _, _ := strings.Cut(arg, "=")
		return strings.HasPrefix(name, "-") && strings.ContainsAny(name, " \t\n")
	})
	if i < 0 || args[0] != "ask" || slices.Contains(args, "--") {
		return args
	}
	return slices.Concat(args[:i], args[i+1:], []string{"--", args[i]})
}

// A questionError is a fault in a question, with the text to show it in.
type questionError struct {
	*engine.AskError
	text string
}

func (e questionError) source() *source {
	return &source{path: questionPath, lines: &lineIndex{text: e.text}}
}

func (a *app) readQuestion(text string, ask func(context.Context, string) (*engine.Question, error)) (q *engine.Question, err error) {
	if text == stdinPath {
		if text, _, err = readText(stdinPath); err != nil {
			return nil, fmt.Errorf("cannot read <stdin>: %w", err)
		}
	}
	a.limits.enforce()
	ctx, stop := a.limits.watchMemory()
	defer stop()
	q, err = ask(ctx, text)
	if fault, ok := errors.AsType[*engine.AskError](err); ok {
		return nil, questionError{fault, text}
	} else if err != nil {
		return nil, budgetError{fmt.Errorf("reading the question: %w", err)}
	}
	return q, nil
}

func (a *app) reply(q *engine.Question, limit int) error {
	return a.runAll([]task{{q.Name, func(ctx context.Context, w io.Writer) error {
		r, failure := q.Reply(ctx, limit, a.unicode)
		if !a.json {
			_, err := io.WriteString(w, replyText(q, r, paletteFor(a.out.stdout)))
			return cmp.Or(err, failure)
		}
		row := askJSON{
			verdictJSON{q.Name, r.Verdict}, words.Decimal(r.Terms), []string{}, append([]string{}, q.Unknown...),
			q.Language, words.Decimal(r.AtLeast), r.Parametric, r.Remarks,
		}
		for _, t := range r.First {
			row.First = append(row.First, t.Text)
		}
		return cmp.Or(writeJSON(w, row), failure)
	}}}, a.finish)
}

func replyText(q *engine.Question, r engine.Reply, colours palette) string {
	const bold = "1"
	text := colours.paint(bold, r.Words)
	switch all := r.Terms != nil && r.Terms.IsInt64() && r.Terms.Int64() == int64(len(r.First)); {
	case len(r.First) == 0:
		text += ".\n"
	case all:
		text += ":\n"
	default:
		text += ", such as:\n"
	}
	// Definitions of several lines need a gap to tell them apart.
	gap := ""
	for _, t := range r.First {
		if strings.Contains(t.Text, "\n") {
			gap = "\n"
		}
	}
	for _, t := range r.First {
		text += gap + "  " + strings.ReplaceAll(t.Text, "\n", "\n  ") + "\n"
	}
	remarks := r.Remarks
	if len(q.Unknown) > 0 {
		remarks = append(remarks, unknownTypes(q))
	}
	if len(remarks) > 0 {
		text += gap + strings.Join(remarks, "\n") + "\n"
	}
	return text
}

func unknownTypes(q *engine.Question) string {
	return "Taken as unknown types, of which no value or operation is assumed: " + listSome(q.Unknown) + ". The answer depends on that."
}
