package bands

import "kontur/csg/geom"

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

func (t tile) center() node { return node{t.x + t.size/2, t.y + t.size/2} }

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
