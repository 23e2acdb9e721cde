package term

import (
	"slices"
	"strings"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/notation"
	"poslang/internal/budget"
)

// Print writes t, a term of goal, with all its instances.
func Print(m *budget.Meter, t kernel.Term, goal *kernel.Expr, style notation.Style) string {
	return NewPrinter(m, goal, style).Print(t)
}

// A Printer writes the terms of one formula in the language's syntax. It is not safe for concurrent use.
type Printer struct {
	*Namer
	// Hide, if set, says whether to leave out the i-th instance of a term, counting from 0 as they are written.
	Hide func(i int) bool

	meter     *budget.Meter
	style     notation.Style
	hidden    map[string]bool // by the scope
	text      strings.Builder
	instances int
	shown     []*kernel.Expr
}

// NewPrinter returns a printer for the terms of goal. To print open terms, such as the fillings of
// a hole, give the names in scope: a free variable is written by its own name, and no binder takes one.
func NewPrinter(m *budget.Meter, goal *kernel.Expr, style notation.Style, scope ...string) *Printer {
	p := &Printer{Namer: NewNamer(m, goal), meter: m, style: style, hidden: map[string]bool{}}
	for _, name := range scope {
		p.hidden[name] = true
	}
	p.Avoid(scope...)
	return p
}

// HideAll is the [Printer.Hide] that leaves out every instance.
func HideAll(int) bool { return true }

// Print writes t so that it reads back as the same function, if its hidden instances can be inferred.
func (p *Printer) Print(t kernel.Term) string {
	p.text.Reset()
	p.instances, p.shown = 0, nil
	p.term(Sugar(p.meter, t, p.projects), Open)
	return p.text.String()
}

// Instances is the number that the last term printed had, hidden or not.
func (p *Printer) Instances() int { return p.instances }

// Shown returns the instances that the last term printed has in its text, in order and with the names there.
func (p *Printer) Shown() []*kernel.Expr { return p.shown }

func (p *Printer) projects(t *kernel.Datatype) bool {
	for i := range t.Constructors[0].Fields {
		if p.hidden[ProjectionName(t, i)] {
			return false
		}
	}
	return true
}

// A Level says how tightly a piece of text holds together.
type Level int

// The levels, from the loosest.
const (
	Open Level = iota // goes as far right as it can
	Infix
	Applying
	Atomic
)

func (p *Printer) put(texts ...string) {
	for _, text := range texts {
		p.text.WriteString(text)
	}
}

// group opens a parenthesis if something of level own needs one where at is expected. It returns what closes that.
func (p *Printer) group(own, at Level) string {
	if own >= at {
		return ""
	}
	p.put("(")
	return ")"
}

func (p *Printer) pick(ascii, unicode string) string {
	if p.style.Unicode {
		return unicode
	}
	return ascii
}

func (p *Printer) term(t kernel.Term, at Level) {
	p.meter.Descend()
	defer p.meter.Ascend()
	defer p.Leave(p.Depth())
	switch t := t.(type) {
	case *kernel.Var:
		p.put(p.Name(t))
	case *Hole:
		p.put("?")
	case *Function:
		defer p.put(p.group(Open, at))
		p.function(t)
	case *Match:
		p.match(t, at)
	case *Projection:
		defer p.put(p.group(Applying, at))
		p.put(ProjectionName(t.Type.Type, t.Index), " ")
		p.term(t.Subject, Atomic)
	case *kernel.Construct:
		construction(p, t.Constructor, t.Args, at, asConstruction, p.term)
	case *kernel.Pack:
		// A name is as short as _, and says more.
		p.put("(@", p.instance(t.Witness, t.Witness.Size() == 1), ", ")
		p.term(t.Body, Open)
		p.put(")")
	default:
		p.application(t, at)
	}
}

