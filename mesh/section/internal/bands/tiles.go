package bands

import (
	"context"
	"math"
	"sync/atomic"

	"kontur/csg/geom"
	"kontur/csg/work"
)

// Frame is a grid of parallelograms, with U to the right of V.
type Frame struct {
	Origin, U, V geom.Vec2
	Tiles        [2]int
}

const (
	// maxDepth is how often a tile of the frame may be halved, and unit the
	// side of such a tile in the coordinates of nodes.
	maxDepth = 18
	unit     = 1 << maxDepth
	// leastTile, in grains, is the side below which a tile is not halved.
	leastTile = 64
)

// node is a corner of a tile.
type node struct{ x, y int64 }

func midway(a, b node) node { return node{(a.x + b.x) / 2, (a.y + b.y) / 2} }

// tile is a tile of the frame, or a part of one, by its lowest corner.
type tile struct {
	node
	size int64
}

// corners run counter-clockwise.
func (t tile) corners() [4]node {
	return [4]node{t.node, {t.x + t.size, t.y}, {t.x + t.size, t.y + t.size}, {t.x, t.y + t.size}}
}

func (t tile) centre() node { return node{t.x + t.size/2, t.y + t.size/2} }

func (t tile) children() [4]tile {
	half := t.size / 2
	c := tile{t.node, half}.corners()
	return [4]tile{{c[0], half}, {c[1], half}, {c[2], half}, {c[3], half}}
}

func (t tile) parent() tile {
	size := 2 * t.size
	return tile{node{t.x &^ (size - 1), t.y &^ (size - 1)}, size}
}

// neighbour returns the tile across the side that starts at corner i.
func (t tile) neighbour(i int) tile {
	step := [4]node{{0, -1}, {1, 0}, {0, 1}, {-1, 0}}[i]
	return tile{node{t.x + step.x*t.size, t.y + step.y*t.size}, t.size}
}

// tree is a frame with the function's values at its nodes, and a quadtree in
// each tile. Along any side of a leaf the class only rises or only falls, also
// over the nodes that smaller neighbours have put on it.
type tree struct {
	*Function
	Frame
	Options
	fence  fence
	coarse []float64        // at the frame's own nodes, row by row
	fine   map[node]float64 // at the nodes that halving has added
	// flat is the spread of values below which a tile is a plateau.
	flat float64
	// incomplete is set once a detail is known to be lost.
	incomplete atomic.Bool
}

func newTree(ctx context.Context, fn *Function, frame Frame, border Border, options Options) (*tree, error) {
	columns := frame.Tiles[0] + 1
	tr := &tree{
		Function: fn, Frame: frame, Options: options, fence: border.fence(),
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
	_, split := tr.fine[t.centre()]
	return split
}

func (tr *tree) canSplit(t tile) bool {
	return t.size > 1 && min(tr.U.Len(), tr.V.Len())*float64(t.size)/unit > leastTile*tr.fence.Grain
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
	tr.sample(t.centre())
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
