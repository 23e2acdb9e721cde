package explain

import (
	"fmt"
	"slices"

	"poslang/engine/internal/decide"
	"poslang/engine/internal/figure"
	"poslang/engine/internal/logic"
	"poslang/engine/internal/syntax"
)

// The bounds on a drawn model.
const (
	mostWorlds    = 40
	mostAtoms     = 40 // in a world
	mostRepeated  = 8  // atoms in a world, for those from below to be listed again
	worldLineSize = 32
)

// CounterModel shows a Kripke model. It reports false, and shows nothing, unless
// the forcing checker finds that the model refutes the formula.
func (s Subject) CounterModel(model *decide.Model) (figure.Document, bool) {
	if model == nil || !model.Refutes(s.problem(), s.Meter) {
		return figure.Document{}, false
	}
	worlds := model.Worlds[:min(len(model.Worlds), mostWorlds)]
	statement := s.print(s.problem().Root.Formula, s.Names.Var)
	if len(statement) > 2*mostInline {
		statement = syntax.Clip(s.Name, mostInline)
	}
	section := figure.Section{
		Heading: fmt.Sprintf("Kripke counter-model with %d worlds", len(model.Worlds)),
		Notes: []string{
			"The world `w0` does not force `" + statement + "`.",
			"Each world lists the atoms that it forces.",
		},
	}
	if len(worlds) == 1 {
		section.Heading = "Kripke counter-model with 1 world"
	}
	repeat := !slices.ContainsFunc(worlds, func(w decide.World) bool { return len(w.True) > mostRepeated })
	if !repeat {
		section.Notes[1] = "Each world forces the atoms that it lists, and those of the worlds below it."
	}
	if len(s.problem().Vars) > len(s.problem().Params) {
		section.Notes = append(section.Notes, "The quantified variables are read as constants.")
	}
	drawn, complete := s.worlds(worlds, repeat)
	if section.Worlds = drawn; !complete {
		section.Notes = append(section.Notes, "Lists of atoms that end in … are cut.")
	}
	if hidden := len(model.Worlds) - len(worlds); hidden > 0 {
		section.Notes = append(section.Notes, fmt.Sprintf("The model is too large to draw in full: %d more worlds are cut.", hidden))
	}
	return s.document("empty", section), true
}

func (s Subject) worlds(worlds []decide.World, repeat bool) (drawn []figure.World, complete bool) {
	complete = true
	for i, w := range worlds {
		inherited := map[*logic.Atom]bool{}
		for _, below := range worlds[:i] {
			if !repeat && slices.Contains(below.Above, i) {
				s.Meter.Work(len(below.True) / 16)
				for _, atom := range below.True {
					inherited[atom] = true
				}
			}
		}
		var atoms []string
		for _, atom := range w.True {
			if inherited[atom] {
				continue
			} else if len(atoms) == mostAtoms {
				atoms, complete = append(atoms, "…"), false
				break
			}
			atoms = append(atoms, syntax.Clip(s.print(atom.Formula, s.Names.Var), mostInline))
		}
		above := slices.DeleteFunc(slices.Clone(w.Above), func(j int) bool { return j >= len(worlds) })
		drawn = append(drawn, figure.World{Name: fmt.Sprint("w", i), Lines: figure.Fill(atoms, worldLineSize), Above: above})
	}
	return drawn, complete
}
