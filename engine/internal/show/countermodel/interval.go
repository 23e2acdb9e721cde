// Gödel's interval has no picture. It is described by its rules, and by the number of each constant.

package countermodel

import (
	"maps"
	"math/big"
	"slices"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/notation"
	"poslang/engine/internal/show/figure"
	"poslang/internal/budget"
)

func drawInterval(m *budget.Meter, interval *kernel.Interval, formula *kernel.Expr, statement string, style notation.Style) figure.Section {
	number := func(value int) string { return big.NewRat(int64(value), kernel.IntervalOne).RatString() }
	value, err := interval.Value(m, formula)
	if err != nil {
		m.Stop(err)
	}
	section := figure.Section{
		Heading: "Infinite counter-model, in the real numbers from 0 to 1",
		Notes: []string{
			"Whatever has a proof has the value 1, but `" + statement + "` has " + number(value) + ".",
			"A product is the least of its parts and a sum the greatest, and `⊥` is 0.",
			"`A" + style.Arrow() + "B` is 1 if `A` is at most `B`, and otherwise is `B`.",
			"A universal is the infimum over all numbers, and an existential the supremum.",
		},
	}
	for _, name := range slices.SortedFunc(maps.Keys(interval.Values), kernel.Name.Compare) {
		section.Notes = append(section.Notes, "`"+name.Text+"` is "+number(interval.Values[name])+".")
	}
	return section
}
