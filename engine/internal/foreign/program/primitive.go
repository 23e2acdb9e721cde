// Numbers, characters, strings and actions have values, which the kernel cannot make. Whether a
// type has a value is all that a verdict depends on, so one literal stands for them all. It is assumed only
// where a term might have to make such a value, that is, where the type occurs positively:
//
//	[a] -> Int          Literal Int => [a] -> Int
//	Int -> a -> a       as it is

package program

import (
	"slices"

	"poslang/engine/internal/foreign/scan"
	"poslang/engine/internal/foreign/statement"
	"poslang/internal/budget"
)

// A Primitive is the Note of an opaque type, and says how to make its values.
type Primitive struct {
	// Literal is how one of them is written, if it can be.
	Literal string
	// Makers are other means, and Loss is what is lost because they are not all.
	Makers []*statement.Symbol
	Loss   *statement.Step
}

// NewPrimitive returns a type of the library whose values are like literal.
func NewPrimitive(name, literal string) *statement.Symbol {
	return &statement.Symbol{Name: name, Role: statement.Opaque, Standard: true, Loss: statement.Primitive, Note: &Primitive{Literal: literal}}
}

// literals is the class of the types that have a literal. As a class it is not among the arguments that a good term uses.
var literals = func() *statement.Symbol {
	a := &statement.Symbol{Name: "a"}
	class := &statement.Symbol{Name: "Literal", Role: statement.Datatype, Class: true, Standard: true, Params: []*statement.Symbol{a}}
	class.AddConstructor("Literal", &statement.Symbol{Name: "literal", Type: a.Of()}).Record = true
	return class
}()

// Supply gives s the means to make the primitive values that it may need. It returns all that s reaches.
func Supply(m *budget.Meter, s *statement.Statement) *Reach {
	reach := reachOf(m, s)
	for _, symbol := range reach.Symbols {
		primitive, _ := symbol.Note.(*Primitive)
		if primitive == nil || reach.polarity[symbol]&positive == 0 {
			continue
		}
		if primitive.Literal != "" {
			s.Assumptions = append(slices.Clip(s.Assumptions), &statement.Symbol{Type: literals.Of(symbol.Of()), Implicit: true, Standard: true})
		}
		s.Assumptions = slices.Concat(s.Assumptions, primitive.Makers)
		if primitive.Loss != nil {
			s.Steps = append(slices.Clip(s.Steps), *primitive.Loss)
		}
	}
	return reach
}

// A polarity has a bit for each side of an arrow on which something occurs.
type polarity uint8

const (
	positive polarity = 1 << iota
	negative
	both = positive | negative
)

func (p polarity) flipped() polarity { return p&positive<<1 | p&negative>>1 }

// A Reach is the symbols that a statement mentions, itself or through its datatypes and aliases.
type Reach struct {
	Symbols []*statement.Symbol // in the order met

	meter    *budget.Meter
	polarity map[*statement.Symbol]polarity
	entered  map[*statement.Symbol]polarity
	grew     bool
}

// Recurs reports whether the fields of the datatype s lead back to it.
func Recurs(m *budget.Meter, s *statement.Symbol) bool {
	fields := &statement.Statement{}
	for _, constructor := range s.Constructors {
		fields.Assumptions = append(fields.Assumptions, constructor.Params...)
	}
	return reachOf(m, fields).polarity[s] != 0
}

// reachOf errs towards both polarities: an argument gets all that its parameter has in any use.
func reachOf(m *budget.Meter, s *statement.Statement) *Reach {
	r := &Reach{meter: m, polarity: map[*statement.Symbol]polarity{}, grew: true}
	for r.grew {
		r.grew = false
		r.entered = map[*statement.Symbol]polarity{}
		r.visit(s.Goal, positive)
		for _, assumption := range s.Assumptions {
			r.visit(assumption.Type, negative)
		}
	}
	return r
}

func (r *Reach) visit(e *statement.Expr, p polarity) {
	r.meter.Descend()
	defer r.meter.Ascend()
	for ; e != nil && p != 0; e = e.Body {
		r.meter.Tick()
		r.visit(e.Domain, p.flipped())
		if e.Kind == statement.Name {
			r.meet(e.Symbol, p)
		}
		for i, arg := range e.Args {
			r.visit(arg, r.ofArgument(e, i, p))
		}
	}
}

func (r *Reach) ofArgument(e *statement.Expr, i int, p polarity) polarity {
	switch {
	case e.Kind != statement.Name:
		return both
	case e.Symbol.Role == statement.Ready:
		return p
	case (e.Symbol.Role == statement.Datatype || e.Symbol.Role == statement.Alias) && i < len(e.Symbol.Params):
		return r.polarity[e.Symbol.Params[i]]
	}
	return both
}

func (r *Reach) meet(s *statement.Symbol, p polarity) {
	if r.polarity[s] == 0 {
		r.Symbols = append(r.Symbols, s)
	}
	r.grew = r.grew || p&^r.polarity[s] != 0
	r.polarity[s] |= p
	if p&^r.entered[s] == 0 {
		return
	}
	r.entered[s] |= p
	r.visit(s.Body, p)
	for _, operation := range s.Operations {
		r.visit(operation.Type, negative)
	}
	for _, constructor := range s.Constructors {
		for _, field := range constructor.Params {
			r.visit(field.Type, p)
		}
	}
}

// Endless returns a remark for each datatype that is reached and whose every value would be infinite.
func (r *Reach) Endless() (remarks []string) {
	finite := map[*statement.Symbol]bool{}
	isFinite := func(field *statement.Symbol) bool { return field.Type == nil || r.mayBeFinite(field.Type, finite) }
	for grew := true; grew; {
		grew = false
		// What a datatype needs is mostly met after it.
		for _, s := range slices.Backward(r.Symbols) {
			if !finite[s] && slices.ContainsFunc(s.Constructors, func(c *statement.Symbol) bool { return all(c.Params, isFinite) }) {
				finite[s] = true
				grew = true
			}
		}
	}
	for _, s := range r.Symbols {
		if len(s.Constructors) > 0 && !finite[s] {
			remarks = append(remarks, "Values are finite here, so "+scan.Quote(s.Name)+" has none that recurs without end.")
		}
	}
	return remarks
}

// mayBeFinite reports whether a value of e can do without the datatypes that are not yet known to be finite.
func (r *Reach) mayBeFinite(e *statement.Expr, finite map[*statement.Symbol]bool) bool {
	e = statement.Result(r.meter, e)
	switch {
	case e.Kind != statement.Name:
		return true
	case e.Symbol.Role == statement.Ready && e.Symbol.Kernel.IsTuple():
		return all(e.Args, func(part *statement.Expr) bool { return r.mayBeFinite(part, finite) })
	}
	return len(e.Symbol.Constructors) == 0 || finite[e.Symbol]
}

func all[T any](list []T, holds func(T) bool) bool {
	return !slices.ContainsFunc(list, func(x T) bool { return !holds(x) })
}
