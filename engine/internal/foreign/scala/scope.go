// A name is looked for from the inside out: among a declaration's type parameters, its members
// and its imports, then those of its owner, and last in the library.

package scala

import (
	"slices"
	"strings"

	"poslang/engine/internal/foreign/language"
	"poslang/engine/internal/foreign/program"
	"poslang/engine/internal/foreign/scan"
	"poslang/engine/internal/foreign/statement"
	"poslang/internal/budget"
)

type reader struct {
	*scan.Cursor
	*file
	text     string
	standard bool // the text is the library
	all      []*declaration
	unknowns program.Unknowns

	// Of the type in hand.
	scope        *declaration
	placeholders *[]*statement.Symbol // nil unless a constructor of types is expected
}

// A file is what a reply needs to know of its text.
type file struct {
	root   *declaration
	words  map[string]bool // all that the text declares or imports by name
	scala3 bool
}

// earlierItems is the state of a prompt: the declarations of types so far, which a later class may extend.
type earlierItems []scan.Tokens

func newReader(m *budget.Meter, text string) *reader {
	root := &declaration{types: map[string]*declaration{}}
	return &reader{Cursor: scan.NewCursor(m, nil), text: text, unknowns: program.Unknowns{}, file: &file{root: root, words: map[string]bool{}}}
}

func read(m *budget.Meter, in language.Input) *statement.Document {
	r := newReader(m, in.Text)
	tokens := lexer.Scan(m, in.Text)
	r.scala3 = tokens.Has("using", "given", "enum", "extension", "summon", "opaque", "=>>", "?=>") || strings.Contains(in.Text, ":\n") && !tokens.Has("implicit")
	for _, s := range in.Earlier.Declared {
		if s.Role == statement.Datatype || s.Role == statement.Alias {
			r.root.types[s.Name] = &declaration{symbol: s}
		}
	}
	own := items(tokens)
	state, _ := in.Earlier.State.(earlierItems)
	state = slices.DeleteFunc(slices.Clone(state), func(item scan.Tokens) bool {
		return slices.ContainsFunc(own, func(later scan.Tokens) bool { return typeDeclaredBy(later) == typeDeclaredBy(item) })
	})
	r.readFile(slices.Concat(state, own))

	document := &statement.Document{Statements: r.statements(tokens), Assumptions: in.Earlier.Assumptions}
	var declared []*statement.Symbol
	for _, d := range r.root.members {
		if d.symbol != nil && d.kind != object {
			declared = append(declared, d.symbol)
		}
	}
	for _, s := range in.Earlier.Declared {
		if again := r.root.types[s.Name]; again != nil && again.symbol.Text == "" && !again.symbol.Standard {
			again.symbol.Text = s.Text
		}
	}
	for _, item := range own {
		if typeDeclaredBy(item) != "" {
			state = append(state, placeless(item))
		}
	}
	document.Declared = program.Carried(in.Earlier.Declared, declared)
	document.State = state
	return document
}

// typeDeclaredBy returns the keyword and the name of an item that declares a type or an object, and otherwise "".
func typeDeclaredBy(item scan.Tokens) string {
	item = skipModifiers(item)
	if item.At(0).Is("case") {
		item = item[1:]
	}
	switch {
	case item.At(0).Is("object"):
		return "object " + item.At(1).Text
	case item.At(0).Is("class", "trait", "enum", "type"):
		return "type " + item.At(1).Text
	}
	return ""
}

func (r *reader) readFile(block []scan.Tokens) {
	r.declareAll(r.root, block)
	for _, d := range r.all {
		r.words[d.name.Text] = true
		r.nameType(d)
	}
	for _, d := range r.all {
		r.inherit(d)
	}
	var symbols []*statement.Symbol
	for _, d := range r.all {
		if d.symbol != nil && d.kind == alias {
			r.define(d)
			symbols = append(symbols, d.symbol)
		}
	}
	program.RefuseCycles(r.Meter, symbols)
	for _, d := range r.all {
		if d.symbol != nil && d.kind != alias {
			r.define(d)
		}
	}
	for _, d := range r.all {
		if d.symbol != nil && d.symbol.Class && program.Recurs(r.Meter, d.symbol) {
			r.makeOpaque(d, "is a trait that mentions itself")
		}
	}
}

