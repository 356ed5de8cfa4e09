package hidden

import "kontur/csg/geom"

// tree is a hierarchy of boxes over numbered items.
type tree struct {
	nodes []node
	items []int32
}

// node is a leaf with count items from first on or, if count is 0, a fork whose
// children are the next node and node first.
type node struct {
	box          geom.Box
	first, count int32
	axis         int8
}

const leafSize = 4

func newTree(boxes []geom.Box) *tree {
	t := &tree{}
	for i, box := range boxes {
		if !box.IsEmpty() {
			t.items = append(t.items, int32(i))
		}
	}
	if len(t.items) > 0 {
		t.grow(boxes, 0, len(t.items))
	}
	return t
}

func (t *tree) bounds() geom.Box {
	if len(t.nodes) == 0 {
		return geom.EmptyBox()
	}
	return t.nodes[0].box
}

// grow adds the node of some items, parted at the middle of their centres.
func (t *tree) grow(boxes []geom.Box, start, end int) geom.Box {
	at, items, box := len(t.nodes), t.items[start:end], geom.EmptyBox()
	t.nodes = append(t.nodes, node{first: int32(start), count: int32(len(items))})
	if len(items) <= leafSize {
		for _, item := range items {
			box = box.Union(boxes[item])
		}
		t.nodes[at].box = box
		return box
	}
	const probes = 32 // centres enough to tell where the middle is
	for i := 0; i < len(items); i += len(items)/probes + 1 {
		box = box.Extend(boxes[items[i]].Center())
	}
	axis, low := box.LongestAxis(), 0
	middle := box.Span(axis).Mid()
	for i, item := range items {
		if boxes[item].Span(axis).Mid() < middle {
			items[i], items[low] = items[low], item
			low++
		}
	}
	if low == 0 || low == len(items) {
		low = len(items) / 2
	}
	box = t.grow(boxes, start, start+low)
	second := len(t.nodes)
	box = box.Union(t.grow(boxes, start+low, end))
	t.nodes[at] = node{box: box, first: int32(second), axis: int8(axis)}
	return box
}

// along visits the items whose boxes a ray may meet within span, roughly from
// the near end, until visit returns true. The visitor may shorten the span.
func (t *tree) along(ray geom.Ray, span *geom.Interval, visit func(item int) bool) bool {
	if len(t.nodes) == 0 {
		return false
	}
	inverse := geom.V(1/ray.Dir.X, 1/ray.Dir.Y, 1/ray.Dir.Z)
	for stack := make([]int32, 1, 48); len(stack) > 0; {
		at := stack[len(stack)-1]
		n := &t.nodes[at]
		switch stack = stack[:len(stack)-1]; {
		case !meets(&n.box, ray.Origin, inverse, *span):
		case n.count == 0 && ray.Dir.At(int(n.axis)) < 0:
			stack = append(stack, at+1, n.first)
		case n.count == 0:
			stack = append(stack, n.first, at+1)
		default:
			for _, item := range t.items[n.first : n.first+n.count] {
				if visit(int(item)) {
					return true
				}
			}
		}
	}
	return false
}

func meets(box *geom.Box, origin, inverse geom.Vec, span geom.Interval) bool {
	const rounding = 1 + 0x1p-40 // a flat box must not slip between two roundings
	span = narrowed(span, (box.Min.X-origin.X)*inverse.X, (box.Max.X-origin.X)*inverse.X)
	span = narrowed(span, (box.Min.Y-origin.Y)*inverse.Y, (box.Max.Y-origin.Y)*inverse.Y)
	span = narrowed(span, (box.Min.Z-origin.Z)*inverse.Z, (box.Max.Z-origin.Z)*inverse.Z)
	return span.Lo <= span.Hi*rounding
}

// narrowed ignores NaN, which comes from a ray within a side of the box.
func narrowed(span geom.Interval, a, b float64) geom.Interval {
	if a > b {
		a, b = b, a
	}
	if a > span.Lo {
		span.Lo = a
	}
	if b < span.Hi {
		span.Hi = b
	}
	return span
}
