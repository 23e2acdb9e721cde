package logic

// An Expr is a core expression.
type Expr struct{}
