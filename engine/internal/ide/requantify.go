package ide

import (
	"cmp"
	"slices"
	"strings"

	"poslang/engine/internal/lang/link"
	"poslang/engine/internal/lang/notation"
	"poslang/engine/internal/lang/syntax"
)

// A requantifier takes quantifiers out of a formula's text and puts some back at its front. It
// unfolds only the atoms that hide them, and renames only the binders that would capture a name.
type requantifier struct {
	*layout
	changed []*part
	// For each changed part, the names for its negative and its leading variables, in order.
	negative, leading map[*part][]string
	front             []string
	renamed           map[*syntax.Binder]string
	free              map[string]bool // names that no new quantifier may bind
	taken             map[string]bool // those, and all others in the declaration
	edits             []Edit
}

func (l *layout) requantifier(changed []*part) *requantifier {
	r := &requantifier{
		layout: l, changed: slices.Clone(changed), negative: map[*part][]string{}, leading: map[*part][]string{},
		renamed: map[*syntax.Binder]string{}, free: map[string]bool{}, taken: map[string]bool{},
	}
	for _, name := range l.constants {
		r.free[name], r.taken[name] = true, true
	}
	for o := range l.entry.Syntax.Occurrences() {
		r.taken[o.Text] = true
		r.free[o.Text] = r.free[o.Text] || o.Role == syntax.Refers || l.params.has(o.Binder)
	}
	return r
}

func (r *requantifier) fresh(base string) string {
	name := base
	for n := 1; r.taken[name] || r.file.module.Resolve(name) != nil; n++ {
		name = notation.Numbered(base, n)
	}
	r.taken[name] = true
	return name
}

// quantify adds a variable to the front, under its own name if that is available.
func (r *requantifier) quantify(name string) string {
	if r.free[name] || r.file.module.Resolve(name) != nil {
		name = r.fresh(name)
	}
	r.free[name], r.taken[name], r.front = true, true, append(r.front, name)
	return name
}

// moveToFront quantifies the negative variables of the targets over the whole formula.
func (l *layout) moveToFront(targets []*part) []Edit {
	r := l.requantifier(targets)
	for _, p := range l.parts {
		if p.quantifier != nil && !slices.Contains(targets, p) {
			for _, b := range p.quantifier.Binders {
				r.free[b.Text] = true
			}
		}
	}
	for _, p := range targets {
		for _, variable := range p.negative {
			r.negative[p] = append(r.negative[p], r.quantify(variable))
		}
	}
	return r.rewrite(nil)
}

// instantiate puts with for the negative variables of the targets. Where the
// conclusion's variables are named like theirs, each takes its namesake.
func (l *layout) instantiate(targets []*part, with instance) []Edit {
	r := l.requantifier(targets)
	names := map[string]string{with.name: with.name}
	if p := with.conclusion; p != nil {
		for _, variable := range p.leading {
			names[variable] = r.quantify(variable)
		}
		r.leading[p] = r.front
		if !slices.Contains(targets, p) {
			r.changed = append(r.changed, p)
		}
	}
	for _, p := range targets {
		for _, variable := range p.negative {
			name := names[with.name]
			if slices.Contains(p.negative, with.name) {
				name = cmp.Or(names[variable], name)
			}
			r.negative[p] = append(r.negative[p], name)
		}
	}
	return r.rewrite(with.binder)
}

// rewrite returns the edits. The binder kept, if any, is the instance, so it captures on purpose.
func (r *requantifier) rewrite(kept *syntax.Binder) []Edit {
	decl := r.entry.Syntax
	if len(r.front) > 0 {
		r.insert(decl.Body.Span().Start, r.style.Forall()+strings.Join(r.front, " ")+". ")
	}
	r.avoidCapture(kept)
	var replaced []syntax.Span
	for _, p := range r.changed {
		replaced = append(replaced, p.own())
		if p.quantifier != nil {
			r.dropQuantifier(p)
		} else {
			r.unfold(p)
		}
	}
	for o := range decl.Occurrences() {
		name, renamed := r.renamed[o.Binder]
		if renamed && name != o.Text && !slices.ContainsFunc(replaced, func(s syntax.Span) bool { return within(o.At, s) }) {
			r.replace(o.At, name)
		}
	}
	return inOrder(r.edits)
}

