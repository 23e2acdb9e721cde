// Clauses of the form a → b can hide a symmetry, so they are contracted before the search for one.

package worlds

import "poslang/engine/internal/solve/decide/flat"

// links says where each symbol leads. A link is one whose only use is to imply one other, so a world may as
// well give it that one's value. A long disjunction can be a chain of links, whose order hides its symmetry.
type links []flat.Symbol

func (s *Search) findLinks() links {
	l, uses := make(links, len(s.problem.Symbols)), make([]int, len(s.problem.Symbols))
	for symbol, meaning := range s.problem.Symbols {
		l[symbol] = flat.Symbol(symbol)
		if c := meaning.Challenge; c != nil {
			uses[symbol] += 2
			uses[c.Conclusion] += 2
			for _, premise := range c.Premises {
				uses[premise] += 2
			}
		}
	}
	uses[s.problem.Goal] += 2
	for _, c := range s.root.scope.Clauses {
		s.meter.Work(1 + len(c.Body)/64)
		for _, symbol := range c.Body {
			uses[symbol]++
		}
	}
	for _, c := range s.root.scope.Clauses {
		if len(c.Body) == 1 && len(c.Heads) == 1 && uses[c.Body[0]] == 1 {
			l[c.Body[0]] = l.end(c.Heads[0])
		}
	}
	return l
}

func (l links) isLink(symbol flat.Symbol) bool { return l[symbol] != symbol }

// end follows the links from a symbol, and shortens the way.
func (l links) end(symbol flat.Symbol) flat.Symbol {
	for ; l.isLink(symbol); symbol = l[symbol] {
		l[symbol] = l[l[symbol]]
	}
	return symbol
}
