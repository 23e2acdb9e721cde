package paste

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"poslang/engine/internal/lang/syntax"
)

// An origin says which pasted text a part of a translation comes from.
type origin struct{ to, from syntax.Span }

type writer struct {
	*reader
	*Translation
	out   strings.Builder
	taken map[string]bool // the names that formulas use
}

func (r *reader) write(t *Translation) {
	w := &writer{reader: r, Translation: t, taken: map[string]bool{}}
	t.variables, t.implicit, t.Spelling = map[string]bool{}, r.implicit, map[string]string{}
	for _, it := range r.items {
		w.taken[it.name.text] = w.taken[it.name.text] || it.role != statement
		for _, n := range it.nodes() {
			walk(n, w.note)
		}
	}
	for _, it := range r.items {
		start := w.out.Len()
		w.traced(it.at, func() { w.item(it) })
		if w.print("\n"); it.role != statement {
			t.Declarations = append(t.Declarations, Declaration{spell(it.name.text), w.out.String()[start:]})
		}
	}
	for _, it := range r.items {
		if r.foreign {
			it.Target = ""
		}
		if it.role == statement {
			t.Statements = append(t.Statements, it.Statement)
		} else if it.role == alias && len(it.params) == 0 {
			t.Alias = spell(it.name.text)
		}
	}
	t.Text, t.Assumes = w.out.String(), len(r.context) > 0
}

func (it *item) nodes() (nodes []*node) {
	for _, c := range it.constructors {
		nodes = append(nodes, c.fields...)
	}
	if it.body != nil {
		nodes = append(nodes, it.body)
	}
	return nodes
}

func (w *writer) note(n *node) {
	if n.kind == name {
		text := w.spelling(n)
		w.taken[text] = true
		w.UsesPrelude = w.UsesPrelude || n.binder == nil && w.names[text] == nil && !w.declared(text) && w.knows(text)
	}
	if n.binder == nil {
		return
	}
	for _, sort := range n.binder.individualSorts() {
		if head, _ := sort.head(); head.kind == name && head.binder == nil {
			w.sorts = append(w.sorts, head.text)
		}
	}
}

// spell makes a name of the language out of any other.
func spell(text string) string {
	if text == "⊤" || text == "⊥" || syntax.IsName(text) && !slices.Contains(syntax.Keywords[:], text) && text != "deriving" {
		return text
	}
	if text = strings.Trim(strings.Map(func(r rune) rune {
		if inWord(r) {
			return r
		}
		return '_'
	}, text), "_"); text == "" {
		return "It"
	} else if text != "deriving" && syntax.IsName(text) && !slices.Contains(syntax.Keywords[:], text) {
		return text
	}
	return "_" + text
}

// spelling keeps a variable that has become a constant from being taken for a declared name.
func (w *writer) spelling(n *node) string {
	text := spell(n.text)
	if b := n.binder; b != nil && b.free || b == nil && w.reader.implicit && w.name != "" && isLower(n.text) && w.names[n.text] == nil {
		for w.knows(text) {
			text += "'"
			w.foreign = w.foreign || !w.reader.implicit
		}
		w.variables[text] = true
	}
	return text
}

func (w *writer) print(texts ...string) {
	for _, text := range texts {
		w.out.WriteString(text)
	}
}

func (w *writer) traced(from syntax.Span, write func()) {
	start := w.out.Len()
	write()
	w.origins = append(w.origins, origin{syntax.Span{Start: start, End: w.out.Len()}, from})
}

func (w *writer) item(it *item) {
	keyword, title := "data ", spell(it.name.text)
	switch {
	case it.role == statement:
		for w.taken[title] || w.declared(title) {
			title += "'"
		}
		keyword, it.Query, w.taken[title] = "query ", title, true
	case it.role == alias || it.role == datatype && len(it.constructors) == 0:
		keyword = "def "
	}
	w.print(keyword)
	w.traced(it.name.at, func() { w.print(title) })
	for _, b := range it.params {
		w.print(" ")
		w.traced(b.at, func() { w.print(spell(b.text)) })
	}
	if it.body != nil {
		w.print(" = ")
		w.node(it.body, forall)
	} else if keyword == "def " {
		w.print(" = ⊥")
	}
	for i, c := range it.constructors {
		w.print([]string{" = ", " | "}[min(i, 1)])
		w.constructor(c)
	}
}

// member writes a name for a constructor that starts with a capital, and that no other has.
func (w *writer) member(t token) {
	text := strings.TrimLeft(spell(t.text), "_")
	if first, width := utf8.DecodeRuneInString(text); unicode.IsUpper(unicode.ToUpper(first)) && unicode.ToUpper(first) != 'Λ' {
		text = string(unicode.ToUpper(first)) + text[width:]
	} else {
		text = "C" + text
	}
	for w.Spelling[text] != "" {
		text += "'"
	}
	w.Spelling[text], w.foreign = t.text, w.foreign || !syntaxName(t.text)
	w.traced(t.at, func() { w.print(text) })
}

func (w *writer) constructor(c constructor) {
	w.member(c.name)
	for i, field := range c.fields {
		if len(c.labels) == 0 {
			w.print(" ")
			w.node(field, name)
			continue
		}
		w.print([]string{" { ", ", "}[min(i, 1)], spell(c.labels[i].text), " :: ")
		w.node(field, forall)
	}
	if len(c.labels) > 0 {
		w.print(" }")
	}
}

// node writes n, in parentheses if it is looser than least.
func (w *writer) node(n *node, least kind) {
	if n.kind < least {
		w.print("(")
		defer w.print(")")
	}
	w.traced(n.at, func() {
		switch n.kind {
		case forall, exists, lambda:
			w.binders(n)
		case iff, arrow, or, and:
			w.node(n.parts[0], n.kind+1)
			w.print(map[kind]string{iff: " <-> ", arrow: " -> ", or: " | ", and: " & "}[n.kind])
			if last := n.parts[1]; n.kind == arrow && last.kind <= exists && least <= arrow {
				w.node(last, forall)
			} else {
				w.node(last, max(n.kind, arrow))
			}
		case not:
			w.print("~")
			w.node(n.parts[0], not)
		case apply:
			w.application(n)
		case name:
			w.print(w.spelling(n))
		default:
			w.bracketed(n)
		}
	})
}

func (w *writer) binders(n *node) {
	w.print(map[kind]string{forall: "forall ", exists: "exists ", lambda: `\`}[n.kind], spell(n.binder.text))
	for ; n.parts[0].kind == n.kind; n = n.parts[0] {
		w.print(" ", spell(n.parts[0].binder.text))
	}
	w.print(". ")
	w.node(n.parts[0], forall)
}

func (w *writer) application(n *node) {
	head, args := n.head()
	w.node(head, name)
	for _, arg := range args {
		// `f (a, b)` would be two arguments.
		if w.print(" "); arg.kind == tuple && len(arg.parts) > 0 && w.name != "" && (head.binder != nil || !w.knows(head.text)) {
			w.node(arg, tuple+1)
		} else {
			w.node(arg, name)
		}
	}
}

func (w *writer) bracketed(n *node) {
	brackets := map[kind]string{tuple: "()", list: "[]"}[n.kind]
	w.print(brackets[:1])
	for i, part := range n.parts {
		if i > 0 {
			w.print(", ")
		}
		w.node(part, forall)
	}
	w.print(brackets[1:])
}
