package engine

import (
	"context"

	"poslang/engine/internal/answer"
)

// A Verdict is a string that says how many proofs a formula has, as far as that is known.
type Verdict = answer.Verdict

// The verdicts.
const (
	Empty     = answer.Empty
	Finite    = answer.Finite // and not empty
	Infinite  = answer.Infinite
	Inhabited = answer.Inhabited // finite or infinite
	Unknown   = answer.Unknown   // the budget ran out first
	Invalid   = answer.Invalid   // the declaration has an error
)

// Decide returns Inhabited or Empty, without building the grammar. With an error it
// returns Unknown or Invalid.
func (x *Formula) Decide(ctx context.Context) (Verdict, error) { return x.question().Decide(ctx) }

// Totals are a Verdict and the exact numbers of Terms and of distinct Schemes.
// A number is nil if it is infinite or was not reached.
type Totals = answer.Totals

// Counts are the [Totals], with TermsBySize and SchemesBySize: the count for size n is at
// index n-1, and is nil if it was not reached. A size is a number of hypothesis occurrences.
type Counts = answer.Counts

// Count counts the terms and schemes, in total and for sizes 1 to maxSize. If the
// budget runs out it returns, with the error, all that it has established.
func (x *Formula) Count(ctx context.Context, maxSize int) (Counts, error) {
	return x.question().Count(ctx, maxSize)
}

// A Summary is what is known of a formula at a glance: its [Totals], the first eight Sizes
// that have terms, the First five terms, and the NonTerminals and Alternatives of its grammar.
// It is Complete if nothing more is to be found, and Missing() lists the rest in words.
// Headline() gives the totals in a few words. Its slices and numbers are shared, and must not be changed.
type Summary = answer.Summary

// A SizeCount is the numbers of Terms and distinct Schemes of one Size.
type SizeCount = answer.SizeCount

// Known returns what earlier searches have found, at once.
func (x *Formula) Known() Summary { return x.question().Known() }

// Summarize searches until the summary is complete or the budget runs out, and
// returns what is then known. Results are kept for later calls and versions of the file.
func (x *Formula) Summarize(ctx context.Context) Summary { return x.question().Summarize(ctx) }
