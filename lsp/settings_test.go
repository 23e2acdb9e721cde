package lsp

import (
	"encoding/json"
	"reflect"
	"strings"
	"testing"
	"time"
)

func TestSettingsAreRead(t *testing.T) {
	for _, c := range []struct {
		object string
		want   settings
		faults []string
	}{
		{``, defaultSettings, nil},
		{`null`, defaultSettings, nil},
		{`[]`, defaultSettings, nil},
		{`{"path": "/bin/pos", "timeout": null}`, defaultSettings, nil},
		{
			`{"timeout": "1m", "maxMemory": "1GiB", "inhabitants": 3, "inlayHints": false, "codeLens": false}`,
			settings{time.Minute, 1 << 30, 3, false, new(false)}, nil,
		},
		{
			`{"timeout": 5, "maxMemory": "lots", "inhabitants": 0, "inlayHints": "no", "codeLens": false}`,
			settings{10 * time.Second, 512 << 20, 10, false, nil},
			[]string{"pos.timeout", "not 5", "pos.maxMemory", `not "lots"`, "pos.inhabitants", "pos.inlayHints"},
		},
		{`{"timeout": "-1s"}`, defaultSettings, []string{"pos.timeout"}},
	} {
		got, err := defaultSettings.with(json.RawMessage(c.object))
		if !reflect.DeepEqual(got, c.want) || (err != nil) != (c.faults != nil) {
			t.Errorf("%s: got %+v and %v", c.object, got, err)
		} else if err != nil {
			contains(t, err.Error(), c.faults...)
		}
	}
}

func TestSettingsLieOverInitializationOptions(t *testing.T) {
	e := launch(t)
	e.initialize(object{"capabilities": json.RawMessage(modern), "initializationOptions": object{"inhabitants": 3, "codeLens": false}})
	b := e.open(natType)
	equal(t, []int{len(b.hints()), len(b.lenses())}, []int{1, 0})

	e.configure(object{"inlayHints": false, "codeLens": true, "timeout": "soon"})
	contains(t, string(e.next("window/showMessage").Params), "pos.timeout", "soon")
	e.reply(e.next("workspace/inlayHint/refresh"), nil)
	equal(t, []int{len(b.hints()), len(b.lenses())}, []int{0, 1})
	b.perform(b.action("Nat", "inhabitants"))
	equal(t, strings.Count(b.text, "\nterm "), 3)

	e.configure(object{})
	equal(t, []int{len(b.hints()), len(b.lenses())}, []int{1, 0})
}

func TestSettingsArePulled(t *testing.T) {
	e := start(t, `{"workspace": {"configuration": true}}`)
	older := e.next("workspace/configuration")
	equal(t, string(older.Params), `{"items":[{"section":"pos"}]}`)
	for _, answer := range []any{nil, []any{}, []any{nil}, []any{object{"inhabitants": 4}}} {
		e.notify("workspace/didChangeConfiguration", object{"settings": nil})
		e.reply(e.next("workspace/configuration"), answer)
	}
	eventually(t, "the answer applies", func() bool { return e.server.config.current().inhabitants == 4 })

	e.reply(older, []any{object{"inhabitants": 5}})
	e.leave()
	equal(t, e.server.config.current().inhabitants, 4)
}
