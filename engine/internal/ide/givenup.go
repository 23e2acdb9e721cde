package ide

// A host that searches in the background knows which searches have used up their time. It says so through the context,
// and the features then neither start those searches again nor promise their results.
//
//	Not known yet: whether this hole can be filled.   →   Not known: whether this hole can be filled. The search gave up: …

import (
	"context"

	"poslang/internal/words"
)

type givenUpKey struct{}

// WithGivenUp returns a context under which cause says, by a question's key, why its search has been given up. It returns nil for the others.
func WithGivenUp(ctx context.Context, cause func(key string) error) context.Context {
	return context.WithValue(ctx, givenUpKey{}, cause)
}

// searchContext returns the context in which to search for a question. If the search has been given up, that has ended already.
func searchContext(ctx context.Context, key string) (searching context.Context, givenUp error) {
	cause, told := ctx.Value(givenUpKey{}).(func(string) error)
	if told {
		givenUp = cause(key)
	}
	if givenUp == nil {
		return ctx, nil
	}
	ended, cancel := context.WithCancelCause(ctx)
	cancel(givenUp)
	return ended, givenUp
}

// notKnown says in a sentence or two that something is missing, and whether waiting may help.
func notKnown(what string, givenUp error) string {
	if givenUp == nil {
		return "Not known yet: " + what + "."
	}
	return "Not known: " + what + ". The search gave up: " + words.Shortfall(givenUp) + "."
}
