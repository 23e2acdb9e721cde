package main

// Input that is no terminal comes from a script, or from a program that drives the prompt.

import (
	"bufio"
	"io"
	"strings"
)

// pipedEntries reads a line with the indented ones after it, and goes on while it is unfinished.
func pipedEntries(in io.Reader) func() (string, error) {
	reader := bufio.NewReader(in)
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
