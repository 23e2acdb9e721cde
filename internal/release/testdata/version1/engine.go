// The exported declarations of version 1. A blank field stands for unexported ones.
package engine

import (
	"context"
	"io"
	"iter"
	"math/big"
)

type Action struct {
	ID        string
	Title     string
	Kind      ActionKind
	Fixes     *Diagnostic
	Preferred bool
	_         []int
}

func (Action) Edits(ctx context.Context) ([]Edit, error)

type ActionKind int

type Batch struct {
	All  int
	Next int
}

type Check struct {
	_ []int
}

func (*Check) Key() string
func (*Check) Known() ([]Diagnostic, bool)
func (*Check) Run(ctx context.Context) ([]Diagnostic, error)

type Completion struct {
	Text    string
	Keyword bool
	Class   NameClass
	Detail  string
	Useful  bool
}

type Counts struct {
	Totals
	TermsBySize   []*big.Int
	SchemesBySize []*big.Int
}

const DeclaredName NameClass = 0

func Decode(stored []byte) (text string, enc Encoding, err error)

type Diagnostic struct {
	Span     Span
	Severity Severity
	Code     string
	Message  string
	Related  []Related
}

type Edit struct {
	Span Span
	Text string
}

const Empty Verdict = "empty"

type Encoding struct {
	_ int
}

func (Encoding) Encode(text string) []byte

var ErrInexpressible error
var ErrMemory error
var ErrTooLarge error

const Error Severity = 1

type ExplainOptions struct {
	Format string
	Term   string
}

func (ExplainOptions) Validate() error
func (ExplainOptions) Join(documents []string) string

type Export struct {
	_ []int
}

func (*Export) Text() string
func (*Export) Add(ctx context.Context, x *Formula, limit int, maxSize int) error
func (*Export) AddTerms(ctx context.Context) (failures error)

type File struct {
	_ []int
}

func (*File) Actions(ctx context.Context, span Span, batch Batch) (actions []Action)
func (*File) Checks() (checks []*Check)
func (*File) Complete(ctx context.Context, offset int) (word Span, completions []Completion)
func (*File) Diagnostics() []Diagnostic
func (*File) Export(target string) (*Export, error)
func (*File) Update(ctx context.Context, text string) (*File, error)
func (*File) Text() string
func (*File) Folds() (folds []Fold)
func (*File) Format(span Span) ([]Edit, error)
func (*File) Formatted() (text string, skipped []Diagnostic, err error)
func (*File) Formulas() (formulas []*Formula)
func (*File) Formula(name string) *Formula
func (*File) FormulaAt(offset int) *Formula
func (*File) Hover(ctx context.Context, offset int) (Hover, bool)
func (*File) Names(span Span) (names []Name)
func (*File) NameAt(offset int) (Name, bool)
func (*File) References(offset int) (found []Name)
func (*File) Definitions(offset int) []Name
func (*File) Rename(ctx context.Context, offset int, spelling string) ([]Edit, error)
func (*File) Selections(offset int) (spans []Span)
func (*File) Symbols() (symbols []Symbol)

const Finite Verdict = "finite"

type Fold struct {
	Span    Span
	Comment bool
}

type Formula struct {
	_ int
}

func (*Formula) Decide(ctx context.Context) (Verdict, error)
func (*Formula) Count(ctx context.Context, maxSize int) (Counts, error)
func (*Formula) Expand(ctx context.Context, scheme string) iter.Seq2[Inhabitant, error]
func (*Formula) Explain(ctx context.Context, options ExplainOptions) (text string, err error)
func (*Formula) Name() string
func (*Formula) Span() Span
func (*Formula) NameSpan() Span
func (*Formula) Spelled(unicode bool) *Formula
func (*Formula) Key() string
func (*Formula) Err() error
func (*Formula) Opaque() []string
func (*Formula) Grammar(ctx context.Context) (g *Grammar, err error)
func (*Formula) InsertInhabitants(ctx context.Context, batch Batch) ([]Edit, error)
func (*Formula) InsertRandom(ctx context.Context, seed uint64) ([]Edit, error)
func (*Formula) InsertTerm(ctx context.Context, text string) ([]Edit, error)
func (*Formula) InsertGrammar(ctx context.Context) ([]Edit, error)
func (*Formula) Terms(ctx context.Context, maxSize int) iter.Seq2[Inhabitant, error]
func (*Formula) WriteTerms(ctx context.Context, w io.Writer, limit int, maxSize int) (err error)
func (*Formula) Schemes(ctx context.Context, maxSize int) iter.Seq2[Inhabitant, error]
func (*Formula) Samples(ctx context.Context, size int, seed uint64) iter.Seq2[Inhabitant, error]
func (*Formula) RawGrammar(ctx context.Context) (g *Grammar, err error)
func (*Formula) Known() Summary
func (*Formula) Summarize(ctx context.Context) Summary

type Grammar struct {
	Text      string
	Start     string
	Rules     []GrammarRule
	Variables []GrammarVariable
	Sequents  map[string]string
}

type GrammarRule struct {
	LHS string
	RHS string
}

type GrammarVariable struct {
	Name    string
	Formula string
}

type Hover struct {
	Span Span
	_    []int
}

func (Hover) Markdown() string
func (Hover) PlainText() string

const HypothesisName NameClass = 3
const Infinite Verdict = "infinite"

type Inhabitant struct {
	Size int
	Text string
}

const Inhabited Verdict = "inhabited"
const Invalid Verdict = "invalid"

type InvalidError struct {
	Name        string
	Diagnostics []Diagnostic
	_           []int
}

func (*InvalidError) Error() string

func Load(ctx context.Context, text string) (*File, error)
func LoadExpression(ctx context.Context, expression string) (*File, error)

const MaxFileSize = 16777216

type Name struct {
	Span     Span
	Class    NameClass
	Declares bool
	_        int
}

type NameClass int

const NonTerminalName NameClass = 6
const OpaqueName NameClass = 4

func Outline(text string) (symbols []Symbol)
func ParseMemory(text string) (int64, error)

const QuickFix ActionKind = 0

type Related struct {
	Span    Span
	Message string
}

const Rewrite ActionKind = 1
const RewrittenName NameClass = 5

type Severity int

func (Severity) String() string

type SizeCount struct {
	Size    int
	Terms   *big.Int
	Schemes *big.Int
}

type Span struct {
	Start int
	End   int
}

type Summary struct {
	Totals
	Sizes        []SizeCount
	First        []Inhabitant
	NonTerminals int
	Alternatives int
	Complete     bool
	_            []int
}

func (Summary) Headline() string
func (Summary) Missing() string

type Symbol struct {
	Name     string
	Keyword  string
	Detail   string
	Span     Span
	NameSpan Span
	Children []Symbol
}

const TermName NameClass = 1

type Totals struct {
	Verdict Verdict
	Terms   *big.Int
	Schemes *big.Int
}

const Unknown Verdict = "unknown"
const VariableName NameClass = 2

type Verdict string

const Warning Severity = 2

func WithMemoryLimit(ctx context.Context, bytes int64) context.Context
