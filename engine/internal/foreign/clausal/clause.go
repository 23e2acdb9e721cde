// A reply is the clauses that go under a signature. The λs that a proof starts with
// become patterns, and so does each case on one of their variables.
//
//	λp. case p of (x , y) → (y , x)          swap (x , y) = y , x
//
// A fold over an argument becomes a recursive call. Any other becomes a function in a `where`.

package clausal

import (
	"errors"
	"maps"
	"slices"
	"strings"

	"poslang/engine/internal/foreign/dependent"
	"poslang/engine/internal/foreign/scan"
	"poslang/engine/internal/foreign/statement"
	"poslang/engine/internal/foreign/translate"
	"poslang/internal/budget"
)

// A Style is how one of the languages writes terms.
type Style struct {
	// Mixfix is set if each _ of a name is the place of an argument, and unset if only _+_ is an operator.
	Mixfix bool
	// Lambda starts one, Arrow ends its patterns, and TypeArrow is that of a type.
	Lambda, Arrow, TypeArrow string
	// HasPatternLambdas is set if a λ can have clauses, and if () is the pattern that nothing matches.
	HasPatternLambdas bool
	Universe          func(statement.Level) dependent.Piece
	// Case takes the subject, and the clauses without their braces.
	Case func(subject dependent.Piece, clauses string) dependent.Piece
	// Absurd is the library's name for the function from Void, which is that for its empty type.
	Absurd, Void string
	// Special writes a library's datatype or constructor that has a notation of its own.
	Special func(name string, args []dependent.Piece) (dependent.Piece, bool)
	// Projections has, by the library's names, those of the records whose constructors are no patterns.
	Projections map[string][]string
}

// A place is where a statement stands.
type place struct {
	dependent.Place
	renamings map[string]string
}

// Write prints the proof of an answer.
func (s *Style) Write(m *budget.Meter, a *translate.Answer) (text string, err error) {
	p := newPrinter(m, s, a)
	fault := scan.Try(func() {
		if a.Statement.Name == "" {
			text = p.print(a.Proof).Text
			return
		}
		text = strings.Join(p.definition(unqualified(a.Statement.Name), a.Proof), "\n")
	})
	if fault != nil {
		return "", errors.New(fault.Message)
	}
	return text, nil
}

func cannot(why string) { scan.Refuse(scan.Span{}, "%s", why) }

// A split says that a variable is matched with a constructor. That is nil for a type that has none.
type split struct {
	constructor *statement.Symbol
	fields      []*statement.Symbol
}

// A clause is one row of a definition or a λ.
type clause struct {
	params []*statement.Symbol
	vars   []*statement.Symbol // all that its patterns bind
	splits map[*statement.Symbol]split
	body   *statement.Expr // nil if a pattern is absurd
	// self is the function that recurs on the parameter recurring, where that is the definition itself.
	self, recurring *statement.Symbol
}

// clausesOf returns the rows for a function.
func (p *printer) clausesOf(e *statement.Expr, isDefinition bool) []clause {
	c := clause{splits: map[*statement.Symbol]split{}}
	e = p.expanded(e)
	for e.Kind == statement.Lambda {
		c.params = append(c.params, e.Symbol)
		e = p.expanded(p.withoutDictionaries(e.Body))
	}
	c.vars = c.params
	c.body = e
	if isDefinition {
		c = p.recursive(c)
	}
	if !isDefinition && !p.style.HasPatternLambdas {
		return []clause{c}
	}
	return p.refine(c)
}

// recursive turns a fold over a parameter, which it uses in no other way, into a case with calls of the definition.
func (p *printer) recursive(c clause) clause {
	e := c.body
	if e.Kind != statement.Application || e.Body.Kind != statement.Fix || len(e.Args) != 1 {
		return c
	}
	fix, subject := e.Body, e.Args[0]
	isPlain := subject.Kind == statement.Name && len(subject.Args) == 0 && slices.Contains(c.params, subject.Symbol) && !subject.Symbol.Implicit
	if !isPlain || statement.Mentions(p.meter, fix, subject.Symbol) {
		return c
	}
	match := *fix.Body.Body
	match.Body = subject
	c.body = &match
	c.self = fix.Symbol
	c.recurring = subject.Symbol
	return c
}

