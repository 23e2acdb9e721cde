// The kernel knows whether a formula is positive. This file finds out why one is not, by
// following the offending polarity down to each quantifier, and puts that at its place in the text.

package link

import (
	"fmt"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/notation"
	"poslang/engine/internal/lang/syntax"
)

// nonPositive returns a fault for each thing that takes the normal form e of decl out of the
// decidable kind: one per place in decl and place where a quantifier is written.
func nonPositive(decl *syntax.Decl, e *kernel.Expr) []Fault {
	if e.Positive() {
		return nil
	}
	s := polarityScan{decl: decl, seen: map[sighting]bool{}, reported: map[offence]bool{}}
	s.scan(e, position{})
	return s.faults
}

type polarityScan struct {
	decl     *syntax.Decl
	seen     map[sighting]bool
	reported map[offence]bool
	faults   []Fault
}

type sighting struct {
	node *kernel.Expr
	site syntax.Span
	odd  bool
}

type offence struct {
	site   syntax.Span
	origin *notation.Place
}

// A position is where the scan has got to.
type position struct {
	premises int // how many arrows it is to the left of
	// site is the use of a name, inside whose normal form or fields the scan is.
	site *syntax.Span
	// hidden is the last connective or name passed that stands for such an arrow.
	hidden string
}

func (p position) odd() bool { return p.premises%2 == 1 }

// offendedBy reports whether the formula e would make a proof choose an instance here.
func (p position) offendedBy(e *kernel.Expr) bool {
	if p.odd() {
		return !e.Negative()
	}
	return !e.Positive()
}

func (s *polarityScan) scan(e *kernel.Expr, p position) {
	for ; e != nil && p.offendedBy(e); e = e.Right {
		source := notation.SourceOf(e)
		if p.site == nil && source.Alias != nil {
			p.site = &source.At
		}
		at := source.At
		if p.site != nil {
			at = *p.site
		}
		if s.seen[sighting{e, at, p.odd()}] {
			return
		}
		s.seen[sighting{e, at, p.odd()}] = true
		switch {
		case e.Kind == kernel.Arrow:
			s.scan(e.Left, s.premise(p, at))
		case e.Kind == kernel.Data:
			s.data(e, p, at)
		case p.odd() == (e.Kind == kernel.Forall):
			s.report(offence{at, source.Origin}, func() Fault { return s.quantifier(e, p, at) })
		}
	}
}

// premise moves to the left of the arrow that the text at gave rise to.
func (s *polarityScan) premise(p position, at syntax.Span) position {
	p.premises++
	for t := range syntax.Tokens(at.In(s.decl.Text)) {
		if t.Kind == syntax.Not || t.Kind == syntax.Iff {
			p.hidden = t.Text
		}
		break
	}
	return p
}

func (s *polarityScan) report(o offence, fault func() Fault) {
	if !s.reported[o] {
		s.reported[o] = true
		s.faults = append(s.faults, fault())
	}
}

func (s *polarityScan) data(e *kernel.Expr, p position, at syntax.Span) {
	t, explained := e.Type, p.offendedBy(e.Type.Of())
	whole := func(format string) {
		s.report(offence{site: at}, func() Fault {
			return faultf(at, syntax.CodeNonPositive, "%s "+format+". %s", syntax.Quote(at.In(s.decl.Text)), askAsQuery)
		})
	}
	switch inside := (position{p.premises, &at, p.hidden}); {
	case !explained:
	case t.Recursive() && p.odd():
		whole("gives a hypothesis a recursive datatype to take apart, since it is " + p.String())
	case t.Class:
		whole("gives a hypothesis polymorphic operations, since it is " + p.String())
	default:
		for field := range t.AllFields() {
			s.scan(field, inside)
		}
	}
	contrary := position{p.premises + 1, p.site, t.Name}
	for arg, v := range e.Propositions() {
		if v&kernel.Covariantly != 0 && p.offendedBy(arg) {
			s.scan(arg, p)
			explained = true
		}
		if v&kernel.Negatively != 0 && contrary.offendedBy(arg) {
			s.scan(arg, contrary)
			explained = true
		}
	}
	if !explained {
		whole("has, with these arguments, a field that is not positive: a hypothesis with a `forall` or a recursive datatype, or an `exists` to prove")
	}
}

const askAsQuery = "A `formula` or a `type` must be positive, so that it always gets a verdict; a `query` need not be"

func (p position) String() string {
	where := "to the left of an arrow"
	switch {
	case p.premises == 0:
		return "to the left of no arrow"
	case p.premises > 1 && p.odd():
		where = fmt.Sprintf("to the left of %d nested arrows, an odd number", p.premises)
	case p.premises > 1:
		where = fmt.Sprintf("to the left of %d nested arrows, an even number", p.premises)
	}
	if p.hidden != "" {
		where += " (counting what " + syntax.Quote(p.hidden) + " stands for)"
	}
	return where
}

func (s *polarityScan) quantifier(e *kernel.Expr, p position, at syntax.Span) Fault {
	why := "in a negative position: it is " + p.String() + ", so it quantifies a hypothesis. " + askAsQuery
	if e.Kind == kernel.Exists {
		why = "in a positive position: it is " + p.String() + ", so a proof has to find a witness. " + askAsQuery
	}
	origin := *notation.SourceOf(e).Origin
	quantifier := syntax.Quote(origin.At.In(origin.Decl.Text))
	if origin == (notation.Place{Decl: s.decl, At: at}) {
		return faultf(at, syntax.CodeNonPositive, "%s is %s", quantifier, why)
	}
	return faultf(at, syntax.CodeNonPositive, "%s brings in %s %s", syntax.Quote(at.In(s.decl.Text)), quantifier, why).
		noting(origin.Decl, origin.At, "the quantifier")
}
