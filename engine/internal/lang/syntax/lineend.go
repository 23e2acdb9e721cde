package syntax

import "strings"

// CountLineEnds counts each LF, CRLF and lone CR in text.
func CountLineEnds(text string) int {
	return strings.Count(text, "\n") + strings.Count(text, "\r") - strings.Count(text, "\r\n")
}

// FirstLineEnd returns the line end that text uses first, or fallback if it has none.
func FirstLineEnd(text, fallback string) string {
	switch i := strings.IndexAny(text, "\r\n"); {
	case i < 0:
		return fallback
	case strings.HasPrefix(text[i:], "\r\n"):
		return "\r\n"
	default:
		return text[i : i+1]
	}
}
