package ide

import (
	"poslang/engine/internal/lang/link"
	"poslang/engine/internal/lang/syntax"
)

// freshness checks that a grammar block still generates exactly the schemes of x.
func (x *Formula) freshness(e *link.Entry) *Check {
	comparison, name := x.Question().Compare(e.Definition), e.Syntax.Name
	return &Check{
		file: x.file, entry: e, at: name.At, key: comparison.Key, search: comparison.Pursue,
		judge: func() ([]link.Fault, bool) {
			if fresh, known := comparison.Known(); fresh || !known {
				return nil, known
			}
			stale := syntax.Faultf(name.At, syntax.CodeStale, "this grammar no longer generates the schemes of %s", syntax.Quote(name.Text))
			stale.Warning = true
			return []link.Fault{{Fault: stale}}, true
		},
	}
}
