package elaborate

import (
	"slices"
	"strings"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/link"
	"poslang/engine/internal/lang/notation"
	"poslang/engine/internal/lang/syntax"
	"poslang/internal/budget"
)

// A repairMode says which quantifiers the elaborator finds binders for, as Haskell does.
type repairMode int

const (
	asWritten repairMode = iota
	unnamed              // those whose next binder has another name
	everyOne             // all that meet a small λ
)

// A repair collects the binders that a term lacks.
type repair struct {
	mode     repairMode
	edits    []syntax.Fix
	written  map[string]bool        // the names of the term's own binders
	inserted map[string]kernel.Name // constants by name
}

// offerBinders gives fault a fix if the term is right but for the binders of its quantifiers:
//
//	term k : forall a b. a -> b -> a = \x y. x   →   /\a b. \x y. x
func (t task) offerBinders(m *budget.Meter, fault *link.Fault) {
	for _, mode := range []repairMode{unnamed, everyOne} {
		c := t.run(m, mode)
		edits := c.repair.edits
		if len(c.Faults) > 0 || len(edits) == 0 {
			continue
		}
		slices.SortStableFunc(edits, func(a, b syntax.Fix) int { return a.At.Start - b.At.Start })
		fix := &syntax.Fix{Title: "Add " + syntax.Quote(strings.TrimSpace(edits[0].Text)), At: edits[0].At}
		if len(edits) > 1 {
			fix.Title = "Add a binder for each quantifier"
		}
		for _, edit := range edits {
			fix.Text += t.decl.Text[fix.At.End:edit.At.Start] + edit.Text
			fix.At.End = edit.At.Start
		}
		fault.Fix = fix
		return
	}
}

// insertBinders binds the quantifiers that binder i of a would otherwise take, if the term is being repaired.
func (c *elaborator) insertBinders(params []parameter, a *syntax.Abstraction, i int, rest *kernel.Telescope) []parameter {
	next := a.Binders[i]
	if c.repair.mode == asWritten || a.Kind == syntax.BigLambda || i > 0 && next.Annotation != nil {
		return params
	}
	var names []string
	for c.reach(rest, nil); rest.Rest.Kind == kernel.Forall && (c.repair.mode == everyOne || rest.Rest.Name.Text != next.Text); c.reach(rest, nil) {
		binder := &syntax.Binder{Ident: syntax.Ident{Text: c.unwritten(rest.Rest.Name.Text)}}
		v := c.introduce(binder, *rest)
		rest.Instantiate(v.Constant())
		params, names, c.repair.inserted[binder.Text] = append(params, parameter{v: v}), append(names, binder.Text), v.Name
	}
	if len(names) == 0 {
		return params
	}
	at, text := next.At.Start, strings.Join(names, " ")+" "
	if i == 0 && c.style.SystemF {
		lambda := `/\`
		if c.style.Unicode {
			lambda = "Λ"
		}
		at, text = a.At.Start, lambda+strings.Join(names, " ")+". "
	} else if i == 0 {
		at = a.Keyword.End
	}
	c.repair.edits = append(c.repair.edits, syntax.Fix{At: syntax.Span{Start: at, End: at}, Text: text})
	return params
}

// unwritten returns a name like base that hides none of the term's own.
func (c *elaborator) unwritten(base string) string {
	if c.repair.written == nil {
		c.repair.written, c.repair.inserted = map[string]bool{}, map[string]kernel.Name{}
		syntax.Walk(c.decl.Value, func(e syntax.Expr) bool {
			if name, ok := e.(*syntax.Name); ok && name.Binder != nil {
				c.repair.written[name.Text] = true
			}
			return true
		})
	}
	name := base
	for n := 1; c.repair.written[name]; n++ {
		name = notation.Numbered(base, n)
	}
	return name
}
