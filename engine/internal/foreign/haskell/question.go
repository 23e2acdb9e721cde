// What can be asked: a signature, a method of an instance, an unfinished default method, or a bare type.

package haskell

import (
	"slices"
	"strings"

	"poslang/engine/internal/foreign/program"
	"poslang/engine/internal/foreign/scan"
	"poslang/engine/internal/foreign/statement"
	"poslang/internal/budget"
)

// A question is the Note of a statement.
type question struct {
	module  *module
	defines string // the name that a reply defines; empty if it is to be an expression
}

// A definition is the signature and the equations that one name has in a block.
type definition struct {
	name      scan.Token
	at        scan.Span
	signature scan.Tokens
	signed    bool
	unfinished
}

// A block gathers the definitions of a module, an instance or a class.
type block struct {
	module *module
	order  []*definition
	byName map[string]*definition
}

func newBlock(m *module) *block { return &block{module: m, byName: map[string]*definition{}} }

// add reports whether the item is a signature or an equation.
func (b *block) add(item scan.Tokens) bool {
	if name, isEquation := defined(item); isEquation {
		b.definition(name, item, false).add(b.module, item)
		return true
	}
	names, signature, isSignature := signatureOf(item)
	for _, name := range names {
		d := b.definition(name, item, true)
		d.signature, d.signed, d.at = signature, true, item.Span()
	}
	return isSignature
}

// definition returns that of a name. A second signature starts another, as in a session of GHCi.
func (b *block) definition(name scan.Token, item scan.Tokens, signs bool) *definition {
	d := b.byName[name.Text]
	if d == nil || signs && d.signed {
		d = &definition{name: name, at: item.Span()}
		b.byName[name.Text] = d
		b.order = append(b.order, d)
	}
	return d
}

func (r *reader) statements(rest []scan.Tokens) (statements []*statement.Statement) {
	for _, item := range rest {
		if names, _, isSignature := signatureOf(item); isSignature {
			for _, name := range names {
				r.values[name.Text] = true
			}
		} else if name, isEquation := defined(item); isEquation && !item[0].Is("instance", "class") {
			r.values[name.Text] = true
		}
	}

	top := newBlock(r.module)
	var documentedClass scan.Tokens
	for _, item := range rest {
		if item[0].Is("let") && len(item) > 1 {
			item = item[1:]
		}
		switch {
		case item[0].Is("instance"):
			statements = append(statements, r.instanceMethods(item)...)
		case item[0].Is("class"):
			statements = append(statements, r.defaultMethods(item)...)
			documentedClass = item
		case r.haddock && item[0].Is("Instances"):
			documentedClass = nil
		case r.haddock && documentedClass != nil && item.Find("::") >= 0:
			statements = append(statements, r.refusal(item, "this is a method of the class above it, whose constraint the page leaves out; paste its signature with that"))
		case !top.add(item):
			statements = append(statements, r.stray(item)...)
		}
	}
	for _, d := range top.order {
		if d.signed || d.mark() != statement.Unmarked {
			statements = append(statements, r.topLevel(d))
		}
	}
	slices.SortStableFunc(statements, func(a, b *statement.Statement) int { return a.At.Start - b.At.Start })
	return statements
}

// ask returns the statement of a definition, with the goal that read gives.
func (r *reader) ask(d *definition, read func() *statement.Expr) *statement.Statement {
	s := &statement.Statement{Name: prefixed(d.name.Text), At: d.at, Mark: d.mark(), Finish: finish}
	q := &question{module: r.module}
	if d.name.Text != "" && !isCapitalised(d.name.Text) && d.name.Text != "_" {
		q.defines = d.name.Text
	}
	s.Note = q
	s.Fault = scan.Try(func() {
		r.scoped(nil, true, func() { s.Goal = read() })
	})
	return s
}

// prefixed returns a name as it stands before its arguments.
func prefixed(name string) string { return program.Group(isOperator(name), name) }

func (r *reader) refusal(item scan.Tokens, why string) *statement.Statement {
	return r.ask(&definition{at: item.Span()}, func() *statement.Expr {
		scan.Refuse(item.Span(), "%s", why)
		return nil
	})
}

func (r *reader) topLevel(d *definition) *statement.Statement {
	s := r.ask(d, func() *statement.Expr {
		if !d.signed {
			scan.Refuse(d.name.At, "%s has no signature, and types are not inferred", scan.Quote(d.name.Text))
		}
		return r.goalIn(d.signature, d.at)
	})
	if d.name.Is("main") && s.Mark != statement.Holed {
		s.Mark = statement.Incidental
	}
	return s
}

// goalIn reads a signature that stands at a place, and frees the variables that it starts by binding.
func (r *reader) goalIn(signature scan.Tokens, at scan.Span) *statement.Expr {
	if len(signature) == 0 {
		scan.Fail(at, "expected a type after this")
	}
	return unquantified(r.signatureIn(signature))
}

func unquantified(e *statement.Expr) *statement.Expr {
	for e.Kind == statement.Pi && e.Domain == nil {
		e = e.Body
	}
	return e
}

