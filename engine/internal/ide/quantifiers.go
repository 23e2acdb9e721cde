package ide

import (
	"slices"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/link"
	"poslang/engine/internal/lang/notation"
	"poslang/engine/internal/lang/syntax"
)

// A layout pairs the text of a declaration's formula with its normal form. The two have
// the same arrows and quantifiers down to the atoms of the text, which may unfold.
type layout struct {
	file      *File
	entry     *link.Entry
	style     notation.Style
	parts     []*part // in reading order
	params    *scope
	constants []string
}

// A part is a written forall or else an atom, by which is meant anything but an arrow or a
// quantifier, whose normal form has quantifiers.
type part struct {
	written    syntax.Expr
	quantifier *syntax.Abstraction // nil for an atom
	normal     *kernel.Expr
	negative   []string // the variables of its own negative quantifiers
	leading    []string // those that the term of the whole formula starts by binding
	position
}

type position struct {
	scope    *scope
	premises int           // how many arrows it is to the left of
	tight    bool          // an arrow would need parentheses here
	premise  bool          // it is the whole premise of an arrow
	group    *syntax.Paren // the parentheses that make it one
}

// A scope lists binders, innermost first.
type scope struct {
	*syntax.Binder
	outer *scope
}

func (s *scope) with(binders []*syntax.Binder) *scope {
	for _, b := range binders {
		s = &scope{b, s}
	}
	return s
}

func (s *scope) has(b *syntax.Binder) bool {
	for s != nil && s.Binder != b {
		s = s.outer
	}
	return s != nil
}

// own is the text that is the part's alone.
func (p *part) own() syntax.Span {
	if p.quantifier != nil {
		return p.quantifier.Header
	}
	return p.written.Span()
}

func within(inner, outer syntax.Span) bool {
	return outer.Start <= inner.Start && inner.End <= outer.End
}

// layOut takes a formula or a type that has a normal form.
func (f *File) layOut(e *link.Entry) *layout {
	l := &layout{file: f, entry: e, style: f.style(e), constants: notation.Texts(e.Constants())}
	l.params = l.params.with(e.Syntax.Params)
	l.add(e.Syntax.Body, e.CheckedNormal(), position{scope: l.params})
	return l
}

func (l *layout) add(written syntax.Expr, normal *kernel.Expr, at position) {
	switch e := written.(type) {
	case *syntax.Paren:
		at.group, at.tight = nil, false
		if at.premise {
			at.group, at.premise = e, false
		}
		l.add(e.Inner, normal, at)
	case *syntax.Arrow:
		for _, premise := range e.Parts[:len(e.Arrows)] {
			l.add(premise, normal.Left, position{scope: at.scope, premises: at.premises + 1, tight: true, premise: true})
			normal = normal.Right
		}
		l.add(e.Parts[len(e.Arrows)], normal, position{scope: at.scope, premises: at.premises})
	case *syntax.Abstraction:
		p := &part{written: e, quantifier: e, normal: normal, position: at}
		for _, b := range e.Binders {
			p.note(b.Text, at.premises)
			normal = normal.Right
		}
		if e.Kind == syntax.Quantifier {
			l.parts = append(l.parts, p)
		}
		l.add(e.Body, normal, position{scope: at.scope.with(e.Binders), premises: at.premises, tight: e.Dot == syntax.Span{}})
	default:
		if !normal.Quantified() {
			return
		}
		p := &part{written: e, normal: normal, position: at}
		link.Instantiate(normal, func(variable string, premises int) string {
			p.note(variable, at.premises+premises)
			return ""
		})
		l.parts = append(l.parts, p)
	}
}

func (p *part) note(variable string, premises int) {
	if premises%2 == 1 {
		p.negative = append(p.negative, variable)
	} else if premises == 0 {
		p.leading = append(p.leading, variable)
	}
}

// An instance is what a negative quantifier may be instantiated with: a variable in
// scope, one that the conclusion quantifies, which then moves to the front, or a constant.
type instance struct {
	name       string
	binder     *syntax.Binder
	conclusion *part
}

func (i instance) describe() string {
	switch {
	case i.conclusion != nil:
		return "the conclusion's " + syntax.Quote(i.name)
	case i.binder == nil:
		return "the constant " + syntax.Quote(i.name)
	}
	return syntax.Quote(i.name)
}

// instances lists those that all the targets can take and that are used as the first one's
// variable is: at the head of atoms with as many arguments, or else only in arguments.
func (l *layout) instances(targets []*part) (found []instance) {
	for s := targets[0].scope; s != nil; s = s.outer {
		if targets[len(targets)-1].scope.has(s.Binder) {
			found = append(found, instance{name: s.Text, binder: s.Binder})
		}
	}
	for _, p := range l.parts {
		if p.quantifier == nil || !targets[0].scope.has(p.quantifier.Binders[0]) {
			for _, variable := range p.leading {
				found = append(found, instance{name: variable, conclusion: p})
			}
		}
	}
	for _, name := range l.constants {
		found = append(found, instance{name: name})
	}
	whole := link.HeadArities(closed(l.entry.CheckedNormal(), l.params, func(b *syntax.Binder) string { return b.Text }))
	variable := targets[0].negative[0]
	arity, heads := link.HeadArities(targets[0].normal)[variable]
	unlike := func(i instance) bool {
		n, ok := whole[i.name]
		return ok != heads || n != arity
	}
	// A variable that is used in no atom's head may still fit, so those are the last resort.
	if like := slices.DeleteFunc(slices.Clone(found), unlike); len(like) > 0 {
		return like
	}
	return slices.DeleteFunc(found, func(i instance) bool { return i.binder == nil && i.conclusion == nil })
}

// closed returns e, which is under the binders of s, with constants for their variables.
func closed(e *kernel.Expr, s *scope, name func(*syntax.Binder) string) *kernel.Expr {
	var names []string
	for ; s != nil; s = s.outer {
		names = append(names, name(s.Binder))
	}
	slices.Reverse(names)
	return kernel.CloseOver(e, kernel.AllNamed(names))
}
