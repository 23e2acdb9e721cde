package explain

import (
	"fmt"

	"poslang/engine/internal/paper/positive"
	"poslang/engine/internal/show/figure"
)

// The bounds on a tree. They also keep it within the dimensions that TeX can handle.
const (
	mostSequents = 300
	mostPremises = 24
)

// A branch is a node whose sequent is written, and whose rule is still to be found.
type branch struct {
	node *figure.Node
	// end, if not nil, marks the node and returns true if the branch ends there.
	end func() bool
	// grow sets the rule of the node and returns its premises, or nil if the rest is unknown.
	grow func() *premises
}

type premises struct {
	count  int
	branch func(i int) branch
}

// draw grows a tree from its root upwards, as far as fits.
func draw(section figure.Section, root branch, l *legend) figure.Section {
	if !growBreadthFirst(root) {
		section.Notes = append(section.Notes, "The tree is too large to draw in full, and is cut where marked.")
	}
	section.Tree, section.Legend = root.node, l.text()
	return section
}

func growBreadthFirst(root branch) (complete bool) {
	complete = true
	queue := []branch{root}
	for i := 0; i < len(queue); i++ {
		b := queue[i]
		if b.end != nil && b.end() {
			continue
		}
		var above *premises
		if len(queue) < mostSequents {
			above = b.grow()
		}
		if above == nil {
			b.node.Mark, b.node.Note, complete = figure.Cut, "… cut", false
			continue
		}
		for j := range min(above.count, mostPremises) {
			premise := above.branch(j)
			b.node.Premises, queue = append(b.node.Premises, premise.node), append(queue, premise)
		}
		if hidden := above.count - mostPremises; hidden > 0 {
			cut := &figure.Node{Sequent: "…", Mark: figure.Cut, Note: fmt.Sprintf("%d more cut", hidden)}
			b.node.Premises, complete = append(b.node.Premises, cut), false
		}
	}
	return complete
}

// rightRule names the rule that introduces b.
func (s Subject) rightRule(b positive.Binder) string {
	if b.Var != nil {
		return s.pick("R-forall", "R∀")
	}
	return s.pick("R->", "R→")
}

func (s Subject) leftRule(head string) string { return s.pick("L-> ", "L→ ") + head }
