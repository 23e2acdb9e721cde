package ide

// Whether a declaration is spoken of as logic or as a type. The keywords `formula` and `type` say so. A query or a
// term has no such keyword, and goes by the strongest clue in its statement.
//
//	query Q = (∀x. P x) → P c         →   Provable
//	query Head = [a] -> a             →   Not inhabited
//	term t : Contrapositive = ?       →   as the formula Contrapositive

import (
	"unicode"
	"unicode/utf8"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/link"
	"poslang/engine/internal/lang/syntax"
	"poslang/internal/words"
)

// A clue tells which kind of reader wrote a statement. The greater outweighs the less.
type clue int

const (
	noClue          clue = iota // upper-case atoms and arrows, which are taken for logic
	typeVariable                // a -> b, or forall X. X
	logicConnective             // ∧, ∨, ↔ or ¬
	datatypeName                // Maybe, (a, b) or [a]
	formulaName                 // of a declaration with the keyword `formula`
	typeName                    // likewise `type`
)

// vocabulary returns the words in which to speak of e.
func (f *File) vocabulary(e *link.Entry) words.Vocabulary {
	search := clueSearch{module: f.module}
	switch search.inDeclaration(e) {
	case noClue, logicConnective, formulaName:
		return words.Logic
	}
	if !e.Valid() || e.Syntax.Kind != syntax.Term && !e.Syntax.Kind.Asks() {
		return words.Functions
	}
	normal := e.CheckedNormal()
	for normal.Kind == kernel.Forall {
		normal = normal.Right
	}
	if normal.Kind == kernel.Arrow {
		return words.Functions
	}
	return words.Values
}

// A clueSearch goes through a statement and the first few declarations that it leads to.
type clueSearch struct {
	module   *link.Module
	followed int
}

func (s *clueSearch) inDeclaration(e *link.Entry) clue {
	// The bound also ends a cycle of definitions.
	const mostFollowed = 16
	decl := e.Syntax
	switch {
	case decl.Kind == syntax.Type:
		return typeName
	case decl.Kind == syntax.Formula && decl.Name.Text != "":
		return formulaName
	case decl.Kind.IsData() || decl.Library != "":
		return datatypeName
	case s.followed == mostFollowed:
		return noClue
	}
	s.followed++
	strongest := noClue
	syntax.Walk(decl.Body, func(part syntax.Expr) bool {
		head, args := syntax.Spine(part)
		name, isAtom := head.(*syntax.Name)
		if !isAtom {
			strongest = max(strongest, inConnective(head, decl))
			return true
		}
		strongest = max(strongest, s.inAtom(name, len(args)))
		// The arguments of a predicate are individuals, whatever they look like.
		return false
	})
	return strongest
}

func inConnective(e syntax.Expr, decl *syntax.Decl) clue {
	switch e := e.(type) {
	case *syntax.Tuple, *syntax.List:
		return datatypeName
	case *syntax.Negation:
		return logicConnective
	case *syntax.Infix:
		// Both readers write a | b.
		if e.Operators[0].In(decl.Text) != "|" {
			return logicConnective
		}
	}
	return noClue
}

func (s *clueSearch) inAtom(head *syntax.Name, arguments int) clue {
	if head.Binder != nil && arguments == 0 && !syntax.IsPropositionalLetter(head.Text) {
		return typeVariable
	}
	if head.Binder != nil {
		return noClue
	}
	declared := s.module.Resolve(head.Text)
	if declared != nil {
		return s.inDeclaration(declared)
	}
	initial, _ := utf8.DecodeRuneInString(head.Text)
	if unicode.IsLower(initial) && arguments == 0 && !syntax.IsPropositionalLetter(head.Text) {
		return typeVariable
	}
	return noClue
}

// writesConjunctions reports whether the statement of e, or the declaration that it names, has p & q and no (p, q).
func (f *File) writesConjunctions(e *link.Entry) bool {
	named := f.namedDeclaration(e)
	if e.Syntax.Kind == syntax.Term && named != nil {
		e = named
	}
	if !e.Syntax.Extended {
		return false
	}
	conjunctions, tuples := false, false
	syntax.Walk(e.Syntax.Body, func(part syntax.Expr) bool {
		switch part := part.(type) {
		case *syntax.Infix:
			conjunctions = conjunctions || part.Kind != syntax.Or
		case *syntax.Tuple:
			tuples = tuples || len(part.Parts) == 2
		}
		return true
	})
	return conjunctions && !tuples
}

// namedDeclaration returns the declaration whose name heads the statement of e, or nil.
func (f *File) namedDeclaration(e *link.Entry) *link.Entry {
	head, _ := syntax.Spine(e.Syntax.Body)
	name, isName := head.(*syntax.Name)
	if !isName || name.Binder != nil {
		return nil
	}
	return f.module.Resolve(name.Text)
}
