package engine

import (
	"context"
	"strconv"
	"sync/atomic"

	"poslang/engine/internal/block"
	"poslang/engine/internal/ljplus"
	"poslang/engine/internal/logic"
	"poslang/engine/internal/syntax"
)

// freshness checks that a grammar block still generates exactly the schemes of x.
// The languages are compared, not the texts, so a block may be renamed or rearranged.
func (x *Formula) freshness(e *logic.Entry) *Check {
	key := "grammar" + strconv.FormatUint(e.Serial, 10) + " " + x.Key()
	fresh, name := slot[atomic.Pointer[bool]](x.file.results, key), e.Syntax.Name
	return &Check{
		file: x.file, entry: e, at: name.At, key: key,
		search: func(ctx context.Context) error {
			return x.search(ctx, func(s *ljplus.Space) { fresh.Store(new(generates(s, e.Definition))) })
		},
		judge: func() ([]logic.Fault, bool) {
			if known := fresh.Load(); known == nil || *known {
				return nil, known != nil
			}
			stale := syntax.Faultf(name.At, syntax.CodeStale, "this grammar no longer generates the schemes of %s", syntax.Quote(name.Text))
			stale.Warning = true
			return []logic.Fault{{Fault: stale}}, true
		},
	}
}

func generates(s *ljplus.Space, def *logic.Definition) bool {
	written, fits := block.Read(s.Meter(), s.Problem(), def)
	if !fits {
		return false
	}
	equal, err := written.Equal(s.Meter().Context(), s.Grammar())
	if err != nil {
		s.Meter().Stop(err)
	}
	return equal
}
