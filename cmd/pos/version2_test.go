package main

// testdata/version2 has what version 2 answered, as pins: see pin_test.go. These answers are
// promised, so -update does not rewrite them.

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
	"go.lsp.dev/jsonrpc2"
)

// An archive has some files, of which the first is also standard input. Then it has a section
// for each command line, with the lines printed and the exit status.
func TestVersion2KeepsItsAnswers(t *testing.T) {
	paths, err := filepath.Glob("testdata/version2/*.txtar")
	if err != nil || len(paths) == 0 {
		t.Fatal("no archives: ", err)
	}
	for _, path := range paths {
		sections := sectionsOf(t, path)
		first := slices.IndexFunc(sections, func(f txtar.File) bool { return strings.HasPrefix(f.Name, "pos ") })
		for _, command := range sections[first:] {
			t.Run(filepath.Base(path)+" "+command.Name, func(t *testing.T) {
				t.Parallel()
				checkPinnedCommand(t, command, sections[:first])
			})
		}
	}
}

func sectionsOf(t *testing.T, path string) []txtar.File {
	archive, err := txtar.ParseFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return archive.Files
}

func checkPinnedCommand(t *testing.T, command txtar.File, files []txtar.File) {
	cmd := exec.Command("pos", strings.Fields(command.Name)[1:]...)
	cmd.Dir = t.TempDir()
	if err := txtar.Write(&txtar.Archive{Files: files}, cmd.Dir); err != nil {
		t.Fatal(err)
	}
	cmd.Env = append(cmd.Environ(), "GORACE=atexit_sleep_ms=0")
	cmd.Stdin = bytes.NewReader(files[0].Data)
	var stderr strings.Builder
	cmd.Stderr = &stderr
	output, err := cmd.Output()
	if err != nil && !errors.As(err, new(*exec.ExitError)) {
		t.Fatal(err)
	}

	pins := valuesOf(string(command.Data))
	last := len(pins) - 1
	status := fmt.Sprint("status ", cmd.ProcessState.ExitCode())
	if status != pins[last] {
		t.Errorf("got %s, want %s; standard error:\n%s", status, pins[last], &stderr)
	}
	rows := valuesOf(string(output))
	if listFits(rows, pins[:last]) {
		return
	}
	t.Errorf("the output does not fit:\n%s", output)
	for _, pin := range pins[:last] {
		if !listFits(rows, []any{pin, unpromised}) {
			t.Errorf("no line fits %v", pin)
		}
	}
}

func TestVersion2KeepsItsRequests(t *testing.T) {
	server := startServer(t)
	for _, message := range sectionsOf(t, "testdata/version2/lsp/session.txtar") {
		lines := valuesOf(string(message.Data))
		params := lines[0]
		if len(lines) == 1 {
			if err := server.Notify(t.Context(), message.Name, params); err != nil {
				t.Fatal(err)
			}
			continue
		}

		var result any
		_, err := server.Call(t.Context(), message.Name, params, &result)
		response := map[string]any{"result": result}
		if refusal, refused := errors.AsType[*jsonrpc2.Error](err); refused {
			response = map[string]any{"error": map[string]any{"code": float64(refusal.Code), "message": refusal.Message}}
		} else if err != nil {
			t.Fatal(err)
		}
		if !fits(response, lines[1]) {
			t.Errorf("%s %v\n got %v\nwant %v", message.Name, params, response, lines[1])
		}
	}
}

// startServer connects to `pos lsp`, as a client that ignores all that it did not ask for.
func startServer(t *testing.T) jsonrpc2.Conn {
	cmd := exec.CommandContext(t.Context(), "pos", "lsp", "--stdio")
	cmd.Stderr = os.Stderr
	toServer, inErr := cmd.StdinPipe()
	fromServer, outErr := cmd.StdoutPipe()
	if err := errors.Join(inErr, outErr, cmd.Start()); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = cmd.Wait() }) // the test's context has killed it
	pipes := struct {
		io.Reader
		io.WriteCloser
	}{fromServer, toServer}
	conn := jsonrpc2.NewConn(jsonrpc2.NewStream(pipes))
	conn.Go(t.Context(), func(context.Context, *jsonrpc2.Request) (any, error) { return nil, nil })
	return conn
}
