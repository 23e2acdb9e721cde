// A reply is the equations that go under a signature, with the asker's constructors and no word of
// dictionaries or types, which GHC finds. A term in which it could not find them is not written.

package haskell

import (
	"cmp"
	"slices"
	"strings"

	"poslang/engine/internal/foreign/program"
	"poslang/engine/internal/foreign/scan"
	"poslang/engine/internal/foreign/statement"
	"poslang/engine/internal/foreign/translate"
	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/term"
	"poslang/internal/budget"
)

type replier struct {
	*module
	meter *budget.Meter
}

func write(m *budget.Meter, a *translate.Answer) (string, error) {
	q := a.Statement.Note.(*question)
	w := replier{q.module, m}
	return program.Attempt(func() string {
		code := program.Lower(m, a, program.Style{
			Taken:      func(name string) bool { return w.values[name] || name == q.defines },
			FoldsLists: w.has("foldr", "Prelude") && !w.values["foldr"] && q.defines != "foldr",
			Instance:   w.instance,
			Equations:  q.defines != "",
		})
		if q.defines == "" {
			return w.expression(code, term.Open)
		}
		return w.equations(prefixed(q.defines), code)
	})
}

// equations defines name, with an equation for each clause if c starts by taking a parameter apart.
func (w replier) equations(name string, c *program.Code) string {
	params, body := c.Parameters()
	if body.Kind == program.Recursion {
		start := w.leftSide(name, params) + " = " + w.applied(body.Body.Name, []*program.Code{body.Head}, term.Open)
		return start + "\n  where\n    " + strings.Join(w.recursion(body), "\n    ")
	}
	subject := slices.Index(params, c.Scrutinee())
	if subject < 0 {
		return w.equation(name, params, body)
	}
	return strings.Join(program.Each(body.Clauses, func(clause program.Clause) string {
		params[subject] = clause.Pattern
		return w.equation(name, params, clause.Body)
	}), "\n")
}

func (w replier) equation(name string, params []*program.Code, body *program.Code) string {
	return w.leftSide(name, params) + " = " + w.expression(body, term.Open)
}

func (w replier) leftSide(name string, params []*program.Code) string {
	return w.applied(name, params, term.Open)
}

func (w replier) recursion(c *program.Code) []string {
	w.requireMonomorphic(c.Head.Type)
	w.requireMonomorphic(c.Type)
	return program.Each(c.Clauses, func(clause program.Clause) string {
		return w.equation(c.Body.Name, []*program.Code{clause.Pattern}, clause.Body)
	})
}

