// A proof is printed with the names that are in scope under its statement. It has every argument, so
// whatever the language might not infer can be spelled out: a hypothesis with implicit
// arguments gets an @, and a λ that stands where no type is expected gets the types of its variables.

package dependent

import (
	"errors"
	"strconv"
	"strings"

	"poslang/engine/internal/foreign/scan"
	"poslang/engine/internal/foreign/statement"
	"poslang/engine/internal/foreign/translate"
	"poslang/engine/internal/foreign/typing"
	"poslang/internal/budget"
)

// A Level says how tightly a piece of text holds together.
type Level int

// The levels.
const (
	Open    Level = iota // it reaches as far to the right as it can
	Infixed              // an operator with its operands
	Applied
	Atomic
)

// A Piece is a printed expression.
type Piece struct {
	Text  string
	Level Level
}

// At returns the text, in parentheses if it holds together less tightly than least.
func (p Piece) At(least Level) string {
	if p.Level < least {
		return "(" + p.Text + ")"
	}
	return p.Text
}

// Call returns head applied to args.
func Call(head string, args ...Piece) Piece {
	if len(args) == 0 {
		return Piece{head, Atomic}
	}
	var text strings.Builder
	text.WriteString(head)
	for _, arg := range args {
		text.WriteString(" " + arg.At(Atomic))
	}
	return Piece{text.String(), Applied}
}

// A Syntax is how a language writes proofs.
type Syntax struct {
	Grammar            *Grammar
	Arrow, Forall, Not string
	// Hidden returns how to name a declaration whose own name means something else, or "".
	Hidden func(s *statement.Symbol) string
	// Anonymous refers to a hypothesis of that type which has no name that can be written.
	Anonymous func(typ Piece) Piece
	// IsAnonymous, if set, reports a name that the system shows but that cannot be written.
	IsAnonymous func(name string) bool
	Universe    func(statement.Level) Piece
	// Special writes a use that has a notation of its own.
	Special func(p *Printer, e *statement.Expr) (Piece, bool)
	// Projection returns field i of a pair, if its datatype has such projections.
	Projection func(p *Printer, datatype *statement.Symbol, i int, pair Piece) (Piece, bool)
	Pattern    func(p *Printer, constructor *statement.Symbol, vars []Piece) string
	Match      func(p *Printer, e *statement.Expr, subject Piece, patterns []string, bodies []Piece) Piece
	// Fix takes the function's name, its variable, the types of that and of the result, and its body.
	Fix func(name, variable string, domain, result, body Piece) Piece
	// ImplicitLambda starts a λ that binds an implicit variable.
	ImplicitLambda string
	// InfersInward is set if the arguments of a constructor are checked before its parameters are known.
	InfersInward bool
}

// A Printer writes one proof.
type Printer struct {
	Meter *budget.Meter
	// Inferring is set where the language does not yet know the type of what is being written.
	Inferring bool

	syntax    *Syntax
	place     Place
	names     map[*statement.Symbol]string
	owners    map[string]*statement.Symbol // of the local names that are in scope
	given     map[*statement.Symbol]bool
	uses      map[*statement.Symbol]int
	inspected map[*statement.Symbol]bool // the variables that are applied or taken apart
	projected map[*statement.Symbol]Piece
	suffix    int
}

// Write prints the proof of an answer.
func (s *Syntax) Write(m *budget.Meter, a *translate.Answer) (text string, err error) {
	p := &Printer{
		Meter:     m,
		syntax:    s,
		place:     a.Statement.Note.(Place),
		names:     map[*statement.Symbol]string{},
		owners:    map[string]*statement.Symbol{},
		given:     map[*statement.Symbol]bool{},
		uses:      map[*statement.Symbol]int{},
		inspected: map[*statement.Symbol]bool{},
		projected: map[*statement.Symbol]Piece{},
	}
	for _, constant := range a.Constants {
		if p.place.env.lookupAt(constant.Name, p.place.time) == nil && !typing.IsMadeUp(constant) {
			p.owners[constant.Name] = constant
		}
	}
	goal := a.Statement.Goal
	for range a.Statement.Bound {
		p.owners[goal.Symbol.Name] = goal.Symbol
		p.given[goal.Symbol] = true
		goal = goal.Body
	}
	p.survey(a.Proof)
	fault := scan.Try(func() { text = p.Print(a.Proof).Text })
	if fault != nil {
		return "", errors.New(fault.Message)
	}
	return text, nil
}

