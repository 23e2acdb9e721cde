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
	"engine/internal/format",
	"engine/internal/paste",
	"engine/internal/export",
	"engine/internal/explain",
	"engine/internal/parametric",
	"engine/internal/synth",
	"engine/internal/sums",
	"engine/internal/sums/draft",
	"engine/internal/sums/tally",
	"engine/internal/sums/form",
	"engine/internal/paper",
	"engine/internal/block",
	"engine/internal/ljplus",
	"engine/internal/ljb",
	"engine/internal/decide",
	"engine/internal/decide/decidetest",
	"engine/internal/decide/horn",
	"engine/internal/decide/worlds",
	"engine/internal/decide/kripke",
	"engine/internal/decide/flat",
	"engine/internal/decide/sat",
	"engine/internal/decide/orbit",
	"engine/internal/firstorder",
	"engine/internal/model",
	"engine/internal/sat",
	"engine/internal/tptp",
	"engine/internal/solver",
	"engine/internal/figure",
	"engine/internal/tex",
	"engine/internal/check",
	"engine/internal/sorts",
	"engine/internal/term/termtest",
	"engine/internal/term",
	"engine/internal/logic/logictest",
	"engine/internal/logic",
	"engine/internal/syntax",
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
	allowed := []string{"answer", "check", "export", "format", "ide", "logic", "paste", "sorts", "syntax", "term", "tptp"}
	for _, name := range []string{"engine", "engine/internal/ide"} {
		pkg, err := build.ImportDir("../../"+name, 0)
		if err != nil {
			t.Fatal(err)
		}
		for _, imported := range pkg.Imports {
			if part, ok := strings.CutPrefix(imported, "poslang/engine/internal/"); ok && !slices.Contains(allowed, part) {
				t.Errorf("%s imports %s, which belongs behind package answer", name, part)
			}
		}
	}
}
