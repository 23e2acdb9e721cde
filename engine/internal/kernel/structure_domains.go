// A frame has a structure's worlds and individuals, and with them fixes the domain of
// every sort. An element of a domain is written as a list of cells. A truth value is one
// cell, with a bit for each world at which it holds. An individual is one cell, its number.
// A function is its results one after another, in the order of its arguments' domain.
//
// With two individuals and one world, the relation < is [0 1 0 0].

package kernel

import (
	"math"
	"slices"

	"poslang/internal/budget"
)

// MaxWorlds is the most that a structure may have.
const MaxWorlds = 30

// A Frame is an order of worlds, with the individuals of each.
type Frame struct {
	Above  []int // for each world, the set of those from it on
	Exists []int // for each individual, the set of worlds that have it; every world has individual 0
	Young  int   // how many of the last individuals age; see structure_firstorder.go
}

// requireLawful refuses a frame unless its worlds are preordered, and keep their individuals.
func (f *Frame) requireLawful() {
	if len(f.Above) == 0 || len(f.Above) > MaxWorlds || f.Young < 0 || len(f.Exists) == 0 || len(f.Exists)/2 < f.Young {
		refuse("the structure has too few worlds or individuals, or too many")
	}
	d := Domains{above: f.Above}
	for w, above := range f.Above {
		if above>>w&1 == 0 || d.Interior(above) != above {
			refuse("the order of the structure is not reflexive and transitive at world %d", w)
		}
	}
	if f.Exists[0] != d.Everywhere() {
		refuse("some world of the structure lacks individual 0")
	}
	for x, exists := range f.Exists {
		if d.Interior(exists) != exists || exists&^f.Exists[f.Older(x)] != 0 {
			refuse("individual %d of the structure ceases to exist", x)
		}
	}
}

// Domains are those of the sorts, for an order of worlds and a number of individuals.
type Domains struct {
	meter       *budget.Meter
	above       []int
	individuals int
	listed      map[*Sort][][]int
}

// NewDomains returns domains that list their elements on demand. Above is as in a [Frame].
func NewDomains(m *budget.Meter, above []int, individuals int) *Domains {
	return &Domains{meter: m, above: above, individuals: individuals, listed: map[*Sort][][]int{}}
}

// Everywhere is the greatest truth value.
func (d *Domains) Everywhere() int { return 1<<len(d.above) - 1 }

// Interior returns the greatest truth value within a set of worlds.
func (d *Domains) Interior(worlds int) (value int) {
	for w, above := range d.above {
		if above&^worlds == 0 {
			value |= 1 << w
		}
	}
	return value
}

// Elements lists those of a settled sort, in lexical order.
func (d *Domains) Elements(s *Sort) [][]int {
	s = s.Resolve()
	if list, ok := d.listed[s]; ok {
		return list
	}
	var list [][]int
	switch s {
	case Individual:
		for x := range d.individuals {
			list = append(list, []int{x})
		}
	case Prop:
		for worlds := range d.Everywhere() + 1 {
			d.meter.Tick()
			if d.Interior(worlds) == worlds {
				list = append(list, []int{worlds})
			}
		}
	default:
		list = d.functions(len(d.Elements(s.from)), d.Elements(s.to))
	}
	d.listed[s] = list
	return list
}

// functions lists every way to give one of results to each of so many arguments.
func (d *Domains) functions(arguments int, results [][]int) [][]int {
	list := [][]int{nil}
	for range arguments {
		var longer [][]int
		for _, start := range list {
			for _, result := range results {
				d.meter.Tick()
				d.meter.Keep(24 + 8*len(result))
				longer = append(longer, slices.Concat(start, result))
			}
		}
		list = longer
	}
	return list
}

// Number returns the place of an element among those of its sort.
func (d *Domains) Number(s *Sort, element []int) int {
	if s.Resolve() == Individual {
		return element[0]
	}
	n, _ := slices.BinarySearchFunc(d.Elements(s), element, slices.Compare)
	return n
}

// Apply returns the result of a function, for the element of the sort from that has a number.
func (d *Domains) Apply(from *Sort, function []int, number int) []int {
	cells := len(function) / d.count(from)
	return function[number*cells:][:cells]
}

func (d *Domains) count(s *Sort) int {
	if s == Individual {
		return d.individuals
	}
	return len(d.Elements(s))
}

// Arguments returns the numbers of those for which a function of sort s has its cell at an index.
func (d *Domains) Arguments(s *Sort, index int) []int {
	from, to := s.Function()
	if from == nil {
		return nil
	}
	cells := d.cells(to)
	return append([]int{index / cells}, d.Arguments(to, index%cells)...)
}

// cells is the length of an element of s, or more than any list has.
func (d *Domains) cells(s *Sort) int {
	from, to := s.Function()
	if from == nil {
		return 1
	}
	return int(min(int64(d.count(from))*int64(d.cells(to)), math.MaxInt32))
}

// Has reports whether s is a settled sort, and cells are one of its elements.
func (d *Domains) Has(s *Sort, cells []int) bool {
	if !settled(s) || len(cells) != d.cells(s) {
		return false
	}
	d.meter.Work(len(cells))
	if s.Result() == Prop {
		return !slices.ContainsFunc(cells, func(worlds int) bool { return d.Interior(worlds) != worlds })
	}
	return !slices.ContainsFunc(cells, func(x int) bool { return x < 0 || x >= d.individuals })
}

func settled(s *Sort) bool {
	if s == nil {
		return false
	}
	s = s.Resolve()
	return s == Prop || s == Individual || settled(s.from) && settled(s.to)
}
