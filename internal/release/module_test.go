package release

// The module's name is no address, so another module reaches the Go API through a replace
// directive. This test follows the manual's steps for that, word for word.

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// blockOf returns the first block of code in a language from the manual's section "From Go".
func blockOf(t *testing.T, language string) string {
	manual, err := os.ReadFile("../../docs/commands.md")
	if err != nil {
		t.Fatal(err)
	}
	_, section, _ := strings.Cut(string(manual), "\n## From Go\n")
	_, rest, found := strings.Cut(section, "```"+language+"\n")
	if !found {
		t.Fatalf("the section has no block of %s", language)
	}
	block, _, _ := strings.Cut(rest, "```")
	return block
}

func TestAnotherModuleUsesTheAPI(t *testing.T) {
	root, err := filepath.Abs("../..")
	if err != nil {
		t.Fatal(err)
	}
	folder := t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, "main.go"), []byte(blockOf(t, "go")), 0o666); err != nil {
		t.Fatal(err)
	}
	// With the checksums at hand, and what they name downloaded, the steps need no network.
	checksums, err := os.ReadFile(filepath.Join(root, "go.sum"))
	if err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(filepath.Join(folder, "go.sum"), checksums, 0o666); err != nil {
		t.Fatal(err)
	}

	var output []byte
	for step := range strings.Lines(blockOf(t, "sh")) {
		words := strings.Fields(step)
		for i, word := range words {
			words[i] = strings.Replace(word, "../pos", root, 1)
		}
		cmd := exec.Command(words[0], words[1:]...)
		cmd.Dir = folder
		cmd.Env = append(cmd.Environ(), "GOPROXY=off", "GOWORK=off")
		output, err = cmd.CombinedOutput()
		if err != nil {
			t.Fatalf("%s%v\n%s", step, err, output)
		}
	}
	if want := "finite 2\n"; string(output) != want {
		t.Errorf("the program printed %q, want %q", output, want)
	}
}
