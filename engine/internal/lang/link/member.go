package link

import (
	"slices"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/syntax"
)

// A member is a constructor or a label, which have a name space of their own.
type member struct {
	entry       *Entry
	name        syntax.Ident
	constructor bool
}

// Member returns the datatype that declares a constructor or a field's label, and the place of the
// name in it. The entry is nil if there is none, as for the built-in Left and Right.
func (mod *Module) Member(name string) (*Entry, syntax.Span) {
	found := mod.members.Get(name)
	for _, l := range mod.imports {
		if found.entry == nil {
			found = l.member(name)
		}
	}
	return found.entry, found.name.At
}

func (mod *Module) declareMembers(e *Entry) {
	for _, c := range e.decl.Constructors {
		if first := mod.members.Get(c.Name.Text); !first.constructor {
			mod.members.Set(c.Name.Text, member{e, c.Name, true})
		} else if !e.decl.Broken {
			e.Faults = append(e.Faults, duplicateConstructor(c.Name, first))
		}
		for _, field := range c.Fields {
			if label := field.Label; label.Text != "" && mod.members.Get(label.Text).entry == nil {
				mod.members.Set(label.Text, member{entry: e, name: label})
			}
		}
	}
}

func duplicateConstructor(name syntax.Ident, first member) Fault {
	return faultf(name.At, syntax.CodeDuplicate, "the constructor %s is already declared", syntax.Quote(name.Text)).
		noting(first.entry.decl, first.name.At, "its first declaration")
}

// Datatype returns what a valid data or newtype declares, or nil if it is abstract.
func (d *Definition) Datatype() *kernel.Datatype {
	if !d.usable() || d.family == nil || d.family.refused != nil {
		return nil
	}
	return d.datatype
}

// constructorsBeside returns those of the datatype that declares a name in d's term.
func (d *Definition) constructorsBeside(name string) []*kernel.Constructor {
	owner := d.members[name]
	if owner == nil {
		return kernel.Either.Constructors
	} else if t := owner.Datatype(); t != nil {
		return t.Constructors
	}
	return nil
}

// Constructor returns the constructor that a name in the declaration's term stands for, or nil.
func (d *Definition) Constructor(name string) *kernel.Constructor {
	for _, c := range d.constructorsBeside(name) {
		if c.Name == name {
			return c
		}
	}
	return nil
}

// Field returns the first constructor that has a label in the declaration's term, and the index of that field, or nil.
func (d *Definition) Field(label string) (*kernel.Constructor, int) {
	for _, c := range d.constructorsBeside(label) {
		if i := slices.Index(c.Labels, label); i >= 0 {
			return c, i
		}
	}
	return nil, 0
}

// requireMembers refuses a term that names a constructor or a label of a datatype with an error.
func (d *Definition) requireMembers() {
	for _, name := range d.Syntax.Loose {
		if owner := d.members[name.Text]; owner != nil {
			owner.requireFields()
		}
	}
}
