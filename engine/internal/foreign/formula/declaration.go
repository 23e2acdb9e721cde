// A bare formula may come with the declarations of a .pos file. They can refer to each other in any order,
// so all are named before any is read. A fault stays with its own, and refuses only a question that needs it.
//
//	data Tree a = Leaf | Node (Tree a) a (Tree a);  def Endo a = a -> a;  Endo (Tree a)

package formula

import (
	"slices"

	"poslang/engine/internal/foreign/scan"
	"poslang/engine/internal/foreign/statement"
	"poslang/engine/internal/kernel"
)

// declares reports whether tokens start a declaration. Its keywords are ordinary names elsewhere.
func declares(tokens scan.Tokens) bool {
	keyword, name := tokens.At(0), tokens.At(1)
	switch {
	case keyword.Is("import"):
		return name.Kind == scan.String
	case keyword.Is("rule"):
		return startsFormula(name) || name.Is("forall")
	case keyword.Is("data", "newtype", "type", "def", "formula", "query", "exercise", "term", "expect", "grammar", "class"):
		return name.Kind == scan.Word && startsFormula(name)
	}
	return false
}

// A declaration is one that has been named, and is yet to be read.
type declaration struct {
	keyword scan.Token
	symbol  *statement.Symbol
	body    scan.Tokens // from its = on
}

// name puts in scope what a line declares. It returns nil for a line that declares no formula or type.
func (r *reader) name(tokens scan.Tokens) *declaration {
	keyword := tokens[0]
	switch keyword.Text {
	case "import":
		r.isClassical = r.isClassical || tokens[1].Is(`"classical"`)
		if !tokens[1].Is(`"prelude"`, `"base"`, `"classical"`) || len(tokens) > 2 {
			scan.Fail(tokens.Span(), "there is no such library")
		}
		return nil
	case "rule":
		scan.Refuse(tokens.Span(), "a rewrite rule is read only in a .pos file")
	case "term", "expect", "grammar":
		// These are claims about a formula, and do not change it.
		return nil
	}

	s := &statement.Symbol{Name: tokens[1].Text, At: tokens[1].At, Role: statement.Alias, Text: tokens.Span().In(r.text)}
	d := &declaration{keyword: keyword, symbol: s, body: tokens[2:]}
	for d.body.At(0).Kind == scan.Word && !d.body[0].Is("where", "deriving") || d.body.At(0).Is("(") && d.body.At(2).Is("::", ":") {
		s.Params = append(s.Params, statement.NewVariable(d.body[oneIf(d.body[0].Is("("))], nil))
		d.body = d.body[d.body[0].Extent+1:]
	}
	if keyword.Is("data", "newtype") {
		s.Role = statement.Datatype
	}
	if slices.ContainsFunc(r.declared, func(other *statement.Symbol) bool { return other.Name == s.Name }) {
		scan.Fail(s.At, "%s is declared twice", scan.Quote(s.Name))
	}
	r.scope.Add(s)
	r.declared = append(r.declared, s)
	return d
}

// define reads a declaration. It returns its parser, which has the remarks.
func (r *reader) define(d *declaration) *parser {
	s := d.symbol
	defer r.scope.Restore(r.scope.Mark())
	r.scope.Add(s.Params...)
	body, _, _ := d.body.Cut("deriving")
	switch {
	case d.keyword.Is("class"), body.Has("where"):
		scan.Refuse(s.At, "a class or a GADT is read only with a Haskell signature, such as `f :: …`")
	case len(body) == 0 && d.keyword.Is("data"):
		// As in a .pos file it is abstract, unless it is Haskell's empty type.
		if s.Name != "Void" {
			s.Role = statement.Opaque
		}
		s.Structural = s.Role == statement.Datatype
		return nil
	case !body.At(0).Is("=") || len(body) == 1:
		scan.Fail(s.At, "expected `=` and a definition after %s and its parameters", scan.Quote(s.Name))
	case s.Role == statement.Datatype:
		for _, alternative := range body[1:].Split("|") {
			r.constructor(s, alternative)
		}
		return nil
	}
	p := r.newParser(body[1:])
	formula := p.sequent()
	if len(s.Params) == 0 || d.isQuestion() {
		p.review(formula)
	} else {
		p.settleTuples(formula)
		p.settleSorts()
	}
	s.Body = formula
	if len(p.steps) > 0 {
		s.Body = r.losing(p.steps[0], formula)
	}
	return p
}