func (p *Printer) survey(proof *statement.Expr) {
	statement.Walk(p.Meter, proof, func(e *statement.Expr) {
		if e.Kind == statement.Name {
			p.uses[e.Symbol]++
			p.inspected[e.Symbol] = p.inspected[e.Symbol] || len(e.Args) > 0
		}
		if e.Kind == statement.Match {
			p.inspected[e.Body.Symbol] = true
			p.survey(e.Result)
		}
	})
}

// Name returns how to write s here.
func (p *Printer) Name(s *statement.Symbol) Piece {
	if name, isBound := p.names[s]; isBound {
		return Piece{name, Atomic}
	}
	if projection, isProjected := p.projected[s]; isProjected {
		return projection
	}
	_, isLiteral := s.Note.(Literal)
	unwritable := p.isAnonymous(s.Name)
	switch {
	case isLiteral || !unwritable && p.meaning(s.Name) == s:
		return Piece{s.Name, Atomic}
	case typing.IsMadeUp(s):
		return Piece{"_", Atomic}
	case !unwritable && !p.given[s] && p.syntax.Hidden(s) != "":
		return Piece{p.syntax.Hidden(s), Atomic}
	case statement.IsKind(p.Meter, s.Type):
		return Piece{"_", Atomic}
	}
	return p.syntax.Anonymous(p.Print(s.Type))
}

func (p *Printer) isAnonymous(name string) bool {
	return name == "" || p.syntax.IsAnonymous != nil && p.syntax.IsAnonymous(name)
}

// Standard returns how to write the library's declaration of that name here.
func (p *Printer) Standard(name string) string { return p.Name(p.place.env.Standard(name)).Text }

// IsStandard reports whether name means here what it does in the library.
func (p *Printer) IsStandard(name string) bool { return p.meaning(name) == p.place.env.Standard(name) }

func (p *Printer) meaning(name string) *statement.Symbol {
	if local := p.owners[name]; local != nil {
		return local
	}
	return p.place.env.lookupAt(name, p.place.time)
}

// bind names v, or returns _ if nothing uses it. The name hides nothing, and so cannot be taken for a constructor.
func (p *Printer) bind(v *statement.Symbol) string {
	if p.uses[v] == 0 {
		return "_"
	}
	stems := []string{"x", "y", "z", "u", "v", "w"}
	switch {
	case v.Type == nil:
	case statement.IsKind(p.Meter, v.Type):
		stems = []string{"X", "Y", "Z"}
	case statement.Unfold(p.Meter, v.Type).Kind == statement.Pi:
		stems = []string{"f", "g", "h", "k"}
	}
	if !p.isAnonymous(v.Name) {
		stems = append([]string{v.Name}, stems...)
	}
	name := ""
	for _, stem := range stems {
		if name == "" && p.meaning(stem) == nil {
			name = stem
		}
	}
	for name == "" || p.meaning(name) != nil {
		p.suffix++
		name = stems[0] + strconv.Itoa(p.suffix)
	}
	p.names[v] = name
	p.owners[name] = v
	return name
}

func (p *Printer) unbind(vars ...*statement.Symbol) {
	for _, v := range vars {
		if name, isBound := p.names[v]; isBound {
			delete(p.owners, name)
			delete(p.names, v)
		}
	}
}

// Print writes a proof, an individual or a type.
func (p *Printer) Print(e *statement.Expr) Piece {
	p.Meter.Tick()
	p.Meter.Descend()
	defer p.Meter.Ascend()
	if e.Kind == statement.Name {
		e = statement.Unfold(p.Meter, e)
	}
	switch e.Kind {
	case statement.Name:
		return p.use(e)
	case statement.Universe:
		return p.syntax.Universe(e.Level)
	case statement.Pi:
		return p.product(e)
	case statement.Lambda:
		return p.abstraction(e)
	case statement.Match:
		return p.match(e)
	case statement.Fix:
		return p.fix(e)
	}
	if p.isType(e.Body) {
		return p.Print(statement.Unfold(p.Meter, e))
	}
	return Call(p.Under(true, e.Body).At(Atomic), p.all(e.Args)...)
}

