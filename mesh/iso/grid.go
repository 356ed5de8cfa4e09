package iso

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"kontur/csg/geom"
)

// MaxGrid is the most voxels along an axis that Options.Grid may ask for.
const MaxGrid = 4096

// node is the index of a grid point.
type node [3]uint16

// maxNodes is the most nodes along an axis.
const maxNodes = math.MaxUint16

// corner returns a corner of the voxel whose lowest corner is n.
func (n node) corner(c int) node {
	return node{n[0] + uint16(c&1), n[1] + uint16(c>>1&1), n[2] + uint16(c>>2)}
}

// nodeGrid is the points at which a field is sampled: all combinations of three
// rising lists of coordinates, in a frame of its own.
type nodeGrid struct {
	coordinates [3][]float64
	toWorld     geom.Affine
}

func (g *nodeGrid) dims() [3]int {
	return [3]int{len(g.coordinates[0]), len(g.coordinates[1]), len(g.coordinates[2])}
}

func (g *nodeGrid) hasVoxels() bool { return min(g.dims()[0], g.dims()[1], g.dims()[2]) >= 2 }

func (g *nodeGrid) isMirrored() bool { return g.toWorld.Linear.Det() < 0 }

// at returns a node's place in the grid's frame.
func (g *nodeGrid) at(n node) geom.Vec {
	return geom.V(g.coordinates[0][n[0]], g.coordinates[1][n[1]], g.coordinates[2][n[2]])
}

// between returns the box, in the grid's frame, from one index to another. They may lie beyond the grid.
func (g *nodeGrid) between(first, last [3]int) geom.Box {
	at := func(axis, i int) float64 { return g.coordinates[axis][max(0, min(i, len(g.coordinates[axis])-1))] }
	return geom.Box{Min: geom.V(at(0, first[0]), at(1, first[1]), at(2, first[2])), Max: geom.V(at(0, last[0]), at(1, last[1]), at(2, last[2]))}
}

func (g *nodeGrid) box() geom.Box { return g.between([3]int{}, g.dims()) }

// voxelFrame returns the map from the unit cube to a voxel in the world.
func (g *nodeGrid) voxelFrame(n node) geom.Affine {
	low := g.at(n)
	return geom.Affine{Linear: geom.Diagonal(g.at(n.corner(7)).Sub(low)), Shift: low}.Then(g.toWorld)
}

// longestEdge returns the length in the world of the longest edge of any voxel.
func (g *nodeGrid) longestEdge() float64 {
	longest := 0.0
	for axis, coordinates := range g.coordinates {
		unit := g.toWorld.Linear.Apply(geom.Axis(axis)).Len()
		for i := 1; i < len(coordinates); i++ {
			longest = max(longest, unit*(coordinates[i]-coordinates[i-1]))
		}
	}
	return longest
}

// voxelCounts completes Options.Grid for sides of the given lengths, with voxels
// as near to cubes as can be.
func voxelCounts(asked [3]int, size geom.Vec) ([3]int, error) {
	counts, divided := asked, size.X // the length that the first number divides
	if asked[1] == 0 {
		counts[0], divided = 0, size.MaxAbs()
	}
	for axis, count := range counts {
		if count == 0 && asked[0] > 0 {
			counts[axis] = max(1, int(math.Round(float64(asked[0])*size.At(axis)/divided)))
		}
	}
	if slices.Min(counts[:]) < 1 || slices.Max(counts[:]) > MaxGrid {
		return counts, fmt.Errorf("a grid of %d×%d×%d is not within 1 to %d voxels a side", counts[0], counts[1], counts[2], MaxGrid)
	}
	return counts, nil
}

// evenGrid divides a box evenly, but for a shift of the inner nodes by a fraction of a voxel.
func evenGrid(box geom.Box, counts [3]int, shift geom.Vec, toWorld geom.Affine) *nodeGrid {
	g := &nodeGrid{toWorld: toWorld}
	for axis, count := range counts {
		span := box.Span(axis)
		g.coordinates[axis] = make([]float64, count+1)
		for i := 1; i < count; i++ {
			g.coordinates[axis][i] = span.Lo + span.Len()*(float64(i)+shift.At(axis))/float64(count)
		}
		g.coordinates[axis][0], g.coordinates[axis][count] = span.Lo, span.Hi
	}
	return g
}

func checkBox(box geom.Box) error {
	if size := box.Size(); !size.IsFinite() || !(min(size.X, size.Y, size.Z) > 0) {
		return errors.New("a field can be meshed only in a finite box with room in it")
	}
	return nil
}
