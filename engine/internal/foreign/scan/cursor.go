// A cursor is the state of a recursive-descent parser: the tokens that are
// left, and how deep it has gone. Every step is reported to the meter.

package scan

import "poslang/internal/budget"

// A Cursor goes through tokens.
type Cursor struct {
	Meter *budget.Meter
	Rest  Tokens // those not yet read; save and restore it to backtrack
	Last  Token  // the one read last

	depth int
}

// NewCursor returns a cursor before the first of tokens.
func NewCursor(m *budget.Meter, tokens Tokens) *Cursor { return &Cursor{Meter: m, Rest: tokens} }

// Done reports whether no token is left.
func (c *Cursor) Done() bool { return len(c.Rest) == 0 }

// Peek returns the next token. After the last it has the kind End, and the place where that ends.
func (c *Cursor) Peek() Token {
	if c.Done() {
		return Token{At: Span{Start: c.Last.At.End, End: c.Last.At.End}}
	}
	return c.Rest[0]
}

// Next reads a token.
func (c *Cursor) Next() Token {
	c.Meter.Tick()
	t := c.Peek()
	if !c.Done() {
		c.Rest = c.Rest[1:]
		c.Last = t
	}
	return t
}

// Is reports whether the next token is one of texts.
func (c *Cursor) Is(texts ...string) bool { return !c.Done() && c.Rest[0].Is(texts...) }

// Accept reads the next token if it is one of texts.
func (c *Cursor) Accept(texts ...string) bool {
	if !c.Is(texts...) {
		return false
	}
	c.Next()
	return true
}

// Expect reads the next token, which must be one of texts.
func (c *Cursor) Expect(texts ...string) Token {
	if !c.Is(texts...) {
		c.Expected(Quote(texts[0]))
	}
	return c.Next()
}

// Word reads the next token, which must be a word.
func (c *Cursor) Word() Token {
	if c.Peek().Kind != Word {
		c.Expected("a name")
	}
	return c.Next()
}

// Expected fails at the next token, which is not what was wanted.
func (c *Cursor) Expected(what string) {
	if c.Done() {
		Fail(c.Last.At, "expected %s after this", what)
	}
	Fail(c.Peek().At, "expected %s, found %s", what, Quote(c.Peek().Text))
}

// Finish fails if any token is left, so that nothing is skipped.
func (c *Cursor) Finish() {
	if !c.Done() {
		Fail(c.Peek().At, "%s is not understood here", Quote(c.Peek().Text))
	}
}

// Bracketed reads an opening bracket and all up to its closer, and returns what is between them.
func (c *Cursor) Bracketed() Tokens {
	opener := c.Peek()
	if opener.Extent == 0 || opener.Extent >= len(c.Rest) {
		Fail(opener.At, "this %s is never closed", Quote(opener.Text))
	}
	inside := c.Rest[1:opener.Extent]
	c.Rest = c.Rest[opener.Extent:]
	c.Next()
	return inside
}

// Within has read go through all of tokens, and then returns to where the cursor was.
func (c *Cursor) Within(tokens Tokens, read func()) {
	rest, last := c.Rest, c.Last
	defer func() { c.Rest, c.Last = rest, last }()
	defer c.Enter()()
	c.Rest = tokens
	read()
	c.Finish()
}

// Enter counts a level of nesting: write `defer c.Enter()()` where a grammar recurs.
// A chain of operators is no nesting, and is to be read by a loop.
func (c *Cursor) Enter() (leave func()) {
	// A grammar may enter a few rules for each bracket.
	const rulesForEach = 4
	if c.depth >= rulesForEach*MaxNesting {
		Exceed(c.Peek().At, "this nests more than 5,000 deep")
	}
	c.depth++
	return func() { c.depth-- }
}

// Since returns the place from start to the end of the token read last.
func (c *Cursor) Since(start Span) Span { return start.To(c.Last.At) }
