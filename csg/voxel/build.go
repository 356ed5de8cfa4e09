package voxel

import (
	"context"
	"math"

	"kontur/csg/field"
	"kontur/csg/geom"
	"kontur/csg/work"
)

// Grid says where the voxels of a model are to be.
type Grid struct {
	Dims [3]int
	// ToSpace leads from a voxel's zero-based index to its centre.
	ToSpace geom.Affine
	// Flat is set for one layer of voxels that stands for its plane.
	Flat bool
}

// Filling returns the grid whose voxels fill a box. With only the first of
// dims set, it counts along the longest side, and the voxels are nearly cubes.
func Filling(box geom.Box, dims [3]int) Grid {
	size, longest := box.Size(), float64(dims[0])
	if dims[1] == 0 {
		for axis := range dims {
			dims[axis] = int(max(min(math.Round(longest*size.At(axis)/size.MaxAbs()), math.MaxInt32), 1))
		}
	}
	step := geom.V(size.X/float64(dims[0]), size.Y/float64(dims[1]), size.Z/float64(dims[2]))
	return Grid{Dims: dims, ToSpace: geom.Affine{Linear: geom.Diagonal(step), Shift: box.Min.AddScaled(0.5, step)}}
}

// Covering is Filling for a flat grid over a window of a plane.
func Covering(plane geom.Plane, window geom.Rect, dims [2]int) Grid {
	l := Filling(geom.Box{Min: geom.V(window.Min.X, window.Min.Y, 0), Max: geom.V(window.Max.X, window.Max.Y, 0)}, [3]int{dims[0], dims[1], 1})
	l.ToSpace.Linear[2].Z = 1
	return Grid{Dims: l.Dims, ToSpace: l.ToSpace.Then(plane.ToSpace()), Flat: true}
}

// FromField stores sign·(f − level), for a sign of 1 or −1.
func FromField(ctx context.Context, f field.Field, level, sign float64, grid Grid) (*Model, error) {
	m, err := newModel(grid.Dims, grid.Flat, grid.ToSpace)
	if err != nil {
		return nil, err
	}
	// A scan's own gradient jumps at each sample, and a formula's may be infinite.
	_, isScan := f.(*field.Grid)
	toSpace := m.toSpace()
	return m, m.fill(ctx, func(_ int, p geom.Vec) (float64, geom.Vec) {
		value, gradient := f.At(p), geom.V(math.NaN(), 0, 0)
		if !isScan {
			gradient = f.Gradient(p)
		}
		if !gradient.IsFinite() && !math.IsNaN(value) {
			gradient = m.toIndex.Linear.ApplyTransposed(differences(f, p, value, toSpace.Linear.Transpose()))
		}
		return sign * (value - level), gradient.Scale(sign)
	})
}

// differences returns the change of f over each of three steps about p, from
// one side where the other has no value.
func differences(f field.Field, p geom.Vec, value float64, steps geom.Mat) (slope geom.Vec) {
	for axis, step := range steps {
		sum, halves := 0.0, 0.0
		for _, side := range [2]float64{-0.5, 0.5} {
			if change := (f.At(p.AddScaled(side, step)) - value) / side; !math.IsNaN(change - change) {
				sum, halves = sum+change, halves+1
			}
		}
		slope = slope.With(axis, sum/max(halves, 1))
	}
	return slope
}

// fill makes the voxels from a function's value and gradient at the centre of each.
func (m *Model) fill(ctx context.Context, sample func(voxel int, center geom.Vec) (float64, geom.Vec)) error {
	m.voxels = work.MakeLarge[characteristics](m.count())
	return work.Each(ctx, "sampling", m.dims[1]*m.dims[2], func(_, row int) error {
		for i := range m.dims[0] {
			n, center := i+row*m.dims[0], m.grid.Apply(indexVec(i, row%m.dims[1], row/m.dims[1]))
			value, gradient := sample(n, m.frame.Apply(center))
			if gradient = m.frame.Linear.ApplyTransposed(gradient); m.flat {
				gradient.Z = 0
			}
			m.voxels[n] = characterize(center, value, gradient)
		}
		return nil
	})
}

// Transformed returns the model whose value at move.Apply(p) is this one's at p.
//
// Nothing is sampled again. The grid is carried along, and each hyperplane's
// coefficients are multiplied by the inverse transpose of the move and scaled
// back to unit length. So the only error is their rounding to float32. A flat
// model is carried with its plane.
func (m *Model) Transformed(ctx context.Context, move geom.Affine) (*Model, error) {
	moved, err := newModel(m.dims, m.flat, m.toSpace().Then(move))
	if err != nil {
		return nil, err
	}
	back := moved.grid.Inverse().Then(m.grid) // from the new frame to the old
	transposed := back.Linear.Transpose()
	if m.flat {
		transposed[2] = geom.Vec{}
	}
	moved.voxels = work.MakeLarge[characteristics](len(m.voxels))
	const batch = 1 << 16
	return moved, work.Each(ctx, "transforming", (len(m.voxels)+batch-1)/batch, func(_, i int) error {
		end := min((i+1)*batch, len(m.voxels))
		transform(moved.voxels[i*batch:end], m.voxels[i*batch:end], &transposed, back.Shift)
		return nil
	})
}

func transform(dst, src []characteristics, transposed *geom.Mat, shift geom.Vec) {
	for n := range src {
		xyz, w, constant := src[n].xyz(), float64(src[n][3]), float64(src[n][4])
		dst[n].set(geom.V(transposed[0].Dot(xyz), transposed[1].Dot(xyz), transposed[2].Dot(xyz)), w, constant+xyz.Dot(shift))
	}
}
