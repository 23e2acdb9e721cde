package release

// Users' settings files and key bindings name the extension's settings and commands.

import (
	"encoding/json"
	"os"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
)

type setting struct{ Type, Default any }

type command struct{ Command string }

func TestTheExtensionKeepsItsSettingsAndCommands(t *testing.T) {
	var manifest struct {
		Contributes struct {
			Commands      []command
			Configuration struct{ Properties map[string]setting }
		}
	}
	text, err := os.ReadFile("../../editors/vscode/package.json")
	if err != nil {
		t.Fatal(err)
	}
	if err := json.Unmarshal(text, &manifest); err != nil {
		t.Fatal(err)
	}

	for name, want := range map[string]setting{
		"pos.timeout":       {"string", "10s"},
		"pos.maxMemory":     {"string", "512MiB"},
		"pos.inhabitants":   {"integer", 10.0},
		"pos.inlayHints":    {[]any{"boolean", "null"}, nil},
		"pos.codeLens":      {"boolean", true},
		"pos.abbreviations": {"boolean", true},
		"pos.path":          {"string", ""},
		"pos.trace.server":  {"string", "off"},
	} {
		if diff := cmp.Diff(want, manifest.Contributes.Configuration.Properties[name]); diff != "" {
			t.Errorf("the setting %s (-want +got)\n%s", name, diff)
		}
	}
	for _, name := range []string{"pos.explore", "pos.pin", "pos.explain", "pos.restart", "pos.showLog"} {
		if !slices.Contains(manifest.Contributes.Commands, command{name}) {
			t.Errorf("the command %s is gone", name)
		}
	}
}
