package main

// The prompt's history is a file with an entry on each line, quoted so that it may have several lines itself.
// Each entry is appended as it is made, so sessions that run side by side, or are killed, lose none.

import (
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
)

// historySize is the number of entries that a session starts with, at most.
const historySize = 1000

// historyPath returns the file that POS_HISTORY names, or else the system's place for such a file. It is empty if there is to be none.
func historyPath() string {
	if path, isSet := os.LookupEnv("POS_HISTORY"); isSet {
		return path
	}
	folder := os.Getenv("XDG_STATE_HOME")
	if folder == "" && runtime.GOOS == "windows" {
		folder = os.Getenv("LocalAppData")
	}
	if folder == "" {
		home, err := os.UserHomeDir()
		if err != nil {
			return ""
		}
		folder = filepath.Join(home, ".local", "state")
	}
	return filepath.Join(folder, "pos", "history")
}

// A history is the line editor's store of entries, oldest first.
type history struct {
	path    string
	entries []string
	warn    func(error)
}

// openHistory reads what it can: a missing file is an empty history, and a damaged line is left out.
func openHistory(path string, warn func(error)) *history {
	h := &history{path: path, warn: warn}
	stored, _ := os.ReadFile(path)
	for line := range strings.Lines(string(stored)) {
		entry, err := strconv.Unquote(strings.TrimSpace(line))
		if err == nil {
			h.entries = append(h.entries, entry)
		}
	}
	// The file is cut back seldom, since another session may be appending to it.
	overgrown := len(h.entries) > 2*historySize
	h.entries = h.entries[max(0, len(h.entries)-historySize):]
	if overgrown {
		_ = h.store(os.O_TRUNC, h.entries...) // if it cannot be written, the first new entry says so
	}
	return h
}

func (h *history) store(mode int, entries ...string) error {
	if h.path == "" {
		return nil
	}
	if err := os.MkdirAll(filepath.Dir(h.path), 0o700); err != nil {
		return err
	}
	file, err := os.OpenFile(h.path, os.O_WRONLY|os.O_CREATE|mode, 0o600)
	if err != nil {
		return err
	}
	var lines strings.Builder
	for _, entry := range entries {
		lines.WriteString(strconv.Quote(entry) + "\n")
	}
	_, err = file.WriteString(lines.String())
	return errors.Join(err, file.Close())
}

// Write adds an entry. If the file cannot be written, that is reported once, and the history lasts for the session.
func (h *history) Write(entry string) (int, error) {
	// An entry keeps the empty line that ended it only if it needs one.
	if trimmed := strings.TrimSpace(entry); isWhole(trimmed) {
		entry = trimmed
	}
	h.entries = append(h.entries, entry)
	err := h.store(os.O_APPEND, entry)
	if err != nil {
		h.path = ""
		h.warn(err)
	}
	return len(h.entries), nil
}

func (h *history) GetLine(index int) (string, error) {
	if index < 0 || index >= len(h.entries) {
		return "", errors.New("there is no such entry in the history")
	}
	return h.entries[index], nil
}

func (h *history) Len() int  { return len(h.entries) }
func (h *history) Dump() any { return h.entries }
