package csg

import (
	"cmp"
	"context"
	"slices"

	"kontur/csg/geom"
	"kontur/csg/work"
)

// cellIndex is a hierarchy of boxes over the cells of one universe.
type cellIndex struct {
	boxes     []geom.Box // by position in Cells
	unbounded []int      // cells with infinite boxes that would spoil the hierarchy
	order     []int      // the other cells, grouped by node
	nodes     []indexNode
}

// indexNode covers order[first:last]. Nodes are stored in depth-first order, and
// skip is the first node after this one's subtree.
type indexNode struct {
	box               geom.Box
	first, last, skip int
}

const cellsPerLeaf = 4

func (u *Universe) cellIndex() *cellIndex {
	u.indexOnce.Do(func() {
		x := &cellIndex{boxes: make([]geom.Box, len(u.Cells))}
		centers := make([]geom.Vec, len(u.Cells))
		findBounds(x.boxes, u.Cells)
		for i := range u.Cells {
			if x.boxes[i].IsEmpty() {
				continue
			}
			// A rod that is infinite along one axis can still be sorted along the others.
			finite := 0
			for axis := range 3 {
				if mid := x.boxes[i].Span(axis).Mid(); mid-mid == 0 {
					centers[i] = centers[i].With(axis, mid)
					finite++
				}
			}
			if finite == 0 {
				x.unbounded = append(x.unbounded, i)
			} else {
				x.order = append(x.order, i)
			}
		}
		x.build(centers, 0, len(x.order))
		u.index = x
	})
	return u.index
}

func findBounds(boxes []geom.Box, cells []*Cell) {
	const batch = 64
	step := func(_, b int) error {
		for i := b * batch; i < min((b+1)*batch, len(cells)); i++ {
			boxes[i] = cells[i].Region.Bounds()
		}
		return nil
	}
	if len(cells) <= batch {
		_ = step(0, 0) // it has no error to return
	} else if err := work.Each(context.Background(), "", (len(cells)+batch-1)/batch, step); err != nil {
		panic(err) // only a panic of a worker comes here
	}
}

func (x *cellIndex) build(centers []geom.Vec, first, last int) {
	box, spread := geom.EmptyBox(), geom.EmptyBox()
	for _, i := range x.order[first:last] {
		box, spread = box.Union(x.boxes[i]), spread.Extend(centers[i])
	}
	node := len(x.nodes)
	x.nodes = append(x.nodes, indexNode{box: box, first: first, last: last})
	if last-first > cellsPerLeaf {
		axis := spread.LongestAxis()
		slices.SortFunc(x.order[first:last], func(i, j int) int { return cmp.Compare(centers[i].At(axis), centers[j].At(axis)) })
		x.build(centers, first, (first+last)/2)
		x.build(centers, (first+last)/2, last)
	}
	x.nodes[node].skip = len(x.nodes)
}

// CellBounds returns a box, possibly infinite, that holds Cells[i].
func (u *Universe) CellBounds(i int) geom.Box { return u.cellIndex().boxes[i] }

// CellsWhere appends, in ascending order, the positions in Cells of those whose
// bounds pass the test. A box that holds one that passes must pass too.
func (u *Universe) CellsWhere(dst []int, passes func(bounds geom.Box) bool) []int {
	x, start := u.cellIndex(), len(dst)
	for _, i := range x.unbounded {
		if passes(x.boxes[i]) {
			dst = append(dst, i)
		}
	}
	for n := 0; n < len(x.nodes) && len(x.order) > 0; n++ {
		switch node := &x.nodes[n]; {
		case !passes(node.box):
			n = node.skip - 1
		case node.skip == n+1:
			for _, i := range x.order[node.first:node.last] {
				if passes(x.boxes[i]) {
					dst = append(dst, i)
				}
			}
		}
	}
	slices.Sort(dst[start:])
	return dst
}

// CellsIn is CellsWhere for the cells whose bounds meet a box.
func (u *Universe) CellsIn(dst []int, box geom.Box) []int { return u.CellsWhere(dst, box.Overlaps) }

// CellsAlong is CellsWhere for the cells whose bounds meet a span of a ray.
func (u *Universe) CellsAlong(dst []int, ray geom.Ray, span geom.Interval) []int {
	return u.CellsWhere(dst, func(bounds geom.Box) bool { return !bounds.Clip(ray, span).IsEmpty() })
}
