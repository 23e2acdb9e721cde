// A scope is a table of names that can be unwound: a reader marks it on entering
// a binder, a section or a class, and on leaving puts back what was hidden.

package statement

// A Scope maps names to symbols. The zero Scope is empty.
type Scope struct {
	// Outer, if set, has the names that this one lacks, such as a library's. It is not changed.
	Outer *Scope

	names map[string]*Symbol
	trail []hiding
}

type hiding struct {
	name   string
	hidden *Symbol
}

// Lookup returns the symbol that name means, or nil.
func (s *Scope) Lookup(name string) *Symbol {
	for ; s != nil; s = s.Outer {
		if found := s.names[name]; found != nil {
			return found
		}
	}
	return nil
}

// Add gives each of symbols its own name.
func (s *Scope) Add(symbols ...*Symbol) {
	for _, symbol := range symbols {
		s.AddAs(symbol.Name, symbol)
	}
}

// AddAs makes name mean symbol.
func (s *Scope) AddAs(name string, symbol *Symbol) {
	if s.names == nil {
		s.names = map[string]*Symbol{}
	}
	s.trail = append(s.trail, hiding{name, s.names[name]})
	s.names[name] = symbol
}

// Mark returns a point to which [Scope.Restore] can return: `defer s.Restore(s.Mark())`.
func (s *Scope) Mark() int { return len(s.trail) }

// Restore forgets what was added since mark.
func (s *Scope) Restore(mark int) {
	for len(s.trail) > mark {
		last := s.trail[len(s.trail)-1]
		s.trail = s.trail[:len(s.trail)-1]
		s.names[last.name] = last.hidden
	}
}
