//go:build unix

package main

// These tests type at the real program on a pseudo-terminal, and read the screen of an emulated one.

import (
	"bufio"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/creack/pty"
	"github.com/hinshun/vt10x"
)

const (
	ctrlC, ctrlD, ctrlR, ctrlZ = "\x03", "\x04", "\x12", "\x1a"
	enter, tab                 = "\r", "\t"
	up, left                   = "\x1b[A", "\x1b[D"
)

func pasted(text string) string {
	return "\x1b[200~" + strings.ReplaceAll(text, "\n", "\r") + "\x1b[201~"
}

// A typist sits at `pos ask` in a terminal.
type typist struct {
	t        *testing.T
	program  *exec.Cmd
	keyboard *os.File
	screen   vt10x.Terminal
}

// sitDown starts the prompt with its history in home.
func sitDown(t *testing.T, home string, environment ...string) *typist {
	t.Helper()
	p := start(t, exec.CommandContext(t.Context(), "pos", "ask", "--timeout", "1h"), home, environment...)
	p.expect("commands.\n?")
	return p
}

// start runs a program on a screen that is low, so that it scrolls.
func start(t *testing.T, program *exec.Cmd, home string, environment ...string) *typist {
	t.Helper()
	const columns, rows = 100, 12
	program.Dir = home
	program.Env = append([]string{"PATH=" + os.Getenv("PATH"), "HOME=" + home, "INPUTRC=" + os.DevNull, "TERM=xterm"}, environment...)
	keyboard, err := pty.StartWithSize(program, &pty.Winsize{Cols: columns, Rows: rows})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		_ = keyboard.Close()
		_ = program.Wait() // the test's context has killed it, if it had not left
	})
	p := &typist{t, program, keyboard, vt10x.New(vt10x.WithSize(columns, rows))}
	go func() {
		output := bufio.NewReader(keyboard)
		for p.screen.Parse(output) == nil {
			continue
		}
	}()
	return p
}

var trailingSpace = regexp.MustCompile(`(?m) +$`)

// press types keys, and waits until the screen ends with want, in which … stands for any text.
func (p *typist) press(keys, want string) {
	p.t.Helper()
	if _, err := p.keyboard.WriteString(keys); err != nil {
		p.t.Fatal(err)
	}
	p.expect(want)
}

func (p *typist) expect(want string) {
	p.t.Helper()
	pattern := regexp.MustCompile(`(?s)` + strings.ReplaceAll(regexp.QuoteMeta(want), "…", ".*") + `\s*\z`)
	for deadline := time.Now().Add(time.Minute); ; time.Sleep(5 * time.Millisecond) {
		shown := trailingSpace.ReplaceAllString(p.screen.String(), "")
		if pattern.MatchString(shown) {
			return
		}
		if time.Now().After(deadline) {
			p.t.Fatalf("the screen does not end with %q:\n%s", want, shown)
		}
	}
}

func (p *typist) leave(keys string) {
	p.t.Helper()
	if _, err := p.keyboard.WriteString(keys); err != nil {
		p.t.Fatal(err)
	}
	if err := p.program.Wait(); err != nil {
		p.t.Errorf("it left with %v", err)
	}
}

// pigeonholes says that n+1 pigeons do not fit in n holes, which takes a very long search.
func pigeonholes(n int) string {
	var placed, clashes []string
	for pigeon := range n + 1 {
		var holes []string
		for hole := range n {
			holes = append(holes, fmt.Sprintf("p%dh%d", pigeon, hole))
			for other := range pigeon {
				clashes = append(clashes, fmt.Sprintf("p%dh%d & p%dh%d", pigeon, hole, other, hole))
			}
		}
		placed = append(placed, "("+strings.Join(holes, " | ")+")")
	}
	return strings.Join(placed, " & ") + " -> " + strings.Join(clashes, " | ")
}

