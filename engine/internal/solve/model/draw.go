package model

import (
	"fmt"
	"math/big"
	"math/bits"
	"slices"
	"strconv"
	"strings"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/notation"
	"poslang/engine/internal/lang/syntax"
	"poslang/engine/internal/show/figure"
)

// How much is drawn.
const (
	mostStatement = 160 // bytes of the formula
	mostItems     = 40  // atoms in a world, or equations
	mostRepeated  = 8   // atoms in a world, for those from below to be listed again
	lineSize      = 32
)

// Explain draws the counter-model.
func (s *Solver) Explain(name string, style notation.Style) (figure.Document, bool) {
	if !s.refuted() {
		return figure.Document{}, false
	}
	statement, draw := style.PrintUpTo(s.goal, mostStatement), s.drawStructure
	if strings.HasSuffix(statement, "…") {
		statement = name
	}
	if s.found == nil {
		draw = s.drawInterval
	}
	return figure.Document{Title: syntax.Quote(name) + " is " + style.Vocabulary.Empty() + ".", Sections: []figure.Section{draw(statement, style)}, ASCII: !style.Unicode}, true
}

func (s *Solver) drawInterval(statement string, style notation.Style) figure.Section {
	number := func(value int) string { return big.NewRat(int64(value), one).RatString() }
	section := figure.Section{
		Heading: "Infinite counter-model, in the real numbers from 0 to 1",
		Notes: []string{
			"Whatever has a proof has the value 1, but `" + statement + "` has " + number(s.interval.worth) + ".",
			"A product is the least of its parts and a sum the greatest, and `⊥` is 0.",
			"`A" + style.Arrow() + "B` is 1 if `A` is at most `B`, and otherwise is `B`.",
			"A universal is the infimum over all numbers, and an existential the supremum.",
		},
	}
	for i, symbol := range s.sentence.symbols {
		section.Notes = append(section.Notes, "`"+symbol.name+"` is "+number(s.interval.symbols[i])+".")
	}
	return section
}

func (s *Solver) drawStructure(statement string, style notation.Style) figure.Section {
	if s.found.shrink(s.meter, s.sentence); !s.found.refutes(s.meter, s.sentence) {
		s.meter.Stop(ErrRejected)
	}
	d := newDrawing(s.found, s.sentence, style)
	section := figure.Section{Heading: d.heading(), Worlds: d.worlds(), Legend: d.equations()}
	section.Notes = slices.Concat([]string{"The world `w0` does not force `" + statement + "`."}, s.failure(style), d.notes())
	return section
}

// failure names a world that forces the goal's premises, if it has any, and not its conclusion.
func (s *Solver) failure(style notation.Style) []string {
	conclusion, premises := s.goal, 0
	for conclusion.Kind == kernel.Arrow || conclusion.Kind == kernel.Forall {
		if conclusion.Kind == kernel.Arrow {
			conclusion, premises = conclusion.Right, premises+1
		} else {
			conclusion = conclusion.Open(s.meter, kernel.Constant(conclusion.Name))
		}
	}
	if premises == 0 {
		return nil
	}
	given, then := s.sentence.root.split()
	worlds := s.found.forcing(s.meter, s.sentence, junction(opAnd, given)) &^ s.found.forcing(s.meter, s.sentence, then)
	which := "every premise"
	if premises == 1 {
		which = "the premise"
	}
	return []string{fmt.Sprintf("That is because `w%d` forces %s, but not `%s`.", bits.TrailingZeros(uint(worlds)), which, style.PrintUpTo(conclusion, mostStatement))}
}

type drawing struct {
	*structure
	sentence *sentence
	style    notation.Style
	names    []string // by symbol
	repeat   bool     // whether a world lists the atoms of those below it
	cut      bool
}

func newDrawing(m *structure, s *sentence, style notation.Style) *drawing {
	d := &drawing{structure: m, sentence: s, style: style}
	type use struct {
		name string
		sort *sort
	}
	taken := map[use]bool{}
	for _, symbol := range s.symbols {
		name := symbol.name
		for taken[use{name, symbol.sort}] {
			name += "'"
		}
		taken[use{name, symbol.sort}], d.names = true, append(d.names, name)
	}
	return d
}

func (d *drawing) heading() string {
	heading := "Kripke counter-model with " + counted(len(d.above), "world")
	if d.young > 0 {
		return "Infinite Kripke counter-model, folded into " + counted(len(d.above), "world")
	} else if d.sentence.individuals {
		heading += " and " + counted(d.individuals, "individual")
	}
	return heading
}

