package voxel

import (
	"math"

	"kontur/csg/geom"
)

// borderSlack, in voxels, keeps points that rounding has moved just outside in the model.
const borderSlack = 1e-9

// tangent is a voxel's hyperplane in units of voxels: the value at its centre,
// and the change along each axis of the grid.
type tangent struct {
	value float64
	slope geom.Vec
}

func (m *Model) tangent(i, j, k int) tangent {
	value, gradient := m.voxels[i+m.dims[0]*(j+m.dims[1]*k)].solve(m.grid.Apply(indexVec(i, j, k)))
	return tangent{value, m.grid.Linear.ApplyTransposed(gradient)}
}

// clamp returns the nearest index that is among the voxels' centres.
func (m *Model) clamp(q geom.Vec) geom.Vec {
	limit := func(x float64, n int) float64 { return min(max(x, 0), float64(n-1)) }
	return geom.V(limit(q.X, m.dims[0]), limit(q.Y, m.dims[1]), limit(q.Z, m.dims[2]))
}

// stencil is the eight voxels around a point, by the index of the first.
type stencil struct {
	i, j, k int
	// t is the point's place among their centres, from 0 to 1, and beyond how far
	// it is past the model's outermost centres.
	t, beyond geom.Vec
}

func (m *Model) stencilAt(p geom.Vec) (around stencil, ok bool) {
	q := m.toIndex.Apply(p)
	if m.flat {
		q.Z = 0
	}
	inner := m.clamp(q)
	if around.beyond = q.Sub(inner); !(around.beyond.MaxAbs() <= 0.5+borderSlack) {
		return around, false
	}
	// The last centre belongs to the stencil before it, where the slope is to be found.
	first := func(x float64, n int) int { return max(min(int(x), n-2), 0) }
	around.i, around.j, around.k = first(inner.X, m.dims[0]), first(inner.Y, m.dims[1]), first(inner.Z, m.dims[2])
	around.t = inner.Sub(indexVec(around.i, around.j, around.k))
	return around, true
}

// At implements field.Field.
//
// The eight voxels around p are weighted trilinearly. Following each one's
// hyperplane all the way to p errs as much to one side as following none does to
// the other, so each is followed half the way: that is exact for every quadric.
// Beyond the outermost centres there is no other side, and it is followed fully.
func (m *Model) At(p geom.Vec) (value float64) {
	c, ok := m.stencilAt(p)
	if !ok {
		return math.NaN()
	}
	halfway := m.grid.Apply(indexVec(c.i, c.j, c.k).Add(c.beyond).AddScaled(0.5, c.t)) // from the first voxel
	steps := m.grid.Linear.Transpose()
	for dk, z := range [2]float64{1 - c.t.Z, c.t.Z} {
		for dj, y := range [2]float64{1 - c.t.Y, c.t.Y} {
			start := halfway.AddScaled(float64(dk)/2, steps[2]).AddScaled(float64(dj)/2, steps[1])
			for di, x := range [2]float64{1 - c.t.X, c.t.X} {
				if weight := x * y * z; weight > 0 {
					followed, _ := m.voxels[c.i+di+m.dims[0]*(c.j+dj+m.dims[1]*(c.k+dk))].solve(start.AddScaled(float64(di)/2, steps[0]))
					value += weight * followed
				}
			}
		}
	}
	return value
}

// Gradient implements field.Field. It is the exact derivative of At, which comes
// from the hyperplanes' own slopes and from the change of their weights.
func (m *Model) Gradient(p geom.Vec) geom.Vec {
	c, ok := m.stencilAt(p)
	if !ok {
		return geom.Vec{}
	}
	weights, signs := [3][2]float64{{1 - c.t.X, c.t.X}, {1 - c.t.Y, c.t.Y}, {1 - c.t.Z, c.t.Z}}, [2]float64{-1, 1}
	var own, shifting geom.Vec
	for corner := range 8 {
		di, dj, dk := corner&1, corner>>1&1, corner>>2
		if c.i+di == m.dims[0] || c.j+dj == m.dims[1] || c.k+dk == m.dims[2] {
			continue
		}
		x, y, z := weights[0][di], weights[1][dj], weights[2][dk]
		near := m.tangent(c.i+di, c.j+dj, c.k+dk)
		if x*y*z == 0 && math.IsNaN(near.value) {
			continue
		}
		followed := near.value + near.slope.Dot(c.beyond.AddScaled(0.5, c.t.Sub(indexVec(di, dj, dk))))
		own = own.AddScaled(x*y*z, near.slope)
		shifting = shifting.AddScaled(followed, geom.V(signs[di]*y*z, x*signs[dj]*z, x*y*signs[dk]))
	}
	slope := shifting.AddScaled(0.5, own)
	for axis, out := range c.beyond.Array() {
		if out != 0 || m.dims[axis] == 1 {
			slope = slope.With(axis, own.At(axis))
		}
	}
	return m.toIndex.Linear.ApplyTransposed(slope)
}
