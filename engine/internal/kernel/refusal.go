// A check is a recursion that ends at the first fault, so it unwinds by a panic,
// which each entry point turns back into an error. The kernel cannot print a
// formula, so a refusal keeps the formulas that it speaks of for a caller that can.

package kernel

import (
	"errors"
	"fmt"
	"slices"
)

// ErrRefused is wrapped by every [*Refusal].
var ErrRefused = errors.New("the kernel refuses it")

// A Refusal says why the kernel does not accept a term or a refutation.
type Refusal struct {
	format string
	args   []any
}

// Reason words the refusal, with show for its formulas.
func (r *Refusal) Reason(show func(*Expr) string) string {
	args := slices.Clone(r.args)
	for i, arg := range args {
		if e, ok := arg.(*Expr); ok {
			args[i] = show(e)
		}
	}
	return fmt.Sprintf(r.format, args...)
}

func (r *Refusal) Error() string {
	return ErrRefused.Error() + ": " + r.Reason(func(*Expr) string { return "a formula" })
}

func (*Refusal) Unwrap() error { return ErrRefused }

func refuse(format string, args ...any) { panic(&Refusal{format, args}) }

// verify runs a check, and returns its refusal, if any.
func verify(check func()) (err error) {
	defer func() {
		switch r := recover().(type) {
		case nil:
		case *Refusal:
			err = r
		default:
			panic(r)
		}
	}()
	check()
	return nil
}

// requireClosed refuses what cannot be a formula of a term or a refutation.
func requireClosed(e *Expr) {
	if e == nil || !e.Closed() {
		refuse("a formula in it is missing or not closed")
	}
	if e.flags&undeclared != 0 {
		refuse("%s has a datatype that is not declared", e)
	}
}