func (d *drawing) notes() []string {
	notes := []string{"Each world forces the atoms that it lists, and those of the worlds below it."}
	if len(d.above) == 1 && len(d.atoms(0, 0)) == 0 {
		notes[0] = "No atom is forced."
	} else if d.repeat {
		notes[0] = "Each world lists the atoms that it forces."
	}
	if d.sentence.individuals {
		notes = append(notes, "The individuals are numbers, and each world lists its own in braces.")
	}
	if d.young > 0 {
		notes = append(notes, "Each world stands for an endless chain of worlds that look alike.")
	}
	for young := d.individuals - d.young; young < d.individuals; young++ {
		notes = append(notes, fmt.Sprintf("At each step along it, `%d` becomes a copy of `%d`, and a new individual takes its place.", young, d.older(young)))
	}
	if !d.sentence.firstOrder {
		var values []string
		for _, value := range d.elements(prop) {
			values = append(values, "`"+d.element(prop, value)+"`")
		}
		notes = append(notes, "A type stands for the worlds at which it is inhabited, so it is one of "+strings.Join(values, ", ")+".")
	}
	if slices.ContainsFunc(d.sentence.variables, func(v *variable) bool { return v.sort.to != nil }) {
		notes = append(notes, "A quantified constructor or predicate ranges over all functions.")
	}
	if len(d.sentence.datatypes) > 0 {
		notes = append(notes, "A recursive datatype is inhabited where finitely many constructors build it.")
	}
	if d.sentence.opened {
		notes = append(notes, "The outermost quantified variables are read as constants.")
	}
	if d.cut {
		notes = append(notes, "Lists that end in … are cut.")
	}
	return notes
}

func (d *drawing) worlds() (worlds []figure.World) {
	d.repeat = true
	for w := range d.above {
		d.repeat = d.repeat && len(d.atoms(w, 0)) <= mostRepeated
	}
	for w := range d.above {
		world, below := figure.World{Name: "w" + strconv.Itoa(w)}, 0
		for other := range d.above {
			if d.precedes(other, w) && !d.repeat {
				below |= 1 << other
			}
			if d.covers(w, other) {
				world.Above = append(world.Above, other)
			}
		}
		if d.sentence.individuals {
			var present []string
			for i, exists := range d.exists {
				if exists>>w&1 == 1 {
					present = append(present, strconv.Itoa(i))
				}
			}
			world.Lines = figure.Fill(d.clip(present), lineSize)
			world.Lines[0] = "{" + world.Lines[0]
			world.Lines[len(world.Lines)-1] += "}"
		}
		world.Lines = append(world.Lines, figure.Fill(d.clip(d.atoms(w, below)), lineSize)...)
		worlds = append(worlds, world)
	}
	return worlds
}

func (d *drawing) precedes(w, later int) bool { return w != later && d.above[w]>>later&1 == 1 }

// covers reports whether a world is directly above w.
func (d *drawing) covers(w, later int) bool {
	for between := range d.above {
		if d.precedes(w, between) && d.precedes(between, later) {
			return false
		}
	}
	return d.precedes(w, later)
}

func (d *drawing) clip(items []string) []string {
	if len(items) <= mostItems {
		return items
	}
	d.cut = true
	return append(items[:mostItems], "…")
}

// atoms lists the first of those that world w forces, and none of the omitted worlds does.
func (d *drawing) atoms(w, omitted int) (atoms []string) {
	for _, s := range d.sentence.symbols {
		for i, cell := range d.tables[s.index] {
			if s.sort.result() != prop || len(atoms) > mostItems {
				break
			}
			r := d.row(s.sort, i)
			if cell &= d.whereExist(r); cell>>w&1 == 1 && cell&omitted == 0 {
				atoms = append(atoms, d.application(s, r))
			}
		}
	}
	return atoms
}

// equations gives the values of the constants and function symbols.
func (d *drawing) equations() (lines []string) {
	var constants []string
	for _, s := range d.sentence.symbols {
		var items []string
		for i, cell := range d.tables[s.index] {
			if s.sort.result() == individual && i <= mostItems {
				items = append(items, d.application(s, d.row(s.sort, i))+" = "+strconv.Itoa(cell))
			}
		}
		if s.sort == individual {
			constants = append(constants, items...)
		} else {
			lines = append(lines, figure.Fill(d.clip(items), 2*lineSize)...)
		}
	}
	return d.clip(append(figure.Fill(constants, 2*lineSize), lines...))
}

func (d *drawing) application(s *symbol, r row) string {
	words := []string{d.names[s.index]}
	for i, sort := range r.sorts {
		words = append(words, d.element(sort, d.elements(sort)[r.args[i]]))
	}
	if d.style.SystemF || len(words) == 1 {
		return strings.Join(words, " ")
	}
	return words[0] + "(" + strings.Join(words[1:], ", ") + ")"
}

func (d *drawing) element(s *sort, cells []int) string {
	var parts []string
	switch {
	case s == individual:
		return strconv.Itoa(cells[0])
	case s == prop && cells[0] == 0:
		return "⊥"
	case s == prop && cells[0] == d.everywhere():
		return "⊤"
	case s == prop:
		for w := range d.above {
			if cells[0]>>w&1 == 1 {
				parts = append(parts, "w"+strconv.Itoa(w))
			}
		}
		return "{" + strings.Join(parts, " ") + "}"
	}
	stride := len(cells) / len(d.elements(s.from))
	for i, arg := range d.elements(s.from) {
		parts = append(parts, d.element(s.from, arg)+": "+d.element(s.to, cells[i*stride:][:stride]))
	}
	return "[" + strings.Join(parts, "; ") + "]"
}
