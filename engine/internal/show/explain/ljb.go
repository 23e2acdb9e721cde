package explain

import (
	"slices"
	"strings"

	"poslang/engine/internal/paper/ljb"
	"poslang/engine/internal/paper/positive"
	"poslang/engine/internal/show/figure"
)

// A bracketWriter writes the sequents and rules of one LJB figure.
type bracketWriter struct {
	Subject
	calculus *ljb.Calculus
	legend   *legend
	notation *ljb.Notation
	// The root's hypotheses stay outside all brackets for ever, so they are written as one.
	isRoot map[*positive.Hyp]bool
	roots  []*positive.Hyp
	gamma  string
}

func (s Subject) newBracketWriter(c *ljb.Calculus) *bracketWriter {
	w := &bracketWriter{Subject: s, calculus: c, legend: s.newLegend(), isRoot: map[*positive.Hyp]bool{}}
	w.notation = ljb.NewNotation(s.Meter, s.Names, w.formula, mostInContext)
	for _, b := range s.problem().Root.Binders {
		if b.Hyp != nil && !w.isRoot[b.Hyp] {
			w.isRoot[b.Hyp], w.roots = true, append(w.roots, b.Hyp)
		}
	}
	return w
}

func (w *bracketWriter) formula(c positive.Closure) string {
	return w.legend.shorten(w.print(c, w.Names.Var), c.Expr)
}

func (w *bracketWriter) node(s ljb.Sequent) *figure.Node {
	items, gamma := s.Context.Items, ""
	var others []*ljb.Item
	for _, item := range items {
		if !w.isRoot[item.Hyp] {
			others = append(others, item)
		}
	}
	if len(items)-len(others) == len(w.roots) {
		if w.gamma == "" {
			w.gamma = w.legend.gather(w.pick("G", "Γ"), len(w.roots), func(i int) string { return w.notation.Hypothesis(w.roots[i]) })
		}
		items, gamma = others, w.gamma
	}
	context := w.notation.Items(items)
	return &figure.Node{Sequent: ljb.Turnstile(w.Names.Style, joinNonEmpty(gamma, context), w.notation.Goal(s.Goal))}
}

// canonical returns the canonical variable of h, and lists its formula in the legend.
func (w *bracketWriter) canonical(h *positive.Hyp) string {
	name := w.Names.Canonical(h)
	w.legend.add(name + " : " + w.notation.Hypothesis(h))
	return name
}

// schemeDerivation draws the derivation in LJB of the scheme of t.
func (s Subject) schemeDerivation(t *positive.Proof) figure.Section {
	section := figure.Section{
		Heading: "Derivation in LJB of the scheme",
		Notes:   []string{"`" + s.schemeText(t) + "`", "A scheme is a term in which hypotheses with the same formula have the same name."},
	}
	w := s.newBracketWriter(ljb.New(s.problem(), s.Meter))
	return w.draw(section, w.derivation(w.calculus.Derive(t)))
}

// draw adds the tree to section, and says what its notation means.
func (w *bracketWriter) draw(section figure.Section, root branch) figure.Section {
	section.Notes = append(section.Notes, "LJB is a calculus that keeps one copy of each hypothesis, so that every search in it ends.")
	section = draw(section, root, w.legend)
	if hasBracket(section.Tree) {
		section.Notes = append(section.Notes, "A bracket holds the hypotheses about earlier variables with the names at its foot.")
	}
	return section
}

func hasBracket(n *figure.Node) bool {
	return strings.Contains(n.Sequent, "]_{") || slices.ContainsFunc(n.Premises, hasBracket)
}

func (w *bracketWriter) derivation(d ljb.Derivation) branch {
	node := w.node(d.Sequent)
	return branch{node: node, grow: func() *premises {
		if d.Goal.Atom != nil && d.Term.Head == positive.Unbuilt {
			return nil
		}
		head, above := w.calculus.Premises(d)
		node.Rule = w.rightRule(d.Goal.Binder)
		if head != nil {
			node.Rule = w.leftRule(w.canonical(head))
		}
		return &premises{len(above), func(i int) branch { return w.derivation(above[i]) }}
	}}
}
