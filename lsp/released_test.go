package lsp

// The settings of version 2 keep their names, forms and defaults. cmd/pos/testdata/version2 pins its requests.

import (
	"testing"
	"time"
)

func TestVersion2KeepsItsSettings(t *testing.T) {
	type released struct {
		Timeout     time.Duration
		MaxMemory   int64
		Inhabitants int
		CodeLens    bool
		InlayHints  *bool
	}
	for given, want := range map[string]released{
		`{"inlayHints": null}`: {10 * time.Second, 512 << 20, 10, true, nil},
		`{"timeout": "1m", "maxMemory": "1GiB", "inhabitants": 1000, "codeLens": false, "inlayHints": true}`: {
			time.Minute, 1 << 30, 1000, false, new(true),
		},
	} {
		got, err := defaultSettings.with([]byte(given))
		if err != nil {
			t.Error(err)
		}
		equal(t, released{got.timeout, got.maxMemory, got.inhabitants, got.codeLens, got.inlayHints}, want)
	}
}
