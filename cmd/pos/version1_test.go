package main

import (
	"errors"
	"fmt"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/rogpeppe/go-internal/txtar"
)

// Each archive in testdata/version1 is a file of version 1, followed by what that release printed
// for it under some arguments. These answers are promised, so -update does not rewrite them.
func TestVersion1KeepsItsAnswers(t *testing.T) {
	paths, err := filepath.Glob("testdata/version1/*.txtar")
	if err != nil || len(paths) == 0 {
		t.Fatal("no archives: ", err)
	}
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for _, want := range archive.Files[1:] {
			t.Run(filepath.Base(path)+" "+want.Name, func(t *testing.T) {
				t.Parallel()
				cmd := exec.Command("pos", append(strings.Fields(want.Name), "-")...)
				cmd.Env = append(cmd.Environ(), "GORACE=atexit_sleep_ms=0")
				cmd.Stdin = strings.NewReader(string(archive.Files[0].Data))
				got, err := cmd.Output()
				if err != nil && !errors.As(err, new(*exec.ExitError)) {
					t.Fatal(err)
				}
				printed := fmt.Sprintf("%sstatus %d\n", got, cmd.ProcessState.ExitCode())
				// A row may have gained keys.
				if !listFits(valuesOf(printed), valuesOf(string(want.Data))) {
					t.Errorf("(-want +got)\n%s", cmp.Diff(string(want.Data), printed))
				}
			})
		}
	}
}
