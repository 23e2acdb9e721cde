// A query that was answered by way of a positive formula is explained by the chain of
// isomorphisms that leads there: a section for each link, with the laws that it uses.

package explain

import (
	"fmt"
	"slices"
	"strings"

	"poslang/engine/internal/answer/solver"
	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/notation"
	"poslang/engine/internal/lang/syntax"
	"poslang/engine/internal/show/figure"
)

// How much of a chain is shown.
const (
	mostLinks  = 40
	mostInLink = 200 // bytes of a formula
)

// Chain draws isomorphisms whose terms the kernel has accepted.
func Chain(chain []solver.Isomorphism, style notation.Style) []figure.Section {
	if len(chain) == 0 {
		return nil
	}
	style.Unfold = true
	sections := []figure.Section{{Heading: "Isomorphisms", Notes: []string{
		"Each step converts both ways by terms that the checker has accepted, so all these " + style.Vocabulary.Pick("formulas are provable", "types are inhabited") + " or none is.",
		"If polymorphic terms are parametric, the conversions are inverses, so all have equally many " + style.Vocabulary.Noun() + "s.",
		"The query is " + inLine(chain[0].Left, style) + ".",
	}}}
	for i, link := range chain {
		if i >= mostLinks && i < len(chain)-1 {
			continue
		}
		step := figure.Section{Heading: fmt.Sprintf("Step %d", i+1)}
		for _, reason := range link.Reasons {
			note := justification(reason, style)
			if !slices.Contains(step.Notes, note) {
				step.Notes = append(step.Notes, note)
			}
		}
		step.Notes = append(step.Notes, "That gives "+inLine(link.Right, style)+".")
		sections = append(sections, step)
	}
	return sections
}

// Truncation says why a formula with recursive datatypes implies the one that is left without their recursion.
func Truncation(left *kernel.Expr, style notation.Style) figure.Section {
	return figure.Section{Heading: "Without recursion", Notes: []string{
		"A " + style.Vocabulary.Noun() + " would also work on the values that have no part of their own type, such as the empty list.",
		"So it would give " + style.Vocabulary.Pick("a proof of ", "one of the type ") + inLine(left, style) + ".",
	}}
}

func inLine(e *kernel.Expr, style notation.Style) string {
	return "`" + style.PrintUpTo(e, mostInLink) + "`"
}

func justification(r solver.Reason, style notation.Style) string {
	name := syntax.Quote(r.Subject)
	switch r.Law {
	case solver.Yoneda:
		text := "By the Yoneda lemma, " + name + " can be taken to be " + inLine(r.Carrier, style)
		if r.Declares {
			text += ", where `" + syntax.Clip(declaration(r.Carrier.Type, style), mostInLink) + "`"
		}
		return text + "."
	case solver.Dropping:
		return name + " is not used."
	case solver.Currying:
		return "A function of a datatype is a function of the fields for each constructor."
	case solver.Distributing:
		return "A function that returns a product is a function for each component."
	case solver.Splitting:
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
