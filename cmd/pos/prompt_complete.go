package main

// Tab completes a command, then what that command takes: a file, an option or, as anywhere else, a name in scope.

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode"
)

// complete returns the word that ends the text before the cursor, and what it may become, in order.
func (s *session) complete(before string) (word string, candidates []string) {
	name, argument, isCommand := splitCommand(before)
	command, _ := findCommand(name)
	switch {
	case strings.HasPrefix(before, ":") && !strings.ContainsAny(before, " \n"):
		word = before
		for _, command := range promptCommands() {
			candidates = append(candidates, ":"+command.name+" ")
		}
	case isCommand && command.argument == fileArgument:
		word = argument
		candidates = filesBeside(argument)
	case isCommand && command.argument == optionArgument:
		word = argument
		for _, flag := range s.options() {
			candidates = append(candidates, flag.Name+" ")
		}
	default:
		word = wordBefore(before)
		candidates = s.namesInScope()
	}
	candidates = slices.DeleteFunc(candidates, func(candidate string) bool { return !strings.HasPrefix(candidate, word) })
	slices.Sort(candidates)
	return word, slices.Compact(candidates)
}

func (s *session) namesInScope() []string {
	names := wordsOf(strings.Join(s.scope.assumptions(), " "))
	for _, d := range s.scope.names() {
		names = append(names, d.Name)
	}
	return names
}

// filesBeside lists the folder that a partial path is in. Hidden files are listed once their dot is typed.
func filesBeside(partial string) (paths []string) {
	folder, start := filepath.Split(partial)
	entries, _ := os.ReadDir(argumentPath(folder + "."))
	for _, entry := range entries {
		name := entry.Name()
		if strings.HasPrefix(name, ".") && !strings.HasPrefix(start, ".") || printable(name) != name {
			continue
		}
		if entry.IsDir() {
			name += "/"
		}
		paths = append(paths, folder+name)
	}
	return paths
}

func isInWord(r rune) bool {
	return unicode.IsLetter(r) || unicode.IsNumber(r) || r == '_' || r == '\''
}

// wordBefore returns the name that text ends in, or nothing.
func wordBefore(text string) string { return text[len(strings.TrimRightFunc(text, isInWord)):] }

func wordsOf(text string) []string {
	return strings.FieldsFunc(text, func(r rune) bool { return !isInWord(r) })
}
