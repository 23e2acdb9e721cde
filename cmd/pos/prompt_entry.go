package main

// An entry is what the prompt answers at once. It is a line, unless the line is plainly unfinished or
// opens a block with `:{`; a paste is one entry, however many lines it has.

import (
	"regexp"
	"slices"
	"strings"
)

const blockOpening, blockClosing = ":{", ":}"

// isWhole reports whether the lines typed so far make an entry, given that Enter was pressed after the last.
func isWhole(text string) bool {
	lines := strings.Split(text, "\n")
	last := strings.TrimSpace(lines[len(lines)-1])
	_, _, isCommand := splitCommand(text)
	switch {
	case strings.TrimSpace(lines[0]) == blockOpening:
		return slices.ContainsFunc(lines, func(line string) bool { return strings.TrimSpace(line) == blockClosing })
	case last == "" || isCommand:
		return true
	case slices.ContainsFunc(lines, opensLayout):
		// Any number of constructors or methods may follow, so only an empty line ends it.
		return false
	}
	return !unfinished(text)
}

func opensLayout(line string) bool { return strings.HasSuffix(strings.TrimSpace(line), " where") }

// danglingEnds are the tokens that something must follow.
var danglingEnds = []string{"->", "→", "↔", "=>", ":", ",", "=", "|", "&", "∧", "∨", `/\`, `\/`, "×", " where"}

// unfinished reports whether text ends in an open bracket, a connective or the like.
func unfinished(text string) bool {
	open := 0
	for _, pair := range []string{"()", "[]", "{}"} {
		open += strings.Count(text, pair[:1]) - strings.Count(text, pair[1:])
	}
	text = strings.TrimSpace(text)
	dangles := slices.ContainsFunc(danglingEnds, func(end string) bool { return strings.HasSuffix(text, end) })
	// A statement that ends in := lacks only what is being asked for.
	return open > 0 || dangles && !strings.HasSuffix(text, ":=")
}

// withoutBraces returns the text between the lines `:{` and `:}`, or else the whole entry.
func withoutBraces(entry string) string {
	first, rest, _ := strings.Cut(strings.TrimSpace(entry), "\n")
	if strings.TrimSpace(first) != blockOpening {
		return entry
	}
	return strings.TrimSuffix(rest, blockClosing)
}

// bareCommands are what newcomers type without a colon. Nobody means them as propositions.
var bareCommands = map[string]string{"help": "help", "?": "help", "exit": "quit", "quit": "quit", "exit()": "quit", "quit()": "quit"}

var commandLine = regexp.MustCompile(`\A:([a-zA-Z]+|[?!}])[ \t]*(.*)\z`)

// splitCommand parts an entry such as `:load tour.pos`. One of several lines is a pasted transcript, and no command.
func splitCommand(entry string) (word, argument string, isCommand bool) {
	entry = strings.TrimSpace(entry)
	word, isCommand = bareCommands[strings.ToLower(entry)]
	if isCommand {
		return word, "", true
	}
	parts := commandLine.FindStringSubmatch(entry)
	if parts == nil {
		return "", "", false
	}
	return parts[1], parts[2], true
}
