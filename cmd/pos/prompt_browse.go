package main

// `:type`, `:info` and `:browse` show what is in scope.

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"poslang/engine"
)

// lookUp returns the declarations of a name, and the assumptions that mention it. One's own names hide the built-in ones.
func (s *session) lookUp(name string) (declared []engine.Declared, assumed []string, err error) {
	if name == "" || wordBefore(name) != name {
		return nil, nil, errors.New("this command takes one name, such as Just; to ask about a type or a formula, type it alone")
	}
	declared = slices.DeleteFunc(s.scope.names(), func(d engine.Declared) bool { return d.Name != name })
	assumed = slices.DeleteFunc(s.scope.assumptions(), func(text string) bool { return !slices.Contains(wordsOf(text), name) })
	if len(assumed) > 0 || slices.ContainsFunc(declared, func(d engine.Declared) bool { return !d.Builtin }) {
		declared = slices.DeleteFunc(declared, func(d engine.Declared) bool { return d.Builtin })
	}
	if len(declared)+len(assumed) == 0 {
		return nil, nil, fmt.Errorf("`%s` is not in scope; to find a function, give its signature, as in `id :: a -> a`", name)
	}
	return declared, assumed, nil
}

func (s *session) showType(name string) error {
	// GHCi's own answer may have been copied along with the command.
	if strings.Contains(name, "::") {
		return s.answer(name)
	}
	declared, lines, err := s.lookUp(name)
	if err != nil {
		return err
	}
	for _, d := range declared {
		if d.Type != "" {
			lines = append(lines, d.Name+" : "+d.Type)
		}
	}
	if len(lines) == 0 {
		return fmt.Errorf("`%s` is itself a type or a formula; `:info %[1]s` shows how it is declared", name)
	}
	return s.printLines(lines)
}

func (s *session) showInfo(name string) error {
	declared, lines, err := s.lookUp(name)
	if err != nil {
		return err
	}
	for _, d := range declared {
		lines = append(lines, cmp.Or(d.Declaration, d.Name+" : "+d.Type))
	}
	return s.printLines(lines)
}

func (s *session) browse(argument string) error {
	builtin := strings.EqualFold(argument, "prelude")
	var lines []string
	for _, d := range s.scope.names() {
		if d.Builtin == builtin && d.Declaration != "" {
			lines = append(lines, d.Declaration)
		}
	}
	if !builtin {
		lines = append(lines, s.scope.assumptions()...)
	}
	if len(lines) == 0 {
		lines = []string{"Nothing is declared."}
	}
	return s.printLines(lines)
}
