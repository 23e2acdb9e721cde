package figure

// The widest trees, in cells, that are drawn upwards. Wider ones become outlines.
const (
	widestText    = 110
	widestPicture = 240
)

// A row is a line of an outline, in which a conclusion comes before its premises.
// Those are indented if there are several.
type row struct {
	*Node  // nil for the word "or" between two ways to apply a rule
	depth  int
	bullet bool // it is one of several premises
}

func outline(rows []row, r row) []row {
	rows = append(rows, r)
	for _, premise := range r.Premises {
		if premise.Or {
			rows = append(rows, row{depth: r.depth})
		}
		if len(r.Premises) == 1 {
			rows = outline(rows, row{premise, r.depth, false})
		} else {
			rows = outline(rows, row{premise, r.depth + 1, true})
		}
	}
	return rows
}

// reason is the prose that follows the sequent of a row.
func (n *Node) reason() string {
	if n.Mark != Unmarked {
		return n.Note
	}
	return "by `" + n.Rule + "`"
}
