package main

import (
	"os"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestSessionsSideBySideShareTheHistory(t *testing.T) {
	path := filepath.Join(t.TempDir(), "history")
	if err := os.WriteFile(path, []byte("\"kept\"\n\"cut sho\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	fail := func(err error) { t.Error(err) }
	sessions := []*history{openHistory(path, fail), openHistory(path, fail)}
	for i, entry := range []string{"f :: a\n  -> a\n", "P ∧ \"Q\"", "data T where\n  A :: T\n"} {
		if _, err := sessions[i%2].Write(entry); err != nil {
			t.Fatal(err)
		}
	}
	want := []string{"kept", "f :: a\n  -> a", "P ∧ \"Q\"", "data T where\n  A :: T\n"}
	if diff := cmp.Diff(want, openHistory(path, fail).entries); diff != "" {
		t.Error(diff)
	}
}

func TestTheHistoryDropsItsOldestEntries(t *testing.T) {
	path := filepath.Join(t.TempDir(), "history")
	fail := func(err error) { t.Error(err) }
	var entries []string
	for i := range 3 * historySize {
		entries = append(entries, strconv.Itoa(i))
	}
	if err := openHistory(path, fail).store(os.O_APPEND, entries...); err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(entries[2*historySize:], openHistory(path, fail).entries); diff != "" {
		t.Error(diff)
	}
	stored, err := os.ReadFile(path)
	if err != nil || len(stored) != historySize*len("\"2000\"\n") {
		t.Errorf("the file has %d bytes: %v", len(stored), err)
	}
}
