package main

// A pin is what a release answered, as JSON, with what it did not promise left open. Later
// releases may add to an answer and reword it, so a value fits a pin under these rules:
//
//	{"a": 1}     an object with at least this key
//	"…"          anything but null: a sentence for people, say, or a choice among terms
//	[1, 2]       a list of exactly these
//	[1, 2, "…"]  a list with these in this order, and perhaps others around them

import (
	"encoding/json"
	"strings"
	"testing"
)

const unpromised = "…"

func fits(value, pin any) bool {
	switch pin := pin.(type) {
	case map[string]any:
		object, isObject := value.(map[string]any)
		return isObject && objectFits(object, pin)
	case []any:
		list, isList := value.([]any)
		return isList && listFits(list, pin)
	}
	return value == pin || pin == unpromised && value != nil
}

func objectFits(object, pins map[string]any) bool {
	for key, pin := range pins {
		value, present := object[key]
		if !present || !fits(value, pin) {
			return false
		}
	}
	return true
}

func listFits(list, pins []any) bool {
	if len(pins) > 0 && pins[len(pins)-1] == unpromised {
		pins = pins[:len(pins)-1]
	} else if len(list) != len(pins) {
		return false
	}
	for _, value := range list {
		if len(pins) > 0 && fits(value, pins[0]) {
			pins = pins[1:]
		}
	}
	return len(pins) == 0
}

// valuesOf reads each line as JSON or, if it is none, as a string.
func valuesOf(text string) []any {
	var values []any
	for line := range strings.Lines(text) {
		var value any
		if json.Unmarshal([]byte(line), &value) != nil {
			value = strings.TrimSuffix(line, "\n")
		}
		values = append(values, value)
	}
	return values
}

func TestWhatFitsAPin(t *testing.T) {
	for _, c := range []struct {
		value, pin string
		want       bool
	}{
		{`{"a":1,"added":2}`, `{"a":1}`, true},
		{`{"a":2}`, `{"a":1}`, false},
		{`{"a":"1"}`, `{"a":1}`, false},
		{`{}`, `{"a":null}`, false},
		{`{"a":"reworded"}`, `{"a":"…"}`, true},
		{`{"a":null}`, `{"a":"…"}`, false},
		{`{"a":[]}`, `{"a":1}`, false},
		{`null`, `[]`, false},
		{`[1,2]`, `[1,2]`, true},
		{`[1,2,3]`, `[1,2]`, false},
		{`[0,1,5,2,3]`, `[1,2,"…"]`, true},
		{`[2,1]`, `[1,2,"…"]`, false},
	} {
		got := fits(valuesOf(c.value)[0], valuesOf(c.pin)[0])
		if got != c.want {
			t.Errorf("%s fits %s: got %v, want %v", c.value, c.pin, got, c.want)
		}
	}
}
