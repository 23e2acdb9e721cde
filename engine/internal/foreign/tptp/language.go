// A problem can also be pasted as a question. It is then one text, which can include no other.

package tptp

import (
	"strings"

	"poslang/engine/internal/foreign/language"
	"poslang/engine/internal/foreign/scan"
	"poslang/engine/internal/foreign/statement"
	"poslang/internal/budget"
)

// Language is TPTP, as a language that questions are asked in.
var Language = &language.Language{Name: "TPTP", Names: []string{"tptp"}, Detect: detect, Read: readQuestion}

var detect = language.Clues(map[language.Confidence][]string{
	language.Certain: {`(?m)(?:^|\.)[ \t\x{FEFF}]*(?:(?:fof|cnf|tff|tcf|thf)\s*\(\s*(?:\w+|'[^'\n]*')\s*,\s*[a-z_]{4,}\s*[,-]|include\s*\(\s*')`},
})

// Starts reports whether text begins as only a problem does: with one of TPTP's comments or directives.
func Starts(text string) bool {
	rest := strings.TrimLeft(text, " \t\r\n"+byteOrderMark)
	for _, directive := range []string{"fof", "cnf", "tff", "tcf", "thf", "tpi", "include"} {
		after, found := strings.CutPrefix(rest, directive)
		if found && strings.HasPrefix(strings.TrimLeft(after, " \t\r\n"), "(") {
			return true
		}
	}
	return strings.HasPrefix(rest, "%") || strings.HasPrefix(rest, "/*")
}

func readQuestion(m *budget.Meter, in language.Input) *statement.Document {
	problem, fault := Read(m, File{Text: in.Text}, nil)
	if fault != nil {
		scan.Raise(&fault.Fault)
	}
	document := &statement.Document{Declared: in.Earlier.Declared, Assumptions: in.Earlier.Assumptions}
	if problem.Formulas == 0 {
		return document
	}
	whole := scan.Span{End: len(in.Text)}
	s := &statement.Statement{At: whole, Mark: statement.Unmarked, Goal: statement.Ref(whole, statement.FromKernel("It", problem.Formula))}
	if !problem.Conjectured {
		s.Remarks = []string{"There is no conjecture, so this asks whether the axioms contradict each other."}
	}
	document.Statements = []*statement.Statement{s}
	return document
}
