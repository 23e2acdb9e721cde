// Package layout holds the test of which packages may import which.
package layout

import (
	"go/build"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// layers lists the packages from the top. Each may import only those after it.
var layers = []string{
	"internal/bench",
	"cmd/pos",
	"lsp",
	"internal/sources",
	"engine",
	"engine/internal/ide",
	"engine/internal/answer",
	"engine/internal/lang/format",
	"engine/internal/foreign",
	"engine/internal/foreign/unread",
	"engine/internal/foreign/formula",
	"engine/internal/foreign/tptp",
	"engine/internal/foreign/paste",
	"engine/internal/foreign/coq",
	"engine/internal/foreign/lean",
	"engine/internal/foreign/agda",
	"engine/internal/foreign/haskell",
	"engine/internal/foreign/latex",
	"engine/internal/foreign/dependent",
	"engine/internal/foreign/language",
	"engine/internal/foreign/translate",
	"engine/internal/foreign/typing",
	"engine/internal/foreign/statement",
	"engine/internal/foreign/scan",
	"engine/internal/foreign/export",
	"engine/internal/show/explain",
	"engine/internal/show/countermodel",
	"engine/internal/show/figure",
	"engine/internal/show/tex",
	"engine/internal/solve/parametric",
	"engine/internal/solve/synth",
	"engine/internal/solve/sums",
	"engine/internal/solve/sums/draft",
	"engine/internal/solve/sums/tally",
	"engine/internal/solve/sums/form",
	"engine/internal/paper",
	"engine/internal/paper/block",
	"engine/internal/paper/ljplus",
	"engine/internal/paper/ljb",
	"engine/internal/solve/decide",
	"engine/internal/solve/decide/decidetest",
	"engine/internal/paper/horn",
	"engine/internal/solve/decide/worlds",
	"engine/internal/solve/decide/flat",
	"engine/internal/solve/decide/balanced",
	"engine/internal/solve/decide/sat",
	"internal/orbit",
	"engine/internal/solve/firstorder",
	"engine/internal/solve/model",
	"engine/internal/solve/sat",
	"engine/internal/answer/solver",
	"engine/internal/lang/elaborate",
	"engine/internal/lang/term/termtest",
	"engine/internal/lang/link/linktest",
	"engine/internal/paper/positive",
	"engine/internal/lang/term",
	"engine/internal/lang/link",
	"engine/internal/lang/notation",
	"engine/internal/lang/syntax",
	"engine/internal/kernel",
	"grammar",
	"internal/fork",
	"internal/words",
	"internal/series",
	"internal/budget",
}

func TestImportsPointDown(t *testing.T) {
	const root = "../.."
	err := filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		if err != nil || !entry.IsDir() {
			return err
		} else if slices.Contains([]string{".git", "node_modules", "testdata"}, entry.Name()) {
			return filepath.SkipDir
		}
		if pkg, _ := build.ImportDir(path, 0); len(pkg.GoFiles) > 0 {
			checkImports(t, strings.TrimPrefix(filepath.ToSlash(path), root+"/"), pkg.Imports)
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}

func checkImports(t *testing.T, name string, imports []string) {
	layer := slices.Index(layers, name)
	if layer < 0 {
		t.Errorf("%s has no layer", name)
	}
	for _, imported := range imports {
		if ours, ok := strings.CutPrefix(imported, "poslang/"); ok && slices.Index(layers, ours) <= layer {
			t.Errorf("%s imports %s, which is not below it", name, ours)
		}
		if strings.HasPrefix(imported, "go.lsp.dev/") && !strings.HasPrefix(name, "lsp") {
			t.Errorf("%s imports %s, but only lsp knows the protocol", name, imported)
		}
		if (imported == "os" || imported == "net") && layer >= slices.Index(layers, "engine") {
			t.Errorf("%s imports %s, but the engine does no I/O", name, imported)
		}
	}
}

// The editor's features ask package answer, so that each gains a new solver unchanged.
func TestFeaturesImportNoSolver(t *testing.T) {
	allowed := []string{"answer", "lang/elaborate", "lang/format", "ide", "lang/link", "lang/notation", "kernel", "lang/syntax", "lang/term"}
	for _, name := range []string{"engine", "engine/internal/ide"} {
		pkg, err := build.ImportDir("../../"+name, 0)
		if err != nil {
			t.Fatal(err)
		}
		for _, imported := range pkg.Imports {
			if part, ok := strings.CutPrefix(imported, "poslang/engine/internal/"); ok && !strings.HasPrefix(part, "foreign") && !slices.Contains(allowed, part) {
				t.Errorf("%s imports %s, which belongs behind package answer", name, part)
			}
		}
	}
}
