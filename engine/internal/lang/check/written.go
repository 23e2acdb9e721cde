package check

import (
	"errors"
	"slices"

	"poslang/engine/internal/lang/logic"
	"poslang/engine/internal/lang/syntax"
	"poslang/engine/internal/lang/term"
	"poslang/internal/budget"
)

// Checked is the result of checking a written term. Checking goes on after a
// fault, with the next argument or branch.
type Checked struct {
	Goal *logic.Expr
	// Term has passed the kernel. It is nil if there are faults or holes.
	Term     term.Term
	Faults   []logic.Fault
	Warnings []logic.Fault
	Holes    []*Hole
	Bindings map[*syntax.Binder]*Binding
}

// A Binding is a variable that a written λ or pattern binds.
type Binding struct {
	// Name is as written, except that a quantified variable gets a suffix where
	// formulas would otherwise confuse it with another name.
	Name   string
	Binder *syntax.Binder

	v       term.Var
	formula *logic.Expr
	outer   *Binding
}

// Quantified reports whether b is a quantified variable, and no hypothesis.
func (b *Binding) Quantified() bool { return b.formula == nil }

// Formula returns the closed formula of a hypothesis.
func (b *Binding) Formula() *logic.Expr { return b.formula }

// A vocabulary gives meaning to the names in a term that it does not bind. A *logic.Definition is one.
type vocabulary interface {
	Rules
	Read(*budget.Meter, syntax.Expr, func(*syntax.Name) (string, bool)) (*logic.Expr, []logic.Fault)
	ReadInstance(*budget.Meter, syntax.Expr, func(*syntax.Name) (string, bool)) (*logic.Expr, []logic.Fault)
	Constructor(name string) *logic.Constructor
	Field(label string) (*logic.Constructor, int)
}

// Written checks the value of def against the closed formula goal. Messages show formulas in style.
func Written(m *budget.Meter, def *logic.Definition, goal *logic.Expr, style logic.Style) *Checked {
	task := task{decl: def.Syntax, names: def, goal: goal, style: style}
	checked := task.run(m, asWritten)
	if len(checked.Faults) > 0 && goal.Quantified() {
		task.offerBinders(m, &checked.Faults[0])
	}
	// A file keeps the result, and a pointer into the elaborator would keep all its tables too.
	result := checked.Checked
	return &result
}

// A task is a term to elaborate.
type task struct {
	decl  *syntax.Decl
	names vocabulary
	goal  *logic.Expr
	style logic.Style
}

// An elaborator makes a written term explicit. It is not trusted: the kernel checks what it makes.
type elaborator struct {
	Checked
	task
	meter *budget.Meter
	scope *Binding
	// quantified has the depth of each quantified variable in scope, from 1.
	quantified map[string]int
	namesakes  map[string]int  // how many of those have a suffix, by their written name
	constants  map[string]bool // of the goal; found on demand
	sorts      *sorting
	unifier

	// aliased is set once the term has a redex, which stands for a variable of a pattern.
	aliased bool
	// surprise notes a binder that was probably meant for a hypothesis but took a type variable.
	surprise *logic.Note
	repair   repair
	asked    map[asked]*Question
	// expanded holds the variables that η-expansion adds, which no name reaches.
	expanded map[*syntax.Binder]*Binding
	cases    int
}

// run elaborates the term under a meter of its own, so that whatever stops it, time apart, is this term's fault alone.
func (t task) run(outer *budget.Meter, mode repairMode) *elaborator {
	c := &elaborator{task: t, quantified: map[string]int{}, repair: repair{mode: mode}}
	c.Goal = t.goal
	err := budget.Run(outer.Context(), func(m *budget.Meter) {
		c.meter, c.sorts = m, newSorting(m, t.goal)
		c.finish(c.check(t.decl.Value, t.goal))
	})
	if err != nil && outer.Context().Err() != nil {
		outer.Stop(err)
	} else if err != nil {
		code := syntax.CodeLimit
		if errors.Is(err, logic.ErrIllSorted) {
			code = syntax.CodeSort
		}
		c.Term, c.Holes = nil, nil
		c.Faults = append(c.Faults, logic.Fault{Fault: syntax.Faultf(t.decl.Value.Span(), code, "this term cannot be checked: %v", err)})
	}
	return c
}

var errTooLarge = errors.New("it has more than 1,000,000 nodes once its patterns are spelled out")

const mostNodes = 1_000_000

