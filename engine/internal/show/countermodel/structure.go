// A structure is drawn as a Hasse diagram of its worlds, each with its individuals and its true
// atoms, above a legend of its functions. A SAT solver makes atoms true at will, so beforehand
// each is made false if the kernel then still accepts the structure.

package countermodel

import (
	"fmt"
	"math/big"
	"math/bits"
	"slices"
	"strconv"
	"strings"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/notation"
	"poslang/engine/internal/show/figure"
	"poslang/internal/budget"
	"poslang/internal/words"
)

// mostShrunk bounds the cells times the nodes of the formula, for a structure that is worth tidying.
const mostShrunk = 20_000

// shrinkStructure returns s with atoms made false, earlier worlds first, wherever it then still refutes formula.
func shrinkStructure(m *budget.Meter, s *kernel.Structure, formula *kernel.Expr, env *kernel.Environment) *kernel.Structure {
	cells := 0
	for _, table := range s.Tables {
		cells += len(table.Cells)
	}
	if cells*formula.Size() > mostShrunk {
		return s
	}
	shrunk := *s
	shrunk.Tables = slices.Clone(s.Tables)
	for i, table := range s.Tables {
		if table.Sort.Result() != kernel.Prop {
			continue
		}
		values := slices.Clone(table.Cells)
		shrunk.Tables[i].Cells = values
		for cell := range values {
			for w := range s.Above {
				before := values[cell]
				values[cell] &^= 1 << w
				if values[cell] != before && kernel.CheckRefutation(m, &shrunk, formula, env) != nil {
					values[cell] = before
				}
			}
		}
	}
	return &shrunk
}

func drawStructure(m *budget.Meter, s *kernel.Structure, formula *kernel.Expr, env *kernel.Environment, statement string, style notation.Style) figure.Section {
	in, err := shrinkStructure(m, s, formula, env).Interpret(m, formula, env)
	if err != nil {
		m.Stop(err)
	}
	d := &structureDrawing{Interpretation: in, meter: m, style: style}
	d.survey(kernel.OpenOutermost(m, formula, s.Outermost))
	section := figure.Section{Heading: d.heading(), Worlds: d.worlds(), Legend: d.equations()}
	section.Notes = slices.Concat([]string{"The world `w0` does not force `" + statement + "`."}, d.failure(), d.notes())
	return section
}

type structureDrawing struct {
	*kernel.Interpretation
	meter *budget.Meter
	style notation.Style

	names []string // by table
	// These say what the formula has: individuals, bound variables with arguments, and recursive datatypes.
	individuals, functions, recursion bool

	repeat bool // whether a world lists the atoms of those below it
	cut    bool // whether some list has been
}

// survey names the tables, and notes which kinds of thing the formula has.
func (d *structureDrawing) survey(formula *kernel.Expr) {
	d.individuals = len(d.Exists) > 1
	type use struct {
		name string
		sort *kernel.Sort
	}
	taken := map[use]bool{}
	for _, table := range d.Tables {
		name := d.headName(table.Of)
		for taken[use{name, table.Sort}] {
			name += "'"
		}
		taken[use{name, table.Sort}] = true
		d.names = append(d.names, name)
		d.individuals = d.individuals || hasIndividuals(table.Sort)
	}
	if d.FirstOrder {
		return
	}
	kernel.WalkWithFields(d.meter, formula, func(e *kernel.Expr) {
		d.recursion = d.recursion || e.Kind == kernel.Data && e.Type.Recursive()
	})
	kernel.Walk(d.meter, formula, func(e *kernel.Expr) {
		applied := e.Kind == kernel.Bound && len(e.Args) > 0
		given := e.Kind == kernel.Data && e.Type.HigherOrder() && !e.Closed() && slices.ContainsFunc(e.Args, isVariable)
		d.functions = d.functions || applied || given
	})
}

func isVariable(e *kernel.Expr) bool { return e.Kind == kernel.Bound }

