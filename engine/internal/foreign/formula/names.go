// A name is bound, declared by the text or by an earlier one, the library's, or free. The library is
// the prelude of .pos files and then Haskell's base, but a logician's Real(x) or State(x) is a predicate.

package formula

import (
	"context"
	"slices"
	"strings"
	"sync"

	"poslang/engine/internal/foreign/scan"
	"poslang/engine/internal/foreign/statement"
	"poslang/engine/internal/foreign/typing"
	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/link"
	"poslang/internal/budget"
)

// free is the Note of a symbol that nothing binds or declares.
type free struct{}

var base = sync.OnceValue(func() (module *link.Module) {
	// Nothing can interrupt it.
	_ = budget.Run(context.Background(), func(m *budget.Meter) { module = link.Link(m, `import "base"`, nil) })
	return module
})

// standard returns the library's symbol for a name, or nil.
func (r *reader) standard(name string) *statement.Symbol {
	if known, met := r.library[name]; met {
		return known
	}
	var entry *link.Entry
	if link.IsPreludeName(name) {
		entry = link.Prelude().Resolve(name)
	} else if isUpper(name) && !isLetter(name) {
		entry = base().Resolve(name)
	}
	r.library[name] = nil
	if entry == nil {
		return nil
	}

	s := statement.FromKernel(name, nil)
	for _, param := range entry.Params() {
		s.Params = append(s.Params, &statement.Symbol{Name: param})
	}
	if datatype := entry.Datatype(); datatype != nil {
		s.Kernel = datatype.Of()
		s.Class = datatype.Class
	} else {
		s.Kernel = entry.Normal(r.meter)
		for _, param := range slices.Backward(s.Params) {
			s.Kernel = kernel.Abstract(kernel.Abstraction, param.Name, s.Kernel)
		}
	}
	r.library[name] = s
	return s
}

// declares reports whether a name is bound, or declared by this text or an earlier one.
func (r *reader) declares(name string) bool { return r.scope.Lookup(name) != nil }

// knows reports whether a name is declared, or is the library's.
func (r *reader) knows(name string) bool { return r.declares(name) || r.standard(name) != nil }

var connectiveNames = strings.Fields("True False Not And Or Iff not and or iff")

// namesDatatype reports whether t is the name of one, and not of a connective.
func (r *reader) namesDatatype(t scan.Token) bool {
	if t.Kind != scan.Word || t.Is(connectiveNames...) {
		return false
	}
	declared := r.scope.Lookup(t.Text)
	return declared != nil && declared.Role == statement.Datatype || declared == nil && r.standard(t.Text) != nil
}

// hasArity reports whether the Params of s are all the arguments that it takes.
func hasArity(s *statement.Symbol) bool {
	return s.Role == statement.Ready || s.Role == statement.Datatype || s.Role == statement.Alias || len(s.Params) > 0
}

// use returns a name applied to args, which are in a bracket that touches it if isCall.
func (p *parser) use(name scan.Token, at scan.Span, args []*statement.Expr, isCall bool) *statement.Expr {
	s := p.scope.Lookup(name.Text)
	if s == nil {
		s = p.fromLibrary(name.Text, len(args), isCall)
	}
	if s == nil {
		s = p.freeSymbol(name)
	}
	if hasArity(s) && len(args) > len(s.Params) && len(s.Params) == 1 && isCall {
		// Maybe(a, b) has room only for a pair.
		args = []*statement.Expr{statement.Tuple(at, args...)}
	}
	p.isUsed[s] = true
	p.noteSorts(name, s, args)
	return statement.Ref(at, s, args...)
}

// fromLibrary returns the library's symbol for a name, unless this use shows that another is meant.
func (p *parser) fromLibrary(name string, arity int, isCall bool) *statement.Symbol {
	if slices.Contains([]string{"true", "false", "TRUE", "FALSE"}, name) && arity == 0 {
		name = strings.ToUpper(name[:1]) + strings.ToLower(name[1:])
	}
	s := p.standard(name)
	if s == nil || slices.Contains(connectiveNames, name) {
		return s
	}
	inLogic := p.isLogic || p.isQuantified || p.isArithmetic
	if link.IsPreludeName(name) {
		isConnective := slices.Contains([]string{"Either", "Maybe", "Option", "Dec", "Decidable"}, name)
		if isCall && inLogic && p.Last.Is(")") && !isConnective && (arity != len(s.Params) || !p.isSecondOrder()) {
			return nil
		}
		return s
	}
	isPredicate := isCall && p.Last.Is(")") && inLogic || arity > len(s.Params)
	if isPredicate || s.Class && !p.hasConstraint || arity > 0 && inLogic && !p.hasConstraint && name != "IO" {
		return nil
	}
	p.note(scan.Quote(name) + " is Haskell's.")
	return s
}