// finish puts in what has been inferred, and passes a whole term to the kernel.
func (c *elaborator) finish(t term.Term) {
	if len(c.unknowns) > 0 {
		for _, b := range c.Bindings {
			if !b.Quantified() {
				b.formula = c.known(b.formula)
			}
		}
		for _, h := range c.Holes {
			h.goal = c.known(h.goal)
		}
		// Arguments are checked in the order that is best for inference.
		slices.SortStableFunc(c.Faults, func(a, b logic.Fault) int { return a.At.Start - b.At.Start })
		slices.SortStableFunc(c.Holes, func(a, b *Hole) int { return a.At.Start - b.At.Start })
	}
	if len(c.Faults)+len(c.Holes) > 0 {
		return
	}
	if c.aliased || len(c.unknowns) > 0 {
		t = term.Inline(c.meter, t, c.solutions())
	}
	if nodes := 0; c.aliased {
		term.Walk(c.meter, t, func(term.Term) bool {
			if nodes++; nodes > mostNodes {
				c.meter.Stop(errTooLarge)
			}
			return true
		})
	}
	if err := Term(c.meter, t, c.Goal, c.names); err != nil {
		c.faultf(c.decl.Value.Span(), "%v", err)
		return
	}
	c.Term = t
}

// faultf notes that the term is ill-typed, and returns what stands for the faulty part.
func (c *elaborator) faultf(at syntax.Span, format string, args ...any) term.Term {
	f := logic.Fault{Fault: syntax.Faultf(at, syntax.CodeIllTyped, format, args...)}
	if c.surprise != nil {
		f.Notes = []logic.Note{*c.surprise}
	}
	c.Faults = append(c.Faults, f)
	return faulty
}

var faulty = &term.Hole{}

// fix adds a quick fix to the last fault.
func (c *elaborator) fix(title string, at syntax.Span, text string) {
	c.Faults[len(c.Faults)-1].Fix = &syntax.Fix{Title: title, At: at, Text: text}
}

func (c *elaborator) show(e *logic.Expr) string {
	c.meter.Work(e.Size() / 16)
	return "`" + c.style.PrintUpTo(c.known(e), 300) + "`"
}

// check elaborates e as a proof of goal.
func (c *elaborator) check(e syntax.Expr, goal *logic.Expr) term.Term {
	c.meter.Descend()
	defer c.meter.Ascend()
	switch e := syntax.Unparen(e).(type) {
	case *syntax.Abstraction:
		return c.abstraction(e, goal)
	case *syntax.Hole:
		c.Holes = append(c.Holes, &Hole{e.At, c.question(goal)})
		return &term.Hole{Type: goal}
	case *syntax.Tuple:
		return c.tuple(e, goal)
	case *syntax.List:
		return c.list(e.At, e.Parts, nil, goal)
	case *syntax.Infix:
		last := len(e.Parts) - 1
		return c.list(e.At, e.Parts[:last], e.Parts[last], goal)
	case *syntax.Case:
		return c.match(matching{e.At, e.Keyword, e.Subject, e.Branches, e.Fold, true}, goal)
	case *syntax.Let:
		return c.match(matching{e.At, e.Pattern.Span(), e.Value, []syntax.Branch{{Pattern: e.Pattern, Body: e.Body}}, false, false}, goal)
	case *syntax.Instance:
		return c.faultf(e.At, "expected %s, found an instance; `@` gives the variable of a `forall`, or the witness in a pack `(@A, t)`", c.show(goal))
	case *syntax.Name, *syntax.Apply:
		t, _ := c.application(e, goal)
		return t
	default:
		return c.faultf(e.Span(), "expected a term of %s, found a formula", c.show(goal))
	}
}

// infer elaborates e, which is about to be taken apart, and returns its formula, or nil after a fault.
func (c *elaborator) infer(e syntax.Expr) (term.Term, *logic.Expr) {
	faults := len(c.Faults)
	var t term.Term
	var formula *logic.Expr
	switch syntax.Unparen(e).(type) {
	case *syntax.Name, *syntax.Apply:
		t, formula = c.application(e, nil)
	default:
		formula = c.unknown(nil)
		t = c.check(e, formula)
	}
	switch t.(type) {
	case *term.Lambda, *term.Construct, *term.Pack:
		if len(c.Faults) == faults {
			c.faultf(e.Span(), "the term is not normal: this value is made only to be taken apart or named")
		}
		return faulty, nil
	}
	if t == term.Term(faulty) {
		return faulty, nil
	}
	return t, formula
}
