// Package layout holds the tests of which packages may import which. docs/architecture.md has the reasons.
package layout

import (
	"go/build"
	"go/parser"
	"go/scanner"
	"go/token"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

const (
	root   = "../../"
	module = "poslang/"
	inner  = "engine/internal/"
)

// mayImport lists, for each folder, the others of the project that it and the packages below it may
// import. The longest name that fits counts, and the names under engine/internal are given without that.
var mayImport = map[string][]string{
	"cmd":                {"lsp", "engine", "internal"},
	"editors/web/server": {"lsp"},
	"lsp":                {"engine", "internal"},
	"engine":             {"ide", "answer", "foreign", "lang", "internal"},
	"ide":                {"answer", "foreign", "lang", "kernel", "internal"},
	"answer":             {"answer/solver", "solve", "paper", "show", "lang", "kernel", "internal"},
	"answer/solver":      {"paper", "kernel", "internal"},
	"foreign":            {"show", "lang", "kernel", "internal"},
	"show":               {"answer/solver", "paper", "lang", "kernel", "internal"},
	"solve":              {"answer/solver", "paper", "lang", "kernel", "internal"},
	"paper":              {"answer/solver", "lang", "kernel", "grammar", "internal"},
	"lang":               {"kernel", "internal"},
	"kernel":             {"internal/budget"},
	"grammar":            {"internal"},
	"internal":           {"internal/budget"},
	"internal/budget":    {},
	"internal/bench":     {"engine", "internal"},
}

func folderOf(pkg string) string {
	for folder := strings.TrimPrefix(pkg, inner); folder != "."; folder = filepath.ToSlash(filepath.Dir(folder)) {
		if _, listed := mayImport[folder]; listed {
			return folder
		}
	}
	return ""
}

func TestImportsPointDown(t *testing.T) {
	err := filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.IsDir() {
			return err
		}
		if slices.Contains([]string{".git", "node_modules", "testdata"}, entry.Name()) {
			return filepath.SkipDir
		}
		// A package such as linktest serves only tests, which may import anything.
		pkg, _ := build.ImportDir(path, 0)
		if len(pkg.GoFiles) > 0 && !strings.HasSuffix(pkg.Name, "test") {
			checkImports(t, strings.TrimPrefix(filepath.ToSlash(path), root), pkg.Imports)
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}

func checkImports(t *testing.T, name string, imports []string) {
	folder := folderOf(name)
	if folder == "" {
		t.Errorf("%s is in no folder that is listed", name)
	}
	allowed := append([]string{folder}, mayImport[folder]...)
	for _, imported := range imports {
		if ours, ok := strings.CutPrefix(imported, module); ok {
			to := folderOf(ours)
			within := to == "internal/budget" && slices.Contains(allowed, "internal")
			if !within && !slices.Contains(allowed, to) {
				t.Errorf("%s imports %s, which is not below it", name, ours)
			}
		}
		if strings.HasPrefix(imported, "go.lsp.dev/") && folder != "lsp" {
			t.Errorf("%s imports %s, but only lsp knows the protocol", name, imported)
		}
		if (imported == "os" || imported == "net") && strings.HasPrefix(name, "engine") {
			t.Errorf("%s imports %s, but the engine does no I/O", name, imported)
		}
	}
}

// sources returns the files of a package, without its tests.
func sources(t *testing.T, pkg string) (paths []string) {
	found, err := build.ImportDir(root+pkg, 0)
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range found.GoFiles {
		paths = append(paths, filepath.Join(root, pkg, name))
	}
	return paths
}

func TestOneFileNamesTheSolvers(t *testing.T) {
	for _, path := range sources(t, inner+"answer") {
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.ImportsOnly)
		if err != nil {
			t.Fatal(err)
		}
		for _, spec := range file.Imports {
			imported := strings.TrimPrefix(strings.Trim(spec.Path.Value, `"`), module+inner)
			if (imported == "paper" || strings.HasPrefix(imported, "solve/")) && filepath.Base(path) != "solvers.go" {
				t.Errorf("%s imports %s, which belongs behind package solver", path, imported)
			}
		}
	}
}

func TestTheKernelCanBeReadInAnAfternoon(t *testing.T) {
	const most = 4500
	lines := 0
	for _, path := range sources(t, inner+"kernel") {
		lines += linesOfCode(t, path)
	}
	t.Logf("the kernel has %d lines of code", lines)
	if lines > most {
		t.Errorf("that is more than %d", most)
	}
}

// linesOfCode counts those that have a token other than a comment.
func linesOfCode(t *testing.T, path string) int {
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	file := token.NewFileSet().AddFile(path, -1, len(text))
	var s scanner.Scanner
	s.Init(file, text, nil, 0)
	lines := map[int]bool{}
	for at, kind, _ := s.Scan(); kind != token.EOF; at, kind, _ = s.Scan() {
		lines[file.Line(at)] = true
	}
	return len(lines)
}
