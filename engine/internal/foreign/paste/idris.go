package paste

//	cases : Either l r -> (l -> t) -> (r -> t) -> t

func idris() *dialect {
	d := haskell()
	d.name, d.target, d.comments, d.read = "Idris", "", []string{"--", "|||", "%"}, (*reader).idrisItems
	return d
}

func (r *reader) idrisItems(tokens []token) {
	for _, line := range lines(tokens) {
		line = skipWords(line, "public", "export", "private", "total", "partial", "covering")
		r.within(line, func() {
			switch first := r.peek(); {
			case len(line) == 1 && first.is("export", "private", "total", "partial", "covering") || first.is("module", "implementation", "namespace"):
				r.take()
			case first.is("record"):
				r.agdaRecord()
			case first.is("data", "interface", "import", "infix", "infixl", "infixr"):
				r.haskellItem()
			default:
				r.agdaDefinition()
			}
		})
	}
}
