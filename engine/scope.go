package engine

import "poslang/engine/internal/ide"

// A Declared is a name that is in scope.
type Declared struct {
	Name string
	// Type is that of a constructor, a field or a term. It is empty for the name of a type or a formula.
	Type string
	// Declaration is the text that declares the name. It is empty if the language itself does.
	Declaration string
	Builtin     bool // the prelude or the language declares it
}

func declared(d ide.Declared) Declared { return Declared(d) }

// Scope returns the file's own names in the order of their declarations, and then the built-in ones.
func (f *File) Scope() []Declared { return each(f.file.Scope(), declared) }

// Scope returns the names that a text given to [Question.Then] can use, in the order of [File.Scope].
func (q *Question) Scope() []Declared {
	if q.question == nil {
		return nil
	}
	return each(q.question.Scope(), declared)
}

// Assumptions returns, as they were written, the variables and hypotheses that bear on a text given to [Question.Then].
func (q *Question) Assumptions() []string {
	if q.question == nil {
		return nil
	}
	return q.question.Assumptions()
}

// Question returns the question that the formula asks. Its [Reply] is in the notation of the file.
func (x *Formula) Question() *Question {
	q, _ := wrapQuestion(x.formula.AsQuestion(), nil)
	return q
}
