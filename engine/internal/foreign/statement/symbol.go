// A symbol is one declaration or one bound variable. Symbols are told apart by
// pointer, so two that a text spells alike, in different scopes, never meet.

package statement

import (
	"poslang/engine/internal/foreign/scan"
	"poslang/engine/internal/kernel"
)

// A Role says what sort of thing a [Symbol] is.
type Role uint8

// The roles.
const (
	// A Variable is bound, assumed, a parameter or a field. One that nothing binds stands for anything.
	Variable Role = iota
	// An Unknown is declared neither by the text nor by its library. The reply lists it.
	Unknown
	// An Alias stands for its Body, in which its Params are free.
	Alias
	// A Datatype has Params and Constructors. A class is one, with its superclasses and methods as fields.
	Datatype
	// A Constructor makes a value of its Owner. Its Params are its fields, whose types may use the Owner's Params.
	Constructor
	// An Opaque means more than is read: Int, IO, equality, a recursive definition. See Operations and Loss.
	Opaque
	// A Ready symbol stands for Kernel, a closed expression such as a datatype of a .pos library.
	Ready
	// A Hole is a part that the text leaves to inference, which puts it in Body.
	Hole
)

// A Symbol is what a name refers to.
type Symbol struct {
	Name string // as a reply is to write it
	At   scan.Span
	Role Role

	// Type is nil in a language without dependent types, but for fields and Operations. A bound variable
	// without one is plainly quantified: it is a type variable, or an individual of the one sort, which
	// is not empty. A field without one is such a variable, and is existential in the fields after it.
	Type *Expr

	Params       []*Symbol
	Body         *Expr
	Constructors []*Symbol
	Owner        *Symbol
	Kernel       *kernel.Expr

	// Structural marks a datatype that is one of the kernel's connectives under another name. With no
	// constructor it is ⊥; with one, the tuple or ∃ of its fields; with two, the sum of those.
	// If it is recursive it must be a list: nil, and then cons.
	Structural bool
	Class      bool // a datatype that is a class
	Record     bool // a constructor whose fields' names are labels
	Implicit   bool // a parameter, field or bound variable that uses leave out
	Standard   bool // it is the library's

	// Operations are what is assumed wherever an Opaque occurs: `0 : Int`, `pure : ∀a. a → IO a`. Each
	// is a Variable whose Name is how a reply writes it.
	Operations []*Symbol
	// Loss, if set, is what any statement loses in which the symbol occurs.
	Loss *Step
	// Fault, if set, says why its declaration is not read. Only a statement that needs it is refused.
	Fault *scan.Fault

	// Text is the declaration as it was written, for a prompt to show.
	Text string
	// Note is its reader's, for its language's writer.
	Note any
}

// NewVariable returns the variable that a token names. Its type may be nil.
func NewVariable(name scan.Token, typ *Expr) *Symbol {
	return &Symbol{Name: name.Text, At: name.At, Type: typ}
}

// Field returns a field without a name.
func Field(typ *Expr) *Symbol { return &Symbol{At: typ.At, Type: typ} }

// AddConstructor gives the datatype s one more.
func (s *Symbol) AddConstructor(name string, fields ...*Symbol) *Symbol {
	c := &Symbol{Name: name, Role: Constructor, Owner: s, Params: fields, Standard: s.Standard}
	s.Constructors = append(s.Constructors, c)
	return c
}

// FromKernel returns the symbol that stands for a closed expression of the kernel.
func FromKernel(name string, e *kernel.Expr) *Symbol {
	return &Symbol{Name: name, Role: Ready, Kernel: e, Standard: true}
}

// The kernel's connectives, for a language that has each of them once.
var (
	Void   = FromKernel("⊥", kernel.Void.Of())
	Either = FromKernel("Either", kernel.Either.Of())
	List   = FromKernel("List", kernel.List.Of())
)

// TupleOf returns the constructor of the tuple types with n components.
func TupleOf(n int) *Symbol { return FromKernel("(,)", kernel.Tuple(n).Of()) }

// Tuple returns the type of tuples, or the conjunction, of parts. That of none is ⊤, and that of one is itself.
func Tuple(at scan.Span, parts ...*Expr) *Expr {
	if len(parts) == 1 {
		return parts[0]
	}
	return Ref(at, TupleOf(len(parts)), parts...)
}

// Not returns e → ⊥.
func Not(e *Expr) *Expr { return Arrow(e, Void.Of()) }

// Iff returns (a → b) ∧ (b → a).
func Iff(a, b *Expr) *Expr { return Tuple(cover(a.At, b.At), Arrow(a, b), Arrow(b, a)) }
