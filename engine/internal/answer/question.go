// Package answer holds what is known about a goal, and how to learn more: the cache of
// results, the turns that searches take, and the choice of solver.
package answer

import (
	"context"

	"poslang/engine/internal/ljplus"
	"poslang/engine/internal/logic"
	"poslang/internal/budget"
)

// A Question is a goal to ask about. It is safe for concurrent use.
type Question struct {
	name       string
	style      logic.Style
	cache      *Cache
	key        string
	definition *logic.Definition // nil for a hole's
	params     []string
	formula    *logic.Expr
	err        error
}

// Ask returns the question that a valid declaration poses. Its answers are written in style.
func (c *Cache) Ask(name string, def *logic.Definition, style logic.Style) *Question {
	key := styledKey(def.Digest(), style)
	for _, param := range def.Syntax.Params {
		key += " " + param.Text
	}
	return &Question{name: name, style: style, cache: c, key: key, definition: def}
}

// Refuse returns the question of an invalid declaration. Every search of it returns err.
func Refuse(err error) *Question { return &Question{err: err} }

func styledKey(digest [32]byte, style logic.Style) string {
	flags := byte('0')
	if style.Unicode {
		flags++
	}
	if style.SystemF {
		flags += 2
	}
	return string(append(digest[:], flags))
}

// Key is the same for questions whose searches give the same results. It is empty for a refused one.
func (q *Question) Key() string { return q.key }

// compile runs use on the question's problem, under the context's budget.
func (q *Question) compile(ctx context.Context, use func(*budget.Meter, *logic.Problem)) error {
	if q.err != nil {
		return q.err
	}
	return budget.Run(ctx, func(m *budget.Meter) {
		if q.definition == nil {
			use(m, logic.CompileClosed(m, q.formula))
		} else {
			use(m, logic.Compile(m, q.definition))
		}
	})
}

// search runs use on a fresh search space, under the context's budget.
func (q *Question) search(ctx context.Context, use func(*ljplus.Space)) error {
	return q.compile(ctx, func(m *budget.Meter, p *logic.Problem) { use(ljplus.New(p, m)) })
}
