package ljb

type declaration struct{}
