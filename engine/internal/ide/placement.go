package ide

import (
	"errors"
	"fmt"
	"strings"

	"poslang/engine/internal/lang/link"
	"poslang/engine/internal/lang/syntax"
)

// checkedInsertion refuses an edit whose text would be past the language's limits.
func (f *File) checkedInsertion(edit Edit) ([]Edit, error) {
	if len(f.text)+len(edit.Text)-(edit.Span.End-edit.Span.Start) > MaxFileSize {
		return nil, errors.New("the text to insert would make the file larger than 16 MiB")
	}
	for _, span := range syntax.Split(edit.Text) {
		if decl := syntax.Parse(span.In(edit.Text)); decl.Broken {
			return nil, fmt.Errorf("the text to insert could not be read back: %s", decl.Faults[0].Message)
		}
	}
	return []Edit{edit}, nil
}

// lastTerm returns the last term among the declarations about x that directly follow it, or else x itself.
func (x *Formula) lastTerm() *link.Entry {
	entries, last := x.file.module.Entries, x.entry
	for _, e := range entries[x.file.module.Index(x.entry)+1:] {
		decl := e.Syntax
		if decl.Kind == syntax.Term && !decl.Broken && len(decl.Free) > 0 && decl.Free[0].Text == x.Name() {
			last = e
		} else if decl.Kind != syntax.Expect && decl.Kind != syntax.Grammar || decl.Name.Text != x.Name() {
			break
		}
	}
	return last
}

// insertAfter puts lines after a declaration and the comments on its last line.
func (f *File) insertAfter(e *link.Entry, lines ...string) Edit {
	end, next := f.span(e).End, len(f.text)
	if i := f.module.Index(e) + 1; i < len(f.module.Entries) {
		next = f.offset(f.module.Entries[i])
	}
	at := end
	for _, comment := range syntax.Scan(f.text[end:next]) {
		if strings.ContainsAny(f.text[at:end+comment.At.Start], "\r\n") {
			break
		}
		at = end + comment.At.End
	}
	edit := Edit{Span{at, at}, "\n" + strings.Join(lines, "\n")}
	if next < len(f.text) && !strings.ContainsAny(f.text[at:next], "\r\n") {
		// The next declaration shared the line, and now gets its own.
		edit.Span.End, edit.Text = next, edit.Text+"\n"
	}
	edit.Text = strings.ReplaceAll(edit.Text, "\n", f.lineEnd())
	return edit
}
