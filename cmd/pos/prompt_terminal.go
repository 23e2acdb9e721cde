package main

// At a terminal, entries are typed into a line editor. It has GNU Readline's keys and reads the user's
// ~/.inputrc. An entry of several lines is edited, kept in the history and recalled as one.

import (
	"bufio"
	"errors"
	"os"
	"slices"
	"strings"
	"unicode"

	"github.com/reeflective/readline"
)

// typedEntries returns a function that prompts for an entry. Ctrl-C gives an empty one.
func (s *session) typedEntries() func() (string, error) {
	if !takesEscapes(s.out.stdout) {
		// The terminal's own editing is all there is, as in an Emacs shell or with the output in a file.
		next := pipedEntries(bufio.NewReader(os.Stdin))
		return func() (string, error) {
			s.out.warn(s.promptText())
			return next()
		}
	}
	editor := s.newLineEditor()
	return func() (string, error) {
		entry, err := editor.Readline()
		switch {
		case errors.Is(err, readline.ErrInterrupt):
			return "", nil
		case errors.Is(err, errSuspended):
			return "", suspend()
		}
		return entry, err
	}
}

var errSuspended = errors.New("suspended")

// putAside ends the editing, so that the terminal is restored, and holds the entry for when it starts again.
func putAside(editor *readline.Shell) {
	editor.Display.AcceptLine()
	editor.History.Accept(true, false, errSuspended)
}

func (s *session) promptText() string { return s.scope.label() + "? " }

// editorSettings are those that the prompt depends on, whatever ~/.inputrc says.
var editorSettings = map[string]any{
	"enable-bracketed-paste": true,
	// Formulas are written in Unicode, whose bytes are not Meta keys.
	"convert-meta": false,
	"input-meta":   true,
	"output-meta":  true,
	// Tab completes as far as it can and lists the rest, as in GHCi.
	"menu-complete-display-prefix": true,
	"cursor-emacs":                 "default",
	// Asking the terminal where the cursor is loses keys that arrive with its answer.
	"cursor-position-probe": false,
}

// makeRoomBelow moves two rows down, scrolling if it must, and up again. The editor clears the row under
// the entry, and since it does not ask where the cursor is, it cannot tell when the screen has no such row.
const makeRoomBelow = "\x1bD\x1bD\x1bM\x1bM"

func (s *session) newLineEditor() *readline.Shell {
	editor := readline.NewShell()
	for name, value := range editorSettings {
		_ = editor.Config.Set(name, value) // it only stores the value
	}
	editor.Prompt.Primary(s.promptText)
	editor.History.Add("history", openHistory(historyPath(), func(err error) {
		// The terminal is raw, so the line needs its own carriage return.
		s.out.warn("pos: the history is not saved: " + printable(err.Error()) + "\r\n")
	}))
	editor.AcceptMultiline = func(line []rune) bool { return isWhole(string(line)) }
	editor.SyntaxHighlighter = func(line []rune) string { return string(line) + makeRoomBelow }
	editor.PasteTransformer = withoutControls
	editor.Keymap.Register(map[string]func(){
		"self-insert": func() { insertKey(editor) },
		"suspend":     func() { putAside(editor) },
	})
	const ctrlZ = "\x1a"
	for keymap := range editor.Config.Binds {
		_ = editor.Config.Bind(keymap, ctrlZ, "suspend", false) // it only stores the binding
	}
	editor.Completer = func(line []rune, cursor int) readline.Completions {
		word, candidates := s.complete(string(line[:cursor]))
		completions := readline.CompleteValues(candidates...)
		completions.PREFIX = word
		return completions
	}
	return editor
}

// insertKey replaces the editor's own command, which moves the cursor by a character's width and so passes one too many after 真.
func insertKey(editor *readline.Shell) {
	// A run of typing is undone at once.
	editor.History.SkipSave()
	typed := slices.DeleteFunc(slices.Clone(editor.Keys.Caller()), unicode.IsControl)
	editor.Cursor().InsertAt(typed...)
}

// withoutControls keeps a paste, which is shown as it is edited, from controlling the terminal.
func withoutControls(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case r == '\n' || r == '\t' || !unicode.IsControl(r):
			return r
		case unicode.IsSpace(r):
			return ' '
		}
		return unicode.ReplacementChar
	}, text)
}