func hasIndividuals(s *kernel.Sort) bool {
	from, to := s.Function()
	return s.Resolve() == kernel.Individual || from != nil && (hasIndividuals(from) || hasIndividuals(to))
}

func (d *structureDrawing) headName(e *kernel.Expr) string {
	switch e.Kind {
	case kernel.Const:
		return e.Name.Text
	case kernel.Arrow:
		return "(->)"
	case kernel.Data:
		return e.Type.Name
	}
	const longestName = 60
	return "(" + notation.Style{}.PrintUpTo(e, longestName) + ")"
}

// failure names a world that forces the formula's premises, if it has any, and not its conclusion.
func (d *structureDrawing) failure() []string {
	worlds, err := d.Failure()
	if err != nil {
		d.meter.Stop(err)
	}
	which := "every premise"
	switch len(d.Premises) {
	case 0:
		return nil
	case 1:
		which = "the premise"
	}
	first := bits.TrailingZeros(uint(worlds))
	return []string{fmt.Sprintf("That is because `w%d` forces %s, but not `%s`.", first, which, d.style.PrintUpTo(d.Conclusion, mostStatement))}
}

func counted(n int, noun string) string { return words.Quantity(big.NewInt(int64(n)), noun) }

func (d *structureDrawing) heading() string {
	worlds := counted(len(d.Above), "world")
	switch {
	case d.Young > 0:
		return "Infinite Kripke counter-model, folded into " + worlds
	case d.individuals:
		return "Kripke counter-model with " + worlds + " and " + counted(len(d.Exists), "individual")
	}
	return "Kripke counter-model with " + worlds
}

// notes says how to read what has been drawn.
func (d *structureDrawing) notes() []string {
	notes := []string{"Each world forces the atoms that it lists, and those of the worlds below it."}
	if len(d.Above) == 1 && len(d.atoms(0, 0)) == 0 {
		notes[0] = "No atom is forced."
	} else if d.repeat {
		notes[0] = "Each world lists the atoms that it forces."
	}
	note := func(applies bool, text string) {
		if applies {
			notes = append(notes, text)
		}
	}
	note(d.individuals, "The individuals are numbers, and each world lists its own in braces.")
	note(d.Young > 0, "Each world stands for an endless chain of worlds that look alike.")
	for young := len(d.Exists) - d.Young; young < len(d.Exists); young++ {
		notes = append(notes, fmt.Sprintf("At each step along it, `%d` becomes a copy of `%d`, and a new individual takes its place.", young, d.Older(young)))
	}
	if !d.FirstOrder {
		var values []string
		for _, value := range d.Elements(kernel.Prop) {
			values = append(values, "`"+d.element(kernel.Prop, value)+"`")
		}
		notes = append(notes, "A type stands for the worlds at which it is inhabited, so it is one of "+strings.Join(values, ", ")+".")
	}
	note(d.functions, "A quantified constructor or predicate ranges over all functions.")
	note(d.recursion, "A recursive datatype is inhabited where finitely many constructors build it.")
	note(len(d.Outermost) > 0, "The outermost quantified variables are read as constants.")
	note(d.UnderRules, "The two sides of each rewrite rule have the same value.")
	note(d.cut, "Lists that end in … are cut.")
	return notes
}

func (d *structureDrawing) worlds() (worlds []figure.World) {
	d.repeat = true
	for w := range d.Above {
		d.repeat = d.repeat && len(d.atoms(w, 0)) <= mostRepeated
	}
	for w := range d.Above {
		world := figure.World{Name: "w" + strconv.Itoa(w)}
		below := 0
		for other := range d.Above {
			if d.precedes(other, w) && !d.repeat {
				below |= 1 << other
			}
			if d.covers(w, other) {
				world.Above = append(world.Above, other)
			}
		}
		if d.individuals {
			world.Lines = d.domain(w)
		}
		world.Lines = append(world.Lines, figure.Fill(d.clip(d.atoms(w, below)), lineSize)...)
		worlds = append(worlds, world)
	}
	return worlds
}

