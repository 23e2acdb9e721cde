package main

// The prompt's commands have GHCi's names. As there, a command may be cut short, and the first that fits is meant.

import (
	"cmp"
	"fmt"
	"io"
	"strings"
)

// A promptCommand is an entry that starts with a colon.
type promptCommand struct {
	name     string
	argument argumentKind
	help     string
	run      func(s *session, argument string) error
}

// An argumentKind is what follows a command, as `:help` writes it.
type argumentKind string

const (
	noArgument     argumentKind = ""
	nameArgument   argumentKind = "NAME"
	fileArgument   argumentKind = "FILE"
	optionArgument argumentKind = "OPTION"
)

func promptCommands() []promptCommand {
	return []promptCommand{
		{"type", nameArgument, "show the type of a constructor, a field or a hypothesis", (*session).showType},
		{"info", nameArgument, "show how a name is declared", (*session).showInfo},
		{"browse", noArgument, "list your declarations, or with `prelude` the built-in ones", (*session).browse},
		{"load", fileArgument, "start afresh from a file's declarations, or from none", (*session).loadFile},
		{"add", fileArgument, "add a file's declarations to those in scope", (*session).addFile},
		{"reload", noArgument, "start afresh from the loaded files", (*session).reload},
		{"set", optionArgument, "set a flag, as in `:set limit 10`; alone, list them", (*session).setFlag},
		{"unset", optionArgument, "put a flag back to its default", (*session).unsetFlag},
		{"help", noArgument, "show this", (*session).help},
		{"quit", noArgument, "leave, as Ctrl-D does", func(*session, string) error { return errQuit }},
	}
}

// commandSynonyms are other names that GHCi or its kin have for a command.
var commandSynonyms = map[string]string{"?": "help", "exit": "quit", "show": "browse", "doc": "info"}

func findCommand(word string) (promptCommand, bool) {
	word = cmp.Or(commandSynonyms[word], word)
	for _, command := range promptCommands() {
		if strings.HasPrefix(command.name, word) {
			return command, true
		}
	}
	return promptCommand{}, false
}

func (s *session) runCommand(word, argument string) error {
	command, found := findCommand(word)
	if !found {
		return fmt.Errorf("there is no command :%s; :help lists them", word)
	}
	return command.run(s, argument)
}

const helpIntroduction = `Type a formula, a type or a statement, to see what proves it:

  P & Q -> Q & P
  flip :: (a -> b -> c) -> b -> a -> c

Declarations stay for the later entries:

  data Light = Red | Amber | Green
  Axiom h : P.

`

const helpKeys = `
An unfinished line goes on to the next, and an empty line ends it.
Tab completes, Up and Ctrl-R recall, and Ctrl-C abandons a line or a search.
`

func (s *session) help(string) error {
	const row = "  :%-13s %s\n"
	text := helpIntroduction
	for _, command := range promptCommands() {
		text += fmt.Sprintf(row, command.name+" "+string(command.argument), command.help)
	}
	text += fmt.Sprintf(row, "{ … :}", "take the lines between them as one entry")
	_, err := io.WriteString(s.out, text+helpKeys)
	return err
}

// printLines prints each distinct text once. They come from files and pastes, so they are kept from controlling the terminal.
func (s *session) printLines(texts []string) error {
	seen := map[string]bool{}
	for _, text := range texts {
		if seen[text] {
			continue
		}
		seen[text] = true
		for line := range strings.SplitSeq(text, "\n") {
			if _, err := fmt.Fprintln(s.out, printable(line)); err != nil {
				return err
			}
		}
	}
	return nil
}
