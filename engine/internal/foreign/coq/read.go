// A text of Coq is a list of sentences, each ended by a full stop. Those of a proof say only
// whether it is finished. A command that is not known is taken to assume something.

package coq

import (
	"slices"
	"strings"

	"poslang/engine/internal/foreign/dependent"
	"poslang/engine/internal/foreign/language"
	"poslang/engine/internal/foreign/scan"
	"poslang/engine/internal/foreign/statement"
	"poslang/internal/budget"
)

func read(m *budget.Meter, in language.Input) *statement.Document {
	r := dependent.NewReader(m, grammar, library(), in)
	readSentences(r)
	return r.Document()
}

type reader struct {
	*dependent.Reader
	proving *statement.Statement // the one whose proof is open, or nil
	inProof bool
}

func readSentences(shared *dependent.Reader) {
	tokens := lexer.Scan(shared.Meter, shared.Text)
	if shared.ShownGoal(tokens) {
		return
	}
	r := &reader{Reader: shared}
	for _, sentence := range sentences(tokens) {
		r.Meter.Tick()
		r.Command = r.Source(sentence) + "."
		r.sentence(sentence)
	}
}

// sentences cuts at each full stop, even in the braces of a proof, and before a declaration that starts a line.
func sentences(tokens scan.Tokens) (list []scan.Tokens) {
	start := 0
	for i, t := range tokens {
		stops := t.Is(".") && (i+1 == len(tokens) || tokens[i+1].Spaced)
		switch {
		case stops:
			list = append(list, tokens[start:i])
			start = i + 1
		case t.StartsLine && i > start && t.Is("Proof", "Lemma", "Theorem", "Definition") && !tokens[i-1].Is("]", "Local", "Global", "Program"):
			list = append(list, tokens[start:i])
			start = i
		}
	}
	return append(list, tokens[start:])
}

// harmless are the commands that bear on no statement's meaning.
var harmless = strings.Fields(`About Add Bind Canonical Close Coercion Comments Compute Create Delimit Derive Eval Example Existing Extract
	Extraction Fail Functional Generalizable Hint Locate Ltac Ltac2 Next Obligation Obligations Opaque Open Print Pwd Recursive Register Remove Reserved
	Scheme Search SearchAbout SearchPattern Show Solve Strategy Tactic Test Time Transparent Typeclasses Undelimit Universe Universes Constraint`)

func withoutAttributes(tokens scan.Tokens) scan.Tokens {
	for {
		switch {
		case tokens.At(0).Is("#") && tokens.At(1).Is("[") && tokens[1].Extent+1 < len(tokens):
			tokens = tokens[tokens[1].Extent+2:]
		case tokens.At(0).Is("Local", "Global", "Polymorphic", "Monomorphic", "Program", "Cumulative", "}"):
			tokens = tokens[1:]
		default:
			return tokens
		}
	}
}

func (r *reader) sentence(whole scan.Tokens) {
	tokens := withoutAttributes(whole)
	if len(tokens) == 0 || r.proofStep(tokens) {
		return
	}
	wasInProof := r.inProof
	proving := r.proving
	r.inProof, r.proving = false, nil
	if r.declaration(tokens) || r.scoping(tokens) {
		return
	}
	switch {
	case wasInProof:
		r.inProof, r.proving = true, proving
		r.tactic(tokens)
	case tokens[0].Is(harmless...):
	default:
		r.other(tokens)
	}
}

// proofStep reads a sentence that starts or ends a proof.
func (r *reader) proofStep(tokens scan.Tokens) bool {
	switch tokens[0].Text {
	case "Proof":
		r.inProof = true
	case "Admitted", "Abort":
		r.mark(statement.Stubbed)
		r.inProof, r.proving = false, nil
	case "Qed", "Defined", "Save":
		r.inProof, r.proving = false, nil
	default:
		return false
	}
	return true
}

func (r *reader) tactic(tokens scan.Tokens) {
	switch {
	case len(tokens) == 2 && tokens[0].Is("exact", "refine") && tokens[1].Is("_"):
		r.mark(statement.Holed)
	case tokens.Has("admit", "give_up"):
		r.mark(statement.Stubbed)
	}
}

func (r *reader) mark(mark statement.Mark) {
	if r.proving != nil {
		r.proving.Mark = max(r.proving.Mark, mark)
	}
}