// domain lists the individuals of a world, in braces.
func (d *structureDrawing) domain(w int) []string {
	var present []string
	for x, exists := range d.Exists {
		if exists>>w&1 == 1 {
			present = append(present, strconv.Itoa(x))
		}
	}
	lines := figure.Fill(d.clip(present), lineSize)
	lines[0] = "{" + lines[0]
	lines[len(lines)-1] += "}"
	return lines
}

func (d *structureDrawing) precedes(w, later int) bool { return w != later && d.Above[w]>>later&1 == 1 }

// covers reports whether a world is directly above w.
func (d *structureDrawing) covers(w, later int) bool {
	for between := range d.Above {
		if d.precedes(w, between) && d.precedes(between, later) {
			return false
		}
	}
	return d.precedes(w, later)
}

func (d *structureDrawing) clip(items []string) []string {
	if len(items) <= mostListed {
		return items
	}
	d.cut = true
	return append(items[:mostListed], "…")
}

// atoms lists the first of those that world w forces, and none of the omitted worlds does.
func (d *structureDrawing) atoms(w, omitted int) (atoms []string) {
	for t, table := range d.Tables {
		for i, cell := range table.Cells {
			if table.Sort.Result() != kernel.Prop || len(atoms) > mostListed {
				break
			}
			text, exists := d.application(t, i)
			cell &= exists
			if cell>>w&1 == 1 && cell&omitted == 0 {
				atoms = append(atoms, text())
			}
		}
	}
	return atoms
}

// equations gives the values of the constants and function symbols.
func (d *structureDrawing) equations() (lines []string) {
	var constants []string
	for t, table := range d.Tables {
		if table.Sort.Result() != kernel.Individual {
			continue
		}
		var items []string
		for i, cell := range table.Cells[:min(len(table.Cells), mostListed+1)] {
			text, _ := d.application(t, i)
			items = append(items, text()+" = "+strconv.Itoa(cell))
		}
		if table.Sort.Arity() == 0 {
			constants = append(constants, items...)
		} else {
			lines = append(lines, figure.Fill(d.clip(items), 2*lineSize)...)
		}
	}
	return d.clip(append(figure.Fill(constants, 2*lineSize), lines...))
}

// application returns a way to write a table's symbol with the arguments of one cell, and the worlds that have those.
func (d *structureDrawing) application(table, cell int) (text func() string, exists int) {
	var sorts []*kernel.Sort
	for from, to := d.Tables[table].Sort.Function(); from != nil; from, to = to.Function() {
		sorts = append(sorts, from.Resolve())
	}
	args := d.Arguments(d.Tables[table].Sort, cell)
	exists = d.Everywhere()
	for i, sort := range sorts {
		if sort == kernel.Individual {
			exists &= d.Exists[args[i]]
		}
	}
	return func() string {
		words := []string{d.names[table]}
		for i, sort := range sorts {
			words = append(words, d.element(sort, d.Elements(sort)[args[i]]))
		}
		if d.style.SystemF || len(words) == 1 {
			return strings.Join(words, " ")
		}
		return words[0] + "(" + strings.Join(words[1:], ", ") + ")"
	}, exists
}

func (d *structureDrawing) element(s *kernel.Sort, cells []int) string {
	var parts []string
	from, to := s.Function()
	switch {
	case from != nil:
		for n, arg := range d.Elements(from) {
			parts = append(parts, d.element(from, arg)+": "+d.element(to, d.Apply(from, cells, n)))
		}
		return "[" + strings.Join(parts, "; ") + "]"
	case s.Resolve() == kernel.Individual:
		return strconv.Itoa(cells[0])
	case cells[0] == 0:
		return "⊥"
	case cells[0] == d.Everywhere():
		return "⊤"
	}
	for w := range d.Above {
		if cells[0]>>w&1 == 1 {
			parts = append(parts, "w"+strconv.Itoa(w))
		}
	}
	return "{" + strings.Join(parts, " ") + "}"
}
