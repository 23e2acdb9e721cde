// The exported declarations of version 2. A blank field stands for unexported ones.
package lsp

import (
	"context"
	"io"
	"time"
)

type Options struct {
	Version     string
	Log         io.Writer
	Timeout     time.Duration
	MaxMemory   int64
	FixedBudget bool
}

func Serve(ctx context.Context, in io.Reader, out io.Writer, options Options) error
