package parametric

import (
	"fmt"
	"slices"
	"strings"

	"poslang/engine/internal/answer/solver"
	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/notation"
	"poslang/engine/internal/lang/syntax"
	"poslang/engine/internal/lang/term"
	"poslang/engine/internal/show/countermodel"
	"poslang/engine/internal/show/figure"
)

// How much of a chain is shown.
const (
	mostLinks  = 40
	mostInLine = 200 // bytes of a formula
)

func (s *exact) Explain(name string, style notation.Style) (figure.Document, bool) {
	sections := s.isomorphisms(style)
	if s.Decide() == solver.Empty {
		return s.refuted(name, style, sections, s.reduced, s.end)
	}
	return document(name, style.Vocabulary.Inhabited(), style, sections), true
}

func (s *recursive) Explain(name string, style notation.Style) (figure.Document, bool) {
	sections := s.isomorphisms(style)
	if s.truncated.Decide() != solver.Empty {
		proved := len(sections) > 0 && s.Decide() == solver.Inhabited
		return document(name, style.Vocabulary.Inhabited(), style, sections), proved
	}
	s.confirm(s.cut.to, s.cut.left, s.cut.right)
	sections = append(sections, figure.Section{
		Heading: "Without recursion",
		Notes: []string{
			"A " + style.Vocabulary.Noun() + " would also work on the values that have no part of their own type, such as the empty list.",
			"So it would give " + style.Vocabulary.Pick("a proof of ", "one of the type ") + quote(s.cut.right, style) + ".",
		},
	})
	return s.refuted(name, style, sections, s.truncated, s.cut.right)
}

func document(name, verdict string, style notation.Style, sections []figure.Section) figure.Document {
	return figure.Document{Title: syntax.Quote(name) + " is " + verdict + ".", Sections: sections, ASCII: !style.Unicode}
}

// refuted ends the sections with the evidence against the last formula.
func (r *reducer) refuted(name string, style notation.Style, sections []figure.Section, last solver.Solver, formula *kernel.Expr) (figure.Document, bool) {
	model, _ := last.(solver.Certifier).Evidence().Refutation.(*kernel.Kripke)
	if kernel.CheckRefutation(r.meter, model, formula, nil) != nil {
		return figure.Document{}, false
	}
	evidence := countermodel.Kripke(r.meter, model, name, formula, style)
	return document(name, style.Vocabulary.Empty(), style, append(sections, evidence.Sections...)), true
}

// confirm has the kernel check a conversion.
func (r *reducer) confirm(conversion kernel.Term, from, to *kernel.Expr) {
	if err := kernel.CheckNormal(r.meter, term.Normalise(r.meter, conversion), kernel.Implies(from, to), nil); err != nil {
		r.meter.Stop(fmt.Errorf("the checker refused a step of the reduction: %w", err))
	}
}

// isomorphisms checks the chain and draws it.
func (r reduction) isomorphisms(style notation.Style) []figure.Section {
	if len(r.chain) == 0 {
		return nil
	}
	style.Unfold = true
	chain := figure.Section{Heading: "Isomorphisms", Notes: []string{
		"Each step converts both ways by terms that the checker has accepted, so all these " + style.Vocabulary.Pick("formulas are provable", "types are inhabited") + " or none is.",
		"If polymorphic terms are parametric, the conversions are inverses, so all have equally many " + style.Vocabulary.Noun() + "s.",
		"The query is " + quote(r.goal, style) + ".",
	}}
	sections := []figure.Section{chain}
	for i, link := range r.chain {
		r.confirm(link.to, link.left, link.right)
		r.confirm(link.from, link.right, link.left)
		if i >= mostLinks && i < len(r.chain)-1 {
			continue
		}
		step := figure.Section{Heading: fmt.Sprintf("Step %d", i+1)}
		for _, reason := range link.reasons {
			if note := reason.text(style); !slices.Contains(step.Notes, note) {
				step.Notes = append(step.Notes, note)
			}
		}
		step.Notes = append(step.Notes, "That gives "+quote(link.right, style)+".")
		sections = append(sections, step)
	}
	return sections
}

func quote(e *kernel.Expr, style notation.Style) string {
	return "`" + style.PrintUpTo(e, mostInLine) + "`"
}

func (r reason) text(style notation.Style) string {
	switch name := syntax.Quote(r.variable); r.rule {
	case byYoneda:
		text := "By the Yoneda lemma, " + name + " can be taken to be " + quote(r.carrier, style)
		if r.declares {
			text += ", where `" + syntax.Clip(declaration(r.carrier.Type, style), mostInLine) + "`"
		}
		return text + "."
	case byDropping:
		return name + " is not used."
	case byCurrying:
		return "A function of a datatype is a function of the fields for each constructor."
	case byDistributing:
		return "A function that returns a product is a function for each component."
	case bySplitting:
		return "A package that holds a datatype is a package of the fields of one constructor."
	default:
		return name + " is a sum of products."
	}
}

func declaration(data *kernel.Datatype, style notation.Style) string {
	style.SystemF = true
	var constructors []string
	for _, c := range data.Constructors {
		words := []string{c.Name}
		for _, field := range c.Fields {
			text := style.Print(kernel.CloseOver(field, kernel.AllNamed(data.Params)))
			if field.Size() > 1 {
				text = "(" + text + ")"
			}
			words = append(words, text)
		}
		constructors = append(constructors, strings.Join(words, " "))
	}
	return "data " + strings.Join(append([]string{data.Name}, data.Params...), " ") + " = " + strings.Join(constructors, " | ")
}
