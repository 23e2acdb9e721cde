package main

// `:load`, `:add` and `:reload` read declarations from files. A file that cannot be read leaves the scope as it was.

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"poslang/engine"
)

func (s *session) loadFile(argument string) error {
	if argument == "" {
		return s.startFrom(nil)
	}
	return s.startFrom([]string{argumentPath(argument)})
}

func (s *session) reload(string) error {
	if len(s.loaded) == 0 {
		return errors.New("no file is loaded; `:load FILE` loads one")
	}
	return s.startFrom(s.loaded)
}

func (s *session) addFile(argument string) error {
	if argument == "" {
		return errors.New("`:add` takes the name of a file")
	}
	path := argumentPath(argument)
	if isPosFile(path) && s.scope.label() == "" {
		return errors.New("a .pos file cannot join declarations in other notations; `:load` starts afresh from it")
	}
	if err := s.readInto(s.scope, path); err != nil {
		return err
	}
	s.loaded = append(s.loaded, path)
	return s.printLines([]string{"Added " + path + "."})
}

// startFrom replaces the scope with the declarations of the files, unless one cannot be read.
func (s *session) startFrom(paths []string) error {
	fresh := s.newPastedScope()
	for i, path := range paths {
		var err error
		if i == 0 && isPosFile(path) {
			fresh, err = s.readPosFile(path)
		} else {
			err = s.readInto(fresh, path)
		}
		if err != nil {
			return err
		}
	}
	s.scope = fresh
	s.loaded = paths
	if len(paths) == 0 {
		return s.printLines([]string{"Nothing is declared."})
	}
	return s.printLines([]string{"Loaded " + strings.Join(paths, ", ") + "."})
}

func isPosFile(path string) bool { return filepath.Ext(path) == ".pos" }

// readPosFile reports a file's faults and goes on, since its other declarations can still be asked about.
func (s *session) readPosFile(path string) (scope, error) {
	src, err := s.read(path)
	if err != nil {
		return nil, err
	}
	s.reportFaults(src, src.Diagnostics())
	return &fileScope{printable(strings.TrimSuffix(filepath.Base(path), ".pos")), src.File}, nil
}

// readInto adds a file's declarations to a scope. Its statements are not answered.
func (s *session) readInto(into scope, path string) error {
	text, err := readText(path)
	if err != nil {
		return fmt.Errorf("cannot read %s: %w", path, err)
	}
	_, err = s.readQuestion(text+"\n", into.read)
	fault, isFault := errors.AsType[questionError](err)
	if !isFault {
		return err
	}
	s.reportFaults(&source{path: path, lines: &lineIndex{text: fault.text}}, []engine.Diagnostic{fault.Diagnostic})
	return fmt.Errorf("%s was not loaded", path)
}

// argumentPath reads a path as a shell would have: quotes may surround it, and ~ is the home folder.
func argumentPath(argument string) string {
	path := strings.Trim(argument, `"'`)
	if path == stdinPath {
		// Standard input is the prompt's own.
		return "./" + path
	}
	home, err := os.UserHomeDir()
	if err == nil && strings.HasPrefix(path, "~/") {
		return home + path[1:]
	}
	return path
}