// expression writes c, which may be a pattern, for a place that needs the level at.
func (w replier) expression(c *program.Code, at term.Level) string {
	w.meter.Tick()
	switch c.Kind {
	case program.Variable:
		if c.Name == "" {
			program.Cannot("the term uses an instance as a value")
		}
		return c.Name
	case program.Wildcard:
		return "_"
	case program.Lambda, program.Generalise:
		params, body := c.Parameters()
		if len(params) == 0 {
			return w.expression(body, at)
		}
		return program.Group(at > term.Open, `\`+strings.Join(program.Each(params, w.atom), " ")+" -> "+w.expression(body, term.Open))
	case program.Construct:
		return w.construction(c, at)
	case program.Match:
		return w.match(c, at)
	case program.Recursion:
		return program.Group(at > term.Open, "let { "+strings.Join(w.recursion(c), "; ")+" } in "+w.applied(c.Body.Name, []*program.Code{c.Head}, term.Open))
	case program.FoldList:
		w.requireMonomorphic(c.Type)
		return w.applied("foldr", []*program.Code{foldStep(c.Clauses[1]), c.Clauses[0].Body, c.Head}, at)
	}
	return w.application(c, at)
}

// foldStep returns the function that a fold's clause for (:) is.
func foldStep(cons program.Clause) *program.Code {
	return &program.Code{Kind: program.Lambda, Args: cons.Pattern.Args, Body: cons.Body}
}

// applied writes a named function with its arguments, between them if it is an operator with two.
func (w replier) applied(name string, args []*program.Code, at term.Level) string {
	if isOperatorName(name) && len(args) == 2 {
		right := term.Applying
		if name == ":" && args[1].Kind == program.Construct && args[1].Symbol == nil {
			right = term.Infix
		}
		return program.Group(at > term.Infix, w.expression(args[0], term.Applying)+" "+name+" "+w.expression(args[1], right))
	}
	text := program.Group(isOperatorName(name), name)
	for _, arg := range args {
		text += " " + w.expression(arg, term.Atomic)
	}
	w.meter.Work(len(text) / 64)
	return program.Group(len(args) > 0 && at > term.Applying, text)
}

// isOperatorName is true of Prelude.>>= too.
func isOperatorName(name string) bool {
	return isOperator(name) || isCapitalised(name) && strings.ContainsAny(name[len(name)-1:], operatorRunes)
}

func (w replier) construction(c *program.Code, at term.Level) string {
	w.requireMonomorphic(c.Type)
	switch {
	case c.Symbol != nil && c.Symbol.Owner.Class:
		program.Cannot("the term uses an instance as a value")
	case c.Symbol != nil:
		var args []*program.Code
		for i, arg := range c.Args {
			if c.Fields[i].Implicit {
				w.requireInstance(arg)
			} else {
				args = append(args, arg)
			}
		}
		return w.applied(w.spelled(c.Symbol.Name, c.Symbol), args, at)
	case c.IsTuple():
		return "(" + w.row(c.Args) + ")"
	case c.Constructor.Type == kernel.Either:
		return w.applied(w.spelled(c.Constructor.Name, statement.Either), c.Args, at)
	}

	elements, isWhole := c.Elements()
	switch {
	case !isWhole:
		return w.applied(":", c.Args, at)
	case elements == nil && program.Head(w.meter, program.Peel(w.meter, c.Type).Type.Args[0]) == char:
		return `""`
	}
	return "[" + w.row(elements) + "]"
}

func (w replier) atom(c *program.Code) string { return w.expression(c, term.Atomic) }

func (w replier) row(parts []*program.Code) string {
	return strings.Join(program.Each(parts, func(part *program.Code) string { return w.expression(part, term.Open) }), ", ")
}

func (w replier) match(c *program.Code, at term.Level) string {
	isLibraryVoid := len(c.Clauses) == 0 && program.Head(w.meter, c.Head.Type).Role == statement.Ready
	if isLibraryVoid && w.has("absurd", "Data.Void") && !program.IsPolymorphic(w.meter, c.Type) {
		return w.applied(w.spelled("absurd", void), []*program.Code{c.Head}, at)
	}
	if len(c.Clauses) == 1 && w.isLazy(c.Clauses[0].Pattern) {
		only := c.Clauses[0]
		binding := w.expression(only.Pattern, term.Open) + " = " + w.expression(c.Head, term.Open)
		return program.Group(at > term.Open, "let "+binding+" in "+w.expression(only.Body, term.Open))
	}
	clauses := program.Each(c.Clauses, func(clause program.Clause) string {
		return " " + w.expression(clause.Pattern, term.Open) + " -> " + w.expression(clause.Body, term.Open)
	})
	alternatives := strings.Join(clauses, ";")
	if alternatives != "" {
		alternatives += " "
	}
	return program.Group(at > term.Open, "case "+w.expression(c.Head, term.Infix)+" of {"+alternatives+"}")
}

// isLazy reports whether a let can bind the pattern, which it cannot if that brings a type or an instance, or a polymorphic field.
func (w replier) isLazy(p *program.Code) bool {
	if p.Kind != program.Construct {
		return !program.IsPolymorphic(w.meter, p.Type)
	}
	brings := func(field *statement.Symbol) bool { return field.Type == nil || field.Implicit }
	if p.Symbol != nil && slices.ContainsFunc(p.Symbol.Params, brings) {
		return false
	}
	return !slices.ContainsFunc(p.Args, func(arg *program.Code) bool { return !w.isLazy(arg) })
}

func (w replier) application(c *program.Code, at term.Level) string {
	head, steps := c.Spine()
	var args []*program.Code
	for _, step := range steps {
		switch {
		case step.Kind == program.Instantiate:
			w.requireInferable(step.Instance)
		case step.Call.Implicit:
			w.requireInstance(step.Args[0])
		default:
			args = append(args, step.Args[0])
		}
	}
	if head.Kind != program.Field {
		return w.applied(w.expression(head, term.Atomic), args, at)
	}

	owner := translate.SymbolOf(head.Constructor.Type)
	switch {
	case owner == nil:
		return w.applied(w.selector(head), slices.Insert(args, 0, head.Head), at)
	case !owner.Class:
		return w.applied(w.spelled(head.Symbol.Name, owner), slices.Insert(args, 0, head.Head), at)
	}
	w.requireInstance(head.Head)
	w.requireUnambiguous(head, c.Type, args)
	return w.applied(w.spelled(head.Symbol.Name, owner), args, at)
}

// selector returns the function that gives a component of a pair.
func (w replier) selector(field *program.Code) string {
	name := map[string]string{"1": "fst", "2": "snd"}[field.Symbol.Name]
	if len(field.Constructor.Fields) != 2 || !w.has(name, "Prelude") {
		program.Cannot("the term takes apart a tuple that no pattern can reach")
	}
	return w.spelled(name, statement.Either)
}

// homes has the module of each standard type or class that the Prelude does not export, where a text might hide its members.
var homes = map[string]string{
	"Void": "Data.Void", "NonEmpty": "Data.List.NonEmpty", "Identity": "Data.Functor.Identity", "Const": "Data.Functor.Const",
	"Alternative": "Control.Applicative", "Category": "Control.Category", "Arrow": "Control.Arrow", "Bifunctor": "Data.Bifunctor",
	"Contravariant": "Data.Functor.Contravariant", "Compose": "Data.Functor.Compose", "MonadFix": "Control.Monad.Fix",
}

// spelled returns the name of a member of a type or class, qualified if the text has hidden it.
func (w replier) spelled(name string, of *statement.Symbol) string {
	owner := cmp.Or(of.Owner, of)
	if !owner.Standard || !w.values[name] && owner.Name != "Category" {
		return name
	}
	home := homes[owner.Name]
	if home == "" && (packaged[owner.Name] != "" || slices.Contains(builtByFunctions, owner.Name)) {
		program.Cannot("the text's own %s hides the library's", scan.Quote(name))
	}
	return cmp.Or(home, "Prelude") + "." + name
}
