package bands

import (
	"context"
	"math"
	"sync/atomic"

	"kontur/csg/geom"
	"kontur/csg/work"
	"kontur/mesh/section/internal/fill"
)

// tree is a frame with the function's values at its nodes, and a quadtree in
// each tile. Along any side of a leaf the class only rises or only falls, also
// over the nodes that smaller neighbours have put on it.
type tree struct {
	*Function
	Frame
	Options
	border fill.Border
	coarse []float64        // at the frame's own nodes, row by row
	fine   map[node]float64 // at the nodes that halving has added
	// flat is the spread of values below which a tile is a plateau.
	flat float64
	// incomplete is set once a detail is known to be lost.
	incomplete atomic.Bool
}

func newTree(ctx context.Context, fn *Function, frame Frame, border fill.Border, options Options) (*tree, error) {
	columns := frame.Tiles[0] + 1
	tr := &tree{
		Function: fn, Frame: frame, Options: options, border: border,
		coarse: make([]float64, columns*(frame.Tiles[1]+1)), fine: map[node]float64{},
	}
	for _, threshold := range fn.Thresholds {
		tr.flat = max(tr.flat, 0x1p-48*math.Abs(threshold), 0x1p-1000) // a few roundings, also of zero
	}
	return tr, work.Each(ctx, "", frame.Tiles[1]+1, func(_, j int) error {
		for i := range columns {
			tr.coarse[j*columns+i] = fn.At(tr.place(node{int64(i) * unit, int64(j) * unit}))
		}
		return nil
	})
}

// place rounds each product. A compiler may otherwise fuse it with the sum in one
// coordinate and not in the other, and move a node off the diagonal of x² − y².
func (tr *tree) place(n node) geom.Vec2 {
	i, j := float64(n.x)/unit, float64(n.y)/unit
	return geom.V2(tr.Origin.X+float64(i*tr.U.X)+float64(j*tr.V.X), tr.Origin.Y+float64(i*tr.U.Y)+float64(j*tr.V.Y))
}

func (tr *tree) places(t tile) (points [4]geom.Vec2) {
	for i, n := range t.corners() {
		points[i] = tr.place(n)
	}
	return points
}

func (tr *tree) value(n node) float64 {
	if (n.x|n.y)&(unit-1) == 0 {
		return tr.coarse[int(n.y>>maxDepth)*(tr.Tiles[0]+1)+int(n.x>>maxDepth)]
	}
	return tr.fine[n]
}

// classes returns the lowest and the highest class among a tile's corners.
func (tr *tree) classes(t tile) (lo, hi int) {
	c := t.corners()
	v0, v1, v2, v3 := tr.value(c[0]), tr.value(c[1]), tr.value(c[2]), tr.value(c[3])
	return tr.class(min(v0, v1, v2, v3)), tr.class(max(v0, v1, v2, v3))
}

func (tr *tree) isSplit(t tile) bool {
	if t.size == 1 || len(tr.fine) == 0 {
		return false
	}
	_, split := tr.fine[t.center()]
	return split
}

func (tr *tree) canSplit(t tile) bool {
	return t.size > 1 && min(tr.U.Len(), tr.V.Len())*float64(t.size)/unit > leastTile*tr.border.Grain
}

func (tr *tree) holds(t tile) bool {
	return t.x >= 0 && t.y >= 0 && t.x < int64(tr.Tiles[0])*unit && t.y < int64(tr.Tiles[1])*unit
}

// split halves a tile, and any others that must follow, and appends the new tiles.
func (tr *tree) split(t tile, made []tile) []tile {
	if t.size < unit && !tr.isSplit(t.parent()) {
		made = tr.split(t.parent(), made)
	}
	if tr.isSplit(t) {
		return made
	}
	corners, children := t.corners(), t.children()
	tr.sample(t.center())
	for i, a := range corners {
		tr.sample(midway(a, corners[(i+1)%4]))
	}
	made = append(made, children[:]...)
	for i, a := range corners {
		b := corners[(i+1)%4]
		ca, cb, between := tr.class(tr.value(a)), tr.class(tr.value(b)), tr.class(tr.value(midway(a, b)))
		if other := t.neighbour(i); (between < min(ca, cb) || between > max(ca, cb)) && tr.holds(other) {
			made = tr.split(other, made)
		}
	}
	return made
}

func (tr *tree) sample(n node) {
	if _, known := tr.fine[n]; !known {
		tr.fine[n] = tr.At(tr.place(n))
	}
}

func (tr *tree) eachLeaf(t tile, visit func(tile)) {
	if !tr.isSplit(t) {
		visit(t)
		return
	}
	for _, child := range t.children() {
		tr.eachLeaf(child, visit)
	}
}
