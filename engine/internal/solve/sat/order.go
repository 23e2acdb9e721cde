// The next variable to guess is chosen by VSIDS (variable state independent decaying sum): each conflict
// adds to the activity of its variables, and the amount grows, so that old conflicts count for less.

package sat

// An order is a heap of variables, with those of recent conflicts on top.
type order struct {
	heap      []int32
	place     []int32 // in the heap, or -1
	activity  []float64
	increment float64
	bumped    []int32 // the epoch in which each was last in a conflict
	epoch     int32
}

func (o *order) grow() {
	o.place, o.activity, o.bumped = append(o.place, -1), append(o.activity, 0), append(o.bumped, -1)
}

// clear empties the heap, and starts an epoch.
func (o *order) clear() {
	for _, v := range o.heap {
		o.place[v] = -1
	}
	o.heap = o.heap[:0]
	o.epoch++
}

// restore inserts v if it was in a conflict of this epoch.
func (o *order) restore(v int32) {
	if o.bumped[v] == o.epoch {
		o.insert(v)
	}
}

func (o *order) insert(v int32) {
	if o.place[v] < 0 {
		o.heap = append(o.heap, v)
		o.raise(v, int32(len(o.heap)-1))
	}
}

func (o *order) bump(v int32) {
	o.bumped[v] = o.epoch
	o.activity[v] += o.increment
	if o.place[v] >= 0 {
		o.raise(v, o.place[v])
	}
}

func (o *order) decay() {
	const huge = 1e100
	o.increment /= 0.95
	if o.increment > huge {
		for v := range o.activity {
			o.activity[v] /= huge
		}
		o.increment /= huge
	}
}

func (o *order) put(v, at int32) { o.heap[at], o.place[v] = v, at }

func (o *order) raise(v, at int32) {
	for ; at > 0 && o.activity[o.heap[(at-1)/2]] < o.activity[v]; at = (at - 1) / 2 {
		o.put(o.heap[(at-1)/2], at)
	}
	o.put(v, at)
}

func (o *order) pop() int32 {
	top, size := o.heap[0], int32(len(o.heap)-1)
	last, at := o.heap[size], int32(0)
	for child := int32(1); child < size; at, child = child, 2*child+1 {
		if child+1 < size && o.activity[o.heap[child+1]] > o.activity[o.heap[child]] {
			child++
		}
		if o.activity[o.heap[child]] <= o.activity[last] {
			break
		}
		o.put(o.heap[child], at)
	}
	o.put(last, at)
	o.heap, o.place[top] = o.heap[:size], -1
	return top
}
