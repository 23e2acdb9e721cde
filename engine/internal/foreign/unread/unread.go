// Package unread recognises languages that are not read, so that their text is refused as such.
// Much of it would otherwise pass for a language that is: Kotlin's `x: T` is also a line of Idris.
package unread

import (
	"strings"

	"poslang/engine/internal/foreign/language"
)

// modifiers are the words before a declaration, such as `public static`.
const modifiers = language.Start + `(?:(?:pub(?:\(\w+\))?|public|private|protected|internal|static|final|export|default|declare|async|inline|suspend|override|const|unsafe|abstract|open|operator|infix) +)*`

// Languages are those that are recognised.
var Languages = []*language.Language{
	recognised("Kotlin", "kotlin kt", modifiers+`(?:fun +(?:<[^\n]*> *[\w.<>, ?]+|[\w.]+)\((?:\s*\w+ *:|\) *[:{])|data class \w)`),
	recognised("TypeScript", "typescript ts javascript js",
		modifiers+`(?:function\*? *\w* *[<(](?:[^\n]*[:{]|\s*\w*[>,(]|\n)|(?:type|interface) +\w+<\w|(?:const|let) +\w+ *[:=] *<\w[\w, ]*>\()`),
	recognised("Rust", "rust rs", modifiers+`(?:fn +\w+ *[<(]|impl[ <][^\n]*\{|(?:enum|struct|trait) +\w+<)`),
	recognised("Go", "go golang", language.Start+`func +(?:\w+\[\w+(?:, *\w+)* +\w|\(\w+ +\*?\w[^\n)]*\) *\w+\(|\w+\(\w+(?:, *\w+)* +[\w*\[])`),
	recognised("Swift", "swift", modifiers+`func +\w+ *(?:<|\((?:\s*(?:\w+ +)?\w+ *:|\) *->))`),
	recognised("Java or C#", "java csharp cs c#",
		language.Start+`(?:(?:public|private|protected|static|final) +)+(?:<[\w, ?]+> *)?[\w.]+(?:<[^\n]*>|\[\])? +\w+(?:<[\w, ]+>)?\((?:\s*[\w.]+(?:<[^\n]*>|\[\])? +\w+ *[,)]|\) *[{;])`,
		language.Start+`<[A-Z][\w, ]*> +[\w<>, ]+ +\w+\(`),
	recognised("C++", "cpp c++ c", language.Start+`(?:template *<|#include *[<"])`),
	recognised("Python", "python py", language.Start+`(?:def +\w+(?:\[[\w, ]+\])?\([^=]*\) *(?:->[^\n=]*)?:[ \t]*(?:\.\.\.|pass|return .*)?[ \t]*(?:\n\s*(?:return|pass|raise|\.\.\.|""")|\s*\z)|from +[a-z_.]+ +import +\w)`),
	recognised("Isabelle", "isabelle", language.Start+`(?:(?:lemma|theorem)(?: +\w+)?(?: *\[\w+\])?:?\s+(?:"|‹|assumes\s|fixes\s|shows\s)|theory +\w+\s+imports\s)`),
	recognised("SMT-LIB", "smt smt2 smtlib", language.Start+`\((?:declare-(?:fun|const|sort)|set-logic|check-sat)\b`),
}

func recognised(name, names string, clues ...string) *language.Language {
	return &language.Language{
		Name:   name,
		Names:  strings.Fields(names),
		Detect: language.Clues(map[language.Confidence][]string{language.Certain: clues}),
	}
}