func (p *Printer) function(f *Function) {
	big := func(i int) bool { return p.style.SystemF && f.Params[i].Type == nil }
	for i, param := range f.Params {
		switch {
		case i > 0 && big(i) == big(i-1):
			p.put(" ")
		case i > 0:
			p.put(". ")
			fallthrough
		default:
			if big(i) {
				p.put(p.pick(`/\`, "Λ"))
			} else {
				p.put(p.pick(`\`, "λ"))
			}
		}
		p.pattern(param, Atomic)
	}
	p.put(". ")
	p.term(f.Body, Open)
}

// instance returns the next instance as it stands after an @, or _ if it is left out.
func (p *Printer) instance(e *kernel.Expr, wanted bool) string {
	p.instances++
	if !p.shows(p.instances-1, e) && (!wanted || e.Name == kernel.Any.Name) {
		return "_"
	}
	p.meter.Work(e.Size() / 16)
	e = p.Formula(p.meter, e)
	text := p.style.Print(e)
	if text == "_" {
		return text // an instance that a term leaves open has no name to be shown by
	}
	p.shown = append(p.shown, e)
	if strings.ContainsAny(text, " ~¬") && !bracketed(e) || len(e.Args) > 0 && !bracketed(e) {
		return "(" + text + ")"
	}
	return text
}

func bracketed(e *kernel.Expr) bool { return e.Type == kernel.List && len(e.Args) == 1 }

func (p *Printer) shows(i int, e *kernel.Expr) bool {
	return (p.Hide == nil || !p.Hide(i)) && (e.Kind != kernel.Const || e.Name != kernel.Any.Name)
}

func (p *Printer) application(t kernel.Term, at Level) {
	head, steps := kernel.Spine(t)
	// Only after a variable is it known which instances come next.
	_, simple := head.(*kernel.Var)
	first := p.instances
	if simple && !slices.ContainsFunc(steps, func(step kernel.Term) bool {
		first++
		return kernel.Instance(step) == nil || p.shows(first-1, kernel.Instance(step))
	}) {
		at = Open
	}
	defer p.put(p.group(Applying, at))
	p.term(head, Applying)
	skipped := 0
	for _, step := range steps {
		if apply, ok := step.(*kernel.Apply); ok {
			skipped = 0
			p.put(" ")
			p.term(apply.Arg, Atomic)
		} else if text := p.instance(kernel.Instance(step), false); text == "_" {
			skipped++
		} else {
			p.put(strings.Repeat(" @_", skipped), " @", text)
			skipped = 0
		}
	}
}

func (p *Printer) match(m *Match, at Level) {
	if len(m.Clauses) == 0 && !p.hidden["absurd"] {
		defer p.put(p.group(Applying, at))
		p.put("absurd ")
		p.term(m.Subject, Atomic)
		return
	}
	defer p.put(p.group(Open, at))
	if len(m.Clauses) == 1 && !m.Fold && !p.hidden["let"] && !p.hidden["in"] {
		p.let(m.Subject, m.Clauses[0])
		return
	}
	if m.Fold {
		p.put("fold ")
	} else {
		p.put("case ")
	}
	p.term(m.Subject, Infix)
	p.put(" of {")
	for i, clause := range m.Clauses {
		if i > 0 {
			p.put(";")
		}
		depth := p.Depth()
		p.put(" ")
		p.pattern(clause.Pattern, Open)
		p.put(p.style.Arrow())
		p.term(clause.Body, Open)
		p.Leave(depth)
	}
	p.put(" }")
}

// let names the pattern's variables first. The subject does not use them, and its own binders avoid them.
func (p *Printer) let(subject kernel.Term, clause Clause) {
	p.put("let ")
	p.pattern(clause.Pattern, Open)
	p.put(" = ")
	p.term(subject, Infix)
	p.put(" in ")
	p.term(clause.Body, Open)
}

// Pattern writes a pattern whose variables stay in scope.
func (p *Printer) Pattern(pattern *Pattern) string {
	p.text.Reset()
	p.pattern(pattern, Open)
	return p.text.String()
}

func (p *Printer) pattern(pattern *Pattern, at Level) {
	p.meter.Descend()
	defer p.meter.Ascend()
	switch {
	case pattern.Var != nil:
		p.put(p.Bind(pattern.Var))
	case pattern.Constructor != nil:
		construction(p, pattern.Constructor, pattern.Args, at, (*Pattern).construction, p.pattern)
	case pattern.Wild():
		p.put("_")
	default:
		p.put("(@", p.Bind(pattern.Args[0].Var), ", ")
		p.pattern(pattern.Args[1], Open)
		p.put(")")
	}
}

// asConstruction returns the constructor and arguments of t, or nils.
func asConstruction(t kernel.Term) (*kernel.Constructor, []kernel.Term) {
	if made, ok := t.(*kernel.Construct); ok {
		return made.Constructor, made.Args
	}
	return nil, nil
}

// construction returns the constructor and arguments of p.
func (p *Pattern) construction() (*kernel.Constructor, []*Pattern) { return p.Constructor, p.Args }

// elementsOf returns those of the list whose constructor has args, and whether it ends in []. If not, the last is its tail.
func elementsOf[T any](args []T, open func(T) (*kernel.Constructor, []T)) (elements []T, closed bool) {
	for len(args) > 0 {
		tail := args[1]
		elements = append(elements, args[0])
		var c *kernel.Constructor
		c, args = open(tail)
		if c == nil || c.Type != kernel.List {
			return append(elements, tail), false
		}
	}
	return elements, true
}

// construction writes a constructor with its arguments, which are terms or patterns.
func construction[T any](p *Printer, c *kernel.Constructor, args []T, at Level, open func(T) (*kernel.Constructor, []T), write func(T, Level)) {
	list := func(opening, separator, closing string, items []T, level Level) {
		p.put(opening)
		for i, item := range items {
			if i > 0 {
				p.put(separator)
			}
			write(item, level)
		}
		p.put(closing)
	}
	switch {
	case c.Type.IsTuple():
		list("(", ", ", ")", args, Open)
	case c.Type == kernel.List:
		if elements, closed := elementsOf(args, open); closed {
			list("[", ", ", "]", elements, Open)
		} else {
			list("", " : ", p.group(Infix, at), elements, Applying)
		}
	case len(args) == 0:
		p.put(c.Name)
	default:
		list(c.Name+" ", " ", p.group(Applying, at), args, Atomic)
	}
}
