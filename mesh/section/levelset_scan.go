package section

import (
	"math"

	"kontur/csg/field"
	"kontur/csg/geom"
	"kontur/mesh/section/internal/bands"
	"kontur/mesh/section/internal/fill"
)

// scanPlane is a plane in the index space of a grid of samples.
type scanPlane struct {
	grid     *field.Grid
	indexBox geom.Box
	// The index at (u, v) is origin + u·perU + v·perV.
	origin, perU, perV geom.Vec
}

func newScanPlane(grid *field.Grid, plane geom.Plane) *scanPlane {
	toIndex, dims := grid.ToWorld().Inverse(), grid.Dims()
	return &scanPlane{
		grid: grid, indexBox: geom.Box{Max: geom.V(float64(dims[0]-1), float64(dims[1]-1), float64(dims[2]-1))},
		origin: toIndex.Apply(plane.Origin), perU: toIndex.Linear.Apply(plane.U), perV: toIndex.Linear.Apply(plane.V),
	}
}

func (s *scanPlane) index(p geom.Vec2) geom.Vec {
	return s.origin.AddScaled(p.X, s.perU).AddScaled(p.Y, s.perV)
}

// sampleSlack, in voxels, is how near a point must be to a layer of samples to
// lie in it. Without it, rounding would decide the fate of a level that equals
// a sample.
const sampleSlack = 0x1p-36

// at returns the trilinear value. It continues the outermost samples beyond the
// grid, so that a tile across the border has a value at each corner.
func (s *scanPlane) at(p geom.Vec2) float64 {
	q := s.index(p)
	i, ti := splitIndex(q.X, s.indexBox.Max.X)
	j, tj := splitIndex(q.Y, s.indexBox.Max.Y)
	k, tk := splitIndex(q.Z, s.indexBox.Max.Z)
	value := s.inLayer(i, j, k, ti, tj)
	if tk != 0 {
		value += tk * (s.inLayer(i, j, k+1, ti, tj) - value)
	}
	return value
}

func (s *scanPlane) inLayer(i, j, k int, ti, tj float64) float64 {
	value := s.inRow(i, j, k, ti)
	if tj != 0 {
		value += tj * (s.inRow(i, j+1, k, ti) - value)
	}
	return value
}

func (s *scanPlane) inRow(i, j, k int, ti float64) float64 {
	value := s.grid.Value(i, j, k)
	if ti != 0 {
		value += ti * (s.grid.Value(i+1, j, k) - value)
	}
	return value
}

func splitIndex(x, last float64) (whole int, fraction float64) {
	switch {
	case x <= 0:
		return 0, 0
	case x >= last:
		return int(last), 0
	}
	whole = int(x + sampleSlack)
	if fraction = x - float64(whole); fraction < sampleSlack {
		return whole, 0
	}
	return whole, fraction
}

// frame returns tiles that follow the voxels. In a plane parallel to a layer of
// samples the field is then bilinear in each tile, and the hyperbola test exact.
func (s *scanPlane) frame(border fill.Border) bands.Frame {
	// A coarse scan gets several tiles to a voxel, so that its arcs look smooth.
	const tilesAcross = 400

	normal := s.perU.Cross(s.perV)
	across := geom.Box{Max: geom.V(math.Abs(normal.X), math.Abs(normal.Y), math.Abs(normal.Z))}.LongestAxis()
	axes := [2]int{(across + 1) % 3, (across + 2) % 3}
	if normal.At(across) < 0 {
		axes[0], axes[1] = axes[1], axes[0]
	}
	a, b, det := axes[0], axes[1], math.Abs(normal.At(across))
	perVoxel := [2]geom.Vec2{geom.V2(s.perV.At(b), -s.perU.At(b)).Scale(1 / det), geom.V2(-s.perV.At(a), s.perU.At(a)).Scale(1 / det)}

	least := 1.0
	if normal.Len() > det*(1+sampleSlack) {
		least = 2 // a slanted plane also passes from layer to layer within a tile
	}
	target := border.Corners.Bounds().Size().Len() / tilesAcross
	var frame bands.Frame
	var steps [2]geom.Vec2
	for n, axis := range axes {
		span := geom.NoNumbers()
		for _, corner := range border.Corners {
			span = span.Extend(s.index(corner).At(axis))
		}
		parts := max(math.Ceil(perVoxel[n].Len()/target), least)
		first, last := math.Floor((span.Lo+sampleSlack)*parts), math.Ceil((span.Hi-sampleSlack)*parts)
		frame.Origin = frame.Origin.AddScaled(first/parts-s.origin.At(axis), perVoxel[n])
		steps[n], frame.Tiles[n] = perVoxel[n].Scale(1/parts), max(int(last-first), 1)
	}
	frame.U, frame.V = steps[0], steps[1]
	return frame
}
