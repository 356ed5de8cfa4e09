package iso

import (
	"errors"
	"fmt"
	"math"

	"kontur/csg/geom"
)

// MaxGrid is the most voxels along an axis that Options.Grid may ask for.
const MaxGrid = 4096

// node is the index of a lattice point.
type node [3]uint16

// maxNodes is the most nodes along an axis.
const maxNodes = math.MaxUint16

// corner returns a corner of the voxel whose lowest corner is n.
func (n node) corner(c int) node {
	return node{n[0] + uint16(c&1), n[1] + uint16(c>>1&1), n[2] + uint16(c>>2)}
}

// lattice is the points at which a field is sampled: all combinations of three
// rising lists of coordinates, in a frame of its own.
type lattice struct {
	coordinates [3][]float64
	toWorld     geom.Affine
}

func (l *lattice) dims() [3]int {
	return [3]int{len(l.coordinates[0]), len(l.coordinates[1]), len(l.coordinates[2])}
}

func (l *lattice) hasVoxels() bool { return min(l.dims()[0], l.dims()[1], l.dims()[2]) >= 2 }

func (l *lattice) isMirrored() bool { return l.toWorld.Linear.Det() < 0 }

// at returns a node's place in the lattice's frame.
func (l *lattice) at(n node) geom.Vec {
	return geom.V(l.coordinates[0][n[0]], l.coordinates[1][n[1]], l.coordinates[2][n[2]])
}

// between returns the box, in the lattice's frame, from one index to another. They may lie beyond the lattice.
func (l *lattice) between(first, last [3]int) geom.Box {
	at := func(axis, i int) float64 { return l.coordinates[axis][max(0, min(i, len(l.coordinates[axis])-1))] }
	return geom.Box{Min: geom.V(at(0, first[0]), at(1, first[1]), at(2, first[2])), Max: geom.V(at(0, last[0]), at(1, last[1]), at(2, last[2]))}
}

func (l *lattice) box() geom.Box { return l.between([3]int{}, l.dims()) }

// voxelFrame returns the map from the unit cube to a voxel in the world.
func (l *lattice) voxelFrame(n node) geom.Affine {
	low := l.at(n)
	return geom.Affine{Linear: geom.Diagonal(l.at(n.corner(7)).Sub(low)), Shift: low}.Then(l.toWorld)
}

// longestEdge returns the length in the world of the longest edge of any voxel.
func (l *lattice) longestEdge() float64 {
	longest := 0.0
	for axis, coordinates := range l.coordinates {
		unit := l.toWorld.Linear.Apply(geom.Axis(axis)).Len()
		for i := 1; i < len(coordinates); i++ {
			longest = max(longest, unit*(coordinates[i]-coordinates[i-1]))
		}
	}
	return longest
}

// voxelCounts completes Options.Grid for sides of the given lengths.
func voxelCounts(grid [3]int, size geom.Vec) ([3]int, error) {
	asked := grid
	for axis := range grid {
		if asked[axis] == 0 && asked[0] > 0 {
			grid[axis] = max(1, int(math.Round(float64(asked[0])*size.At(axis)/sideOfFirst(asked, size))))
		} else if axis == 0 && asked[1] == 0 && asked[0] > 0 {
			grid[axis] = max(1, int(math.Round(float64(asked[0])*size.X/size.MaxAbs())))
		}
	}
	if min(grid[0], grid[1], grid[2]) < 1 || max(grid[0], grid[1], grid[2]) > MaxGrid {
		return grid, fmt.Errorf("a grid of %d×%d×%d is not within 1 to %d voxels a side", grid[0], grid[1], grid[2], MaxGrid)
	}
	return grid, nil
}

// sideOfFirst returns the length that the first number of a grid divides.
func sideOfFirst(grid [3]int, size geom.Vec) float64 {
	if grid[1] == 0 {
		return size.MaxAbs()
	}
	return size.X
}

// evenLattice divides a box evenly, but for a shift of the inner nodes by a fraction of a voxel.
func evenLattice(box geom.Box, counts [3]int, shift geom.Vec, toWorld geom.Affine) *lattice {
	l := &lattice{toWorld: toWorld}
	for axis, count := range counts {
		span := box.Span(axis)
		l.coordinates[axis] = make([]float64, count+1)
		for i := 1; i < count; i++ {
			l.coordinates[axis][i] = span.Lo + span.Len()*(float64(i)+shift.At(axis))/float64(count)
		}
		l.coordinates[axis][0], l.coordinates[axis][count] = span.Lo, span.Hi
	}
	return l
}

func checkBox(box geom.Box) error {
	if size := box.Size(); !size.IsFinite() || !(min(size.X, size.Y, size.Z) > 0) {
		return errors.New("a field can be meshed only in a finite box with room in it")
	}
	return nil
}