// lookup returns the type that a path such as Tree.Leaf means in the scope at hand.
func (r *reader) lookup(path []scan.Token) *statement.Symbol {
	first, last := path[0], path[len(path)-1]
	for scope := r.scope; scope != nil; scope = scope.owner {
		for _, p := range scope.typeParams {
			if p.symbol.Name == first.Text && len(path) == 1 {
				return p.symbol
			}
		}
		found, foreign := r.memberOf(scope, path)
		switch {
		case found != nil:
			return r.seenFromHere(found)
		case foreign:
			return r.unknowns.Named(last.Text, last.At)
		}
	}
	if standard := r.libraryType(path); standard != nil {
		return standard
	}
	at := first.At.To(last.At)
	if len(path) > 1 && r.isParameter(first.Text) {
		scan.Refuse(at, "a type that depends on a value is not read")
	}
	return r.unknowns.Named(strings.Join(program.Each(path, func(t scan.Token) string { return t.Text }), "."), at)
}

var standardPackages = []string{"scala", "cats", "java", "_root_", "Predef", "util", "collection", "math"}

func (r *reader) libraryType(path []scan.Token) *statement.Symbol {
	if r.standard || len(path) > 1 && !path[0].Is(standardPackages...) || scan.Tokens(path).Has("mutable") {
		return nil
	}
	if d := library().types[path[len(path)-1].Text]; d != nil {
		return d.symbol
	}
	return nil
}

func (r *reader) isParameter(name string) bool {
	for scope := r.scope; scope != nil; scope = scope.owner {
		if name == "this" || slices.ContainsFunc(scope.lists, func(list scan.Tokens) bool { return list.Has(name) }) {
			return true
		}
	}
	return false
}

// follow returns the type at the end of a path of objects in d, or nil.
func (d *declaration) follow(path []scan.Token) *declaration {
	for _, step := range path[:len(path)-1] {
		d = d.objects[step.Text]
		if d == nil {
			return nil
		}
	}
	return d.types[path[len(path)-1].Text]
}

// memberOf looks for a path in a scope, in what that inherits, and in its imports. A name is foreign if one of those takes it from elsewhere.
func (r *reader) memberOf(scope *declaration, path []scan.Token) (found *declaration, foreign bool) {
	r.Meter.Tick()
	found = scope.follow(path)
	for _, parent := range scope.supers {
		if found == nil {
			found = parent.follow(path)
		}
	}
	for _, imported := range scope.imports {
		if found != nil {
			break
		}
		prefix, selectors := importedFrom(imported)
		named := len(path) == 1 && selectors.Has(path[0].Text)
		if !named && !selectors.Has("_", "*") {
			continue
		}
		for outer := scope; outer != nil && found == nil; outer = outer.owner {
			found = outer.follow(slices.Concat(prefix, path))
		}
		isRenamed := selectors.Has("=>", "as")
		isStandard := len(prefix) > 0 && prefix[0].Is(standardPackages...) && !prefix.Has("mutable")
		foreign = foreign || named && (isRenamed && isHidden(selectors, path[0].Text) || !isStandard)
	}
	return found, foreign && found == nil
}

// importedFrom parts `a.b.{C, D}` into the names of the path and its selectors.
func importedFrom(imported scan.Tokens) (prefix, selectors scan.Tokens) {
	for imported.At(1).Is(".") {
		prefix = append(prefix, imported[0])
		imported = imported[2:]
	}
	return prefix, imported
}

// isHidden reports whether selectors rename name, or rename something else to it.
func isHidden(selectors scan.Tokens, name string) bool {
	for i, t := range selectors {
		if t.Is(name) && (selectors.At(i+1).Is("=>", "as") || selectors.At(i-1).Is("=>", "as")) {
			return true
		}
	}
	return false
}

// seenFromHere returns the symbol of d. An opaque type is its definition only beside that, and in its companion.
func (r *reader) seenFromHere(d *declaration) *statement.Symbol {
	if d.outside == nil {
		return d.symbol
	}
	for scope := r.scope; scope != nil; scope = scope.owner {
		isTemplate := scope.kind <= enum && scope != r.root
		switch {
		case scope == d.owner || scope.kind == object && scope.owner == d.owner && scope.name.Text == d.name.Text:
			return d.symbol
		case isTemplate && d.owner == r.root:
			return d.outside
		}
	}
	return d.outside
}
