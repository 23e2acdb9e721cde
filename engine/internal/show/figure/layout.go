package figure

import "slices"

// A placed node has its position, in cells from the left of its parent's frame.
// The frame of a node is the box around it and all that is above it.
type placed struct {
	*Node
	offset, width  int // of the frame
	height         int // in sequents
	left, right    int // of the sequent, within the frame
	barFrom, barTo int // likewise of the line, or of the note
	premises       []*placed
}

const (
	premiseGap = 3
	orGap      = 6
)

func place(n *Node, measure func(string) int) *placed {
	p := &placed{Node: n, height: 1}
	for i, premise := range n.Premises {
		above := place(premise, measure)
		if i > 0 && premise.Or {
			p.width += orGap
		} else if i > 0 {
			p.width += premiseGap
		}
		above.offset = p.width
		if i == 0 {
			p.barFrom = above.left
		}
		p.barTo, p.width = above.offset+above.right, p.width+above.width
		p.height, p.premises = max(p.height, above.height+1), append(p.premises, above)
	}
	length, label := measure(n.Sequent), 0
	if n.Mark != Unmarked {
		p.barTo = cells(plain(n.Note))
	}
	p.left = (p.barFrom + p.barTo - length) / 2
	p.right = p.left + length
	if n.Mark == Unmarked {
		p.barFrom, p.barTo, label = min(p.barFrom, p.left), max(p.barTo, p.right), 1+cells(n.Rule)
	}
	shift := max(0, -p.left)
	p.width = shift + max(p.width, p.right, p.barTo+label)
	p.left, p.right, p.barFrom, p.barTo = p.left+shift, p.right+shift, p.barFrom+shift, p.barTo+shift
	for _, above := range p.premises {
		above.offset += shift
	}
	return p
}

// each visits the nodes from left to right, with the left of their frames and their depths.
func (p *placed) each(x, depth int, visit func(p *placed, x, depth int)) {
	visit(p, x, depth)
	for _, above := range p.premises {
		above.each(x+above.offset, depth+1, visit)
	}
}

// A box is the place of a world, in cells from the left and lines from the bottom.
type box struct{ x, y, width, height int }

const worldGap, layerGap = 3, 2

// placeWorlds puts each world one layer above the highest of those below it.
func placeWorlds(worlds []World) (boxes []box, width, height int) {
	boxes = make([]box, len(worlds))
	layerOf, middle := make([]int, len(worlds)), make([][]int, len(worlds))
	var layers [][]int
	for i, w := range worlds {
		boxes[i] = box{width: cells(w.Name) + 2, height: 1 + len(w.Lines)}
		for _, line := range w.Lines {
			boxes[i].width = max(boxes[i].width, cells(line)+2)
		}
		if layerOf[i] == len(layers) {
			layers = append(layers, nil)
		}
		layers[layerOf[i]] = append(layers[layerOf[i]], i)
		for _, above := range w.Above {
			layerOf[above] = max(layerOf[above], layerOf[i]+1)
		}
	}
	span := func(layer []int) (total int) {
		for _, i := range layer {
			total += boxes[i].width + worldGap
		}
		return total - worldGap
	}
	for _, layer := range layers {
		width = max(width, span(layer))
	}
	for _, layer := range layers {
		// Standing over the worlds below them makes fewer edges cross.
		slices.SortStableFunc(layer, func(a, b int) int { return mean(middle[a]) - mean(middle[b]) })
		x, tallest := (width-span(layer))/2, 0
		for _, i := range layer {
			boxes[i].x, boxes[i].y = x, height
			for _, above := range worlds[i].Above {
				middle[above] = append(middle[above], x+boxes[i].width/2)
			}
			x, tallest = x+boxes[i].width+worldGap, max(tallest, boxes[i].height)
		}
		height += tallest + layerGap
	}
	return boxes, width, max(height-layerGap, 0)
}

func mean(values []int) (sum int) {
	for _, v := range values {
		sum += v
	}
	return sum / max(len(values), 1)
}
