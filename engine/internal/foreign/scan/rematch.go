package scan

// Rematch matches the brackets again, as a reader must once it has added or removed tokens.
func (ts Tokens) Rematch() {
	var open brackets
	for i := range ts {
		ts[i].Extent = 0
		open.match(ts[:i+1])
	}
}
