package main

import (
	"errors"
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

var update = flag.Bool("update", false, "rewrite the golden output in the scripts")

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"pos": main}) }

func TestScripts(t *testing.T) {
	root, err := filepath.Abs("../..")
	if err != nil {
		t.Fatal(err)
	}
	testscript.Run(t, testscript.Params{
		Dir: "testdata/script", UpdateScripts: *update, RequireExplicitExec: true,
		Setup: func(env *testscript.Env) error {
			env.Setenv("ROOT", root)
			// The race detector otherwise waits a second as each command exits.
			env.Setenv("GORACE", "atexit_sleep_ms=0")
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){"status": wantStatus, "unescape": unescape, "repeat": repeat},
	})
}

// wantStatus is "status N pos ARGS…": like exec, for a command that must exit with N.
func wantStatus(ts *testscript.TestScript, _ bool, args []string) {
	got := 0
	if err := ts.Exec(args[1], args[2:]...); err != nil {
		exit, ok := errors.AsType[*exec.ExitError](err)
		if !ok {
			ts.Fatalf("%v", err)
		}
		got = exit.ExitCode()
	}
	if strconv.Itoa(got) != args[0] {
		ts.Fatalf("exit status %d, want %s", got, args[0])
	}
}

// unescape is "unescape FILE TEXT": it writes TEXT, read as a Go string literal.
func unescape(ts *testscript.TestScript, _ bool, args []string) {
	text, err := strconv.Unquote(`"` + args[1] + `"`)
	ts.Check(err)
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), []byte(text), 0o666))
}

// repeat is "repeat FILE HEAD N PART TAIL": it writes PART N times between HEAD and TAIL.
// In PART, # stands for the number of the repetition and @ for the one before.
func repeat(ts *testscript.TestScript, _ bool, args []string) {
	n, err := strconv.Atoi(args[2])
	ts.Check(err)
	var b strings.Builder
	b.WriteString(args[1])
	for i := 1; i <= n; i++ {
		b.WriteString(strings.ReplaceAll(strings.ReplaceAll(args[3], "#", strconv.Itoa(i)), "@", strconv.Itoa(i-1)))
	}
	ts.Check(os.WriteFile(ts.MkAbs(args[0]), []byte(b.String()+args[4]), 0o666))
}

func TestClosedPipeEndsTheCommandQuietly(t *testing.T) {
	var stderr strings.Builder
	cmd := exec.Command("pos", "enum", "--max-size", "100", "-e", "(X -> X -> X) -> X -> X")
	cmd.Stderr = &stderr
	stdout, err := cmd.StdoutPipe()
	err = errors.Join(err, cmd.Start())
	if err != nil {
		t.Fatal(err)
	}
	_, err = stdout.Read(make([]byte, 10))
	err = errors.Join(err, stdout.Close(), cmd.Wait())
	if err != nil || stderr.Len() > 0 {
		t.Errorf("%v; standard error: %s", err, &stderr)
	}
}

func TestInterruptStopsTheCommand(t *testing.T) {
	cmd := exec.Command("pos", "enum", "--timeout", "1h", "--max-size", "100", "-e", "(X -> X -> X) -> X -> X")
	stdout, err := cmd.StdoutPipe()
	err = errors.Join(err, cmd.Start())
	if err != nil {
		t.Fatal(err)
	}
	// Once it writes it is running, and since nothing more is read it cannot finish.
	_, err = stdout.Read(make([]byte, 10))
	if errors.Join(err, cmd.Process.Signal(os.Interrupt)) != nil {
		t.Fatal("could not interrupt it")
	}
	if err := cmd.Wait(); err == nil || !strings.Contains(err.Error(), "interrupt") {
		t.Errorf("it ended with %v", err)
	}
}
