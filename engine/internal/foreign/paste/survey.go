package paste

import (
	"slices"
	"strings"

	"poslang/engine/internal/lang/syntax"
)

// survey refuses a statement whose meaning would be lost, and finds whether its own language can have the answer.
func (r *reader) survey(it *item, bound []*binder) {
	var flavours flavour
	sorts := map[string]*binder{}
	individual := func(b *binder) {
		for _, sort := range b.individualSorts() {
			if head, _ := sort.head(); !b.used || head.kind == arrow || head.kind == name && (head.binder != nil || !r.knows(head.text)) {
				continue
			} else if sort == b.sort {
				refuse(b.at, "%s ranges over %s and is used in a type; such dependent types are not supported", syntax.Quote(b.text), syntax.Quote(sort.at.In(r.text)))
			}
			refuse(sort.at, "%s is used in a type, and its own type has the datatype %s; such dependent types are not supported", syntax.Quote(b.text), syntax.Quote(sort.at.In(r.text)))
		}
		if b.sort != nil && !isUniverse(b.sort) && !b.isHypothesis() {
			head, _ := b.sort.head()
			sorts[head.text] = b
		}
	}
	for _, b := range r.context {
		individual(b)
	}
	native := !r.foreign && !slices.Contains(it.Bound, "_")
	unfolded := map[*item]bool{}
	var visit func(*node)
	visit = func(n *node) {
		if flavours |= n.flavour; n.kind == forall || n.kind == exists {
			individual(n.binder)
		}
		switch declared := r.names[n.text]; {
		case n.kind == and && n.binder != nil:
			native = native && r.name != "Coq" // an `exists` with an unused variable has become a pair
		case n.kind != name:
			native = native && (n.binder == nil || !n.binder.implicit || r.name == "Haskell" || slices.Contains(bound, n.binder))
		case n.binder != nil || unfolded[declared]:
		case declared != nil:
			unfolded[declared], it.OwnVoid = true, it.OwnVoid || declared.role == datatype && len(declared.constructors) == 0
			defer r.descend()()
			for _, part := range declared.nodes() {
				walk(part, visit)
			}
		default:
			flavours |= flavourOf(n.text)
			native = native && (r.name == "Haskell" || !r.isClass(n.text)) && n.text != "Dec" && n.text != "Decidable"
		}
	}
	walk(it.body, visit)
	propositions(it.body, true, func(n *node, toProve bool) {
		if b := sorts[n.text]; b != nil && toProve {
			refuse(n.at, "%s is to be proved, and is also the sort of %s, which is used in a type; such dependent types are not supported",
				syntax.Quote(n.text), syntax.Quote(b.text))
		} else if strings.Trim(n.text, "0123456789_") == "" {
			refuse(n.at, "%s is not a type or a formula; write `()` or `⊤` for one value, and `Void` or `⊥` for none", syntax.Quote(n.text))
		}
	})
	it.Individual = someIndividual(it, bound)
	if it.Prop = flavours == logical && r.name != "Agda"; !native || flavours == logical|computational && (r.name == "Coq" || r.name == "Lean") {
		it.Target = ""
	}
}

// someIndividual returns what a proof can use where any individual will do.
func someIndividual(it *item, bound []*binder) string {
	var sorts []*node
	collect := func(b *binder) {
		for _, sort := range b.individualSorts() {
			if !slices.ContainsFunc(sorts, func(known *node) bool { return known.kind == name && known.text == sort.text }) {
				sorts = append(sorts[:min(len(sorts), 1)], sort)
			}
		}
	}
	for _, b := range bound {
		collect(b)
	}
	walk(it.body, func(n *node) {
		if n.kind <= exists {
			collect(n.binder)
		}
	})
	if len(sorts) != 1 || sorts[0].kind != name {
		return ""
	} else if i := slices.IndexFunc(bound, func(b *binder) bool { return b.sort != nil && b.sort.text == sorts[0].text }); i >= 0 {
		return bound[i].text
	} else if sorts[0].binder == nil && slices.Contains([]string{"nat", "Nat", "ℕ"}, sorts[0].text) {
		return "0"
	}
	return ""
}

// flavourOf tells the names of the connectives of propositions from those of types.
func flavourOf(name string) flavour {
	switch name {
	case "True", "False", "and", "or", "iff", "And", "Or", "Iff":
		return logical
	case "unit", "prod", "sum", "Empty_set", "Unit", "Prod", "Sum", "Empty":
		return computational
	}
	return 0
}

// propositions visits the head of each atom of n, telling whether it may be a goal.
func propositions(n *node, toProve bool, visit func(head *node, toProve bool)) {
	if head, _ := n.head(); head.kind == name {
		visit(head, toProve)
		return
	}
	for i, part := range n.parts {
		if n.kind == iff {
			propositions(part, true, visit)
			continue
		}
		propositions(part, toProve != (n.kind == not || n.kind == arrow && i == 0), visit)
	}
}