// isType reports whether the head of an application is a λ over types, and no proof.
func (p *Printer) isType(head *statement.Expr) bool {
	isProof := false
	statement.Walk(p.Meter, head, func(e *statement.Expr) { isProof = isProof || e.Kind == statement.Match })
	return !isProof
}

// Under prints e where its type is known or else is being inferred.
func (p *Printer) Under(inferring bool, e *statement.Expr) Piece {
	outer := p.Inferring
	defer func() { p.Inferring = outer }()
	p.Inferring = inferring
	return p.Print(e)
}

func (p *Printer) all(args []*statement.Expr) (pieces []Piece) {
	for _, arg := range args {
		pieces = append(pieces, p.Under(false, arg))
	}
	return pieces
}

// Implicit reports, for each of the first n arguments of s, whether it is implicit.
func Implicit(m *budget.Meter, s *statement.Symbol, n int) (flags []bool, some bool) {
	flags = make([]bool, n)
	typ := statement.TypeOfSymbol(s)
	for i := 0; typ != nil; i++ {
		typ = statement.Unfold(m, typ)
		if typ.Kind != statement.Pi {
			break
		}
		implicit := typ.Symbol != nil && typ.Symbol.Implicit
		some = some || implicit
		if i < n {
			flags[i] = implicit
		}
		typ = typ.Body
	}
	return flags, some
}

// NeedsAt reports whether a use of s, which has some implicit arguments or none, is to give all of them after an @.
func (p *Printer) NeedsAt(s *statement.Symbol, hasImplicit bool) bool {
	_, isLocal := p.names[s]
	_, isProjected := p.projected[s]
	guessed := p.place.guessesImplicit && !s.Standard && !isLocal && !isProjected && s.Name != "" && s.Type != nil && s.Type.Kind == statement.Pi
	return guessed || hasImplicit
}

// Shown prints those of a use's arguments that are not implicit.
func (p *Printer) Shown(e *statement.Expr) (shown []Piece) {
	implicit, hides := Implicit(p.Meter, e.Symbol, len(e.Args))
	for i, arg := range e.Args {
		if !implicit[i] {
			shown = append(shown, p.Under(hides && p.syntax.InfersInward, arg))
		}
	}
	return shown
}

func (p *Printer) use(e *statement.Expr) Piece {
	s := e.Symbol
	if n, isNumeral := p.numeral(e); isNumeral {
		return Piece{strconv.Itoa(n), Atomic}
	}
	if special, ok := p.syntax.Special(p, e); ok {
		return special
	}
	if sign, isOperator := s.Note.(Infix); isOperator {
		if operands := p.Shown(e); len(operands) == 2 {
			return Piece{operands[0].At(Applied) + " " + string(sign) + " " + operands[1].At(Applied), Infixed}
		}
	}
	head := p.Name(s)
	_, hasImplicit := Implicit(p.Meter, s, 0)
	switch {
	case s.Standard && s.Role != statement.Variable:
		return Call(head.Text, p.Shown(e)...)
	case p.NeedsAt(s, hasImplicit) && p.meaning(head.Text) == s:
		return Call("@"+head.Text, p.all(e.Args)...)
	case hasImplicit:
		return Call(head.At(Applied), p.Shown(e)...)
	case len(e.Args) == 0:
		return head
	}
	return Call(head.At(Applied), p.all(e.Args)...)
}

func (p *Printer) numeral(e *statement.Expr) (n int, ok bool) {
	g := p.syntax.Grammar
	for ; e.Kind == statement.Name && e.Symbol.Standard && e.Symbol.Name == g.Successor && len(e.Args) == 1; n++ {
		e = e.Args[0]
	}
	return n, e.Kind == statement.Name && e.Symbol.Standard && e.Symbol.Name == g.Zero
}

// Operation prints two operands round a sign.
func (p *Printer) Operation(left *statement.Expr, sign string, right *statement.Expr) Piece {
	return Piece{p.Under(false, left).At(Applied) + " " + sign + " " + p.Under(false, right).At(Applied), Infixed}
}

