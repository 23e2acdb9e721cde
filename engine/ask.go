package engine

import (
	"context"
	"errors"

	"poslang/engine/internal/ide"
)

// A Question is a bare formula, or a signature or statement as pasted from Haskell, Scala, Agda, Idris,
// Lean or Coq, perhaps after the declarations that it needs. It is read with the prelude, as a query.
type Question struct {
	// File has the declarations that the text comes to, and Formula is its last statement, or nil if it has none.
	File    *File
	Formula *Formula
	// Name is the statement's, as it was written. Language is empty for a bare formula.
	Name, Language string
	// Unknown lists the names, such as Int, that were taken as types of which nothing is known. The answer depends on that.
	Unknown []string

	question *ide.Question
}

// An AskError is the first fault in the text of a question, at its place there.
type AskError struct{ Diagnostic Diagnostic }

func (e *AskError) Error() string { return e.Diagnostic.Message }

// Ask reads a text that has a statement. The error is an [*AskError], or the context's.
func Ask(ctx context.Context, text string) (*Question, error) {
	return wrapQuestion(ide.Ask(ctx, text, nil))
}

// Then is like [Ask] for a text that can use the declarations of q and of those before it, and
// need have no statement. The zero Question has no declarations.
func (q *Question) Then(ctx context.Context, text string) (*Question, error) {
	if q.question == nil {
		return wrapQuestion(ide.Ask(ctx, text, &ide.Question{}))
	}
	return wrapQuestion(ide.Ask(ctx, text, q.question))
}

func wrapQuestion(q *ide.Question, err error) (*Question, error) {
	if fault, ok := errors.AsType[*ide.Misreading](err); ok {
		return nil, &AskError{diagnostic(fault.Diagnostic)}
	} else if err != nil {
		return nil, err
	}
	return &Question{&File{q.File}, wrapFormula(q.Formula), q.Name, q.Language, q.Unknown, q}, nil
}

// A Reply is what the asker of a [Question] wants first.
type Reply struct {
	Totals
	Words   string   // the verdict and the count, such as "Exactly 2 proofs"
	Remarks []string // sentences that qualify them
	// First has the terms that use most of their arguments. For Haskell each is a definition under the
	// signature, and for Coq, Lean and Agda it can stand under the statement, unless a remark says otherwise.
	First []Inhabitant
}

// Reply answers a question that has a Formula, with up to n terms. If the budget
// runs out it returns, with the error, all that it has established.
func (q *Question) Reply(ctx context.Context, n int, unicode bool) (Reply, error) {
	if q.Formula == nil {
		return Reply{Totals: Totals{Verdict: Invalid}}, errors.New("the text has no statement to answer")
	}
	r, err := q.question.Reply(ctx, n, unicode)
	return Reply{totals(r.Totals), r.Words, r.Remarks, each(r.Best, inhabitant)}, err
}
