package ide

import (
	"fmt"
	"strings"
	"unicode/utf8"
)

// A Hover is what there is to say about the text at Span.
type Hover struct {
	Span Span

	blocks []markup
}

// markup is a block of a hover in both of its forms.
type markup struct{ markdown, plain string }

// Markdown returns the hover as Markdown, in which text from the file stays text.
func (h Hover) Markdown() string { return h.join(func(m markup) string { return m.markdown }) }

// PlainText returns the hover without markup.
func (h Hover) PlainText() string { return h.join(func(m markup) string { return m.plain }) }

func (h Hover) join(form func(markup) string) string {
	texts := make([]string, len(h.blocks))
	for i, block := range h.blocks {
		texts[i] = form(block)
	}
	return strings.ToValidUTF8(strings.Join(texts, "\n\n"), "\uFFFD")
}

// say adds a paragraph, in which backquotes enclose code.
func (h *Hover) say(format string, args ...any) { h.lead("", fmt.Sprintf(format, args...)) }

// lead adds a paragraph that starts with strong words.
func (h *Hover) lead(strong, rest string) {
	parts := strings.Split(rest, "`")
	var markdown strings.Builder
	if strong != "" {
		markdown.WriteString("**" + strong + "**")
	}
	for i, part := range parts {
		if i%2 == 1 && i < len(parts)-1 && part != "" {
			markdown.WriteString("`" + part + "`")
			continue
		}
		for _, r := range part {
			if strings.ContainsRune(`\*_[]<>&#|~!$`, r) {
				markdown.WriteByte('\\')
			}
			markdown.WriteRune(r)
		}
	}
	h.blocks = append(h.blocks, markup{markdown.String(), strong + strings.Join(parts, "")})
}

func (h *Hover) code(lines ...string) {
	text, fence := strings.Join(lines, "\n"), "```"
	for strings.Contains(text, fence) {
		fence += "`"
	}
	h.blocks = append(h.blocks, markup{fence + "pos\n" + text + "\n" + fence, text})
}

// table adds rows of numbers under a header. It is aligned in both forms, as some editors show the source.
func (h *Hover) table(rows ...[]string) {
	widths := make([]int, len(rows[0]))
	for _, row := range rows {
		for i, cell := range row {
			widths[i] = max(widths[i], utf8.RuneCountInString(cell))
		}
	}
	var markdown, plain []string
	for r, row := range rows {
		cells, rules := make([]string, len(row)), make([]string, len(row))
		for i, cell := range row {
			cells[i], rules[i] = fmt.Sprintf("%*s", widths[i], cell), strings.Repeat("-", widths[i]+1)+":"
		}
		markdown, plain = append(markdown, "| "+strings.Join(cells, " | ")+" |"), append(plain, strings.Join(cells, "  "))
		if r == 0 {
			markdown = append(markdown, "|"+strings.Join(rules, "|")+"|")
		}
	}
	h.blocks = append(h.blocks, markup{strings.Join(markdown, "\n"), strings.Join(plain, "\n")})
}