// other reads what is no command: a formula alone, or a name with its type as Check prints it.
func (r *reader) other(tokens scan.Tokens) {
	h := dependent.Header{Signature: tokens, Whole: tokens, Universe: statement.Prop}
	first := tokens[0]
	isCommand := first.Kind == scan.Word && !dependent.IsLetter(first.Text) && first.Text != strings.ToLower(first.Text) && r.Find(first.Text) == nil
	switch {
	case tokens.At(1).Is(":"):
		h.Name, h.Signature = first, tokens[1:]
		r.State(h, statement.Unmarked)
	case isCommand && tokens.At(1).Kind == scan.Word && tokens.Find("->", "→", `/\`, `\/`, "<->") < 0:
		r.Skip(tokens)
	default:
		r.StateOrSkip(tokens)
	}
}

// scoping reads a command that opens or closes a scope, or changes how later text is read.
func (r *reader) scoping(tokens scan.Tokens) bool {
	rest := tokens[1:]
	switch tokens[0].Text {
	case "Section":
		r.Begin(dependent.Block{Name: rest.At(0).Text, Generalises: true})
	case "Module":
		r.module(tokens)
	case "End":
		r.endBlock()
	case "Require", "From", "Import", "Export":
		r.imports(rest)
	case "Set", "Unset":
		if rest.At(0).Is("Implicit") && rest.At(1).Is("Arguments") {
			r.InfersImplicit = tokens[0].Is("Set")
			r.GuessesImplicit = true
		}
		return rest.At(0).Kind == scan.Word
	case "Arguments":
		r.arguments(rest)
	case "Notation", "Infix":
		r.notation(tokens)
	case "Implicit":
		r.implicitTypes(tokens)
	case "Include", "Declare", "Load":
		if !rest.At(0).Is("Scope", "Custom") {
			r.Skip(tokens)
		}
	default:
		return false
	}
	return true
}

// module opens one. What a functor's argument or a sealing signature gives is not read.
func (r *reader) module(tokens scan.Tokens) {
	rest := tokens[1:]
	block := dependent.Block{Qualifies: true, Discards: rest.At(0).Is("Type"), StaysOpen: rest.At(0).Is("Import", "Export")}
	if block.Discards || block.StaysOpen {
		rest = rest[1:]
	}
	block.Name = rest.At(0).Text
	if rest.Find(":=") >= 0 && rest.Find("with") < 0 {
		r.Skip(tokens)
		return
	}
	isFunctor := rest.At(1).Is("(")
	block.Discards = block.Discards || isFunctor || rest.At(1).Is(":")
	if rest.At(1).Is(":") {
		r.Skip(tokens)
	}
	r.Begin(block)
	if isFunctor {
		r.Skip(tokens)
	}
}

func (r *reader) endBlock() {
	block := r.End()
	if block.StaysOpen {
		r.Open(block.Name, nil)
	}
}

// classicalLibraries are those that assume the excluded middle.
var classicalLibraries = strings.Fields(`Classical Classical_Prop Classical_Pred_Type ClassicalChoice ClassicalDescription
	ClassicalEpsilon ClassicalUniqueChoice Classical_sets boolp`)

func (r *reader) imports(names scan.Tokens) {
	for _, name := range names {
		last := name.Text[strings.LastIndexByte(name.Text, '.')+1:]
		if slices.Contains(classicalLibraries, last) {
			r.Classical = true
		}
		if name.Kind == scan.Word && !name.Is("Import", "Export", "Require", "Nat") {
			r.Open(name.Text, nil)
		}
	}
}

// arguments reads `Arguments f {A} [B] x _`, which says which of them are implicit.
func (r *reader) arguments(tokens scan.Tokens) {
	s := r.Lookup(tokens.At(0).Text)
	if s == nil || s.Type == nil || s.Fault != nil {
		return
	}
	if s.Standard && !r.IsLibrary() {
		// The library is shared, and replies rely on its arguments.
		r.Refuse(scan.Try(func() {
			scan.Refuse(tokens[0].At, "to change the arguments of the library's %s is not read", scan.Quote(s.Name))
		}), tokens[0])
		return
	}
	list, modifiers, _ := tokens[1:].Cut(":")
	list, _, _ = list.Cut(",")
	var implicit []bool
	depth := 0
	for i, t := range list {
		switch {
		case t.Is("{", "["):
			depth++
		case t.Is("}", "]"):
			depth--
		case t.Kind == scan.Word && !list.At(i-1).Is("%"):
			implicit = append(implicit, depth > 0)
		}
	}
	if slices.Contains(implicit, true) || modifiers.Has("clear") {
		s.Type = dependent.Reflag(r.Meter, s.Type, func(i int, _ *statement.Symbol) bool { return i < len(implicit) && implicit[i] })
		r.GuessesImplicit = r.GuessesImplicit || !r.IsLibrary()
	}
}

// notation reads an abbreviation as a definition. Of any other notation it notes the first sign.
func (r *reader) notation(tokens scan.Tokens) {
	pattern := tokens.At(1)
	if pattern.Kind != scan.String {
		h := header(tokens, statement.Type)
		if h.Body.At(0).Extent > 0 && h.Body[0].Extent < len(h.Body) {
			h.Body = h.Body[:h.Body[0].Extent+1]
		}
		r.Define(h, false, statement.Unmarked)
		return
	}
	var signs []string
	for part := range strings.FieldsSeq(strings.Trim(pattern.Text, `"`)) {
		if tokens[0].Is("Infix") || strings.HasPrefix(part, "'") || !scan.InWord([]rune(part)[0]) {
			signs = append(signs, strings.Trim(part, "'"))
		}
	}
	// A notation such as ( x ; y ) must not outlaw all parentheses.
	telling := slices.IndexFunc(signs, func(sign string) bool { return !slices.Contains([]string{"(", ")", ",", "..", ":"}, sign) })
	if telling >= 0 {
		r.AddNotation(signs[telling])
	}
}

// implicitTypes reads `Implicit Types x y : A`, which gives a type to each later variable of those names.
func (r *reader) implicitTypes(tokens scan.Tokens) {
	if !tokens.At(1).Is("Type", "Types") {
		r.Skip(tokens)
		return
	}
	r.ImplicitTypes(tokens[2:])
}
