package words

// By Curry and Howard a formula is a type and a proof is a function, so the engine has one notion for both. Its
// readers do not: a student of logic has never had an "inhabited" formula, nor a programmer a "provable" type.
// Every sentence for people therefore takes its words from the vocabulary of the declaration that it is about.

// A Vocabulary is the words of one kind of reader.
type Vocabulary uint8

// The vocabularies.
const (
	Logic     Vocabulary = iota // proofs of formulas
	Functions                   // inhabitants of a type of functions
	Values                      // inhabitants of any other type, such as (Bool, Bool)
)

// String returns "logic" or "types", as the protocol has them.
func (v Vocabulary) String() string { return v.Pick("logic", "types") }

// Pick returns the text for this reader.
func (v Vocabulary) Pick(logic, types string) string {
	if v == Logic {
		return logic
	}
	return types
}

// Noun is what gets counted: "proof", "function" or "value".
func (v Vocabulary) Noun() string {
	return [...]string{Logic: "proof", Functions: "function", Values: "value"}[v]
}

// Inhabited is what is said of a declaration that has a term: "provable" or "inhabited".
func (v Vocabulary) Inhabited() string { return v.Pick("provable", "inhabited") }

// Empty is what is said of one that has none.
func (v Vocabulary) Empty() string { return "not " + v.Inhabited() }

// Inhabitant is the word for one term of a declaration: "proof" or "inhabitant".
func (v Vocabulary) Inhabitant() string { return v.Pick("proof", "inhabitant") }