// stray reads what is no declaration: a bare type, or an expression with its type as GHCi prints that.
// Anything else is a line of prose, a command or its output, and is asked about only if nothing else can be.
func (r *reader) stray(item scan.Tokens) []*statement.Statement {
	_, signature, typed := item.Cut("::")
	if r.haddock && !typed {
		return nil
	}
	if !typed {
		signature = item
	}
	s := r.ask(&definition{at: item.Span()}, func() *statement.Expr { return r.goalIn(signature, item.Span()) })
	isCall := !isCapitalised(item[0].Text) && !item[0].Is("(", "[") || item.Find("==", "==>") >= 0
	if !typed && isCall && item.Find("->", "=>") < 0 {
		s.Mark = statement.Incidental
	}
	return []*statement.Statement{s}
}

func (r *reader) members(body scan.Tokens) *block {
	b := newBlock(r.module)
	for _, item := range items(body) {
		if !item[0].Is("type", "data", "newtype", "default") {
			b.add(item)
		}
	}
	return b
}

func (r *reader) instanceMethods(item scan.Tokens) (statements []*statement.Statement) {
	written, body, _ := item[1:].Cut("where")
	for _, d := range r.members(body).order {
		statements = append(statements, r.ask(d, func() *statement.Expr {
			var context []*statement.Expr
			var head *statement.Expr
			r.Within(written, func() {
				_, context = r.prefix()
				head = r.operand()
			})
			return r.within(context, r.methodType(head, d))
		}))
	}
	return statements
}

// within returns a method's type under a context, with no constraint twice.
func (r *reader) within(context []*statement.Expr, method *statement.Expr) *statement.Expr {
	method = unquantified(method)
	for method.Kind == statement.Name && method.Symbol.Note == (program.Call{Implicit: true}) {
		context = append(context, method.Args[0])
		method = method.Args[1]
	}
	return constrained(r.closure(context), method)
}

// methodType returns the type that the class of an instance's head gives to a method.
func (r *reader) methodType(head *statement.Expr, d *definition) *statement.Expr {
	if head.Kind != statement.Name {
		scan.Fail(head.At, "expected a class")
	}
	s := head.Symbol
	c, known := s.Note.(*class)
	switch {
	case known && s.Fault == nil && c.methods[d.name.Text] != nil:
		r.implied(head)
		return statement.Binding(s.Params, head.Args).In(r.Meter, c.methods[d.name.Text].Type)
	case d.signed:
		return r.goalIn(d.signature, d.at)
	case s.Fault != nil:
		scan.Raise(s.Fault)
	case known:
		scan.Refuse(d.name.At, "%s is no method of %s; paste the class that has it, or give it a signature", scan.Quote(d.name.Text), scan.Quote(s.Name))
	}
	scan.Refuse(head.At, "the class %s is not declared, so %s has no type; paste the class, or give the method a signature", scan.Quote(s.Name), scan.Quote(d.name.Text))
	return nil
}

// defaultMethods returns the unfinished ones of a class. Each may use the other methods, but not itself.
func (r *reader) defaultMethods(item scan.Tokens) (statements []*statement.Statement) {
	h := headerOf(item[1:])
	s := r.types[h.name.Text]
	if s == nil || !s.Class || len(h.body) == 0 {
		return nil
	}
	for _, d := range r.members(h.body[1:]).order {
		if d.mark() == statement.Unmarked {
			continue
		}
		statements = append(statements, r.ask(d, func() *statement.Expr {
			if s.Fault != nil {
				scan.Raise(s.Fault)
			}
			var args []*statement.Expr
			for _, param := range s.Params {
				args = append(args, param.Retyped(nil).Of())
			}
			others := &statement.Symbol{Name: s.Name, Role: statement.Datatype, Class: true, Params: s.Params, Note: s.Note}
			isAsked := func(method *statement.Symbol) bool { return method.Name == d.name.Text }
			others.AddConstructor(s.Name, slices.DeleteFunc(slices.Clone(s.Constructors[0].Params), isAsked)...).Record = true
			return r.within([]*statement.Expr{others.Of(args...)}, r.methodType(s.Of(args...), d))
		}))
	}
	return statements
}

// finish supplies what the goal turns out to need, and remarks on how its types are taken.
func finish(m *budget.Meter, s *statement.Statement) {
	reach := program.Supply(m, s)
	s.Remarks = append(slices.Clip(s.Remarks), reach.Endless()...)
	for layer := program.Peel(m, s.Goal); layer.Call.Implicit; layer = program.Peel(m, layer.To) {
		c, known := layer.From.Symbol.Note.(*class)
		if known && slices.Contains(reach.Symbols, c.instance) {
			s.Assumptions = append(s.Assumptions, dictionary(c.instance.Of(layer.From.Args...)))
		}
	}
	for _, symbol := range reach.Symbols {
		if symbol.Standard && slices.Contains(builtByFunctions, symbol.Name) {
			s.Remarks = append(s.Remarks, "`"+symbol.Name+"` is mtl's: `"+strings.ToLower(symbol.Name)+"` builds one, and `run"+symbol.Name+"` takes it apart.")
		}
	}
}
