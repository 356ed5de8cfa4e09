package voxel

import (
	"math"

	"kontur/csg/geom"
)

// borderSlack, in voxels, keeps points that rounding has moved just outside in the model.
const borderSlack = 1e-9

// tangent is a voxel's hyperplane in units of voxels: the value at its centre,
// and the change along each axis of the lattice.
type tangent struct {
	value float64
	slope geom.Vec
}

func (m *Model) tangent(i, j, k int) tangent {
	value, gradient := m.voxels[i+m.dims[0]*(j+m.dims[1]*k)].solve(m.lattice.Apply(indexVec(i, j, k)))
	return tangent{value, m.lattice.Linear.ApplyTransposed(gradient)}
}

// clamp returns the nearest index that is among the voxels' centres.
func (m *Model) clamp(q geom.Vec) geom.Vec {
	limit := func(x float64, n int) float64 { return min(max(x, 0), float64(n-1)) }
	return geom.V(limit(q.X, m.dims[0]), limit(q.Y, m.dims[1]), limit(q.Z, m.dims[2]))
}

// blend returns the value at p, and the slope in units of voxels.
//
// The eight voxels around p are weighted trilinearly. Following each one's
// hyperplane all the way to p errs as much to one side as following none does to
// the other, so each is followed half the way: that is exact for every quadric.
// Beyond the outermost centres there is no other side, and it is followed fully.
func (m *Model) blend(p geom.Vec) (value float64, slope geom.Vec) {
	q := m.toIndex.Apply(p)
	if m.flat {
		q.Z = 0
	}
	if !m.indexBox().Grow(borderSlack).Contains(q) {
		return math.NaN(), slope
	}
	inner := m.clamp(q)
	// The last centre belongs to the tile before it, where the slope is to be found.
	i, j, k := max(min(int(inner.X), m.dims[0]-2), 0), max(min(int(inner.Y), m.dims[1]-2), 0), max(min(int(inner.Z), m.dims[2]-2), 0)
	t, beyond := inner.Sub(indexVec(i, j, k)), q.Sub(inner)
	weights, signs := [3][2]float64{{1 - t.X, t.X}, {1 - t.Y, t.Y}, {1 - t.Z, t.Z}}, [2]float64{-1, 1}
	var stored, shifting geom.Vec // the slope comes from each hyperplane, and from the change of weights
	for corner := range 8 {
		di, dj, dk := corner&1, corner>>1&1, corner>>2
		if i+di == m.dims[0] || j+dj == m.dims[1] || k+dk == m.dims[2] {
			continue
		}
		x, y, z := weights[0][di], weights[1][dj], weights[2][dk]
		near := m.tangent(i+di, j+dj, k+dk)
		if x*y*z == 0 && math.IsNaN(near.value) {
			continue
		}
		followed := near.value + near.slope.Dot(beyond.AddScaled(0.5, t.Sub(indexVec(di, dj, dk))))
		value, stored = value+x*y*z*followed, stored.AddScaled(x*y*z, near.slope)
		shifting = shifting.AddScaled(followed, geom.V(signs[di]*y*z, x*signs[dj]*z, x*y*signs[dk]))
	}
	slope = shifting.AddScaled(0.5, stored)
	for axis, out := range beyond.Array() {
		if out != 0 || m.dims[axis] == 1 {
			slope = slope.With(axis, stored.At(axis))
		}
	}
	return value, slope
}

// At implements field.Field.
func (m *Model) At(p geom.Vec) float64 {
	value, _ := m.blend(p)
	return value
}

// Gradient implements field.Field.
func (m *Model) Gradient(p geom.Vec) geom.Vec {
	_, slope := m.blend(p)
	return m.toIndex.Linear.ApplyTransposed(slope)
}
