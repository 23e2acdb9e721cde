package engine

import (
	"fmt"
	"strings"
)

// verbs are what a marker can ask for.
var verbs = map[string]func(marker) []string{
	"diagnostics": marker.diagnostics,
	"hover":       marker.hover,
	"titles":      marker.titles,
	"actions":     marker.actions,
}

var nothing = []string{"(nothing)"}

func each[T any](items []T, describe func(T) string) (lines []string) {
	for _, item := range items {
		lines = append(lines, describe(item))
	}
	if lines == nil {
		return nothing
	}
	return lines
}

func (m marker) diagnostics() []string {
	return each(diagnoseFully(m, m.file), func(d Diagnostic) string {
		return fmt.Sprintf("%s\n  %s %s: %s", m.show(d.Span), d.Severity, d.Code, d.Message)
	})
}

func (m marker) hover() []string {
	hover, found := m.file.Hover(m.Context(), m.span.Start)
	if !found {
		return nothing
	}
	return []string{m.show(hover.Span), strings.ReplaceAll(hover.Markdown(), "\n\n", "\n")}
}

func (m marker) offered() []Action { return m.file.Actions(m.Context(), m.span, Batch{All: 4, Next: 2}) }

func (m marker) titles() []string { return each(m.offered(), func(a Action) string { return a.Title }) }

// actions applies each action whose title starts with the argument.
func (m marker) actions() []string {
	var chosen []Action
	for _, a := range m.offered() {
		if strings.HasPrefix(a.Title, m.argument) {
			chosen = append(chosen, a)
		}
	}
	return each(chosen, func(a Action) string {
		edits, err := a.Edits(m.Context())
		if err != nil {
			m.Fatalf("%s: %v", a.Title, err)
		}
		return strings.Join(append([]string{a.Title}, m.changes(edits)...), "\n  ")
	})
}
