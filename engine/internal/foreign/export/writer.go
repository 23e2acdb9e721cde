package export

import (
	"fmt"
	"strings"
	"unicode"

	"poslang/engine/internal/kernel"
	"poslang/engine/internal/lang/syntax"
	"poslang/engine/internal/lang/term"
	"poslang/internal/budget"
)

// A writer puts formulas into a language, in the context of one goal.
type writer struct {
	*source
	*Wording
	meter   *budget.Meter
	typing  *kernel.Typing
	systemF bool

	text       *strings.Builder
	locals     *scope
	constants  map[kernel.Symbol]string
	seen       map[*kernel.Datatype]*datatype
	variables  map[kernel.Name]string // the names of the quantified variables in scope, by their constants
	individual string                 // the name of the sort of individuals, once it is needed
	someone    func() string          // returns an individual

	// Of the formula in hand.
	bound   []string
	binders []*kernel.Sort // of those still to come, in reading order
	under   *kernel.Expr   // the atom or declared datatype in whose argument it is
	lifting *lifting

	large, impredicative bool
}

func newWriter(m *budget.Meter, s *source, n *Wording, goal *kernel.Expr, systemF bool) (*writer, error) {
	typing, ok := kernel.TypingOf(m, goal, kernel.ByName, kernel.ByArity)
	if !ok {
		return nil, fmt.Errorf("%w: no single sort fits every use of %s and its arguments", ErrInexpressible, syntax.Quote(typing.Clash.Text))
	}
	return &writer{
		source: s, Wording: n, meter: m, typing: typing, systemF: systemF, text: &strings.Builder{},
		locals: newScope(s.Language, s.globals), constants: map[kernel.Symbol]string{}, seen: map[*kernel.Datatype]*datatype{},
	}, nil
}

// commit tells the file what the text that was written needs of it.
func (w *writer) commit() { w.needs.Impredicative = w.needs.Impredicative || w.impredicative }

func (w *writer) put(texts ...string) {
	for _, text := range texts {
		w.meter.Keep(4 * len(text))
		w.text.WriteString(text)
	}
}

// capture returns what write puts, in place of putting it.
func (w *writer) capture(write func()) string {
	outer := w.text
	defer func() { w.text = outer }()
	w.text = &strings.Builder{}
	write()
	return w.text.String()
}

// group opens a parenthesis if something of level own needs one where at is expected. It returns what closes that.
func (w *writer) group(own, at term.Level) string {
	if own >= at {
		return ""
	}
	w.put("(")
	return ")"
}

// A part writes itself at the level that its place asks for.
type part func(at term.Level)

func (w *writer) literal(text string) part { return func(term.Level) { w.put(text) } }

// fill writes f with its parts.
func (w *writer) fill(f Form, at term.Level, parts ...part) {
	closing := w.group(f.level, at)
	w.needs.Connectives = true
	for text, next := f.text, 0; text != ""; {
		i := strings.IndexAny(text, "%$")
		if i < 0 {
			w.put(text)
			break
		}
		w.put(text[:i])
		marker := text[i]
		switch text = text[i+1:]; {
		case marker == '$':
			end := strings.IndexFunc(text+" ", func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_' })
			w.put(w.word(text[:end], w.locals))
			text = text[end:]
			continue
		case '1' <= text[0] && text[0] <= '9':
			next, text = int(text[0]-'1'), text[1:]
		}
		parts[next](term.Level(strings.IndexByte("oipa", text[0])))
		next, text = next+1, text[1:]
	}
	w.put(closing)
}

// apply writes a head with arguments.
func (w *writer) apply(head string, at term.Level, args ...part) {
	if len(args) > 0 {
		defer w.put(w.group(term.Applying, at))
	}
	w.put(head)
	for _, arg := range args {
		w.put(" ")
		arg(term.Atomic)
	}
}

// tuple writes one of two or more parts with the form of a pair. One that is too long is pairs nested to the right.
func (w *writer) tuple(pair Form, at term.Level, parts []part) {
	w.meter.Descend()
	defer w.meter.Ascend()
	switch {
	case len(parts) <= w.LongestTuple:
		w.fill(Atom("(%o"+strings.Repeat(", %o", len(parts)-1)+")"), at, parts...)
	case len(parts) == 2:
		w.fill(pair, at, parts...)
	default:
		w.fill(pair, at, parts[0], func(at term.Level) { w.tuple(pair, at, parts[1:]) })
	}
}

func (w *writer) sort(s *kernel.Sort) string { return w.capture(func() { w.writeSort(s) }) }

// writeSort reports whether s mentions prop. In System F the individuals are types.
func (w *writer) writeSort(s *kernel.Sort) (large bool) {
	w.meter.Descend()
	defer w.meter.Ascend()
	for from, to := s.Function(); to != nil; from, to = s.Function() {
		closing := ""
		if _, inner := from.Function(); inner != nil {
			closing = w.group(term.Open, term.Atomic)
		}
		large, s = w.writeSort(from) || large, to
		w.put(closing, w.Arrow)
	}
	if w.propositional(s) {
		w.put(w.Prop)
		return true
	}
	if w.individual == "" {
		w.individual = w.locals.fresh("Ind", TypeRole)
	}
	w.put(w.individual)
	return large
}

func (w *writer) propositional(s *kernel.Sort) bool {
	return s.Resolve() == kernel.Prop || w.systemF || w.GlobalConstants
}
