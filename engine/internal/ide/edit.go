package ide

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"poslang/engine/internal/lang/link"
)

// A Span is the bytes of a file's text from Start up to End.
type Span struct{ Start, End int }

func (s Span) meets(t Span) bool { return s.Start <= t.End && t.Start <= s.End }

// An Edit replaces Span with Text. The edits of one list do not overlap.
type Edit struct {
	Span Span
	Text string
}

// inOrder sorts edits by their places. An insertion goes before a replacement that starts there.
func inOrder(edits []Edit) []Edit {
	slices.SortStableFunc(edits, func(a, b Edit) int {
		return cmp.Or(cmp.Compare(a.Span.Start, b.Span.Start), cmp.Compare(a.Span.End, b.Span.End))
	})
	return edits
}

// edited returns the text after edits, which are in order.
func (f *File) edited(edits []Edit) string {
	var text strings.Builder
	done := 0
	for _, edit := range edits {
		text.WriteString(f.text[done:edit.Span.Start])
		text.WriteString(edit.Text)
		done = edit.Span.End
	}
	return text.String() + f.text[done:]
}

// try loads the text after edits, which are in order, to see what they would do.
func (f *File) try(ctx context.Context, edits ...Edit) (*File, error) {
	return f.Update(ctx, f.edited(edits))
}

// errorsOf returns the errors of e that need no search.
func (f *File) errorsOf(e *link.Entry) []link.Fault {
	return slices.DeleteFunc(slices.Clone(f.faults(e)), func(fault link.Fault) bool { return fault.Warning })
}

// newError returns an error of after that f lacks, if there is one. Errors are told apart by
// their codes and their declarations, of which the two files must have the same number.
func (f *File) newError(after *File) (link.Fault, bool) {
	for i, e := range after.module.Entries {
		now := after.errorsOf(e)
		if len(now) == 0 {
			continue
		}
		allowed := map[string]int{}
		for _, fault := range f.errorsOf(f.module.Entries[i]) {
			allowed[fault.Code]++
		}
		for _, fault := range now {
			allowed[fault.Code]--
			if allowed[fault.Code] < 0 {
				return fault, true
			}
		}
	}
	return link.Fault{}, false
}
