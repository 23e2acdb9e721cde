// Binders, as they follow a quantifier or the name of a declaration.
//
//	x y : A        (x y : A) {B : Type} [C B] z        x ∈ s

package dependent

import (
	"slices"
	"strings"

	"poslang/engine/internal/foreign/scan"
	"poslang/engine/internal/foreign/statement"
)

// An Instance is the Note of a variable that was bound in square brackets.
type Instance struct{}

var binderBrackets = []string{"(", "{", "[", "⦃"}

// Binders reads names and groups in brackets, and puts them in scope. Their types are yet to be elaborated, and may be nil.
func (r *Reader) Binders() (vars []*statement.Symbol) {
	if r.Grammar.Own != nil {
		return r.Grammar.Own.Binders()
	}
	for {
		switch {
		case r.Is("`") && r.Rest.At(1).Is(binderBrackets...):
			r.Next()
			vars = append(vars, r.group(true)...)
		case r.Is(binderBrackets...):
			vars = append(vars, r.group(r.Is("["))...)
		case r.isName(r.Peek()):
			v := statement.NewVariable(r.Next(), nil)
			r.bindLocal(v)
			vars = append(vars, v)
		default:
			return vars
		}
	}
}

func (r *Reader) bindLocal(vars ...*statement.Symbol) {
	for _, v := range vars {
		if v.Name == "_" {
			v.Name = ""
		}
		if v.Type == nil {
			v.Type = r.usualTypes[strings.TrimRight(v.Name, "0123456789_'")]
		}
		if v.Name != "" {
			r.Locals.Add(v)
		}
	}
}

// group reads one in brackets. An instance may be a type alone.
func (r *Reader) group(isInstance bool) (vars []*statement.Symbol) {
	opener := r.Peek()
	inside := r.Bracketed()
	if opener.Is("{") && inside.At(0).Is("{") {
		inside = inside[1 : len(inside)-1]
	}
	// A default value does not change the type.
	inside, _, _ = inside.Cut(":=")
	r.Within(inside, func() {
		if isInstance && !r.Rest.At(1).Is(":") {
			vars = []*statement.Symbol{{At: opener.At, Type: r.Expression()}}
			return
		}
		vars = r.TypedNames()
	})
	for _, v := range vars {
		v.Implicit = !opener.Is("(")
		if isInstance {
			v.Note = Instance{}
		}
	}
	return vars
}

// TypedNames reads `x y : A`, or names alone, and puts them in scope.
func (r *Reader) TypedNames() (vars []*statement.Symbol) {
	for len(vars) == 0 || r.isName(r.Peek()) {
		if !r.isName(r.Peek()) {
			r.Expected("a name")
		}
		vars = append(vars, statement.NewVariable(r.Next(), nil))
	}
	if r.Accept(":") {
		typ := r.Expression()
		for _, v := range vars {
			v.Type = typ
		}
	}
	r.bindLocal(vars...)
	return vars
}

// quantifier reads a ∀, an ∃, a Σ or a λ.
func (r *Reader) quantifier() *statement.Expr {
	defer r.Enter()()
	defer r.Locals.Restore(r.Locals.Mark())
	sign := r.Next()
	name := r.Grammar.Quantifiers[sign.Text]
	vars, bound := r.quantified()
	if name == Function {
		r.Expect("=>", "↦", ",")
	} else {
		r.Expect(",")
	}
	body := r.Expression()
	at := r.Since(sign.At)
	for _, v := range slices.Backward(vars) {
		switch {
		case bound != nil && name == Forall:
			body = statement.Arrow(bound(v), body)
		case bound != nil:
			body = r.Library(at, r.Grammar.Infix["∧"].Name, bound(v), body)
		}
		body = r.Quantify(at, name, v, body)
	}
	return body
}

// quantified reads the variables of a quantifier. If they have a bound, as in `∀ x ∈ s`, it returns the formula for that too.
func (r *Reader) quantified() (vars []*statement.Symbol, bound func(*statement.Symbol) *statement.Expr) {
	names := 0
	for r.isName(r.Rest.At(names)) {
		names++
	}
	if names > 0 && r.Rest.At(names).Is(":") {
		return r.TypedNames(), nil
	}
	op, isBound := r.Grammar.Infix[r.Rest.At(names).Text]
	if names == 0 || !isBound || op.Associates != Neither {
		vars = r.Binders()
		if len(vars) == 0 {
			r.Expected("a variable")
		}
		return vars, nil
	}
	vars = r.Binders()
	sign := r.Next()
	limit := r.Expression()
	return vars, func(v *statement.Symbol) *statement.Expr {
		return r.Library(sign.At, op.Name, statement.Ref(v.At, v), limit)
	}
}

// Quantify binds v in body by what name stands for in [Grammar.Quantifiers].
func (r *Reader) Quantify(at scan.Span, name string, v *statement.Symbol, body *statement.Expr) *statement.Expr {
	switch name {
	case Forall:
		return statement.Bind(statement.Pi, v, body)
	case Function:
		return statement.Bind(statement.Lambda, v, body)
	}
	return r.Library(at, name, statement.Bind(statement.Lambda, v, body))
}

// Comprehension reads `x : A | P` from tokens, where one of the signs that names has stands for the bar, or returns nil if none does.
func (r *Reader) Comprehension(at scan.Span, tokens scan.Tokens, names map[string]string) (e *statement.Expr) {
	for i := 0; i < len(tokens); i += tokens[i].Extent + 1 {
		name := names[tokens[i].Text]
		if name == "" {
			continue
		}
		defer r.Locals.Restore(r.Locals.Mark())
		var vars []*statement.Symbol
		r.Within(tokens[:i], func() { vars = r.TypedNames() })
		if len(vars) != 1 {
			scan.Fail(at, "this binds one variable, not %d", len(vars))
		}
		return r.Quantify(at, name, vars[0], r.ExpressionOf(tokens[i+1:]))
	}
	return nil
}

// startsDependentArrow reports whether (x : A) → or (x : A) × comes next.
func (r *Reader) startsDependentArrow() bool {
	opener := r.Peek()
	if !r.Grammar.DependentArrows || opener.Extent == 0 || !opener.Is(binderBrackets...) {
		return false
	}
	after := r.Rest.At(opener.Extent + 1)
	if r.Grammar.Infix[after.Text].Name != Arrow && !after.Is("×", "×'") {
		return false
	}
	names := 1
	for r.isName(r.Rest.At(names)) {
		names++
	}
	return opener.Is("[") || names > 1 && r.Rest.At(names).Is(":") && r.Rest[1:opener.Extent].Find("//") < 0
}

func (r *Reader) dependentArrow() *statement.Expr {
	defer r.Locals.Restore(r.Locals.Mark())
	start := r.Peek().At
	vars := r.group(r.Is("["))
	sign := r.Next()
	name := map[string]string{"×": r.Grammar.Quantifiers["Σ"], "×'": r.Grammar.Quantifiers["Σ'"]}[sign.Text]
	if name == "" {
		name = Forall
	}
	body := r.operation(r.Grammar.Infix[sign.Text].Precedence)
	for _, v := range slices.Backward(vars) {
		body = r.Quantify(r.Since(start), name, v, body)
	}
	return body
}
