// Package release tests that what versions 1 and 2 promised to other programs still holds: the Go API,
// and the VS Code extension's commands and settings. cmd/pos/testdata pins the commands and stored files.
package release

import (
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"testing"

	"golang.org/x/exp/apidiff"
	"golang.org/x/tools/go/packages"

	// A change to these must not find this test's result cached.
	_ "poslang/engine"
	_ "poslang/grammar"
	_ "poslang/lsp"
)

// A loader finds the types of packages as the go command does.
type loader struct{}

func (loader) Import(path string) (*types.Package, error) {
	loaded, err := packages.Load(&packages.Config{Mode: packages.NeedName | packages.NeedTypes}, path)
	if err != nil {
		return nil, err
	} else if len(loaded[0].Errors) > 0 {
		return nil, loaded[0].Errors[0]
	}
	return loaded[0].Types, nil
}

// released reads a package's declarations from testdata.
func released(t *testing.T, version, name string) *types.Package {
	files := token.NewFileSet()
	file, err := parser.ParseFile(files, "testdata/"+version+"/"+name+".go", nil, 0)
	if err != nil {
		t.Fatal(err)
	}
	config := types.Config{Importer: loader{}, IgnoreFuncBodies: true}
	pkg, err := config.Check("poslang/"+name, files, []*ast.File{file}, nil)
	if err != nil {
		t.Fatal(err)
	}
	return pkg
}

func TestTheAPIIsCompatible(t *testing.T) {
	releases := map[string][]string{
		"engine":  {"version1", "version2"},
		"grammar": {"version1", "version2"},
		"lsp":     {"version2"},
	}
	for name, versions := range releases {
		current, err := loader{}.Import("poslang/" + name)
		if err != nil {
			t.Fatalf("%s does not load: %v", name, err)
		}
		for _, version := range versions {
			for _, change := range apidiff.Changes(released(t, version, name), current).Changes {
				if !change.Compatible {
					t.Errorf("%s, since %s: %s", name, version, change.Message)
				}
			}
		}
	}
}
