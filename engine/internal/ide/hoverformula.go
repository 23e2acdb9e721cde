package ide

import (
	"context"
	"strconv"
	"strings"

	"poslang/engine/internal/answer"
	"poslang/engine/internal/logic"
	"poslang/engine/internal/syntax"
	"poslang/internal/budget"
	"poslang/internal/words"
)

func (x *Formula) describe(ctx context.Context, hover *Hover) {
	hover.code(statement(x.entry))
	if err := x.Err(); err != nil {
		hover.lead(string(answer.Invalid), ": "+err.Error())
		return
	}
	// The search may take all the time that is left, so it comes after the other work.
	var meaning Hover
	x.file.describeMeaning(&meaning, x.entry, x.entry.CheckedNormal())
	opaque := x.entry.Constants()
	s := x.Question().Summarize(ctx)
	hover.lead(string(s.Verdict), totalsInWords(s.Totals))
	if len(opaque) > 0 {
		const most = 12
		list := "`" + strings.Join(opaque[:min(len(opaque), most)], "`, `") + "`"
		if len(opaque) > most {
			list += " and " + strconv.Itoa(len(opaque)-most) + " more"
		}
		hover.say("Opaque constants, of which nothing is assumed: %s", list)
	}
	describeSummary(hover, s)
	if missing := s.Missing(); missing != "" {
		hover.say("Not known yet: %s.", missing)
	}
	hover.blocks = append(hover.blocks, meaning.blocks...)
}

func totalsInWords(t answer.Totals) string {
	switch {
	case t.Verdict == answer.Infinite:
		return ": infinitely many terms and schemes"
	case t.Terms != nil && t.Schemes != nil:
		return ": " + words.Quantity(t.Terms, "term") + ", " + words.Quantity(t.Schemes, "scheme")
	case t.Terms != nil:
		return ": " + words.Quantity(t.Terms, "term")
	case t.Schemes != nil:
		return ": " + words.Quantity(t.Schemes, "scheme")
	}
	return ""
}

func describeSummary(hover *Hover, s answer.Summary) {
	if len(s.Sizes) > 0 {
		rows := [][]string{{"size", "terms", "schemes"}}
		for _, c := range s.Sizes {
			rows = append(rows, []string{strconv.Itoa(c.Size), words.Number(c.Terms), words.Number(c.Schemes)})
		}
		hover.table(rows...)
	}
	if s.NonTerminals > 0 {
		hover.say("Grammar: %s, %s", syntax.Count(s.NonTerminals, "non-terminal"), syntax.Count(s.Alternatives, "alternative"))
	} else if s.LargeGrammar {
		hover.say("Grammar: its size is not known, as it is too large to build unasked.")
	}
	var first []string
	for _, term := range s.First {
		first = append(first, term.Text)
	}
	switch {
	case len(first) > 0:
		hover.say("First inhabitants:")
		hover.code(first...)
	case s.Witness != "":
		hover.say("An inhabitant, perhaps not the smallest:")
		hover.code(s.Witness)
	case s.HasFirst && s.Verdict != answer.Empty:
		hover.say("Even the smallest inhabitant is too large to show.")
	}
}

func (f *File) describeDefinition(ctx context.Context, hover *Hover, e *logic.Entry) {
	hover.code(statement(e))
	if !e.Valid() {
		hover.say("%s", f.invalid(e.Syntax.Name.Text, e))
		return
	}
	var normal *logic.Expr
	// A normal form that is out of reach is left out.
	_ = budget.Run(ctx, func(m *budget.Meter) { normal = e.Normal(m) })
	hover.say("An abbreviation: only its uses are checked.")
	f.describeMeaning(hover, e, normal)
}

// describeMeaning adds the sort of a declared name, and its normal form if that is not as written.
func (f *File) describeMeaning(hover *Hover, e *logic.Entry, normal *logic.Expr) {
	if sort := e.Sort().String(); sort != "Prop" || e.Syntax.Kind == syntax.Def {
		hover.say("Sort: `%s`", sort)
	}
	if normal == nil || e.AsWritten(normal) {
		return
	}
	style := f.style(e)
	style.Unfold = true
	var params []string
	for _, param := range e.Syntax.Params {
		params = append(params, param.Text)
	}
	hover.say("Normal form:")
	hover.code(style.PrintUpTo(logic.CloseOver(normal, params), answer.ReadableText))
}