// isSecondOrder reports whether the formula so far could be a type: no name but the library's has been called.
func (p *parser) isSecondOrder() bool {
	for i, t := range p.whole {
		if t.Kind == scan.Word && touches(p.whole.At(i+1), "(") && !p.knows(t.Text) && !followsQuantifier(p.whole, i) {
			return false
		}
	}
	return true
}

// freeSymbol returns the constant of that name. One that is longer than a variable's may be meant as more, and is reported.
func (p *parser) freeSymbol(name scan.Token) *statement.Symbol {
	if p.boundNames[name.Text] && isLower(name.Text) {
		p.remark(scan.Quote(name.Text) + " also occurs outside the scope of its quantifier, where it is a constant.")
	}
	s := p.free[name.Text]
	if s != nil {
		return s
	}
	startsWithDigit := '0' <= name.Text[0] && name.Text[0] <= '9'
	if name.Kind == scan.Word && (startsWithDigit || name.Text[0] == '_' && !name.Spaced || name.Is("_")) {
		scan.Fail(name.At, "%s is not a name", scan.Quote(name.Text))
	}
	s = &statement.Symbol{Name: name.Text, At: name.At, Note: free{}}
	const longestVariable = 2
	isVariable := isLetter(name.Text) || name.Text[0] == '\'' || isLower(name.Text) && len(name.Text) <= longestVariable
	if !isVariable && name.Kind != scan.Number {
		s.Role = statement.Unknown
	}
	p.free[name.Text] = s
	return s
}

// inherit makes the free names of earlier declarations and assumptions mean the same here.
func (r *reader) inherit(symbols []*statement.Symbol) {
	isBound := map[*statement.Symbol]bool{}
	note := func(e *statement.Expr) {
		s := e.Symbol
		switch {
		case s == nil || isBound[s] || typing.IsMadeUp(s):
		case e.Kind != statement.Name:
			isBound[s] = true
		case s.Role == statement.Variable || s.Role == statement.Unknown:
			r.free[s.Name] = s
		}
	}
	for _, s := range symbols {
		r.scope.Add(s)
		parts := []*statement.Expr{s.Type, s.Body}
		params := s.Params
		if s.Owner != nil {
			params = slices.Concat(params, s.Owner.Params)
		}
		for _, constructor := range s.Constructors {
			params = slices.Concat(params, constructor.Params)
		}
		for _, param := range params {
			isBound[param] = true
			parts = append(parts, param.Type)
		}
		for _, part := range parts {
			statement.Walk(r.meter, part, note)
		}
	}
}

// noteSorts notes the sorts of the variables among args, if s comes from a language that gives it a type.
func (p *parser) noteSorts(name scan.Token, s *statement.Symbol, args []*statement.Expr) {
	typ := s.Type
	for _, arg := range args {
		if typ == nil {
			return
		}
		typ = statement.Unfold(p.meter, typ)
		if typ.Kind != statement.Pi {
			scan.Fail(name.At, "%s is given too many arguments", scan.Quote(name.Text))
		}
		if typ.Symbol != nil && typ.Symbol.Implicit {
			scan.Refuse(name.At, "%s has implicit arguments; ask in the language that declared it", scan.Quote(name.Text))
		}
		if arg.Kind == statement.Name && len(arg.Args) == 0 && typ.Domain != nil && !statement.IsKind(p.meter, typ.Domain) {
			p.guards[arg.Symbol] = typ.Domain
		}
		typ = typ.Open(p.meter, arg)
	}
}

// guardOf returns the sort that a typed predicate gives a variable, or nil. Such a sort may be empty, as in its own language.
func (p *parser) guardOf(b *binder) *statement.Expr {
	sort := p.guards[b.variable]
	if sort == nil {
		return nil
	}
	b.sort = nil
	if statement.Unfold(p.meter, sort).Kind != statement.Name || statement.Unfold(p.meter, sort).Symbol.Role == statement.Datatype {
		p.steps = append(p.steps, *statement.Induction)
	}
	return sort
}
