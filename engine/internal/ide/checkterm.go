package ide

import (
	"context"
	"fmt"

	"poslang/engine/internal/answer"
	"poslang/engine/internal/logic"
	"poslang/engine/internal/syntax"
	"poslang/internal/budget"
)

// checkTerms type-checks the term declarations that are not among known.
func (f *File) checkTerms(m *budget.Meter, known map[*logic.Definition]*answer.Checked) {
	for _, e := range f.module.Entries {
		if e.Syntax.Kind != syntax.Term || !e.Valid() {
			continue
		}
		if f.terms[e.Definition] = known[e.Definition]; known[e.Definition] != nil {
			continue
		}
		// The result outlives this version of the file, so its style is the term's own.
		style := logic.Style{Unicode: e.Syntax.Spelling > 0, SystemF: f.inSystemF(e)}
		f.terms[e.Definition] = answer.Check(m, e.Definition, style)
	}
}

// readTerm checks text as a finished term of x.
func (x *Formula) readTerm(ctx context.Context, text string) (*answer.Checked, error) {
	if err := x.Err(); err != nil {
		return nil, err
	}
	decl := syntax.ParseTerm(text)
	if decl.Broken {
		return nil, fmt.Errorf("%s is not a term: %s", syntax.Quote(text), decl.Faults[len(decl.Faults)-1].Message)
	}
	checked, err := x.Question().Check(ctx, x.file.module.Define(decl))
	switch {
	case err != nil:
		return nil, err
	case len(checked.Faults) > 0:
		return nil, fmt.Errorf("%s is not a term of %s: %s", syntax.Quote(text), syntax.Quote(x.Name()), checked.Faults[0].Message)
	case len(checked.Holes) > 0:
		return nil, fmt.Errorf("%s has a hole", syntax.Quote(text))
	}
	return checked, nil
}
