package main

// `pos ask` without a text is a prompt, after GHCi's. An entry is a command such as `:browse`, or a
// text to answer, whose declarations stay for the later ones. Nothing that goes wrong with one entry,
// Ctrl-C included, ends the session or changes what has been declared.

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"

	"github.com/spf13/pflag"
)

const welcome = "Type or paste a signature, a statement or a declaration. :help lists the commands.\n"

// A session is one run of the prompt.
type session struct {
	*app
	// flags are those of `pos ask`, which `:set` changes. One of them is limit.
	flags *pflag.FlagSet
	limit *int

	scope scope
	// loaded has the files that `:reload` reads again.
	loaded []string
}

var (
	errQuit        = errors.New("the user has left")
	errInterrupted = errors.New("interrupted")
)

// prompt answers one entry after another.
func (a *app) prompt(flags *pflag.FlagSet, limit *int) error {
	s := &session{app: a, flags: flags, limit: limit, scope: a.newPastedScope()}
	if !isTerminal(os.Stdin) {
		return s.answerPiped(os.Stdin)
	}
	interrupts := make(chan os.Signal, 1)
	signal.Notify(interrupts, os.Interrupt)
	defer signal.Stop(interrupts)

	a.out.warn(welcome)
	err := s.answerAll(s.typedEntries(), func(entry string) error { return s.performUntil(interrupts, entry) })
	// A slip at the prompt has been seen, and is no failure of the run.
	a.status = done
	return err
}

// answerAll performs the entries that next gives, until they end or one says to leave.
func (s *session) answerAll(next func() (string, error), perform func(entry string) error) error {
	for {
		entry, err := next()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return fmt.Errorf("cannot read <stdin>: %w", err)
		}
		err = perform(entry)
		switch {
		case errors.Is(err, errQuit):
			return nil
		case errors.Is(err, errPipeClosed):
			return err
		case errors.Is(err, errInterrupted):
			s.out.warn("Interrupted.\n")
		case err != nil:
			s.report(err)
		}
		s.out.rest()
	}
}

// performUntil performs an entry, and abandons it at an interrupt.
func (s *session) performUntil(interrupts <-chan os.Signal, entry string) error {
	// An interrupt that came before the entry was not meant for it.
	select {
	case <-interrupts:
	default:
	}
	ctx, cancel := context.WithCancelCause(context.Background())
	defer cancel(nil)
	go func() {
		select {
		case <-interrupts:
			// The terminal has echoed ^C, and what follows starts a line.
			s.out.warn("\n")
			cancel(errInterrupted)
		case <-ctx.Done():
		}
	}()
	s.limits.within = ctx
	return s.perform(entry)
}

// perform runs a command, or else answers the entry.
func (s *session) perform(entry string) error {
	word, argument, isCommand := splitCommand(entry)
	if isCommand {
		return s.runCommand(word, argument)
	}
	text := withoutBraces(entry)
	if strings.TrimSpace(text) == "" {
		return nil
	}
	return s.answer(text)
}

// answer adds the declarations of text to the scope, and replies to its statement if it has one.
func (s *session) answer(text string) error {
	if s.all {
		return s.answerText(text, *s.limit)
	}
	q, err := s.readQuestion(text+"\n", s.scope.read)
	if err != nil || q == nil {
		return err
	}
	return s.reply(q, *s.limit)
}
