package engine

import (
	"context"
	"encoding/binary"
	"fmt"

	"poslang/engine/internal/ljplus"
	"poslang/engine/internal/logic"
	"poslang/engine/internal/syntax"
	"poslang/internal/budget"
)

// checkTerms type-checks the term declarations that are not among known.
func (f *File) checkTerms(m *budget.Meter, known map[*logic.Definition]*ljplus.Checked) {
	// Many terms share a type, which may be large.
	problems := map[[32]byte]*logic.Problem{}
	for _, e := range f.module.Entries {
		if e.Syntax.Kind != syntax.Term || !e.Valid() {
			continue
		}
		if f.terms[e.Definition] = known[e.Definition]; known[e.Definition] != nil {
			continue
		}
		if problems[e.Digest()] == nil {
			problems[e.Digest()] = logic.Compile(m, e.Definition)
		}
		// The result outlives this version of the file, so its style is the term's own.
		style := logic.Style{Unicode: e.Syntax.Spelling > 0, SystemF: f.inSystemF(e)}
		f.terms[e.Definition] = ljplus.Check(m, problems[e.Digest()], e.Definition, e.Syntax.Value, style)
	}
}

// readTerm checks text as a finished term of x, and returns its η-long form.
func (x *Formula) readTerm(ctx context.Context, text string) (*ljplus.Checked, error) {
	if err := x.Err(); err != nil {
		return nil, err
	}
	decl := syntax.ParseTerm(text)
	if decl.Broken {
		return nil, fmt.Errorf("%s is not a term: %s", syntax.Quote(text), decl.Faults[len(decl.Faults)-1].Message)
	}
	var checked *ljplus.Checked
	err := x.compile(ctx, func(m *budget.Meter, p *logic.Problem) {
		checked = ljplus.Check(m, p, x.file.module.Define(decl), decl.Value, x.style)
	})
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

// termKey is the same for the α-equivalent terms of α-equivalent formulas.
func termKey(key []byte, t *logic.Proof) []byte {
	key = binary.AppendUvarint(key, uint64(t.Head))
	for _, arg := range t.Args {
		key = termKey(key, arg)
	}
	return key
}
