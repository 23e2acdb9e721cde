package logic

import (
	"iter"
	"slices"
	"sync"

	"poslang/internal/budget"
)

// A Datatype is a sum of products: a declared one, or one of the built-in connectives.
// Two are the same only if they are one pointer.
type Datatype struct {
	Name         string
	Params       []string
	Constructors []*Constructor
	// Recursive is set if unfolding its fields leads back to it. It then recurs strictly
	// positively and with its own parameters, as do those that are mutually recursive with it.
	Recursive bool
	// Class is set for the prelude's classes, whose one constructor holds the operations.
	Class bool

	// These are set for a declared one.
	contents *contents
	serial   uint64
}

// A Constructor is one way to make a value of a datatype.
type Constructor struct {
	Name  string
	Type  *Datatype
	Index int // in Type.Constructors
	// Fields are normal forms in which the datatype's parameters are free; the last has index 0.
	Fields []*Expr
	Labels []string // of a record's fields; otherwise nil
}

// The built-in datatypes, beside [Tuple].
var (
	Void   = &Datatype{Name: "⊥"}
	Either = &Datatype{Name: "Either", Params: []string{"a", "b"}}
	List   = &Datatype{Name: "List", Params: []string{"a"}, Recursive: true}
)

func init() {
	Either.declare("Left", parameter(1))
	Either.declare("Right", parameter(0))
	List.declare("[]")
	List.declare(":", parameter(0), List.Of(parameter(0)))
}

func parameter(index int) *Expr { return build(Expr{Kind: Bound, Index: int32(index)}) }

func (t *Datatype) declare(name string, fields ...*Expr) *Constructor {
	c := &Constructor{Name: name, Type: t, Index: len(t.Constructors), Fields: fields}
	t.Constructors = append(t.Constructors, c)
	return c
}

// fields lists those of all the constructors.
func (t *Datatype) fields() iter.Seq[*Expr] {
	return func(yield func(*Expr) bool) {
		for _, c := range t.Constructors {
			for _, field := range c.Fields {
				if !yield(field) {
					return
				}
			}
		}
	}
}

const tupleName = "(,)"

var tuples sync.Map // by length

// Tuple returns the datatype of tuples with n components. That of none is the unit type.
func Tuple(n int) *Datatype {
	if known, ok := tuples.Load(n); ok {
		return known.(*Datatype)
	}
	t, fields := &Datatype{Name: tupleName}, make([]*Expr, n)
	for i := range fields {
		t.Params, fields[i] = append(t.Params, Numbered("a", i+1)), parameter(n-1-i)
	}
	t.declare(tupleName, fields...)
	known, _ := tuples.LoadOrStore(n, t)
	return known.(*Datatype)
}

// IsTuple reports whether t is some [Tuple].
func (t *Datatype) IsTuple() bool { return t.Name == tupleName }

// Of returns t applied to args. With fewer than its parameters it is a type constructor.
// A sum or a list gets no Name, since it has one only through the prelude.
func (t *Datatype) Of(args ...*Expr) *Expr {
	name := t.Name
	if t == Either || t == List {
		name = ""
	}
	return build(Expr{Kind: Data, Name: name, Type: t, Args: slices.Clip(args)})
}

// Fields returns the fields of the constructor c in e, which is c.Type with all its arguments.
func (e *Expr) Fields(m *budget.Meter, c *Constructor) []*Expr {
	fields := make([]*Expr, len(c.Fields))
	for i, field := range c.Fields {
		fields[i] = Substitute(m, field, e.Args...)
	}
	return fields
}
