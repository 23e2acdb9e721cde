// A structure is read in order, since each declaration sees those before it. What a module declares
// is in scope after it under a qualified name, unless a signature may have made it abstract.

package ml

import (
	"slices"

	"poslang/engine/internal/foreign/language"
	"poslang/engine/internal/foreign/program"
	"poslang/engine/internal/foreign/scan"
	"poslang/engine/internal/foreign/statement"
	"poslang/internal/budget"
)

type reader struct {
	*scan.Cursor
	*dialect
	text      string
	isLibrary bool

	types    *statement.Scope
	declared []export // in the structure in hand
	path     []string // of its modules
	modules  map[string][]export
	// signatures has the types of the values of each named signature.
	signatures map[string]map[string]scan.Tokens
	members    map[string]*statement.Symbol // the latest owner of each constructor and label
	records    map[string]*statement.Symbol // the structural ones, by their labels
	unknowns   program.Unknowns
	statements []*statement.Statement

	variables *variables
}

// An export is a type, and its name in the structure that has it.
type export struct {
	name   string
	symbol *statement.Symbol
}

func newReader(m *budget.Meter, d *dialect, text string) *reader {
	return &reader{
		Cursor:     scan.NewCursor(m, nil),
		dialect:    d,
		text:       text,
		types:      &statement.Scope{},
		modules:    map[string][]export{},
		signatures: map[string]map[string]scan.Tokens{},
		members:    map[string]*statement.Symbol{},
		records:    map[string]*statement.Symbol{},
		unknowns:   program.Unknowns{},
	}
}

func read(m *budget.Meter, d *dialect, in language.Input) *statement.Document {
	r := newReader(m, d, in.Text)
	r.types.Outer = d.standardTypes()
	for _, s := range in.Earlier.Declared {
		if s.Role == statement.Datatype || s.Role == statement.Alias {
			r.types.Add(s)
		}
	}
	r.structure(d.scan(m, in.Text), nil)
	var declared []*statement.Symbol
	for _, e := range r.declared {
		if e.name == e.symbol.Name {
			declared = append(declared, e.symbol)
		}
	}
	return &statement.Document{Statements: r.statements, Declared: program.Carried(in.Earlier.Declared, declared), Assumptions: in.Earlier.Assumptions}
}

// structure reads declarations. Specified has the types that a signature gives to their values, and may be nil.
func (r *reader) structure(tokens scan.Tokens, specified map[string]scan.Tokens) {
	defer r.Enter()()
	values := &values{specified: specified, asked: map[string]*statement.Statement{}}
	for _, item := range r.items(tokens) {
		r.Meter.Tick()
		item = withoutAttributes(item)
		switch first := item.At(0); {
		case len(item) == 0, first.Is("exception", "namespace", "infix", "infixr", "#"):
		case first.Is("type", "datatype", "eqtype"):
			r.declareTypes(item)
		case first.Is("module", "structure", "signature", "functor"):
			r.module(item)
		case first.Is("open", "include"):
			for _, e := range r.modules[item.At(1).Text] {
				r.declare(e.name, e.symbol)
			}
		case first.Is("local", "class"):
			r.refuse(item, "a `"+first.Text+"` declaration is not read")
		case first.Is("let", "fun", "val", "external"):
			for _, binding := range bindings(item, false) {
				r.value(values, first, binding)
			}
		default:
			r.bare(item)
		}
	}
}

func (r *reader) declare(name string, s *statement.Symbol) {
	r.types.AddAs(name, s)
	r.declared = append(r.declared, export{name, s})
}

// module reads `module M (X : S) : T = struct … end`, `module type S = sig … end`, and Standard ML's and F#'s.
func (r *reader) module(item scan.Tokens) {
	isSignature := item[0].Is("signature") || item.At(1).Is("type")
	rest := item[1:]
	for rest.At(0).Is("type", "rec", "private", "internal") {
		rest = rest[1:]
	}
	name := rest.At(0).Text
	ascription, body := r.cutModule(rest)
	if isSignature {
		r.signatures[name] = r.specifications(body)
	}
	var specified map[string]scan.Tokens
	_, signature, sealed := ascription.Cut(":", ":>")
	if sealed {
		specified = r.signatures[signature.At(0).Text]
		if signature.At(0).Is("sig") {
			specified = r.specifications(blockOf(signature))
		}
	}
	if body == nil && sealed {
		body, sealed, specified = blockOf(signature), false, nil
	}

	mark, outer, path := r.types.Mark(), r.declared, r.path
	r.declared, r.path = nil, append(slices.Clip(path), name)
	r.structure(body, specified)
	inner := r.declared
	r.types.Restore(mark)
	r.declared, r.path = outer, path

	isFunctor := rest.At(1).Is("(") || rest.Find("functor") >= 0
	if isSignature || isFunctor {
		return
	}
	r.modules[name] = nil
	for _, e := range inner {
		if sealed {
			e.symbol = &statement.Symbol{Name: name + "." + e.name, At: e.symbol.At, Role: statement.Unknown}
		}
		r.modules[name] = append(r.modules[name], e)
		r.declare(name+"."+e.name, e.symbol)
	}
}

// cutModule parts a module at its own `=`, and returns the declarations after that.
func (r *reader) cutModule(tokens scan.Tokens) (header, body scan.Tokens) {
	if r.offside {
		header, body, _ = tokens.Cut("=")
		return header, body
	}
	depth := 0
	for i := 0; i < len(tokens); i += tokens[i].Extent + 1 {
		switch {
		case depth == 0 && tokens[i].Is("struct", "sig") && tokens.At(i-1).Is("=", "->"):
			return tokens[:i-1], blockOf(tokens[i:])
		case tokens[i].Is("sig"):
			depth++
		case tokens[i].Is("end"):
			depth--
		}
	}
	return tokens, nil
}

// blockOf returns what is between `struct` or `sig` and the last `end`, or nil if tokens start with neither.
func blockOf(tokens scan.Tokens) scan.Tokens {
	if !tokens.At(0).Is("struct", "sig") {
		return nil
	}
	for end := len(tokens) - 1; end > 0; end-- {
		if tokens[end].Is("end") {
			return tokens[1:end]
		}
	}
	return tokens[1:]
}

// specifications returns the type of each value of a signature.
func (r *reader) specifications(signature scan.Tokens) map[string]scan.Tokens {
	types := map[string]scan.Tokens{}
	for _, item := range r.items(signature) {
		name, rest := valueName(withoutAttributes(item)[min(1, len(withoutAttributes(item))):])
		if item[0].Is("val") && rest.At(0).Is(":") {
			types[name.Text] = rest[1:]
		}
	}
	return types
}
