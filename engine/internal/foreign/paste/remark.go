package paste

import (
	"fmt"
	"slices"
	"strings"

	"poslang/engine/internal/lang/syntax"
)

// remarks says where the reading may not be the one that was meant.
func (r *reader) remarks(tokens []token, statements []Statement) (remarks []string) {
	if n := len(statements); n > 1 {
		which := "the last"
		if name := statements[n-1].Name; name != "It" {
			which += ", " + syntax.Quote(name)
		}
		remarks = append(remarks, fmt.Sprintf("Of the %d statements, this answers %s.", n, which))
	}
	if slices.ContainsFunc(tokens, func(t token) bool { return t.is("Classical", "classical", "Classical_Prop") }) {
		remarks = append(remarks, "No classical axiom is assumed. To use one, state it as a hypothesis.")
	}
	for _, name := range []string{"Reader", "Writer", "State", "Cont"} {
		if r.name == "Haskell" && r.names[name] == nil && !r.declared(name) && slices.ContainsFunc(tokens, func(t token) bool { return t.is(name) }) {
			remarks = append(remarks, fmt.Sprintf("`%s` is taken as a newtype. With mtl, `%s` builds one and `run%[1]s` takes it apart.", name, strings.ToLower(name)))
		}
	}
	for _, it := range r.items {
		ends := func(c constructor) bool {
			return !slices.ContainsFunc(c.fields, func(field *node) bool {
				head, _ := field.head()
				return head.text == it.name.text && head.binder == nil
			})
		}
		if len(it.constructors) > 0 && !slices.ContainsFunc(it.constructors, ends) {
			remarks = append(remarks, "Values are finite here, so "+syntax.Quote(it.name.text)+" has none.")
		}
	}
	return remarks
}
