// Types, after the Haskell report's grammar with GHC's forall and type operators:
//
//	type    = forall binders . type  |  context => type  |  operand -> type  |  operand
//	operand = application { operator application }

package haskell

import (
	"slices"

	"poslang/engine/internal/foreign/program"
	"poslang/engine/internal/foreign/scan"
	"poslang/engine/internal/foreign/statement"
)

// variables are the type variables of one declaration.
type variables struct {
	statement.Scope
	// implicit is set if a new name is a variable that is quantified at the top. Those are listed in free.
	implicit bool
	free     []*statement.Symbol
}

// scoped calls read with only bound in scope, and returns the variables that it met beside those.
func (r *reader) scoped(bound []*statement.Symbol, implicit bool, read func()) (free []*statement.Symbol) {
	outer := r.variables
	defer func() { r.variables = outer }()
	r.variables = &variables{implicit: implicit}
	r.variables.Add(bound...)
	read()
	return r.variables.free
}

func (r *reader) variable(name scan.Token) *statement.Symbol {
	vars := r.variables
	if bound := vars.Lookup(name.Text); bound != nil {
		return bound
	}
	if !vars.implicit {
		scan.Fail(name.At, "the type variable %s is not in scope", scan.Quote(name.Text))
	}
	v := statement.NewVariable(name, nil)
	vars.free = append(vars.free, v)
	// It outlives the binders that it is first met under.
	if vars.Outer == nil {
		vars.Outer = &statement.Scope{}
	}
	vars.Outer.Add(v)
	return v
}

// typeIn reads all of tokens as a type inside another.
func (r *reader) typeIn(tokens scan.Tokens) (typ *statement.Expr) {
	r.Within(tokens, func() { typ = r.chain(false) })
	return typ
}

// signatureIn reads all of tokens as the whole type of a value.
func (r *reader) signatureIn(tokens scan.Tokens) (typ *statement.Expr) {
	r.Within(tokens, func() { typ = r.chain(true) })
	return typ
}

// chain reads quantifiers, contexts and arrows. At the top of a signature, all the variables are its own.
func (r *reader) chain(top bool) *statement.Expr {
	defer r.variables.Restore(r.variables.Mark())
	var links []func(rest *statement.Expr) *statement.Expr
	var own []*statement.Symbol
	for {
		if r.Accept("forall") {
			bound := r.binders()
			r.Expect(".")
			own = append(own, bound...)
			links = append(links, func(rest *statement.Expr) *statement.Expr { return statement.BindAll(statement.Pi, bound, rest) })
			continue
		}
		operand := r.operand()
		switch {
		case r.Accept("->"):
			top, own = false, nil
			links = append(links, func(rest *statement.Expr) *statement.Expr { return statement.Arrow(operand, rest) })
		case r.Accept("=>"):
			context := r.closure([]*statement.Expr{operand})
			if !top {
				context = r.withInstances(context, own)
			}
			links = append(links, func(rest *statement.Expr) *statement.Expr { return constrained(context, rest) })
		default:
			for _, link := range slices.Backward(links) {
				operand = link(operand)
			}
			return operand
		}
	}
}

func constrained(context []*statement.Expr, body *statement.Expr) *statement.Expr {
	for _, class := range slices.Backward(context) {
		body = program.Function(program.Call{Implicit: true}, class, body)
	}
	return body
}

// binders reads `a (f :: Type -> Type) {b}`, and brings them into scope. Kinds are left to the kernel, which infers its own.
func (r *reader) binders() (bound []*statement.Symbol) {
	for r.Peek().Kind == scan.Word || r.Is("(", "{") {
		name := r.Peek()
		if name.Kind == scan.Word {
			r.Next()
		} else {
			inside := r.Bracketed()
			if len(inside) != 1 && !inside.At(1).Is("::") {
				scan.Fail(r.Since(name.At), "expected a type variable")
			}
			name = inside[0]
		}
		if name.Kind != scan.Word || isCapitalised(name.Text) {
			scan.Fail(name.At, "expected a type variable, found %s", scan.Quote(name.Text))
		}
		bound = append(bound, statement.NewVariable(name, nil))
	}
	r.variables.Add(bound...)
	return bound
}

const tightest = 9

