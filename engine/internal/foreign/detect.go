// Each language says how sure it is of a text, and those that are surest are the candidates.
// A fenced block that names its language is believed.

package foreign

import (
	"regexp"
	"strings"
	"sync"

	"poslang/engine/internal/foreign/language"
)

// Detect returns the languages that text may be in, and how sure they are.
func Detect(text string) (candidates []*language.Language, confidence language.Confidence) {
	code, tag := uncover(text)
	return detect(code, tag)
}

func detect(code, tag string) (candidates []*language.Language, surest language.Confidence) {
	if tagged := lookup(tag); tagged != nil {
		return []*language.Language{tagged}, language.Certain
	}
	code = comments().ReplaceAllString(sample(code), " ")
	for _, l := range languages {
		confidence := l.Detect(code)
		if confidence > surest {
			candidates, surest = nil, confidence
		}
		if confidence == surest && confidence > language.No {
			candidates = append(candidates, l)
		}
	}
	return candidates, surest
}

// comments matches those of any language, but not the arrow --> or the operator (//).
var comments = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?s:\{-.*?-\}|\(\*[\s*].*?\*\)|/-.*?-/|/\*.*?\*/)|(?:--[^>]|//[^)]).*`)
})

// sample returns the lines at both ends of a long text, as its clues take a microsecond for each byte.
func sample(code string) string {
	const end = 4 << 10
	if len(code) <= 2*end {
		return code
	}
	code = strings.TrimSpace(withoutLongComments(code))
	if len(code) <= 2*end {
		return code
	}
	head, tail := code[:end], code[len(code)-end:]
	if cut := strings.LastIndexByte(head, '\n'); cut > 0 {
		head = head[:cut]
	}
	if _, rest, found := strings.Cut(tail, "\n"); found {
		tail = rest
	}
	return head + "\n" + tail
}

// withoutLongComments drops the comments that start a line, so that a licence cannot fill the sample.
func withoutLongComments(code string) string {
	closers := map[string]string{"--": "\n", "//": "\n", "{-": "-}", "(*": "*)", "/-": "-/", "/*": "*/"}
	var kept strings.Builder
	for code != "" {
		start := strings.TrimLeft(code, " \t")
		closer := closers[start[:min(len(start), 2)]]
		if closer != "" {
			_, code, _ = strings.Cut(start[2:], closer)
			continue
		}
		var line string
		line, code, _ = strings.Cut(code, "\n")
		if strings.TrimSpace(line) != "" {
			kept.WriteString(line + "\n")
		}
	}
	return kept.String()
}
