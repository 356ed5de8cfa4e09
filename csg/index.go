package csg

import (
	"kontur/csg/geom"
	"kontur/csg/internal/boxtree"
	"kontur/csg/work"
)

// cellIndex returns the boxes of the universe's cells, which its first use finds.
func (u *Universe) cellIndex() *boxtree.Tree {
	u.indexOnce.Do(func() { u.index = boxtree.New(findBounds(u.Cells)) })
	return u.index
}

func findBounds(cells []*Cell) []geom.Box {
	const batch = 64
	boxes := make([]geom.Box, len(cells))
	step := func(_, b int) {
		for i := b * batch; i < min((b+1)*batch, len(cells)); i++ {
			boxes[i] = cells[i].Region.Bounds()
		}
	}
	if len(cells) <= batch {
		step(0, 0)
	} else {
		work.All((len(cells)+batch-1)/batch, step)
	}
	return boxes
}

// CellBounds returns a box, possibly infinite, that holds Cells[i].
func (u *Universe) CellBounds(i int) geom.Box { return u.cellIndex().Box(i) }

// CellsWhere appends, in ascending order, the positions in Cells of those whose
// bounds pass the test. A box that holds one that passes must pass too.
func (u *Universe) CellsWhere(dst []int, passes func(bounds geom.Box) bool) []int {
	return u.cellIndex().Where(dst, passes)
}

// CellsIn is CellsWhere for the cells whose bounds meet a box.
func (u *Universe) CellsIn(dst []int, box geom.Box) []int { return u.CellsWhere(dst, box.Overlaps) }