// refine splits a clause for as long as its body is a case on one of its variables.
func (p *printer) refine(c clause) (rows []clause) {
	p.meter.Descend()
	defer p.meter.Ascend()
	c.body = p.withoutDictionaries(c.body)
	e := c.body
	if e.Kind != statement.Match || e.Body.Kind != statement.Name || len(e.Body.Args) > 0 {
		return []clause{c}
	}
	v := e.Body.Symbol
	_, isSplit := c.splits[v]
	isAbsurd := len(e.Clauses) == 0
	if isSplit || !slices.Contains(c.vars, v) || v.Implicit || isAbsurd && !p.style.HasPatternLambdas || p.projectionsOf(e) != nil {
		return []clause{c}
	}
	row := func(s split, body *statement.Expr) clause {
		refined := c
		refined.splits = maps.Clone(c.splits)
		refined.splits[v] = s
		refined.vars = slices.Concat(c.vars, s.fields)
		refined.body = body
		return refined
	}
	if isAbsurd {
		return []clause{row(split{}, nil)}
	}
	for _, branch := range e.Clauses {
		rows = append(rows, p.refine(row(split{branch.Constructor, branch.Vars}, branch.Body))...)
	}
	return rows
}

// row prints a clause: its patterns, and its body if it has one.
func (p *printer) row(c clause) (patterns []dependent.Piece, body *dependent.Piece) {
	for _, v := range c.vars {
		isParam := slices.Contains(c.params, v)
		isPassedOn := c.self != nil && isParam && v != c.recurring
		// A type or an individual may show only in the type of a local definition.
		mayShow := isPassedOn || v.Implicit || v.Type != nil && statement.IsKind(p.meter, v.Type)
		if c.body != nil && !p.isDictionary(v) && (mayShow || p.mentions(c.body, v)) {
			p.bind(v, isParam)
			defer p.unbind(v)
		}
	}
	if c.body != nil {
		printed := p.under(false, c.body)
		body = &printed
	}
	return p.patterns(c, c.params), body
}

// patterns prints those for vars. An implicit one is left out unless it has been used.
func (p *printer) patterns(c clause, vars []*statement.Symbol) (patterns []dependent.Piece) {
	for _, v := range vars {
		pattern := p.pattern(c, v)
		if !v.Implicit {
			patterns = append(patterns, pattern)
		} else if pattern.Text != "_" || p.style.Mixfix && isInstance(v) {
			patterns = append(patterns, p.implicit(v, pattern))
		}
	}
	return patterns
}

func (p *printer) pattern(c clause, v *statement.Symbol) dependent.Piece {
	name := "_"
	if p.isUsed[v] {
		name = p.names[v]
	}
	s, isSplit := c.splits[v]
	if !isSplit {
		return dependent.Call(name)
	}
	if s.constructor == nil {
		return dependent.Call("()")
	}
	built := p.construct(s.constructor, s.fields, func(i int) dependent.Piece { return p.pattern(c, s.fields[i]) }, p.patterns(c, s.fields))
	if name == "_" {
		return built
	}
	return dependent.Call(name + "@(" + built.Text + ")")
}

// definition prints the lines that define name as a function.
func (p *printer) definition(name string, function *statement.Expr) (lines []string) {
	outer := p.helpers
	defer func() { p.helpers = outer }()
	for _, c := range p.clausesOf(function, true) {
		p.helpers = &helpers{depth: p.depth}
		if c.self != nil {
			p.calls[c.self] = func(arg dependent.Piece) dependent.Piece { return p.recursiveCall(name, c, arg) }
		}
		patterns, body := p.row(c)
		line := p.head(name, patterns).Text
		if body != nil {
			line += " = " + body.Text
		}
		lines = append(lines, line)
		if p.helpers.lines != nil {
			lines = append(lines, "  where")
		}
		for _, helper := range p.helpers.lines {
			lines = append(lines, "    "+helper)
		}
	}
	return lines
}

func (p *printer) recursiveCall(name string, c clause, arg dependent.Piece) dependent.Piece {
	var args []dependent.Piece
	for _, v := range c.params {
		switch {
		case v == c.recurring:
			args = append(args, arg)
		case !v.Implicit:
			args = append(args, p.name(v))
		case p.style.Mixfix && !slices.ContainsFunc(c.params, func(other *statement.Symbol) bool { return !other.Implicit && p.mentions(other.Type, v) }):
			args = append(args, p.implicit(v, p.name(v)))
		}
	}
	return p.head(name, args)
}

// head applies the name that is being defined, in prefix form.
func (p *printer) head(name string, args []dependent.Piece) dependent.Piece {
	return dependent.Call(p.prefixForm(name), args...)
}

// helpers are the local definitions of one clause.
type helpers struct {
	depth int // that of the clause's own variables
	lines []string
}

