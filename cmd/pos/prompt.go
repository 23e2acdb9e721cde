package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"golang.org/x/term"

	"poslang/engine"
)

const welcome = "Type or paste a signature, a statement or a declaration.\nAn empty line ends an unfinished one, and Ctrl-D leaves.\n"

// prompt answers one question after another. Declarations stay for the later ones.
func (a *app) prompt(limit int) error {
	interactive := isTerminal(os.Stdin) && takesEscapes(a.out.stdout)
	next := pipedEntries(os.Stdin)
	if interactive {
		a.out.warn(welcome)
		next = newTerminal(a.out.stdout).entry
	}
	for known := new(engine.Question); ; {
		text, err := next()
		switch {
		case errors.Is(err, io.EOF) || strings.TrimSpace(text) == ":q":
			return nil
		case err != nil:
			return fmt.Errorf("cannot read <stdin>: %w", err)
		case strings.TrimSpace(text) == "":
			continue
		}
		q, err := a.readQuestion(text+"\n", known.Then)
		if err != nil {
			a.report(err)
		} else if known = q; q.Formula != nil {
			if err := a.reply(q, limit); err != nil {
				return err
			}
		}
		if a.out.rest(); interactive {
			// A slip at the prompt has been seen, and is no failure of the run.
			a.status = done
		}
	}
}

// unfinished reports whether text ends in an open bracket, a connective or the like.
func unfinished(text string) bool {
	open := 0
	for _, pair := range []string{"()", "[]", "{}"} {
		open += strings.Count(text, pair[:1]) - strings.Count(text, pair[1:])
	}
	for _, end := range []string{"->", "→", "=>", ":", ",", "=", "|", "∧", "∨", `/\`, `\/`, "×", " where"} {
		if strings.HasSuffix(strings.TrimSpace(text), end) && !strings.HasSuffix(strings.TrimSpace(text), ":=") {
			open++
		}
	}
	return open > 0
}

// pipedEntries reads a line with the indented ones after it, and goes on while it is unfinished.
func pipedEntries(in io.Reader) func() (string, error) {
	reader := bufio.NewReader(in)
	return func() (text string, err error) {
		for {
			line, err := reader.ReadString('\n')
			if text += line; err != nil && text != "" {
				return text, nil
			} else if err != nil || strings.TrimSpace(line) == "" {
				return text, err
			}
			// Waiting for the next line would keep a program that drives the prompt from its answer.
			ahead, _ := reader.Peek(min(reader.Buffered(), 1))
			if !unfinished(text) && (len(ahead) == 0 || !strings.ContainsRune(" \t|", rune(ahead[0]))) {
				return text, nil
			}
		}
	}
}

type terminal struct{ *term.Terminal }

func newTerminal(out *os.File) terminal {
	return terminal{term.NewTerminal(struct {
		io.Reader
		io.Writer
	}{os.Stdin, out}, "")}
}

// entry reads a line, with editing and history. It goes on through a paste, and from an unfinished line to an empty one.
func (t terminal) entry() (text string, err error) {
	in := int(os.Stdin.Fd())
	cooked, err := term.MakeRaw(in)
	if err != nil {
		return "", err
	}
	t.SetBracketedPasteMode(true)
	defer func() {
		t.SetBracketedPasteMode(false)
		err = errors.Join(err, term.Restore(in, cooked))
	}()
	if width, height, err := term.GetSize(in); err == nil && width > 0 {
		_ = t.SetSize(width, height) // it only writes to the terminal, as reading is about to
	}
	block := false
	for t.SetPrompt("? "); ; t.SetPrompt("  ") {
		line, err := t.ReadLine()
		pasting := errors.Is(err, term.ErrPasteIndicator)
		if err != nil && !pasting {
			return "", err
		}
		text += line + "\n"
		block = block || !pasting && strings.HasSuffix(strings.TrimSpace(line), " where")
		if !pasting && (strings.TrimSpace(line) == "" || !block && !unfinished(text)) {
			return text, nil
		}
	}
}
