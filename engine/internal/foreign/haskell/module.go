// A module's items are read in three rounds. The first notes the imports and declares the names
// of types, the second defines those, and the third makes statements of signatures and instances.

package haskell

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"poslang/engine/internal/foreign/language"
	"poslang/engine/internal/foreign/program"
	"poslang/engine/internal/foreign/scan"
	"poslang/engine/internal/foreign/statement"
	"poslang/internal/budget"
)

// A module is what a text has in scope.
type module struct {
	types     map[string]*statement.Symbol // with the classes
	values    map[string]bool              // its functions, constructors, labels and methods
	instances map[instanceKey]bool
	fixities  map[string]fixity

	imported  []importation
	withheld  map[string]bool // the standard names that its imports hide, or take from elsewhere
	noPrelude bool
	standard  bool // it is the library
}

type importation struct {
	module, alias string
	only          scan.Tokens // nil if there is no list
}

type fixity struct {
	level int
	right bool
}

type reader struct {
	*scan.Cursor
	*module
	text     string
	unknowns program.Unknowns
	declared []*statement.Symbol
	// undefined has what defines each declared symbol, until it has been called.
	undefined map[*statement.Symbol]func()
	variables *variables
	haddock   bool // the text is a page of documentation
}

func newReader(m *budget.Meter, text string, earlier *statement.Document) *reader {
	r := &reader{
		Cursor:    scan.NewCursor(m, nil),
		text:      text,
		unknowns:  program.Unknowns{},
		undefined: map[*statement.Symbol]func(){},
		module: &module{
			types:     map[string]*statement.Symbol{},
			values:    map[string]bool{},
			instances: map[instanceKey]bool{},
			fixities:  map[string]fixity{},
			withheld:  map[string]bool{},
			noPrelude: strings.Contains(text, "NoImplicitPrelude") || strings.Contains(text, "RebindableSyntax"),
		},
	}
	if earlier == nil {
		return r
	}
	for _, s := range earlier.Declared {
		if s.Role == statement.Datatype || s.Role == statement.Alias {
			r.types[s.Name] = s
		}
	}
	if before, ok := earlier.State.(*module); ok {
		r.imported = slices.Clone(before.imported)
		maps.Copy(r.fixities, before.fixities)
		maps.Copy(r.withheld, before.withheld)
	}
	return r
}

func read(m *budget.Meter, in language.Input) *statement.Document {
	if start := strings.Index(in.Text, "Found hole:"); start >= 0 {
		scan.Refuse(scan.Span{Start: start, End: start + len("Found hole")}, "GHC's report of a hole may leave out what is in scope; paste the signature of the function that has the hole")
	}
	r := newReader(m, in.Text, in.Earlier)
	statements := r.readModule(lexer.Scan(m, in.Text))
	return &statement.Document{
		Statements:  statements,
		Declared:    program.Carried(in.Earlier.Declared, r.declared),
		Assumptions: in.Earlier.Assumptions,
		State:       r.module,
	}
}

func (r *reader) readModule(tokens scan.Tokens) []*statement.Statement {
	if tokens.At(0).Is("module") {
		_, tokens, _ = tokens.Cut("where")
	}
	var rest []scan.Tokens
	for _, item := range items(tokens) {
		item, documented := withoutLinks(item)
		r.haddock = r.haddock || documented
		if len(item) > 0 && !r.declare(item, documented) {
			rest = append(rest, item)
		}
	}
	for _, item := range rest {
		if item[0].Is("instance") {
			r.noteInstance(item)
		}
	}
	for _, s := range r.declared {
		r.define(s)
	}
	program.RefuseCycles(r.Meter, r.declared)
	return r.statements(rest)
}

// declare takes note of the names that an item brings, and reports whether it holds no statement.
func (r *reader) declare(item scan.Tokens, documented bool) (done bool) {
	switch first := item[0]; {
	case first.Is("import"):
		r.readImport(item[1:])
	case first.Is("infix", "infixl", "infixr"):
		r.readFixity(item)
	case first.Is("#"):
		if item.At(1).Is("if", "ifdef", "ifndef", "define", "include") {
			scan.Refuse(item[:2].Span(), "the C preprocessor is not read; paste the text that it gives")
		}
	case first.Is("deriving", "default", "foreign"), first.Is("pattern") && isCapitalised(item.At(1).Text):
	case first.Is("data", "newtype", "type") && item.At(1).Is("instance", "role"):
	case first.Is("data", "newtype", "type"):
		r.declareType(item, documented)
	case first.Is("class"):
		r.declareType(item, documented)
		return false
	default:
		return false
	}
	return true
}

func (r *reader) readImport(tokens scan.Tokens) {
	qualified := tokens.Find("qualified") >= 0
	var i importation
	for index, t := range tokens {
		switch {
		case t.Is("("):
			r.readImportList(&i, tokens[index:], tokens.At(index-1).Is("hiding"), qualified)
			r.imported = append(r.imported, i)
			return
		case !isCapitalised(t.Text):
		case i.module == "":
			i.module = t.Text
		default:
			i.alias = t.Text
		}
	}
	r.noPrelude = r.noPrelude || i.module == "Prelude" && qualified
	r.imported = append(r.imported, i)
}

func (r *reader) readImportList(i *importation, list scan.Tokens, hiding, qualified bool) {
	if !hiding {
		i.only = list
	}
	if qualified || hiding != isStandardModule(i.module) {
		return
	}
	for _, t := range list {
		r.withheld[t.Text] = true
	}
}

// imports reports whether the module imports one whose name starts with prefix.
func (m *module) imports(prefix string) bool {
	return slices.ContainsFunc(m.imported, func(i importation) bool { return strings.HasPrefix(i.module, prefix) })
}

// modulesCalled returns those that a qualifier may stand for.
func (m *module) modulesCalled(qualifier string) []string {
	modules := []string{qualifier}
	for _, i := range m.imported {
		if i.alias == qualifier {
			modules = append(modules, i.module)
		}
	}
	return modules
}

// has reports whether the function of that name that a standard module exports is in scope, if perhaps only qualified.
func (m *module) has(name, from string) bool {
	lacks := func(i importation) bool { return i.module == from && i.only != nil && !i.only.Has(name) }
	return !m.withheld[name] && (from != "Prelude" || !m.noPrelude) && !slices.ContainsFunc(m.imported, lacks)
}

func (r *reader) readFixity(item scan.Tokens) {
	f := fixity{level: tightest, right: item[0].Is("infixr")}
	for _, t := range item[1:] {
		if t.Kind == scan.Number {
			f.level, _ = strconv.Atoi(t.Text)
		} else {
			r.fixities[t.Text] = f
		}
	}
}

// define reads the definition of s, unless that has been started. It can be called in the middle of another.
func (r *reader) define(s *statement.Symbol) {
	definition := r.undefined[s]
	if definition == nil {
		return
	}
	delete(r.undefined, s)
	if fault := scan.Try(definition); fault != nil && s.Fault == nil {
		s.Fault = fault
	}
}

// lookup returns the type or class that a capitalised name or an operator means.
func (r *reader) lookup(name scan.Token) *statement.Symbol {
	if own := r.types[name.Text]; own != nil {
		return own
	}
	if standard := r.libraryType(name.Text); standard != nil {
		return standard
	}
	return r.unknowns.Named(name.Text, name.At)
}
