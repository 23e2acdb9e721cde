package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// Each console block of the manual shows what its commands print. A line `…` in it stands for any lines.
func TestTheManualShowsWhatIsPrinted(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("the manual's commands are for a POSIX shell")
	}
	pages, _ := filepath.Glob("../../docs/*.md")
	folder := t.TempDir()
	if err := os.CopyFS(filepath.Join(folder, "examples"), os.DirFS("../../examples")); err != nil {
		t.Fatal(err)
	}
	for _, page := range append(pages, "../../README.md") {
		stored, err := os.ReadFile(page)
		if err != nil {
			t.Fatal(err)
		}
		shown := regexp.MustCompile("(?s)```console\n.*?```").ReplaceAllStringFunc(string(stored), func(block string) string {
			return replay(t, folder, block)
		})
		if *update {
			err = os.WriteFile(page, []byte(shown), 0o666)
		} else if diff := cmp.Diff(string(stored), shown); diff != "" {
			t.Errorf("%s (-shown +printed); -update accepts it\n%s", page, diff)
		}
		if err != nil {
			t.Fatal(err)
		}
	}
}

func replay(t *testing.T, folder, block string) string {
	printed := "```console\n"
	for _, command := range commandsOf(block) {
		shell := exec.CommandContext(t.Context(), "sh", "-c", command)
		shell.Dir = folder
		output, err := shell.CombinedOutput()
		if err != nil {
			t.Errorf("%s%v", command, err)
		}
		printed += "$ " + command + string(output)
	}
	printed += "```"
	if regexp.MustCompile(`\A` + strings.ReplaceAll(regexp.QuoteMeta(block), "\n…\n", `\n(?:.*\n)*`) + `\z`).MatchString(printed) {
		return block
	}
	return printed
}

// commandsOf returns those after a prompt. One goes on over the next lines while a quotation is open.
func commandsOf(block string) (commands []string) {
	open := false
	for line := range strings.Lines(block) {
		command, prompted := strings.CutPrefix(line, "$ ")
		switch {
		case open:
			commands[len(commands)-1] += line
		case prompted:
			commands = append(commands, command)
		default:
			continue
		}
		open = strings.Count(commands[len(commands)-1], "'")%2 == 1
	}
	return commands
}
