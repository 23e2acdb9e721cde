package engine

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"poslang/engine/internal/ljplus"
	"poslang/engine/internal/logic"
	"poslang/engine/internal/syntax"
)

// A Batch says how many inhabitants to insert: all if there are at most All, and
// otherwise the next Next. Those that the file has already are passed over.
type Batch struct{ All, Next int }

// maxInsertedSize is the largest term that is put into a file.
const maxInsertedSize = 100_000

// InsertInhabitants returns the edit that adds term declarations after the formula.
//
//	type Bool = forall X. X -> X -> X
//	term bool1 : Bool = /\X. \x y. x
//	term bool2 : Bool = /\X. \x y. y
func (x *Formula) InsertInhabitants(ctx context.Context, batch Batch) ([]Edit, error) {
	return x.insertFound(ctx, func(s *ljplus.Space, present map[string]bool) (fresh []*logic.Proof) {
		total := 0
		for _, term := range s.Terms(maxInsertedSize) {
			if total++; !present[string(termKey(nil, term))] {
				fresh = append(fresh, term)
			}
			if total > batch.All && len(fresh) >= batch.Next {
				return fresh[:max(batch.Next, 0)]
			}
		}
		return fresh
	})
}

// InsertRandom is like [Formula.InsertInhabitants] for one term: seed picks one of
// the first dozen sizes that have any, and then uniformly a term of that size.
func (x *Formula) InsertRandom(ctx context.Context, seed uint64) ([]Edit, error) {
	const sizesToPickFrom, tries = 12, 200
	return x.insertFound(ctx, func(s *ljplus.Space, present map[string]bool) []*logic.Proof {
		var sizes []int
		for size := range s.Sizes(maxInsertedSize) {
			if sizes = append(sizes, size); len(sizes) == sizesToPickFrom+len(present)/2 {
				break
			}
		}
		random := rand.New(rand.NewPCG(seed, 0))
		for i := 0; i < tries && len(sizes) > 0; i++ {
			for term := range s.Samples(sizes[random.IntN(len(sizes))], random.Uint64()) {
				if !present[string(termKey(nil, term))] {
					return []*logic.Proof{term}
				}
				break
			}
		}
		// Nearly all are in the file, so the few that are left come soon in order.
		for _, term := range s.Terms(maxInsertedSize) {
			if !present[string(termKey(nil, term))] {
				return []*logic.Proof{term}
			}
		}
		return nil
	})
}

// InsertTerm is like [Formula.InsertInhabitants] for a given term, which it checks first.
func (x *Formula) InsertTerm(ctx context.Context, text string) ([]Edit, error) {
	checked, err := x.readTerm(ctx, text)
	if err != nil {
		return nil, err
	}
	return x.insertTerms(checked.Problem, []*logic.Proof{checked.Term})
}

func (x *Formula) insertFound(ctx context.Context, find func(s *ljplus.Space, present map[string]bool) []*logic.Proof) (edits []Edit, err error) {
	failure := x.search(ctx, func(s *ljplus.Space) {
		present := x.presentTerms()
		switch terms := find(s, present); {
		case len(terms) > 0:
			edits, err = x.insertTerms(s.Problem(), terms)
		case !s.Inhabited():
			err = fmt.Errorf("%s has no inhabitants", syntax.Quote(x.Name()))
		case s.Finite() && s.TotalTerms().IsInt64() && s.TotalTerms().Int64() == int64(len(present)):
			err = fmt.Errorf("every inhabitant of %s is in the file already", syntax.Quote(x.Name()))
		default:
			err = fmt.Errorf("the next inhabitant of %s is too large to insert", syntax.Quote(x.Name()))
		}
	})
	return edits, errors.Join(failure, err)
}

// instance returns the type to give an inserted term: the formula's name, applied to
// opaque constants in place of its parameters. It also returns that type's normal form.
func (x *Formula) instance() (text string, normal *logic.Expr) {
	names := []string{x.Name()}
	taken := func(name string) bool {
		return x.file.resemblesDeclared(name) || x.file.module.Rewrites(name) || slices.Contains(names, name) || slices.Contains(x.entry.Constants(), name)
	}
	for _, param := range x.entry.Syntax.Params {
		name := param.Text
		for n := 1; taken(name); n++ {
			name = logic.Numbered(param.Text, n)
		}
		names = append(names, name)
	}
	return strings.Join(names, " "), logic.CloseOver(x.entry.CheckedNormal(), names[1:])
}

// resemblesDeclared reports whether name is declared, or would be warned about as an opaque constant.
func (f *File) resemblesDeclared(name string) bool {
	return slices.ContainsFunc(f.module.Entries, func(e *logic.Entry) bool {
		return e.Syntax.Kind.Defines() && strings.EqualFold(e.Syntax.Name.Text, name)
	})
}

// presentTerms returns the keys of the file's finished terms of the formula, under any name for it.
func (x *Formula) presentTerms() map[string]bool {
	_, normal := x.instance()
	present := map[string]bool{}
	for def, checked := range x.file.terms {
		if checked.Term != nil && logic.Equal(def.CheckedNormal(), normal) {
			present[string(termKey(nil, checked.Term))] = true
		}
	}
	return present
}

func (x *Formula) insertTerms(p *logic.Problem, terms []*logic.Proof) ([]Edit, error) {
	instance, _ := x.instance()
	initial, width := utf8.DecodeRuneInString(x.Name())
	stem, n := string(unicode.ToLower(initial))+x.Name()[width:], 0
	names := logic.NewNames(p, x.style)
	lines := make([]string, len(terms))
	for i, term := range terms {
		for n++; x.file.module.Lookup(logic.Numbered(stem, n)) != nil; {
			n++
		}
		lines[i] = fmt.Sprintf("term %s : %s = %s", logic.Numbered(stem, n), instance, names.Term(term))
	}
	return x.file.checkedInsertion(x.file.insertAfter(x.lastTerm(), lines...))
}
