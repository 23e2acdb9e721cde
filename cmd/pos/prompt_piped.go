package main

// Input that is no terminal comes from a script, or from a program that drives the prompt, and is then a list of
// entries. Or it is one text that was piped without `-`, such as a Lean goal, whose lines mean nothing apart.

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strings"

	"poslang/engine"
)

// answerPiped answers what has arrived as one text if it is one, and otherwise entry by entry.
func (s *session) answerPiped(in io.Reader) error {
	reader := bufio.NewReaderSize(in, 2*engine.MaxQuestionSize)
	// Waiting for more than the first read gives would keep a program that drives the prompt from its answer.
	first, _ := reader.Peek(1)
	arrived, _ := reader.Peek(reader.Buffered())
	if len(first) == 0 || !s.isOneText(string(arrived)) {
		return s.answerAll(pipedEntries(reader), s.perform)
	}
	text := string(arrived)
	if _, err := reader.Discard(len(text)); err != nil {
		return err
	}
	// A pipe delivers a long text in pieces.
	const pipeCapacity = 4 << 10
	if len(text) >= pipeCapacity {
		rest, err := io.ReadAll(reader)
		if err != nil {
			return fmt.Errorf("cannot read <stdin>: %w", err)
		}
		return s.answerText(text+string(rest), *s.limit)
	}
	next := pipedEntries(reader)
	pending := true
	return s.answerAll(func() (string, error) {
		if pending {
			pending = false
			return text, nil
		}
		return next()
	}, s.perform)
}

// isOneText reports whether text has no command, reads as a whole, and either has just one statement or cannot be read line by line.
func (s *session) isOneText(text string) bool {
	var entries []string
	next := pipedEntries(bufio.NewReaderSize(strings.NewReader(text), len(text)))
	for entry, err := next(); err == nil; entry, err = next() {
		if _, _, isCommand := splitCommand(entry); isCommand || strings.HasPrefix(entry, blockOpening) {
			return false
		}
		if strings.TrimSpace(entry) != "" {
			entries = append(entries, entry)
		}
	}
	if len(entries) < 2 {
		return false
	}
	ctx, stop := s.limits.search(0, 1)
	defer stop()
	statements, err := s.askOptions().AskAll(ctx, text)
	if err != nil {
		return false
	}
	if _, err := s.askOptions().Ask(ctx, text); err != nil {
		return false
	}
	for _, statement := range statements {
		// What is neither read nor named is a line in some other language.
		_, err := statement(ctx)
		if fault, isFault := errors.AsType[*engine.AskError](err); isFault && fault.Name == "It" {
			return false
		}
	}
	apart := s.newPastedScope()
	questions := 0
	for _, entry := range entries {
		q, err := apart.read(ctx, entry)
		if err != nil {
			return true
		}
		if q != nil {
			questions++
		}
	}
	// Premises and their conclusion, or a goal's hypotheses, are fewer statements together than apart.
	return len(statements) < questions && len(statements) == 1
}

// pipedEntries reads a line with the indented ones after it, and goes on while it is unfinished.
func pipedEntries(reader *bufio.Reader) func() (string, error) {
	return func() (string, error) {
		text := ""
		for {
			line, err := reader.ReadString('\n')
			text += line
			switch {
			case err != nil && text != "":
				return text, nil
			case err != nil:
				return "", err
			case isWhole(strings.TrimSuffix(text, "\n")) && !isContinued(reader, line):
				return text, nil
			}
		}
	}
}

// isContinued reports whether an indented line follows line. It looks only at what has
// arrived, since waiting for more would keep a program that drives the prompt from its answer.
func isContinued(reader *bufio.Reader, line string) bool {
	ahead, _ := reader.Peek(min(reader.Buffered(), 1))
	return strings.TrimSpace(line) != "" && strings.ContainsAny(string(ahead), " \t|")
}
