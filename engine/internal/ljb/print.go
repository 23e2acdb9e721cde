package ljb

import (
	"strings"

	"poslang/engine/internal/logic"
	"poslang/internal/budget"
)

// A Notation says how to write the parts of a sequent.
type Notation struct {
	Problem  *logic.Problem
	Meter    *budget.Meter
	Variable func(*logic.Var) string
	Formula  func(logic.Closure) string
	// Most is the number of bytes after which the rest of a context is "…".
	Most int
}

// Items writes a context or part of one, such as `Q, [P(y) -> Q, P(y)]_{y}`.
func (n Notation) Items(items []*Item) string {
	var b strings.Builder
	n.write(&b, items)
	return b.String()
}

func (n Notation) write(b *strings.Builder, items []*Item) {
	n.Meter.Descend()
	defer n.Meter.Ascend()
	printList(b, items, ", ", n.Most, func(item *Item) {
		if item.Hyp != nil {
			text := n.Formula(item.Hyp.Formula)
			n.Meter.Keep(2 * len(text))
			b.WriteString(text)
			return
		}
		b.WriteString("[")
		n.write(b, item.Inner.Items)
		b.WriteString("]_{")
		printList(b, n.Problem.Vars[item.Binds.ID:item.Binds.End], ",", n.Most, func(v *logic.Var) {
			name := n.Variable(v)
			n.Meter.Keep(2 * len(name))
			b.WriteString(name)
		})
		b.WriteString("}")
	})
}

func printList[T any](b *strings.Builder, list []T, separator string, most int, write func(T)) {
	for i, element := range list {
		if i > 0 {
			b.WriteString(separator)
		}
		if b.Len() > most {
			b.WriteString("…")
			return
		}
		write(element)
	}
}

// Turnstile joins the two sides of a sequent.
func Turnstile(style logic.Style, context, goal string) string {
	turnstile := " |- "
	if style.Unicode {
		turnstile = " ⊢ "
	}
	return strings.TrimLeft(context+turnstile+goal, " ")
}
