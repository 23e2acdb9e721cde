package lsp

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
	"sync"
	"time"

	"go.lsp.dev/protocol"

	"poslang/engine"
)

const (
	settingsSection = "pos"
	// maxInhabitants bounds what one request lists or inserts.
	maxInhabitants = 1000
)

type settings struct {
	timeout     time.Duration
	maxMemory   int64
	inhabitants int
	codeLens    bool
	inlayHints  *bool // nil if unset
}

var defaultSettings = settings{timeout: 10 * time.Second, maxMemory: 512 << 20, inhabitants: 10, codeLens: true}

// with returns s with the keys of a JSON object applied. A bad value is
// reported and leaves its setting alone. Unknown keys belong to the client.
func (s settings) with(object json.RawMessage) (settings, error) {
	var keys map[string]json.RawMessage
	_ = json.Unmarshal(object, &keys) // null, and Lua's empty table [], have no keys
	err := errors.Join(
		readSetting(keys, "timeout", `a duration such as "10s"`, &s.timeout, func(text string) (time.Duration, bool) {
			d, err := time.ParseDuration(text)
			return d, err == nil && d > 0
		}),
		readSetting(keys, "maxMemory", `a size such as "512MiB"`, &s.maxMemory, func(text string) (int64, bool) {
			n, err := engine.ParseMemory(text)
			return n, err == nil && n > 0
		}),
		readSetting(keys, "inhabitants", fmt.Sprintf("a whole number from 1 to %d", maxInhabitants), &s.inhabitants, func(n int) (int, bool) {
			return n, 1 <= n && n <= maxInhabitants
		}),
		readSetting(keys, "inlayHints", "true or false", &s.inlayHints, func(b bool) (*bool, bool) { return &b, true }),
		readSetting(keys, "codeLens", "true or false", &s.codeLens, func(b bool) (bool, bool) { return b, true }),
	)
	return s, err
}

func readSetting[J, T any](keys map[string]json.RawMessage, key, expected string, setting *T, parse func(J) (T, bool)) error {
	var given *J
	raw, present := keys[key]
	err := json.Unmarshal(raw, &given)
	if !present || err == nil && given == nil {
		return nil
	}
	if err == nil {
		if value, valid := parse(*given); valid {
			*setting = value
			return nil
		}
	}
	return fmt.Errorf("the setting %s.%s is ignored: it must be %s, not %s", settingsSection, key, expected, raw)
}

// A configuration lays the client's latest settings over its initializationOptions.
type configuration struct {
	mu              sync.Mutex
	initial, latest settings
	// Answers to workspace/configuration may overtake one another.
	asked, applied int
}

func (c *configuration) start(options json.RawMessage) (err error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.initial, err = c.initial.with(options)
	c.latest = c.initial
	return err
}

func (c *configuration) current() settings {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.latest
}

func (c *configuration) nextTurn() int {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.asked++
	return c.asked
}

func (c *configuration) update(turn int, object json.RawMessage) (before, after settings, err error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	before = c.latest
	if turn > c.applied {
		c.applied = turn
		c.latest, err = c.initial.with(object)
	}
	return before, c.latest, err
}

func (s *server) didChangeConfiguration(params []byte) error {
	var p struct{ Settings map[string]json.RawMessage }
	_ = json.Unmarshal(params, &p) // any other shape only says that something changed
	if section, pushed := p.Settings[settingsSection]; pushed {
		s.applySettings(s.config.nextTurn(), section)
	} else {
		s.pullSettings()
	}
	return nil
}

func (s *server) subscribeToSettings() {
	if !s.client.Workspace.DidChangeConfiguration.DynamicRegistration {
		return
	}
	s.spawn(func(ctx context.Context) {
		_ = s.call(ctx, protocol.MethodClientRegisterCapability, &protocol.RegistrationParams{Registrations: []protocol.Registration{{
			ID:              "settings",
			Method:          protocol.MethodWorkspaceDidChangeConfiguration,
			RegisterOptions: mustMarshal(map[string]string{"section": settingsSection}),
		}}}, nil) // call has logged a refusal
	})
}

func (s *server) pullSettings() {
	if !s.client.Workspace.Configuration {
		return
	}
	turn := s.config.nextTurn()
	s.spawn(func(ctx context.Context) {
		var sections []protocol.LSPAny
		params := &protocol.ConfigurationParams{Items: []protocol.ConfigurationItem{{Section: new(settingsSection)}}}
		if s.call(ctx, protocol.MethodWorkspaceConfiguration, params, &sections) == nil && len(sections) > 0 {
			s.applySettings(turn, json.RawMessage(sections[0]))
		}
	})
}

func (s *server) applySettings(turn int, object json.RawMessage) {
	before, after, err := s.config.update(turn, object)
	s.warnOfSettings(err)
	if before.timeout != after.timeout || before.maxMemory != after.maxMemory {
		for _, d := range s.openDocuments() {
			d.searches.restart()
		}
	}
	if !reflect.DeepEqual(before, after) {
		signal(s.labelsChanged)
	}
}

func (s *server) warnOfSettings(err error) {
	if err != nil {
		s.warn(err.Error())
	}
}
