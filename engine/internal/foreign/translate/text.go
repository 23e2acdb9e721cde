// A translation is shown to people, and opened in an editor, as .pos text.
// Nothing is answered from that text: the verdict is about the formula itself.

package translate

import (
	"slices"
	"strings"

	"poslang/engine/internal/foreign/scan"
	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/link"
	"poslang/engine/internal/lang/notation"
	"poslang/internal/budget"
)

// A Declaration is one of a .pos file.
type Declaration struct{ Name, Text string }

// Query returns the formula as a declaration. Its name is the statement's, unless that is taken or is used in the formula.
func (t *Translation) Query(m *budget.Meter, style notation.Style, taken func(string) bool) Declaration {
	used := namer{}
	kernel.WalkWithFields(m, t.Formula, func(e *kernel.Expr) {
		if e.Kind == kernel.Const || e.Kind == kernel.Data {
			used[e.Name.Text] = true
		}
	})
	name := "It"
	if t.Statement.Name != "" {
		name = legal(t.Statement.Name)
	}
	for used[name] || taken(name) {
		name += "'"
	}
	return Declaration{name, "query " + name + " = " + style.Print(t.Formula) + "\n"}
}

// Datatypes returns declarations of those that the formula needs, and whether it needs the prelude's too.
func (t *Translation) Datatypes(m *budget.Meter, style notation.Style) (declarations []Declaration, prelude bool) {
	var met []*kernel.Datatype
	kernel.WalkWithFields(m, t.Formula, func(e *kernel.Expr) {
		switch {
		case e.Kind != kernel.Data || slices.Contains(met, e.Type):
		case e.Type.Serial() == 0:
			// A connective has a name only through the prelude.
			prelude = prelude || link.IsPreludeName(e.Name.Text)
		case link.IsPreludeDatatype(e.Type):
			prelude = true
		default:
			met = append(met, e.Type)
		}
	})
	for _, d := range met {
		declarations = append(declarations, Declaration{d.Name, declarationOf(d, style)})
	}
	return declarations, prelude
}

func declarationOf(d *kernel.Datatype, style notation.Style) string {
	head := strings.Join(append([]string{d.Name}, d.Params...), " ")
	if len(d.Constructors) == 0 {
		return "def " + head + " = ⊥\n"
	}
	style.SystemF = true
	var constructors []string
	for _, c := range d.Constructors {
		var fields []string
		for i, field := range c.Fields {
			text := style.Print(kernel.CloseOver(field, kernel.AllNamed(d.Params)))
			switch {
			case c.Labels != nil:
				text = c.Labels[i] + " :: " + text
			case strings.ContainsAny(text, " ~¬"):
				text = "(" + text + ")"
			}
			fields = append(fields, text)
		}
		if c.Labels != nil {
			fields = []string{"{ " + strings.Join(fields, ", ") + " }"}
		}
		constructors = append(constructors, strings.Join(append([]string{c.Name}, fields...), " "))
	}
	return "data " + head + " = " + strings.Join(constructors, " | ") + "\n"
}

// HasDatatypes reports whether the formula has any beside the connectives of logic.
func (t *Translation) HasDatatypes(m *budget.Meter) (found bool) {
	kernel.Walk(m, t.Formula, func(e *kernel.Expr) {
		found = found || e.Kind == kernel.Data && (e.Type.Serial() != 0 || e.Type == kernel.List)
	})
	return found
}

// Reading returns the formula for people. It leaves out the guards that are ⊤, which say nothing.
func (t *Translation) Reading(style notation.Style) string {
	const mostNodes = 20_000
	formula := t.Formula
	if t.guards && formula.Size() <= mostNodes {
		formula = withoutTrivialGuards(formula)
	}
	return style.PrintUpTo(formula, scan.MaxSize)
}

func withoutTrivialGuards(e *kernel.Expr) *kernel.Expr {
	if e == nil {
		return nil
	}
	node := *e
	if e.Binds() {
		guard, rest := splitGuard(e)
		if guard != nil && guard.Type == kernel.Tuple(0) {
			node.Right = rest
		}
	}
	node.Left, node.Right = withoutTrivialGuards(node.Left), withoutTrivialGuards(node.Right)
	node.Args = nil
	for _, arg := range e.Args {
		node.Args = append(node.Args, withoutTrivialGuards(arg))
	}
	return kernel.New(node)
}
