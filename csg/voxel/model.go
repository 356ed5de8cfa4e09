// Package voxel holds functional-voxel models: a function w = f(x,y,z) stored as
// its local geometric characteristics, which in each voxel are the coefficients
// of the tangent hyperplane A·x + B·y + C·z + D·w + E = 0, scaled to unit length.
// A flat model stores w = f(u,v) on a plane, and is the same all along its normal.
//
// It follows S. V. Dodonov and A. V. Tolok's paper on geometric transformations
// of functional-voxel models. Negative is inside.
package voxel

import (
	"fmt"
	"math"
	"sync"

	"kontur/csg/geom"
)

// maxVoxels is the limit on a model, which takes 20 bytes for each.
const maxVoxels = 1 << 27

// characteristics are the coefficients of x, y, z, w and 1 in a tangent
// hyperplane. That of w is positive. All are zero where the function has no value.
type characteristics [5]float32

// characterize returns the characteristics of a function that has the given
// value and gradient at p.
func characterize(p geom.Vec, value float64, gradient geom.Vec) (c characteristics) {
	c.set(gradient.Scale(-1), 1, gradient.Dot(p)-value)
	return c
}

// set scales coefficients to unit length and stores them, if they are finite.
func (c *characteristics) set(xyz geom.Vec, w, constant float64) {
	if s := 1 / math.Sqrt(xyz.Dot(xyz)+w*w+constant*constant); float32(w*s) > 0 {
		c[0], c[1], c[2], c[3], c[4] = float32(xyz.X*s), float32(xyz.Y*s), float32(xyz.Z*s), float32(w*s), float32(constant*s)
	}
}

func (c *characteristics) xyz() geom.Vec { return geom.V(float64(c[0]), float64(c[1]), float64(c[2])) }

// solve recovers the value at p and the gradient. They are NaN for no value.
func (c *characteristics) solve(p geom.Vec) (value float64, gradient geom.Vec) {
	s := -1 / float64(c[3])
	gradient = c.xyz().Scale(s)
	return gradient.Dot(p) + float64(c[4])*s, gradient
}

// Model is a functional-voxel model. It is a field.Field that is NaN outside its
// voxels, and field.Bounded. It does not change once it is made.
type Model struct {
	dims [3]int
	flat bool
	// frame leads to space from the coordinates in which the characteristics are
	// given. For a flat model these are (u, v, distance). For another they are
	// those of space, unless it is so far out that it has an origin of its own.
	frame geom.Affine
	// grid leads from a voxel's index to its centre, in the frame.
	grid   geom.Affine
	voxels []characteristics // x fastest

	toIndex     geom.Affine // from space
	pyramidOnce sync.Once
	pyramid     []tier
}

func checkDims(dims [3]int) error {
	if min(dims[0], dims[1], dims[2]) < 1 {
		return fmt.Errorf("a model of %d×%d×%d voxels is empty", dims[0], dims[1], dims[2])
	}
	if float64(dims[0])*float64(dims[1])*float64(dims[2]) > maxVoxels {
		return fmt.Errorf("%d×%d×%d voxels are over the limit of %d on a model", dims[0], dims[1], dims[2], maxVoxels)
	}
	return nil
}

// farOut is how many of its own sizes a model may be from the origin before
// float32 coefficients about that origin would cost it two digits.
const farOut = 100

// newModel returns a model without voxels, on a grid that toSpace places.
func newModel(dims [3]int, flat bool, toSpace geom.Affine) (*Model, error) {
	if err := checkDims(dims); err != nil {
		return nil, err
	}
	m := &Model{dims: dims, flat: flat, frame: geom.Identity()}
	if flat {
		axes := toSpace.Linear.Transpose()
		plane := geom.PlaneThrough(toSpace.Shift, axes[0].Cross(axes[1]))
		axes[2] = plane.Normal.Scale(axes[0].Len()) // a stretch must not tilt the prism
		m.frame, toSpace.Linear = plane.ToSpace(), axes.Transpose()
	}
	if box := toSpace.ApplyBox(m.indexBox()); box.Center().MaxAbs() > farOut*box.Size().MaxAbs() {
		m.frame.Shift = box.Center()
	}
	return m, m.setGrid(toSpace.Then(m.frame.Inverse()))
}

func (m *Model) setGrid(grid geom.Affine) error {
	m.grid = grid
	m.toIndex = m.toSpace().Inverse()
	if !m.toIndex.Apply(geom.V(1, 1, 1)).IsFinite() || !m.Box().IsFinite() {
		return fmt.Errorf("the voxels have no size, or no finite place")
	}
	return nil
}

func (m *Model) toSpace() geom.Affine { return m.grid.Then(m.frame) }

func indexVec(i, j, k int) geom.Vec { return geom.V(float64(i), float64(j), float64(k)) }

// indexBox holds the voxels, whose centres are at whole indices.
func (m *Model) indexBox() geom.Box {
	return geom.Box{Max: indexVec(m.dims[0]-1, m.dims[1]-1, m.dims[2]-1)}.Grow(0.5)
}

func (m *Model) count() int { return m.dims[0] * m.dims[1] * m.dims[2] }

// Dims returns the number of voxels along each axis of the grid. The last is 1 for a flat model.
func (m *Model) Dims() [3]int { return m.dims }

// Plane returns the plane of a flat model.
func (m *Model) Plane() (plane geom.Plane, isFlat bool) {
	return geom.PlaneThrough(m.frame.Shift, m.frame.Linear.Apply(geom.Axis(2))), m.flat
}

// Box returns the least box that holds the voxels. A flat model has one layer of them.
func (m *Model) Box() geom.Box { return m.toSpace().ApplyBox(m.indexBox()) }

// Bounds implements field.Bounded.
func (m *Model) Bounds() geom.Box {
	inside := m.insideIndices()
	if m.flat && !inside.IsEmpty() {
		inside = inside.WithSpan(2, geom.AllNumbers())
	}
	return m.toSpace().ApplyBox(inside)
}
