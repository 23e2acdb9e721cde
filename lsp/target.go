package lsp

import (
	"context"
	"errors"
	"fmt"

	"go.lsp.dev/protocol"

	"poslang/engine"
)

// A target names the formula of a pos/ request.
type target struct {
	Name     string             `json:"name"`
	Position *protocol.Position `json:"position"`
}

// find returns nil if no formula is there.
func (t target) find(r *request) (*engine.Formula, error) {
	switch {
	case t.Name != "":
		return r.file.Formula(t.Name), nil
	case t.Position != nil:
		return r.file.FormulaAt(r.offset(*t.Position)), nil
	}
	return nil, invalidParams("give a name or a position")
}

// findValid fails unless a formula without errors is there.
func (t target) findValid(r *request) (*engine.Formula, error) {
	x, err := t.find(r)
	switch {
	case err != nil:
		return nil, err
	case x == nil && t.Name != "":
		return nil, fmt.Errorf("there is no formula or type named %s", t.Name)
	case x == nil:
		return nil, errors.New("there is no formula or type at this position")
	case x.Err() != nil:
		return nil, x.Err()
	}
	return x, nil
}

// searchAbout is [request.search], cut short if an edit changes the formula's meaning.
func (r *request) searchAbout(ctx context.Context, x *engine.Formula, title string) (_ context.Context, done func()) {
	ctx, unfollow := r.document.searches.follow(ctx, x)
	ctx, hide := r.search(ctx, title)
	return ctx, func() { hide(); unfollow() }
}
