// A dialect's standard names are read once, by the same reader, on top of those that are built in.

package ml

import (
	"context"
	"strings"
	"sync"

	"poslang/engine/internal/foreign/program"
	"poslang/engine/internal/foreign/scan"
	"poslang/engine/internal/foreign/statement"
	"poslang/engine/internal/kernel"
	"poslang/internal/budget"
)

type standardNames struct {
	once  sync.Once
	types *statement.Scope
}

func (d *dialect) standardTypes() *statement.Scope {
	d.standard.once.Do(func() {
		// Nothing can interrupt it.
		_ = budget.Run(context.Background(), func(m *budget.Meter) { d.standard.types = d.readLibrary(m) })
	})
	return d.standard.types
}

func (d *dialect) readLibrary(m *budget.Meter) *statement.Scope {
	r := newReader(m, d, d.library)
	r.isLibrary = true
	r.types.Add(statement.FromKernel("list", kernel.List.Of()), statement.FromKernel("unit", kernel.Tuple(0).Of()))
	for name, literal := range d.literals {
		r.types.Add(program.NewPrimitive(name, literal))
	}
	for name := range strings.FieldsSeq(d.opaque) {
		loss := &statement.Step{Keeps: statement.Proofs, Why: scan.Quote(name) + " is read as opaque, without its functions."}
		r.types.Add(&statement.Symbol{Name: name, Role: statement.Opaque, Standard: true, Loss: loss})
	}
	tokens := d.scan(m, d.library)
	for i := range tokens {
		// A fault is to be placed in the question, and never in the library.
		tokens[i].At = scan.Span{}
	}
	r.structure(tokens, nil)
	for _, constructor := range r.types.Lookup("bool").Constructors {
		constructor.Name = strings.ToLower(constructor.Name)
	}
	return r.types
}
