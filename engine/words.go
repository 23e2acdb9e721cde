package engine

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"strings"
)

// number writes n in full or, if it is too long to read, as its first digits and their count.
func number(n *big.Int) string {
	const readable = 40
	digits := n.String()
	if len(digits) > readable {
		return fmt.Sprintf("%s… (%d digits)", digits[:12], len(digits))
	}
	return digits
}

func quantity(n *big.Int, noun string) string {
	if n.IsInt64() && n.Int64() == 1 {
		return "1 " + noun
	}
	return number(n) + " " + noun + "s"
}

// clip cuts text to about most bytes, marking the cut.
func clip(text string, most int) string {
	if len(text) <= most {
		return text
	}
	return strings.ToValidUTF8(text[:most], "") + " …"
}

// shortfall says why a search stopped.
func shortfall(err error) string {
	if errors.Is(err, context.DeadlineExceeded) {
		return "the time budget ran out"
	}
	return err.Error()
}
