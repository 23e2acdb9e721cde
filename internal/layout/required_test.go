package layout

// What the project requires of its tree, whatever else moves. lsp/foundation_test.go checks the
// packages that the server is built on.

import (
	"go/build"
	"os"
	"path/filepath"
	"slices"
	"testing"
)

func TestTheTopLevelHasTheRequiredFolders(t *testing.T) {
	for _, folder := range []string{"cmd", "lsp", "engine", "grammar", "editors"} {
		entries, err := os.ReadDir(filepath.Join("../..", folder))
		if err != nil {
			t.Error(err)
		} else if len(entries) == 0 {
			t.Errorf("%s is empty", folder)
		}
	}
}

func TestTheServerHasNoLoggerButZap(t *testing.T) {
	server, err := build.ImportDir("../../lsp", 0)
	if err != nil {
		t.Fatal(err)
	}
	for _, logger := range []string{"log", "log/slog"} {
		if slices.Contains(server.Imports, logger) {
			t.Errorf("lsp imports %s, but it logs with go.uber.org/zap", logger)
		}
	}
}
