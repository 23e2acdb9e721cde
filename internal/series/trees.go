package series

import (
	"encoding/binary"
	"iter"
	"math/big"
	"slices"
)

// A Rule rewrites a non-terminal to Symbol over the non-terminals Args.
type Rule struct {
	Symbol int
	Args   []int
}

// A Grammar gives rules on demand. Each of its non-terminals must be productive.
type Grammar struct {
	Rules func(nonTerminal int) []Rule
	// Least is a lower bound, at least 1, on the size of a non-terminal's trees.
	Least func(nonTerminal int) int
}

// A Language counts and lists the distinct trees of a grammar that may be ambiguous.
//
// The subtree at one position of a tree may have to come from any of a set of
// non-terminals. The series of such a set classifies each tree by exactly which of
// them derive it, as a bit set, and so counts it once. This determinises the
// grammar on demand; where it is unambiguous, every set is a singleton.
type Language struct {
	table   *Table
	grammar Grammar
	sets    map[string]*set
	start   *set
}

type set struct {
	series   *Series
	branches []*branch // parallel to the summands
}

// A branch is the rules of a set's members that share a symbol.
type branch struct {
	symbol int
	rules  []Rule
	owners []int // of each rule, as an index into the set
	args   []*set
	places [][]int // places[i][r] is the index in args[i] of rule r's i-th argument
}

// NewLanguage returns the language of the non-terminal start.
func NewLanguage(t *Table, g Grammar, start int) *Language {
	l := &Language{table: t, grammar: g, sets: map[string]*set{}}
	l.start = l.set([]int{start})
	return l
}

// Series counts the trees.
func (l *Language) Series() *Series { return l.start.series }

func (l *Language) set(members []int) *set {
	var key []byte
	least := Never
	for _, member := range members {
		key, least = binary.AppendUvarint(key, uint64(member)), min(least, l.grammar.Least(member))
	}
	s := l.sets[string(key)]
	if s == nil {
		l.table.meter.Keep(128 + 16*len(members))
		s = &set{}
		s.series = l.table.Sum(least, func() []Summand { return l.expand(s, members) })
		l.sets[string(key)] = s
	}
	return s
}

func (l *Language) expand(s *set, members []int) []Summand {
	bySymbol := map[[2]int]*branch{}
	for owner, member := range members {
		for _, rule := range l.grammar.Rules(member) {
			l.table.meter.Keep(96 + 48*len(rule.Args))
			key := [2]int{rule.Symbol, len(rule.Args)}
			if bySymbol[key] == nil {
				bySymbol[key] = &branch{symbol: rule.Symbol}
				s.branches = append(s.branches, bySymbol[key])
			}
			b := bySymbol[key]
			b.rules, b.owners = append(b.rules, rule), append(b.owners, owner)
		}
	}
	summands := make([]Summand, len(s.branches))
	for i, b := range s.branches {
		summands[i] = l.summand(b, len(members))
	}
	return summands
}

// summand builds the tuples of a branch. A tuple of the arguments from i on is
// classified by the rules that it still fits.
func (l *Language) summand(b *branch, members int) Summand {
	for i := range b.rules[0].Args {
		l.addArgument(b, i)
	}
	last := len(b.args) - 1
	fitting := func(i int, class string) string {
		if i < last {
			return class
		}
		return b.fit(i, class)
	}
	summand := Summand{Copies: 1}
	for i, arg := range slices.Backward(b.args) {
		switch {
		case i == last:
			summand.Args = arg.series
		case len(b.rules) == 1:
			summand.Args = l.table.Product(arg.series, summand.Args, nil)
		default:
			summand.Args = l.table.Product(arg.series, summand.Args, memoJoin(l.table, func(left, right string) string {
				fit, rest := b.fit(i, left), fitting(i+1, right)
				return bits(len(b.rules), func(r int) bool { return has(fit, r) && has(rest, r) })
			}))
		}
	}
	if members > 1 {
		summand.Classify = func(class string) string {
			l.table.meter.Work(len(b.rules) / 16)
			if last >= 0 && len(b.rules) > 1 {
				class = fitting(0, class)
			}
			derives := make([]bool, members)
			for r, owner := range b.owners {
				derives[owner] = derives[owner] || last < 0 || len(b.rules) == 1 || has(class, r)
			}
			return bits(members, func(i int) bool { return derives[i] })
		}
	}
	return summand
}

func (l *Language) addArgument(b *branch, i int) {
	places := make([]int, len(b.rules))
	for r, rule := range b.rules {
		places[r] = rule.Args[i]
	}
	members := slices.Compact(slices.Sorted(slices.Values(places)))
	for r, nonTerminal := range places {
		places[r], _ = slices.BinarySearch(members, nonTerminal)
	}
	b.args, b.places = append(b.args, l.set(members)), append(b.places, places)
}

// fit returns the rules whose i-th argument derives the trees of that class.
// The empty class is that of a singleton set, whose member derives them all.
func (b *branch) fit(i int, class string) string {
	return bits(len(b.rules), func(r int) bool { return class == "" || has(class, b.places[i][r]) })
}

// memoJoin remembers join, and drops the pairs that fit no rule.
func memoJoin(t *Table, join func(left, right string) string) func(left, right string) (string, bool) {
	known := map[[2]string]string{}
	return func(left, right string) (string, bool) {
		t.meter.Tick()
		class, ok := known[[2]string{left, right}]
		if !ok {
			class = join(left, right)
			t.meter.Keep(128 + len(class))
			t.meter.Work(len(class))
			if !slices.ContainsFunc([]byte(class), func(b byte) bool { return b != 0 }) {
				class = ""
			}
			known[[2]string{left, right}] = class
		}
		return class, class != ""
	}
}

func bits(n int, member func(int) bool) string {
	set := make([]byte, (n+7)/8)
	for i := range n {
		if member(i) {
			set[i/8] |= 1 << (i % 8)
		}
	}
	return string(set)
}

func has(set string, i int) bool { return set[i/8]>>(i%8)&1 != 0 }

// Trees lists the trees of l up to maxSize, by size. It builds each with node.
func Trees[T any](l *Language, maxSize int, node func(symbol int, args []T) T) iter.Seq2[int, T] {
	var build func(s *set, i Index) T
	build = func(s *set, i Index) T {
		l.table.meter.Descend()
		defer l.table.meter.Ascend()
		k, rest := s.series.choose(i)
		b := s.branches[k]
		args := make([]T, len(b.args))
		for j, index := range s.series.summands[k].Args.Unzip(rest, len(args)) {
			args[j] = build(b.args[j], index)
		}
		return node(b.symbol, args)
	}
	return func(yield func(int, T) bool) {
		for size := range l.Series().Sizes(maxSize) {
			release := l.table.Reserve(size)
			for rank, count := new(big.Int), l.Series().Count(size); rank.Cmp(count) < 0; rank.Add(rank, one) {
				if !yield(size, build(l.start, Index{Size: size, Rank: rank})) {
					return
				}
			}
			release()
		}
	}
}
