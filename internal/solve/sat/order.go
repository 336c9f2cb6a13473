package sat

import (
	"cmp"
	"slices"
)

// order chooses the next variable to decide, and its sign. A focused search takes the variable
// that was last in a conflict, from a queue (Ryan's VMTF). A stable one takes the most active,
// from a heap (VSIDS), and heads for the longest assignment that has had no conflict.
type order struct {
	stable bool
	phase  []uint8 // by variable: 1 if it was last true
	target []int8  // by variable: its sign in that longest assignment
	best   int     // the length of that

	links        []link // by variable; 0 is both ends of the queue
	cursor       int32  // every variable later in the queue is assigned
	stamp        int64
	activity     []float64
	increment    float64
	heap, inHeap []int32 // inHeap is by variable: 1 + its place, or 0
	bumped       []int32
}

type link struct {
	earlier, later int32
	stamp          int64
}

func (o *order) grow(n int) {
	first, more := max(1, len(o.links)), n+1-len(o.links)
	o.phase, o.target, o.links = extend(o.phase, more), extend(o.target, more), extend(o.links, more)
	o.activity, o.inHeap = extend(o.activity, more), extend(o.inHeap, more)
	for v := int32(first); int(v) <= n; v++ {
		o.enqueue(v)
		o.cursor = v
		if o.stable {
			o.push(v)
		}
	}
}

func (o *order) enqueue(v int32) {
	last := o.links[0].earlier
	o.stamp++
	o.links[v] = link{last, 0, o.stamp}
	o.links[last].later, o.links[0].earlier = v, v
}

// next gives 0 once every variable has a value.
func (o *order) next(values []int8) lit {
	v := int32(0)
	if o.stable {
		for v == 0 && len(o.heap) > 0 {
			if top := o.pop(); values[2*top] == 0 {
				v = top
			}
		}
	} else {
		for v = o.cursor; v != 0 && values[2*v] != 0; {
			v = o.links[v].earlier
		}
		o.cursor = v
	}
	switch {
	case v == 0:
		return 0
	case o.stable && o.target[v] != 0:
		return lit(2*v) + lit(1-o.target[v])/2
	}
	return lit(2*v) + lit(1-o.phase[v])
}

// release is told of each literal that loses its value.
func (o *order) release(l lit) {
	v := l.variable()
	o.phase[v] = uint8(1 - l&1)
	if o.stable {
		o.push(v)
	} else if o.links[v].stamp > o.links[o.cursor].stamp {
		o.cursor = v
	}
}

// aim is told of each assignment that was propagated without a conflict.
func (o *order) aim(trail []lit) {
	if o.stable && len(trail) > o.best {
		o.best = len(trail)
		for _, l := range trail {
			o.target[l>>1] = int8(1 - 2*(l&1))
		}
	}
}

// bump favours the variables of a conflict, which are all assigned.
func (o *order) bump(vars []int32) {
	if !o.stable {
		o.bumped = append(o.bumped[:0], vars...)
		slices.SortFunc(o.bumped, func(a, b int32) int { return cmp.Compare(o.links[a].stamp, o.links[b].stamp) })
		for _, v := range o.bumped {
			l := o.links[v]
			o.links[l.earlier].later, o.links[l.later].earlier = l.later, l.earlier
			o.enqueue(v)
		}
		return
	}
	const decay, most = 0.95, 1e100
	for _, v := range vars {
		if o.activity[v] += o.increment; o.inHeap[v] != 0 {
			o.rise(v, o.inHeap[v]-1)
		}
	}
	if o.increment /= decay; o.increment > most {
		for v := range o.activity {
			o.activity[v] /= most
		}
		o.increment /= most
	}
}

// toggle changes between the focused and the stable search.
func (o *order) toggle() {
	o.stable, o.best, o.cursor, o.increment = !o.stable, 0, o.links[0].earlier, max(o.increment, 1)
	for v := int32(1); o.stable && int(v) < len(o.links); v++ {
		o.push(v)
	}
}

func (o *order) push(v int32) {
	if o.inHeap[v] == 0 {
		o.heap = append(o.heap, v)
		o.rise(v, int32(len(o.heap)-1))
	}
}

func (o *order) rise(v, at int32) {
	for ; at > 0 && o.activity[o.heap[(at-1)/2]] < o.activity[v]; at = (at - 1) / 2 {
		o.place(o.heap[(at-1)/2], at)
	}
	o.place(v, at)
}

func (o *order) place(v, at int32) { o.heap[at], o.inHeap[v] = v, at+1 }

func (o *order) pop() int32 {
	top, last := o.heap[0], int32(len(o.heap)-1)
	v, at := o.heap[last], int32(0)
	for child := int32(1); child < last; child = 2*at + 1 {
		if child+1 < last && o.activity[o.heap[child+1]] > o.activity[o.heap[child]] {
			child++
		}
		if o.activity[o.heap[child]] <= o.activity[v] {
			break
		}
		o.place(o.heap[child], at)
		at = child
	}
	o.place(v, at)
	o.heap, o.inHeap[top] = o.heap[:last], 0
	return top
}
