package kripke

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/notation"
	"poslang/engine/internal/lang/syntax"
	"poslang/engine/internal/show/figure"
	"poslang/internal/budget"
)

// The bounds on a drawing.
const (
	mostWorlds   = 40
	mostListed   = 40 // atoms, elements or steps in a world
	mostRepeated = 8  // atoms in a world, for those from below to be listed again
	mostInline   = 40 // bytes of an atom
	lineSize     = 32
)

// Draw shows a counter-model of the formula called name.
func (m *Model) Draw(meter *budget.Meter, name string, formula *kernel.Expr, style notation.Style) figure.Document {
	d := drawing{meter: meter, style: style, worlds: m.Worlds[:min(len(m.Worlds), mostWorlds)]}
	d.repeat = !slices.ContainsFunc(d.worlds, func(w World) bool { return len(w.True) > mostRepeated })
	d.growing = slices.ContainsFunc(m.Worlds, func(w World) bool {
		return len(w.Elements) != len(m.Worlds[0].Elements) || slices.ContainsFunc(w.Steps, func(s Step) bool { return len(s.Renaming) > 0 })
	})

	statement := style.PrintUpTo(formula, 4*mostInline)
	if len(statement) > 2*mostInline {
		statement = syntax.Clip(name, mostInline)
	}
	section := figure.Section{
		Heading: fmt.Sprintf("Kripke counter-model with %d worlds", len(m.Worlds)),
		Notes:   []string{"The world `w0` does not force `" + statement + "`.", "Each world lists the atoms that it forces."},
	}
	if len(m.Worlds) == 1 {
		section.Heading = "Kripke counter-model with 1 world"
	}
	if !d.repeat {
		section.Notes[1] = "Each world forces the atoms that it lists, and those of the worlds below it."
	}
	for i := range d.worlds {
		section.Worlds = append(section.Worlds, d.world(i))
	}

	note := func(applies bool, text string) {
		if applies {
			section.Notes = append(section.Notes, text)
		}
	}
	note(d.growing, "Its elements are in braces.")
	note(!d.growing && len(m.Worlds[0].Elements) > 0, "The quantified variables are read as constants.")
	note(d.jumps, "A line `then w with y as z` puts a copy of `w` above the world. There `y` behaves as `z` does in `w`.")
	note(d.loops, "Where that leads back, the model is infinite: each copy brings new elements, and a copy above it.")
	note(d.cut, "Lists of atoms that end in … are cut.")
	note(len(m.Worlds) > mostWorlds, fmt.Sprintf("The model is too large to draw in full: %d more worlds are cut.", len(m.Worlds)-mostWorlds))
	return figure.Document{Title: syntax.Quote(name) + " is " + style.Vocabulary.Empty() + ".", Sections: []figure.Section{section}, ASCII: !style.Unicode}
}

type drawing struct {
	meter             *budget.Meter
	style             notation.Style
	worlds            []World
	repeat, growing   bool
	jumps, loops, cut bool // whether any has been drawn
}

// isLine reports whether a step from a world is drawn as a line, and not written out.
func isLine(from int, step Step) bool { return step.To > from && len(step.Renaming) == 0 }

func (d *drawing) world(i int) figure.World {
	w, drawn := d.worlds[i], figure.World{Name: fmt.Sprint("w", i)}
	if d.growing {
		names := listed(d, w.Elements, func(e Element) string { return d.element(e.Name) })
		if len(names) == 0 {
			names = []string{""}
		}
		names[0] = "{" + names[0]
		names[len(names)-1] += "}"
		drawn.Lines = figure.Fill(names, lineSize)
	}
	atoms := listed(d, d.atoms(i), func(atom *kernel.Expr) string { return d.style.PrintUpTo(atom, mostInline) })
	drawn.Lines = append(drawn.Lines, figure.Fill(atoms, lineSize)...)

	var jumps []Step
	for _, step := range w.Steps {
		if !isLine(i, step) {
			jumps, d.jumps, d.loops = append(jumps, step), true, d.loops || step.To <= i
		} else if step.To < len(d.worlds) {
			drawn.Above = append(drawn.Above, step.To)
		}
	}
	drawn.Lines = append(drawn.Lines, listed(d, jumps, d.jump)...)
	return drawn
}

func (d *drawing) atoms(i int) []*kernel.Expr {
	inherited := map[*kernel.Expr]bool{}
	for j, below := range d.worlds[:i] {
		if !d.repeat && slices.ContainsFunc(below.Steps, func(s Step) bool { return s.To == i && isLine(j, s) }) {
			d.meter.Work(len(below.True) / 16)
			for _, atom := range below.True {
				inherited[atom] = true
			}
		}
	}
	return slices.DeleteFunc(slices.Clone(d.worlds[i].True), func(atom *kernel.Expr) bool { return inherited[atom] })
}

func (d *drawing) element(name kernel.Name) string {
	return d.style.PrintUpTo(kernel.Constant(name), mostInline)
}

func (d *drawing) jump(step Step) string {
	text := fmt.Sprint("then w", step.To)
	if len(step.Renaming) == 0 {
		return text
	}
	return text + " with " + strings.Join(listed(d, slices.SortedFunc(maps.Keys(step.Renaming), kernel.Name.Compare), func(from kernel.Name) string {
		return d.element(from) + " as " + d.element(step.Renaming[from])
	}), ", ")
}

func listed[T any](d *drawing, items []T, text func(T) string) (texts []string) {
	for _, item := range items[:min(len(items), mostListed)] {
		texts = append(texts, text(item))
	}
	if len(items) > mostListed {
		texts, d.cut = append(texts, "…"), true
	}
	return texts
}
