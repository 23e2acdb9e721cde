// The kernel cannot print a formula, so its refusals are worded here.

package notation

import (
	"errors"

	"poslang/engine/internal/kernel"
)

// Quote returns e in backticks, cut short if it is long.
func (s Style) Quote(e *kernel.Expr) string { return "`" + s.PrintUpTo(e, 300) + "`" }

// Reason words an error of the kernel's, with the formulas that it speaks of.
func (s Style) Reason(err error) string {
	if refusal, ok := errors.AsType[*kernel.Refusal](err); ok {
		return refusal.Reason(s.Quote)
	}
	return err.Error()
}