// Binder prints `x : A` and the body of a Pi or a Lambda.
func (p *Printer) Binder(e *statement.Expr) (binder string, body Piece) {
	domain := p.Under(false, e.Domain)
	p.uses[e.Symbol]++
	defer p.unbind(e.Symbol)
	return p.bind(e.Symbol) + " : " + domain.At(Infixed), p.Under(false, e.Body)
}

func (p *Printer) product(e *statement.Expr) Piece {
	if e.Symbol != nil && statement.Mentions(p.Meter, e.Body, e.Symbol) {
		binder, body := p.Binder(e)
		return Piece{p.syntax.Forall + binder + ", " + body.Text, Open}
	}
	conclusion := statement.Unfold(p.Meter, e.Body)
	if conclusion.Symbol == p.place.env.Standard("False") && typing.New(p.Meter).IsProposition(e.Domain) {
		return Piece{p.syntax.Not + p.Under(false, e.Domain).At(Applied), Infixed}
	}
	return Piece{p.Under(false, e.Domain).At(Applied) + p.syntax.Arrow + p.Under(false, e.Body).Text, Open}
}

func (p *Printer) abstraction(e *statement.Expr) Piece {
	start := "fun"
	var binders strings.Builder
	for ; e.Kind == statement.Lambda; e = e.Body {
		v := e.Symbol
		if v.Implicit {
			start = p.syntax.ImplicitLambda
		}
		typ := ""
		if p.Inferring && v.Type != nil && (p.inspected[v] || v.Name != "") {
			typ = p.Under(false, v.Type).Text
		}
		// The body of a type's λ may be a copy that the survey has not seen.
		if p.uses[v] == 0 && statement.Mentions(p.Meter, e.Body, v) {
			p.uses[v]++
		}
		name := p.bind(v)
		defer p.unbind(v)
		if typ != "" {
			name = "(" + name + " : " + typ + ")"
		}
		binders.WriteString(" " + name)
	}
	return Piece{start + binders.String() + " => " + p.Print(e).Text, Open}
}

func (p *Printer) match(e *statement.Expr) Piece {
	subject := p.Under(true, e.Body)
	if p.project(e, subject) {
		return p.Print(e.Clauses[0].Body)
	}
	var patterns []string
	var bodies []Piece
	for _, clause := range e.Clauses {
		var vars []Piece
		for _, v := range clause.Vars {
			// A field's own name is that of its projection.
			v.Name = ""
			vars = append(vars, Piece{p.bind(v), Atomic})
		}
		patterns = append(patterns, p.syntax.Pattern(p, clause.Constructor, vars))
		bodies = append(bodies, p.Under(false, clause.Body))
		p.unbind(clause.Vars...)
	}
	return p.syntax.Match(p, e, subject, patterns, bodies)
}

// project has the components of a pair written as its projections, unless that would repeat the work on it.
func (p *Printer) project(e *statement.Expr, subject Piece) bool {
	if len(e.Clauses) != 1 || len(e.Clauses[0].Vars) != 2 {
		return false
	}
	vars := e.Clauses[0].Vars
	isVariable := e.Body.Kind == statement.Name && len(e.Body.Args) == 0
	if !isVariable && p.uses[vars[0]]+p.uses[vars[1]] > 1 {
		return false
	}
	for i, v := range vars {
		projection, ok := p.syntax.Projection(p, e.Domain.Symbol, i, subject)
		if _, hasImplicit := Implicit(p.Meter, v, 0); !ok || hasImplicit {
			delete(p.projected, vars[0])
			return false
		}
		p.projected[v] = projection
	}
	return true
}

func (p *Printer) fix(e *statement.Expr) Piece {
	self, function := e.Symbol, e.Body
	domain, result := p.Under(false, self.Type.Domain), p.Under(false, self.Type.Body)
	// Lean makes a declaration of each, so no two have one name.
	name := "go"
	for p.meaning(name) != nil {
		p.suffix++
		name = "go" + strconv.Itoa(p.suffix)
	}
	p.names[self] = name
	p.owners[name] = self
	defer p.unbind(function.Symbol)
	variable := p.bind(function.Symbol)
	return p.syntax.Fix(name, variable, domain, result, p.Under(false, function.Body))
}