// avoidCapture renames the binders whose scope gains a name that is theirs.
func (r *requantifier) avoidCapture(kept *syntax.Binder) {
	incoming, unfolds := map[string]bool{}, false
	for _, p := range r.changed {
		names := slices.Concat(r.negative[p], r.leading[p])
		for i, name := range names {
			incoming[name] = true
			if p.quantifier != nil {
				r.renamed[p.quantifier.Binders[i]] = name
			}
		}
		unfolds = unfolds || p.quantifier == nil
	}
	consider := func(b *syntax.Binder) {
		global := unfolds && (slices.Contains(r.constants, b.Text) || r.file.module.Resolve(b.Text) != nil)
		if r.renamed[b] != "" || !global && (b == kept || !incoming[b.Text]) {
			return
		}
		r.renamed[b] = r.fresh(b.Text)
		if b == kept {
			r.follow(b)
		}
	}
	for _, b := range r.entry.Syntax.Params {
		consider(b)
	}
	syntax.Walk(r.entry.Syntax.Body, func(e syntax.Expr) bool {
		if a, ok := e.(*syntax.Abstraction); ok && slices.ContainsFunc(r.changed, func(p *part) bool { return Span(a.At).meets(Span(p.written.Span())) }) {
			for _, b := range a.Binders {
				consider(b)
			}
		}
		return true
	})
}

// follow gives the targets the new name of their instance.
func (r *requantifier) follow(instance *syntax.Binder) {
	for p, names := range r.negative {
		for i := range names {
			names[i] = r.renamed[instance]
			if p.quantifier != nil {
				r.renamed[p.quantifier.Binders[i]] = names[i]
			}
		}
	}
}

func (r *requantifier) replace(at syntax.Span, text string) {
	r.edits = append(r.edits, Edit{r.file.locate(r.entry, at), text})
}

func (r *requantifier) insert(offset int, text string) {
	r.replace(syntax.Span{Start: offset, End: offset}, text)
}

// withBlanks extends a span over the spaces that follow it.
func (r *requantifier) withBlanks(s syntax.Span) syntax.Span {
	text := r.entry.Syntax.Text
	return syntax.Span{Start: s.Start, End: len(text) - len(strings.TrimLeft(text[s.End:], " \t"))}
}

func (r *requantifier) header(a *syntax.Abstraction) syntax.Span {
	return r.withBlanks(syntax.Span{Start: a.At.Start, End: max(a.Header.End, a.Dot.End)})
}

func (r *requantifier) dropQuantifier(p *part) {
	a, header := p.quantifier, r.header(p.quantifier)
	_, named := a.Body.(*syntax.Name)
	_, applied := a.Body.(*syntax.Apply)
	_, grouped := a.Body.(*syntax.Paren)
	hidesMore := slices.ContainsFunc(r.changed, func(q *part) bool { return q.written == a.Body })
	switch {
	case p.tight && a.Dot != syntax.Span{}:
		r.replace(header, "(")
		r.insert(a.At.End, ")")
	case p.group != nil && (named || applied || grouped) && !hidesMore:
		r.replace(syntax.Span{Start: p.group.At.Start, End: p.group.At.Start + 1}, "")
		r.replace(syntax.Span{Start: p.group.At.End - 1, End: p.group.At.End}, "")
		fallthrough
	default:
		r.replace(header, "")
	}
}

func (r *requantifier) unfold(p *part) {
	negative, leading := r.negative[p], r.leading[p]
	normal := closed(p.normal, p.scope, func(b *syntax.Binder) string { return cmp.Or(r.renamed[b], b.Text) })
	normal = link.Instantiate(normal, func(_ string, premises int) (name string) {
		premises += p.premises
		if premises%2 == 1 && len(negative) > 0 {
			name, negative = negative[0], negative[1:]
		} else if premises == 0 && len(leading) > 0 {
			name, leading = leading[0], leading[1:]
		}
		return name
	})
	text := r.style.Print(normal)
	if p.tight && normal.Right != nil {
		text = "(" + text + ")"
	}
	r.replace(p.written.Span(), text)
}
