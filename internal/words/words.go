// Package words puts numbers, long texts and failures into messages.
package words

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"strings"
)

// Number writes n in full or, if it is too long to read, as its first digits and their count.
func Number(n *big.Int) string {
	const readable = 40
	digits := n.String()
	if len(digits) > readable {
		return fmt.Sprintf("%s… (%d digits)", digits[:12], len(digits))
	}
	return digits
}

// Quantity writes a number of things, such as "1 term" or "2 terms".
func Quantity(n *big.Int, noun string) string {
	if n.IsInt64() && n.Int64() == 1 {
		return "1 " + noun
	}
	return Number(n) + " " + noun + "s"
}

// Clip cuts text to about most bytes, marking the cut.
func Clip(text string, most int) string {
	if len(text) <= most {
		return text
	}
	return strings.ToValidUTF8(text[:most], "") + " …"
}

// Shortfall says why a search stopped.
func Shortfall(err error) string {
	if errors.Is(err, context.DeadlineExceeded) {
		return "the time budget ran out"
	}
	return err.Error()
}

// Decimal writes n in full, as JSON has counts. It is nil if n is.
func Decimal(n *big.Int) *string {
	if n == nil {
		return nil
	}
	return new(n.String())
}