func TestCtrlCAbandonsALineOrASearchAndKeepsTheDeclarations(t *testing.T) {
	t.Parallel()
	p := sitDown(t, t.TempDir())
	p.press("data Light = Red | Green"+enter, "Green\n?")
	p.press("data Light ="+enter+"Blue", "? data Light =\n  Blue")
	p.press(ctrlC, "Blue…\n?")
	p.press(pasted(pigeonholes(14))+enter, "working on It…s")
	p.press(ctrlC, "Interrupted.\n?")
	p.press(":set limit 1"+enter+"Light -> Light"+enter, "Exactly 4 …\n?")
	p.press("x = ("+enter+enter, "error…\n?")
	p.leave(ctrlD)
}

func TestAPasteIsOneEntryThatALaterSessionRecalls(t *testing.T) {
	t.Parallel()
	home := t.TempDir()
	const shown = "? data Box a = Box a\n\n  open :: Box a -> a"
	p := sitDown(t, home)
	p.press(pasted("data Box a = Box a\n\nopen :: Box a -> a\n"), shown)
	p.press(enter, "open (Box x) = x\nRead as Haskell.\n?")
	p.press("P → P"+enter, "x\n?")
	p.leave("exit" + enter)

	p = sitDown(t, home)
	p.press(up+up, "\n? P → P")
	p.press(up, shown)
	p.press(enter, "open (Box x) = x\nRead as Haskell.\n?")
	p.press(ctrlR+"P →", "? P → P\n…")
	p.press(enter, "Exactly one …\n?")
	p.leave(":q" + enter)
}

func TestAHistoryThatCannotBeSavedIsReportedOnce(t *testing.T) {
	t.Parallel()
	home := t.TempDir()
	p := sitDown(t, home, "POS_HISTORY="+home)
	p.press(":t Left"+enter, "the history is not saved…Left : a -> a | b\n?")
	p.press(":t fst"+enter, "? :t fst\nfst : (a, b) -> a\n?")
	p.press(up+up, "\n? :t Left")
}

func TestTabCompletesCommandsFilesOptionsAndNames(t *testing.T) {
	t.Parallel()
	home := t.TempDir()
	if err := os.WriteFile(filepath.Join(home, "traffic.hs"), []byte("data Light = Red | Green\n"), 0o666); err != nil {
		t.Fatal(err)
	}
	p := sitDown(t, home)
	p.press(":lo"+tab+"tr"+tab, "? :load traffic.hs")
	p.press(enter, "Loaded traffic.hs.\n?")
	p.press(":set uni"+tab+enter, "? :set unicode\n?")
	p.press("(Lig"+tab+")→Mo"+tab, "? (Light)→Mon\nMonad…Monoid…")
}

func TestTheScreenKeepsItsLinesAsItScrolls(t *testing.T) {
	t.Parallel()
	p := sitDown(t, t.TempDir())
	const exchange = "? :t Left\nLeft : a -> a | b\n"
	p.press(strings.Repeat(":t Left"+enter, 8)+":{"+enter+"P"+enter+"  -> P", strings.Repeat(exchange, 3)+"? :{\n  P\n    -> P")
	p.press(enter+":}"+enter, "  :}\nExactly one …\n?")
}

func TestWideLettersAreTypedInTheMiddleOfALine(t *testing.T) {
	t.Parallel()
	p := sitDown(t, t.TempDir())
	p.press(":t ab"+left+left+"真x"+enter, "`真xab` is not in scope…\n?")
}

func TestADumbTerminalHasAPromptAndSurvivesCtrlC(t *testing.T) {
	t.Parallel()
	p := sitDown(t, t.TempDir(), "TERM=dumb")
	p.press("data Light = Red"+enter, "Red\n?")
	p.press(ctrlC, "^C")
	p.press(":t Red"+enter, "Red : Light\n?")
	p.leave(ctrlD)
}

func TestCtrlZSuspendsThePromptWithItsLine(t *testing.T) {
	t.Parallel()
	p := start(t, exec.CommandContext(t.Context(), "sh", "-i"), t.TempDir(), "PS1=shell$ ")
	p.expect("shell$")
	p.press("pos ask"+enter, "commands.\n?")
	p.press(":t Le"+ctrlZ, "Stopped…shell$")
	p.press("fg"+enter, "pos ask\n? :t Le")
	p.press("ft"+enter, "Left : a -> a | b\n?")
	p.press(ctrlD, "shell$")
}
