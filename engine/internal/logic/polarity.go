package logic

import (
	"fmt"

	"poslang/engine/internal/syntax"
)

// nonPositive returns a fault for each negative quantifier of the normal form e
// of decl: one per place in decl and place where the quantifier is written.
func nonPositive(decl *syntax.Decl, e *Expr) []Fault {
	if !e.oddQuantifier {
		return nil
	}
	s := polarityScan{decl: decl, seen: map[sighting]bool{}, reported: map[offence]bool{}}
	s.scan(e, 0, nil)
	return s.faults
}

type polarityScan struct {
	decl     *syntax.Decl
	seen     map[sighting]bool
	reported map[offence]bool
	faults   []Fault
}

type sighting struct {
	node *Expr
	site syntax.Span
	odd  bool
}

type offence struct {
	site   syntax.Span
	origin *Place
}

// scan visits e, which is to the left of premises arrows. Inside the shared
// normal form of another declaration, site is the use of its name.
func (s *polarityScan) scan(e *Expr, premises int, site *syntax.Span) {
	odd := premises%2 == 1
	for ; odd && e.evenQuantifier || !odd && e.oddQuantifier; e = e.Right {
		if site == nil && e.Def != nil {
			site = &e.At
		}
		at := e.At
		if site != nil {
			at = *site
		}
		if s.seen[sighting{e, at, odd}] {
			return
		}
		s.seen[sighting{e, at, odd}] = true
		if e.Kind == Arrow {
			s.scan(e.Left, premises+1, site)
		} else if odd && !s.reported[offence{at, e.Origin}] {
			s.reported[offence{at, e.Origin}] = true
			s.faults = append(s.faults, s.fault(at, *e.Origin, premises))
		}
	}
}

func (s *polarityScan) fault(at syntax.Span, origin Place, premises int) Fault {
	position := "to the left of an arrow"
	if premises > 1 {
		position = fmt.Sprintf("to the left of %d nested arrows, an odd number", premises)
	}
	why := "in a negative position: it is " + position + ", so it quantifies a hypothesis. " +
		"Only positive quantifiers are supported; see docs/language.md#why-positivity-matters"
	quantifier := syntax.Quote(origin.At.In(origin.Decl.Text))
	if origin == (Place{s.decl, at}) {
		return faultf(at, syntax.CodeNonPositive, "%s is %s", quantifier, why)
	}
	return faultf(at, syntax.CodeNonPositive, "%s brings in %s %s", syntax.Quote(at.In(s.decl.Text)), quantifier, why).
		noting(origin.Decl, origin.At, "the quantifier")
}