// losing returns e under a name that has a loss, so that any statement which uses it has that too.
func (r *reader) losing(step statement.Step, e *statement.Expr) *statement.Expr {
	identity := statement.FromKernel("", kernel.Abstract(kernel.Abstraction, "a", kernel.Variable(0, "a")))
	identity.Loss = &step
	return statement.Ref(e.At, identity, e)
}

func (d *declaration) isQuestion() bool { return d.keyword.Is("formula", "query", "exercise") }

// constructor reads one of a datatype.
func (r *reader) constructor(datatype *statement.Symbol, tokens scan.Tokens) {
	tokens = slices.DeleteFunc(slices.Clone(tokens), func(t scan.Token) bool { return t.Is("!") })
	p := r.newParser(tokens)
	p.inFields = true
	p.hasLists = true
	defer r.scope.Restore(r.scope.Mark())

	var fields []*statement.Symbol
	if p.Is("∀") {
		hidden := p.openPrefix()
		p.telescope(hidden)
		p.expect(".")
		for _, b := range hidden.binders {
			fields = append(fields, b.variable)
		}
	}
	if p.Rest.Find("=>") >= 0 {
		fields = append(fields, statement.Field(p.application()))
		p.expect("=>")
	}

	infix := p.Rest.Find(":")
	if infix > 0 {
		fields = append(fields, statement.Field(p.application()))
		p.expect(":")
		for !p.Done() && !p.Peek().Spaced && !p.startsArgument() {
			p.Next()
		}
		// The notation of pos has no infix constructors, so it is named after its type.
		datatype.AddConstructor(datatype.Name, append(fields, statement.Field(p.application()))...)
		p.finish()
		return
	}
	if !isUpper(p.Peek().Text) {
		p.expected("a constructor")
	}
	name := p.Next().Text
	isRecord := p.Accept("{")
	if isRecord {
		fields = append(fields, p.labelledFields()...)
	}
	for !isRecord && p.startsArgument() {
		fields = append(fields, statement.Field(p.atom()))
	}
	p.finish()
	p.settleSorts()
	isUnnamed := func(field *statement.Symbol) bool { return field.Name == "" }
	datatype.AddConstructor(name, fields...).Record = isRecord && !slices.ContainsFunc(fields, isUnnamed)
}

// labelledFields reads `x, y :: A, z :: B }`.
func (p *parser) labelledFields() (fields []*statement.Symbol) {
	for more := !p.Is("}"); more; more = p.Accept(",") {
		labels := scan.Tokens{p.Word()}
		for p.Accept(",") {
			labels = append(labels, p.Word())
		}
		p.expect("::", ":")
		typ := p.formula()
		for _, label := range labels {
			fields = append(fields, statement.NewVariable(label, typ))
		}
	}
	p.expect("}")
	return fields
}

// breakCycles gives a fault to each abbreviation that needs itself. Only a datatype can be recursive.
func (r *reader) breakCycles() {
	isOpen := map[*statement.Symbol]bool{}
	var visit func(s *statement.Symbol)
	visit = func(s *statement.Symbol) {
		open, isMet := isOpen[s]
		if open {
			s.Fault = scan.Try(func() { scan.Fail(s.At, "%s is defined in terms of itself; only `data` can be", scan.Quote(s.Name)) })
		}
		if isMet || s.Role != statement.Alias {
			return
		}
		isOpen[s] = true
		statement.Walk(r.meter, s.Body, func(e *statement.Expr) {
			if e.Kind == statement.Name {
				visit(e.Symbol)
			}
		})
		isOpen[s] = false
	}
	for _, s := range r.declared {
		visit(s)
	}
}
