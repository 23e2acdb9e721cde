// Declarations that several languages have, whatever their syntax.

package program

import (
	"regexp"
	"slices"
	"sync"

	"poslang/engine/internal/foreign/scan"
	"poslang/engine/internal/foreign/statement"
	"poslang/internal/budget"
)

// FieldsOf returns the fields of a constructor of owner that is declared by its own signature,
// ∀vars. fields → result, in terms of the owner's parameters. The variables that the result does
// not mention are existential, and come first:
//
//	C :: a -> b -> T b      data T t = forall a. C a t
//
// A nil argument of the result stands for any type.
func FieldsOf(m *budget.Meter, owner *statement.Symbol, vars, fields []*statement.Symbol, result *statement.Expr) []*statement.Symbol {
	if result.Kind != statement.Name || result.Symbol != owner || len(result.Args) != len(owner.Params) {
		scan.Fail(result.At, "a constructor of %s must give that type, with all its arguments", scan.Quote(owner.Name))
	}
	params := statement.Substitution{}
	for i, arg := range result.Args {
		if arg == nil {
			continue
		}
		isVariable := arg.Kind == statement.Name && len(arg.Args) == 0 && slices.Contains(vars, arg.Symbol)
		if !isVariable || params[arg.Symbol] != nil {
			scan.Refuse(result.At, "%s is an indexed datatype, which is not read: this constructor gives only some of its instances", scan.Quote(owner.Name))
		}
		params[arg.Symbol] = owner.Params[i].Of()
	}

	var hidden, own []*statement.Symbol
	for _, field := range fields {
		own = append(own, field.Retyped(params.In(m, field.Type)))
	}
	for _, v := range vars {
		mentions := func(field *statement.Symbol) bool { return statement.Mentions(m, field.Type, v) }
		if slices.ContainsFunc(own, mentions) {
			hidden = append(hidden, v)
		}
	}
	return append(hidden, own...)
}

// RefuseCycles gives a Fault to each of the symbols that is an alias and leads back to itself, so that all others unfold.
func RefuseCycles(m *budget.Meter, symbols []*statement.Symbol) {
	const entered, left = 1, 2
	state := map[*statement.Symbol]int{}
	var visit func(s *statement.Symbol)
	visit = func(s *statement.Symbol) {
		switch {
		case s.Role != statement.Alias || s.Standard || s.Fault != nil || state[s] == left:
			return
		case state[s] == entered:
			s.Fault = scan.Try(func() { scan.Fail(s.At, "the synonym %s is defined in terms of itself", scan.Quote(s.Name)) })
			return
		}
		state[s] = entered
		statement.Walk(m, s.Body, func(e *statement.Expr) {
			if e.Kind == statement.Name {
				visit(e.Symbol)
			}
		})
		state[s] = left
	}
	for _, s := range symbols {
		visit(s)
	}
}

// Unknowns has the names that nothing declares, so that each is one symbol wherever it is used.
type Unknowns map[string]*statement.Symbol

// Named returns the symbol for a name that is written at a place.
func (u Unknowns) Named(name string, at scan.Span) *statement.Symbol {
	if u[name] == nil {
		u[name] = &statement.Symbol{Name: name, At: at, Role: statement.Unknown}
	}
	return u[name]
}

// Carried returns the declarations of earlier texts that are not declared again, and then the new ones.
func Carried(earlier, declared []*statement.Symbol) []*statement.Symbol {
	names := map[string]bool{}
	for _, s := range declared {
		names[s.Name] = true
	}
	kept := slices.DeleteFunc(slices.Clone(earlier), func(s *statement.Symbol) bool { return names[s.Name] })
	return append(kept, declared...)
}

var putsOff = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`(?i)to.?do|implement|undefined|fix.?me|not yet|exercise|replace|fill`)
})

// PutsOff reports whether a failure has a message that says that the code is still to be written.
func PutsOff(failure scan.Tokens) bool {
	return slices.ContainsFunc(failure, func(t scan.Token) bool { return t.Kind == scan.String && putsOff().MatchString(t.Text) })
}
