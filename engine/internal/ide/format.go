package ide

// Formatting changes blanks only. It breaks a formula that is too long at its arrows.
//
//	type  Bool=forall X . X->X->X   →   type Bool = forall X. X -> X -> X

import (
	"errors"

	"poslang/engine/internal/lang/format"
	"poslang/engine/internal/lang/syntax"
)

// Format returns, in order, the edits that format the declarations and comments that
// span touches. Declarations with syntax errors stay as they are.
func (f *File) Format(span Span) ([]Edit, error) {
	if f.oversized() {
		return nil, errors.New("the file is larger than 16 MiB")
	}
	var edits []Edit
	size := len(f.text)
	for _, change := range format.Changes(f.text, syntax.Span(span)) {
		edits = append(edits, Edit{Span(change.At), change.Text})
		size += len(change.Text) - (change.At.End - change.At.Start)
	}
	if size > MaxFileSize {
		return nil, errors.New("formatting would make the file larger than 16 MiB")
	}
	return edits, nil
}

// Formatted returns the text with all of it formatted, and the syntax errors of the declarations that it left alone.
func (f *File) Formatted() (text string, skipped []Diagnostic, err error) {
	edits, err := f.Format(Span{0, len(f.text)})
	if err != nil {
		return "", nil, err
	}
	for _, e := range f.module.Entries {
		if e.Syntax.Broken {
			skipped = append(skipped, f.diagnose(e, f.errorsOf(e))...)
		}
	}
	return f.edited(edits), skipped, nil
}
