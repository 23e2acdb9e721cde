package main

import (
	"os"
	"path/filepath"
	"testing"
)

func TestAProblemMayBeSavedAsUTF16(t *testing.T) {
	path := filepath.Join(t.TempDir(), "saved.p")
	if err := os.WriteFile(path, []byte("\xFF\xFEf\x00o\x00f\x00"), 0o600); err != nil {
		t.Fatal(err)
	}
	if text, err := readProblemText(path); err != nil || text != "\ufefffof" {
		t.Errorf("read %q, %v", text, err)
	}
}
