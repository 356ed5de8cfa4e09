package iso

import (
	"math"

	"kontur/csg/geom"
	"kontur/mesh"
	"kontur/mesh/iso/internal/patch"
)

// resampler reads a scan on a grid other than its own: within a box, or at another step.
type resampler struct {
	*scan
	// toIndex leads from the grid's frame to the scan's indices.
	toIndex   geom.Affine
	toOutward geom.Mat
	// slanted is set if the grid may reach beyond the scan.
	slanted bool
}

// resample keeps the scan's own axes if the box allows it. The grid then holds
// the scan's own samples, unless a grid is asked for, and the surface is the same.
func (s *scan) resample() error {
	r := &resampler{scan: s, toIndex: geom.Identity()}
	toWorld, box := s.grid.ToWorld(), s.indexBox()
	if s.Box != (geom.Box{}) && !s.Box.ContainsBox(s.grid.Box()) {
		if r.slanted = !keepsAxes(toWorld.Linear); r.slanted {
			r.toIndex, toWorld, box = toWorld.Inverse(), geom.Identity(), s.Box.Intersect(s.grid.Box())
		} else {
			box = box.Intersect(toWorld.Inverse().ApplyBox(s.Box))
		}
	}
	switch size := stepLengths(toWorld.Linear.Mul(geom.Diagonal(box.Size()))); {
	case checkBox(box) != nil:
		s.nodes = &nodeGrid{toWorld: toWorld}
	case s.Grid[0] == 0 && !r.slanted:
		s.nodes = s.cropped(box)
	default:
		grid := s.Grid
		if steps := stepLengths(s.grid.ToWorld().Linear); grid[0] == 0 {
			grid[0] = int(min(math.Ceil(size.MaxAbs()/min(steps.X, steps.Y, steps.Z)), MaxGrid))
		}
		counts, err := voxelCounts(grid, size)
		if err != nil {
			return err
		}
		s.nodes = evenGrid(box, counts, geom.Vec{}, toWorld)
	}
	r.toOutward = toWorld.Linear.Inverse().Transpose().Mul(geom.Diagonal(geom.V(1, 1, 1).Scale(s.outwardSign())))
	s.newProbe = func() probe { return r }
	return nil
}

// stepLengths returns the lengths of a matrix's columns.
func stepLengths(m geom.Mat) geom.Vec {
	m = m.Transpose()
	return geom.V(m[0].Len(), m[1].Len(), m[2].Len())
}

// keepsAxes reports whether a map takes boxes to boxes, but for the rounding of a file's header.
func keepsAxes(m geom.Mat) bool {
	const headerRounding = 1e-7
	for _, row := range m {
		if math.Abs(row.X)+math.Abs(row.Y)+math.Abs(row.Z) > row.MaxAbs()*(1+headerRounding) {
			return false
		}
	}
	return true
}

func (r *resampler) difference(n node) float64 {
	p := r.nodes.at(n)
	if r.slanted {
		p = r.toIndex.Apply(p)
	}
	return r.grid.AtIndex(p) - r.level
}

func (r *resampler) classify(s *slab) {
	for bj := range s.height {
		for bi := range s.width {
			from, to, known := [2]int{bi, bj}, [2]int{bi + 1, bj + 1}, outside
			if !s.skips(from, to) {
				known = r.stateIn(r.toIndex.ApplyBox(r.nodes.between(s.nodesOf(from, to))))
			}
			if s.stateRow(bj)[bi] = known; known == mixed {
				s.markEach(bi, bj, func(n node) bool { return r.isInside(r.difference(n)) })
			}
		}
	}
}

// stateIn judges a box of the scan's indices by the blocks that it meets.
func (r *resampler) stateIn(box geom.Box) state {
	part := box.Grow(patch.Clearance).Intersect(r.indexBox())
	if part.IsEmpty() {
		return outside
	}
	samples, hasNaN := r.blocks.Over(
		[3]int{int(part.Min.X), int(part.Min.Y), int(part.Min.Z)},
		[3]int{int(math.Ceil(part.Max.X)), int(math.Ceil(part.Max.Y)), int(math.Ceil(part.Max.Z))})
	if samples.Lo < samples.Hi {
		const interpolationError = 0x1p-40
		samples = samples.Widen(interpolationError * (samples.MaxAbs() + math.Abs(r.sampleLevel)))
	}
	return r.test.stateOf(samples, hasNaN || !r.indexBox().ContainsBox(box))
}

func (r *resampler) slopes(n node) (slopes geom.Vec) {
	for axis, coordinates := range r.nodes.coordinates {
		before, after := n, n
		before[axis], after[axis] = max(n[axis], 1)-1, min(n[axis]+1, uint16(len(coordinates)-1))
		slopes = slopes.With(axis, (r.difference(after)-r.difference(before))/(coordinates[after[axis]]-coordinates[before[axis]]))
	}
	return slopes
}

func (r *resampler) cross(axis int, from []node, vertices []geom.Vec, normals []mesh.Normal) {
	for i, a := range from {
		b := a.corner(1 << axis)
		first, second := r.difference(a), r.difference(b)
		start, end, t := r.nodes.at(a), r.nodes.at(b), patch.Fraction(first, second)
		vertices[i] = r.nodes.toWorld.Apply(start.Lerp(end, t))
		if r.slanted && !r.indexBox().ContainsBox(geom.EmptyBox().Extend(r.toIndex.Apply(start)).Extend(r.toIndex.Apply(end))) && math.IsNaN(first+second) {
			normals[i] = r.walls.add()
			continue
		}
		rise := (second - first) / end.Sub(start).At(axis)
		normals[i] = edgeNormal(&r.toOutward, r.slopes(a).Lerp(r.slopes(b), t), axis, rise, -r.outwardSign()*insideSign(r.isInside(second)))
	}
}
