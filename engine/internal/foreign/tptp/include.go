// An include takes all of another file's formulas, or those that it names. Each file is read once, and
// each formula is taken once, however many includes lead to it. So files that each include the next twice cost no more than a chain.
//
//	include('Axioms/SET001.ax').    include('a.ax', [one, two]).    include(axioms, *, space).

package tptp

import (
	"slices"

	"poslang/engine/internal/lang/syntax"
)

const maxIncludeDepth = 100

// A label is the name of a formula.
type label struct {
	name       string
	isNumbered bool
}

// A selection has the formulas that an include names, with their places. It is nil if all are taken.
type selection map[label]syntax.Span

// directive reads an include up to its closing parenthesis, and returns the indices of the entries that it takes.
func (r *reader) directive(p *parser) []int32 {
	p.expect(openParen, "`(`")
	path := p.token
	if !p.accept(lowerWord) {
		p.expect(quotedWord, "a file name in single quotes")
	}
	var named selection
	if p.accept(comma) {
		named = p.selection()
	}
	if p.accept(comma) {
		// The space that the formulas' names go into. Nothing refers to them here.
		p.name()
	}
	if named == nil {
		return r.entriesOf(p, path)
	}

	r.selective++
	all := r.entriesOf(p, path)
	r.selective--
	var chosen []int32
	isMet := map[label]bool{}
	for _, i := range all {
		l := label{r.entries[i].name, r.entries[i].isNumbered}
		_, isNamed := named[l]
		if isNamed {
			chosen = append(chosen, i)
			isMet[l] = true
		}
	}
	missing := syntax.Span{Start: len(p.file.Text)}
	for l, at := range named {
		if !isMet[l] && at.Start < missing.Start {
			missing = at
		}
	}
	if len(isMet) < len(named) {
		p.refuse(missing, syntax.CodeUnknown, "%s has no formula called %s", syntax.Quote(path.text), syntax.Quote(missing.In(p.file.Text)))
	}
	return chosen
}

// selection reads `*`, a name, or a list of names.
func (p *parser) selection() selection {
	if p.kind == other && p.text == "*" {
		p.advance()
		return nil
	}
	named := selection{}
	add := func() {
		at := p.at
		name, isNumbered := p.name()
		named[label{name, isNumbered}] = at
	}
	if !p.accept(openBracket) {
		add()
		return named
	}
	for more := p.kind != closeBracket; more; more = p.accept(comma) {
		add()
	}
	p.expect(closeBracket, "`,` or `]`")
	return named
}

// entriesOf returns the indices of those of the file that path names.
func (r *reader) entriesOf(p *parser, path token) []int32 {
	if r.include == nil {
		p.refuse(path.at, syntax.CodeUnknown, "cannot include %s: no other file can be read here", syntax.Quote(path.text))
	}
	file, err := r.include(p.file.Name, path.text)
	switch {
	case err != nil:
		p.refuse(path.at, syntax.CodeUnknown, "cannot include %s: %v", syntax.Quote(path.text), err)
	case slices.Contains(r.open, file.Name):
		p.refuse(path.at, syntax.CodeCyclic, "%s includes itself", syntax.Quote(path.text))
	case len(r.open) > maxIncludeDepth:
		p.refuse(path.at, syntax.CodeLimit, "includes are nested more than %d deep", maxIncludeDepth)
	}
	all, isRead := r.included[file.Name]
	if !isRead {
		r.meter.Keep(len(file.Text))
		all = r.file(file)
		r.included[file.Name] = all
	}
	const bytesPerIndex = 4
	r.meter.Keep(bytesPerIndex * len(all))
	return all
}

// distinct keeps the first occurrence of each index.
func (r *reader) distinct(indices []int32) []int32 {
	isTaken := make([]bool, len(r.entries))
	r.meter.Keep(len(isTaken))
	return slices.DeleteFunc(indices, func(i int32) bool {
		wasTaken := isTaken[i]
		isTaken[i] = true
		return wasTaken
	})
}
