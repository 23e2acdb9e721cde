package figure

import "unicode/utf8"

// Fill joins items with commas, into lines of about width characters.
func Fill(items []string, width int) (lines []string) {
	for i, item := range items {
		if i < len(items)-1 {
			item += ","
		}
		if last := len(lines) - 1; last >= 0 && utf8.RuneCountInString(lines[last]+item) < width {
			lines[last] += " " + item
		} else {
			lines = append(lines, item)
		}
	}
	return lines
}