// operand reads applications with operators between them, by the shunting-yard algorithm.
func (r *reader) operand() *statement.Expr {
	operands := []*statement.Expr{r.application()}
	var operators []scan.Token
	reduce := func() {
		last := len(operators) - 1
		left, right := operands[last], operands[last+1]
		operands = append(operands[:last], statement.Ref(left.At.To(right.At), r.typeOperator(operators[last]), left, right))
		operators = operators[:last]
	}
	for {
		operator, found := r.operator()
		for len(operators) > 0 && (!found || r.bindsFirst(operators[len(operators)-1], operator)) {
			reduce()
		}
		if !found {
			return operands[0]
		}
		operators = append(operators, operator)
		operands = append(operands, r.application())
	}
}

func (r *reader) operator() (operator scan.Token, found bool) {
	switch {
	case r.Is("~", "~~", ":~:", ":~~:"):
		scan.Refuse(r.Peek().At, "equality of types is not read")
	case r.Is("%", "⊸"):
		scan.Refuse(r.Peek().At, "linear types are not read")
	case r.Accept("`"):
		operator = r.Word()
		r.Expect("`")
		return operator, true
	case isInfix(r.Peek()):
		return r.Next(), true
	}
	return operator, false
}

func (r *reader) typeOperator(name scan.Token) *statement.Symbol {
	if name.Kind == scan.Word && !isCapitalised(name.Text) {
		return r.variable(name)
	}
	s := r.lookup(name)
	if s.Role == statement.Unknown && name.Kind == scan.Symbol {
		scan.Refuse(name.At, "the type operator %s is not declared", scan.Quote(name.Text))
	}
	return s
}

func (r *reader) bindsFirst(left, right scan.Token) bool {
	fixityOf := func(operator scan.Token) fixity {
		if declared, ok := r.fixities[operator.Text]; ok {
			return declared
		}
		return fixity{level: tightest}
	}
	first, second := fixityOf(left), fixityOf(right)
	return first.level > second.level || first.level == second.level && !first.right
}

func (r *reader) application() *statement.Expr {
	head := r.atom()
	return statement.Apply(head, r.atoms()...)
}

func (r *reader) atoms() (atoms []*statement.Expr) {
	for r.startsAtom() {
		atoms = append(atoms, r.atom())
	}
	return atoms
}

func (r *reader) startsAtom() bool {
	t := r.Peek()
	return t.Kind != scan.End && t.Kind != scan.Symbol && !t.Is("forall") || t.Is("(", "[", "'") || r.startsStrict()
}

// startsStrict reports whether the next token marks a field as strict or lazy.
func (r *reader) startsStrict() bool {
	next := r.Rest.At(1)
	return r.Is("!", "~") && r.Peek().Spaced && next.Kind != scan.End && !next.Spaced
}

func (r *reader) atom() *statement.Expr {
	if r.Is("!") || r.startsStrict() {
		r.Next()
	}
	t := r.Peek()
	switch {
	case t.Is("("):
		return r.parenthesised()
	case t.Is("["):
		inside := r.Bracketed()
		if len(inside) == 0 {
			return statement.Ref(r.Since(t.At), statement.List)
		}
		return statement.Ref(r.Since(t.At), statement.List, r.typeIn(inside))
	case t.Is("'") || t.Kind == scan.Number || t.Kind == scan.String || t.Kind == scan.Character:
		scan.Refuse(t.At, "values used as types are not read")
	case t.Is("?"):
		scan.Refuse(t.At, "implicit parameters are not read")
	case t.Kind != scan.Word || t.Is("where", "deriving", "forall"):
		r.Expected("a type")
	case t.Text[0] == '_':
		scan.Refuse(t.At, "a wildcard is left for GHC to infer; write the type")
	case isCapitalised(t.Text):
		return statement.Ref(t.At, r.lookup(r.Next()))
	}
	return statement.Ref(t.At, r.variable(r.Next()))
}

func (r *reader) parenthesised() *statement.Expr {
	start := r.Peek().At
	inside := r.Bracketed()
	at := r.Since(start)
	parts := inside.Split(",")
	switch {
	case len(inside) > 0 && len(parts) == 0:
		return statement.Ref(at, statement.TupleOf(len(inside)+1))
	case len(inside) == 1 && inside[0].Is("->"):
		return statement.Ref(at, function)
	case len(inside) == 1 && isInfix(inside[0]):
		return statement.Ref(at, r.typeOperator(inside[0]))
	case inside.At(0).Is(",") || inside.At(len(inside)-1).Is(","):
		scan.Fail(at, "a component of this tuple is missing")
	}
	components := make([]*statement.Expr, len(parts))
	for i, part := range parts {
		withoutKind, _, _ := part.Cut("::")
		components[i] = r.typeIn(withoutKind)
	}
	return statement.Tuple(at, components...)
}
