package ide

// The prelude's names are defined in a text of its own, which can be read but not changed.
//
//	type T = ‸Maybe a   →   data «Maybe» a = Nothing | Just a

import (
	"slices"
	"strings"

	"poslang/engine/internal/lang/link"
	"poslang/engine/internal/lang/syntax"
)

// PreludeText returns the text that `import "prelude"` adds.
func PreludeText() string { return link.PreludeText }

// isPrelude reports whether the file is the prelude itself, opened to be read.
func (f *File) isPrelude() bool { return f.text == link.PreludeText }

// declarations returns those of the file, and then those of the prelude if it is imported.
func (f *File) declarations() []*link.Entry {
	if !f.module.ImportsPrelude() {
		return f.module.Entries
	}
	return slices.Concat(f.module.Entries, link.Prelude().Entries)
}

// origin is a phrase to add to the description of something that the prelude declares.
func origin(e *link.Entry) string {
	if e.InPrelude() {
		return ", from the prelude"
	}
	return ""
}

// Caveats returns a sentence if the formula has opaque constants that the prelude would declare,
// since its answer is then likely to be that of another question than was meant.
func (x *Formula) Caveats() []string {
	if x.file.module.ImportsPrelude() {
		return nil
	}
	meant := slices.DeleteFunc(x.Opaque(), func(name string) bool { return link.Prelude().Resolve(name) == nil || x.file.module.Rewrites(name) })
	if len(meant) == 0 {
		return nil
	}
	return []string{"This answer takes " + strings.Join(meant, ", ") + " to be unknown. For the usual meaning, add " + syntax.PreludeImport + "."}
}

// PreludeDefinitions returns the places in [PreludeText] that define the name at offset.
// For the import itself, that is the start.
func (f *File) PreludeDefinitions(offset int) (places []Span) {
	if e := f.entryAt(offset); e != nil && e.Syntax.Kind == syntax.Import {
		return []Span{{}}
	}
	name, found := f.NameAt(offset)
	if !found || !name.Builtin {
		return nil
	} else if owner := name.referent.owner; owner != nil {
		return []Span{f.locate(owner, owner.Syntax.Name.At)}
	}
	for _, e := range link.Prelude().Entries {
		for _, m := range membersOf(e.Syntax) {
			if m.name.Text == name.text {
				places = append(places, f.locate(e, m.name.At))
			}
		}
	}
	return places
}
