// The exported declarations of version 1. A blank field stands for unexported ones.
package grammar

import (
	"context"
	"iter"
	"math/big"
)

type Grammar struct {
	Rules [][]Rule
}

func (*Grammar) Compact() [][]*Pattern
func (*Grammar) Equal(ctx context.Context, other *Grammar) (equal bool, err error)
func (*Grammar) Trim() (trimmed *Grammar, kept []int)
func (*Grammar) Finite() bool
func (*Grammar) CountBySize(ctx context.Context, maxSize int) (counts []*big.Int, err error)
func (*Grammar) Count(ctx context.Context) (count *big.Int, err error)
func (*Grammar) Trees(ctx context.Context) iter.Seq2[*Tree, error]
func (*Grammar) Minimise(ctx context.Context) (minimal *Grammar, err error)

type Pattern struct {
	Symbol        int
	IsNonTerminal bool
	Args          []*Pattern
}

type Rule struct {
	Symbol int
	Args   []int
}

type Tree struct {
	Symbol int
	Args   []*Tree
}
