// GHC infers a reply's types and instances, but only some. It has no λ in types, puts no ∀ for a variable,
// and cannot be handed an instance. Its library has the two λs that are needed most, as newtypes:
//
//	l @(λx. a) (an instance of Functor) (\x -> x) s       getConst (l (\x -> Const x) s)

package haskell

import (
	"slices"

	"poslang/engine/internal/foreign/program"
	"poslang/engine/internal/foreign/scan"
	"poslang/engine/internal/foreign/statement"
)

// A wrapper is a newtype of the library, and its module.
type wrapper struct {
	*program.Newtype
	module string
}

var (
	constant = wrapper{&program.Newtype{Wrap: "Const", Unwrap: "getConst"}, "Data.Functor.Const"}
	identity = wrapper{&program.Newtype{Wrap: "Identity", Unwrap: "runIdentity"}, "Data.Functor.Identity"}
	wrappers = []wrapper{constant, identity}
)

// instance returns Const or Identity in place of its λ, and any other type as it is.
func (w replier) instance(e *statement.Expr) *statement.Expr {
	var through wrapper
	switch {
	case e.Kind != statement.Lambda:
		return e
	case !statement.Mentions(w.meter, e.Body, e.Symbol):
		through = constant
	case e.Body.Kind == statement.Name && e.Body.Symbol == e.Symbol:
		through = identity
	default:
		return e
	}
	if w.values[through.Wrap] && !w.values[through.Unwrap] {
		return e
	}
	alias := &statement.Symbol{Name: through.Wrap, Role: statement.Alias, Params: []*statement.Symbol{e.Symbol}, Body: e.Body, Note: through.Newtype}
	return alias.Of()
}

func (w replier) requireMonomorphic(e *statement.Expr) {
	if program.IsPolymorphic(w.meter, e) {
		program.Cannot("the term puts a polymorphic type for a variable, which GHC does not infer")
	}
}

func (w replier) requireInferable(instance *statement.Expr) {
	w.requireMonomorphic(instance)
	if instance.Kind != statement.Lambda {
		return
	}
	// λx. r -> x is (->) r.
	v, body := instance.Symbol, instance.Body
	isReader := body.Kind == statement.Pi && body.Body.Symbol == v && !statement.Mentions(w.meter, body.Domain, v)
	if !isReader {
		program.Cannot("the term needs a λ in a type, which Haskell lacks")
	}
}

// requireInstance stops unless GHC has an instance where the term has the dictionary d. It may be another than d.
func (w replier) requireInstance(d *program.Code) {
	if d.Kind == program.Variable || d.Kind == program.Wildcard {
		return
	}
	constraint := statement.Unfold(w.meter, d.Type)
	key := w.keyOf(constraint)
	if wraps := key.head.symbol; wraps != nil && wraps.Role == statement.Alias && wraps != function {
		key.head.symbol = library().types[wraps.Name]
	}
	isGiven := func(c *program.Code) bool {
		return c.Kind == program.Variable && len(constraint.Args) == 1 && key.head.symbol != nil && w.keyOf(statement.Unfold(w.meter, c.Type)) == key
	}
	if !w.hasInstance(key) && !d.Has(isGiven) {
		program.Cannot("the term makes an instance of the class %s, which no term of Haskell can", scan.Quote(constraint.Symbol.Name))
	}
}

// requireUnambiguous stops if nothing tells which instance a call of a method means, as in `show mempty`.
func (w replier) requireUnambiguous(method *program.Code, result *statement.Expr, args []*program.Code) {
	for _, typ := range statement.Unfold(w.meter, method.Head.Type).Args {
		head := program.Head(w.meter, typ)
		tells := func(c *program.Code) bool {
			return c.Kind == program.Variable && statement.Mentions(w.meter, c.Type, head)
		}
		inArgs := slices.ContainsFunc(args, func(arg *program.Code) bool { return hasValue(arg, tells) })
		if head != nil && !inArgs && !statement.Mentions(w.meter, result, head) {
			program.Cannot("GHC could not tell which instance %s is of", scan.Quote(method.Symbol.Name))
		}
	}
}

// hasValue reports whether a part of c that is no dictionary passes a test.
func hasValue(c *program.Code, test func(*program.Code) bool) bool {
	return c.Has(func(part *program.Code) bool {
		isDictionary := part.Type != nil && part.Type.Kind == statement.Name && part.Type.Symbol.Class
		return !isDictionary && test(part)
	})
}
