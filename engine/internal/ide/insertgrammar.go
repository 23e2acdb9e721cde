package ide

import (
	"context"
	"strings"

	"poslang/engine/internal/lang/link"
	"poslang/engine/internal/lang/syntax"
)

// InsertGrammar returns the edit that adds the formula's grammar block, in place of an older one.
func (x *Formula) InsertGrammar(ctx context.Context) ([]Edit, error) {
	return x.insertGrammar(ctx, x.grammarBlock())
}

func (x *Formula) insertGrammar(ctx context.Context, old *link.Entry) ([]Edit, error) {
	g, err := x.Question().Grammar(ctx)
	if err != nil {
		return nil, err
	}
	if old != nil {
		return x.file.checkedInsertion(Edit{x.file.span(old), strings.ReplaceAll(g.Text, "\n", x.file.lineEnd())})
	}
	return x.file.checkedInsertion(x.file.insertAfter(x.lastTerm(), g.Text))
}

func (x *Formula) grammarBlock() *link.Entry {
	for _, e := range x.file.module.Entries {
		if e.Syntax.Kind == syntax.Grammar && e.Syntax.Name.Text == x.Name() {
			return e
		}
	}
	return nil
}