// helper defines a fold in the `where` of the clause, and returns its name.
func (p *printer) helper(fix *statement.Expr) dependent.Piece {
	if p.helpers == nil {
		cannot("a recursive function needs a signature with a name")
	}
	statement.Walk(p.meter, fix, func(e *statement.Expr) {
		if e.Kind == statement.Name && p.depths[e.Symbol] > p.helpers.depth {
			cannot("a recursive function under a λ is not written")
		}
	})
	name := p.fresh([]string{"go"})
	p.taken[name] = fix.Symbol
	p.calls[fix.Symbol] = func(arg dependent.Piece) dependent.Piece { return dependent.Call(name, arg) }
	signature := name + " : " + p.under(false, fix.Symbol.Type).Text
	lines := p.definition(name, fix.Body)
	p.helpers.lines = slices.Concat(p.helpers.lines, []string{signature}, lines)
	return dependent.Call(name)
}

// lambda prints a function inside a clause.
func (p *printer) lambda(e *statement.Expr) dependent.Piece {
	p.depth++
	defer func() { p.depth-- }()
	clauses := p.clausesOf(e, false)
	var rows []string
	for _, c := range clauses {
		patterns, body := p.row(c)
		if len(patterns) == 0 {
			return *body
		}
		separator := " "
		if !p.style.HasPatternLambdas {
			separator = ", "
		}
		var texts []string
		for _, pattern := range patterns {
			if !p.style.HasPatternLambdas && strings.HasPrefix(pattern.Text, "{") {
				cannot("a λ would have to bind an implicit argument")
			}
			texts = append(texts, pattern.At(dependent.Atomic))
		}
		row := strings.Join(texts, separator)
		if body != nil {
			row += p.style.Arrow + body.Text
		}
		rows = append(rows, row)
	}
	if len(clauses[0].splits) == 0 || rows[0] == "()" {
		return dependent.Piece{Text: p.style.Lambda + rows[0], Level: dependent.Open}
	}
	return dependent.Piece{Text: p.style.Lambda + "{ " + strings.Join(rows, " ; ") + " }", Level: dependent.Open}
}

// match prints a case that is not on a variable of a pattern.
func (p *printer) match(e *statement.Expr) dependent.Piece {
	subject := p.under(true, e.Body)
	if projections := p.projectionsOf(e); projections != nil {
		for i, field := range e.Clauses[0].Vars {
			p.projected[field] = func() dependent.Piece { return dependent.Call(projections[i], subject) }
		}
		return p.print(e.Clauses[0].Body)
	}
	if e.Domain.Symbol == p.place.Standard(p.style.Void) && p.isStandard(p.style.Absurd) {
		return dependent.Call(p.style.Absurd, subject)
	}

	v := &statement.Symbol{Type: e.Domain}
	onVariable := *e
	onVariable.Body = v.With()
	p.depth++
	defer func() { p.depth-- }()
	var rows []string
	start := clause{params: []*statement.Symbol{v}, vars: []*statement.Symbol{v}, splits: map[*statement.Symbol]split{}, body: &onVariable}
	if len(e.Clauses) == 0 && !p.style.HasPatternLambdas {
		cannot("a case with no branches is not written")
	}
	clauses := p.refine(start)
	for _, c := range clauses {
		patterns, body := p.row(c)
		pattern := patterns[0].At(dependent.Atomic)
		switch {
		case body == nil:
			rows = append(rows, pattern)
		case len(clauses) == 1 && p.isIrrefutable(c):
			return dependent.Piece{Text: "let " + pattern + " = " + subject.Text + " in " + body.Text, Level: dependent.Open}
		default:
			rows = append(rows, pattern+p.style.Arrow+body.Text)
		}
	}
	return p.style.Case(subject, strings.Join(rows, " ; "))
}

// isIrrefutable reports whether the patterns of a clause can stand in a `let`: they are records' constructors over variables.
func (p *printer) isIrrefutable(c clause) bool {
	for v, s := range c.splits {
		if s.constructor == nil || !s.constructor.Record || unqualified(s.constructor.Name) == "" || p.mentions(c.body, v) {
			return false
		}
	}
	return true
}

func (p *printer) projectionsOf(match *statement.Expr) []string {
	if !match.Domain.Symbol.Standard {
		return nil
	}
	return p.style.Projections[match.Domain.Symbol.Name]
}

// withoutDictionaries passes the cases on classes that e starts with. Their fields are the methods, which go by their names.
func (p *printer) withoutDictionaries(e *statement.Expr) *statement.Expr {
	for e.Kind == statement.Match && e.Domain.Symbol.Class {
		for _, method := range e.Clauses[0].Vars {
			p.methods[method] = true
		}
		e = e.Clauses[0].Body
	}
	return e
}
