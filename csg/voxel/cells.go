package voxel

import (
	"context"
	"math"
	"slices"

	"kontur/csg"
	"kontur/csg/geom"
	"kontur/csg/work"
)

// FromCells stores the signed distance to the boundary of the cells that keep
// selects, taken together. Faces between two of them leave no trace.
//
// A CSG model has no one function to sample. So rays along the grid find
// exact points and normals of the boundary, and each voxel takes the nearest.
func FromCells(ctx context.Context, model *csg.Model, keep func(*csg.Cell) bool, grid Grid) (*Model, error) {
	m, err := newModel(grid.Dims, grid.Flat, grid.ToSpace)
	if err != nil {
		return nil, err
	}
	s := &survey{
		Model: m, source: model, toSpace: m.toSpace(), nearest: slices.Repeat([]int32{none}, m.count()),
		holds: func(cell *csg.Cell) bool { return cell != nil && !cell.Outside && keep(cell) },
	}
	axes := 3
	if m.flat {
		axes = 2
	}
	for axis := range axes {
		if err := s.findSites(ctx, axis); err != nil {
			return nil, err
		}
	}
	// A second round mends most of what passing along one axis at a time misses.
	for pass := range 2 * axes {
		if err := s.spread(ctx, pass%axes); err != nil {
			return nil, err
		}
	}
	return m, m.fill(ctx, s.distance)
}

// site is a point of the boundary, with its outward normal.
type site struct {
	point, normal geom.Vec
	// along is its place on its line of voxels.
	along float64
	// shape is the surface that it lies on, if one was found, and toLocal leads
	// from the site's surroundings to that surface's frame.
	shape   csg.Shape
	toLocal *geom.Affine
}

const none = -1

type survey struct {
	*Model
	source  *csg.Model
	holds   func(*csg.Cell) bool
	toSpace geom.Affine
	sites   []site
	nearest []int32 // by voxel: the nearest site so far, or none
}

// line is a row of voxels along an axis.
type line struct {
	first, stride, length int
	// ray is at the centre of its n-th voxel at parameter n.
	ray geom.Ray
}

func (s *survey) line(axis, n int) line {
	strides := [3]int{1, s.dims[0], s.dims[0] * s.dims[1]}
	first := n%strides[axis] + n/strides[axis]*strides[axis]*s.dims[axis]
	origin := indexVec(first%s.dims[0], first/strides[1]%s.dims[1], first/strides[2])
	return line{first, strides[axis], s.dims[axis], s.toSpace.ApplyRay(geom.Ray{Origin: origin, Dir: geom.Axis(axis)})}
}

// sliver, in voxels, is the length of ray below which a segment is taken for
// what rounding leaves between two surfaces that coincide.
const sliver = 1e-7

func (s *survey) findSites(ctx context.Context, axis int) error {
	found := make([][]site, s.count()/s.dims[axis])
	err := work.Each(ctx, "tracing", len(found), func(_, n int) error {
		l := s.line(axis, n)
		var last *csg.Segment
		for segment := range s.source.Trace(l.ray, geom.Interval{Lo: -1, Hi: float64(l.length)}) {
			if segment.Len() < sliver {
				continue
			}
			if last != nil && s.holds(last.Cell) != s.holds(segment.Cell) {
				found[n] = append(found[n], s.siteAt(l.ray, segment.Lo, s.holds(last.Cell)))
			}
			last = &segment
		}
		return nil
	})
	for n, sites := range found {
		l := s.line(axis, n)
		for _, at := range sites {
			s.sites = append(s.sites, at)
			for _, i := range [2]float64{math.Floor(at.along), math.Ceil(at.along)} {
				s.offer(l, min(max(int(i), 0), l.length-1), int32(len(s.sites)-1))
			}
		}
	}
	return err
}

// siteAt takes the normal of whichever surface is nearest a crossing, among
// those of the cells and lattice elements on either side.
func (s *survey) siteAt(ray geom.Ray, along float64, leaving bool) site {
	outward := ray.Dir
	if !leaving {
		outward = outward.Scale(-1)
	}
	at := site{point: ray.At(along), normal: outward.Unit(), along: along}
	least := sliver * ray.Dir.Len()
	for _, side := range [2]float64{-sliver / 2, sliver / 2} {
		toLocal, probe := geom.Identity().Linear, at.point.AddScaled(side, outward)
		for _, step := range s.source.Path(probe) {
			if step.Cell == nil {
				break
			}
			for _, surface := range step.Cell.Region.Surfaces() {
				gradient := toLocal.ApplyTransposed(surface.Shape.Gradient(step.Point))
				if d := math.Abs(surface.Shape.At(step.Point)) / gradient.Len(); d < least {
					least, at.normal = d, s.normalAlong(gradient, outward)
					at.shape, at.toLocal = surface.Shape, &geom.Affine{Linear: toLocal, Shift: step.Point.Sub(toLocal.Apply(probe))}
				}
			}
			if step.Cell.Fill != nil {
				toLocal = step.Cell.Fill.ToLocal.Linear.Mul(toLocal)
			}
		}
	}
	return at
}

// normalAlong returns a gradient's unit vector on the side of outward, and in a flat model's plane.
func (s *survey) normalAlong(gradient, outward geom.Vec) geom.Vec {
	if s.flat {
		across := s.frame.Linear.Apply(geom.Axis(2))
		gradient = gradient.AddScaled(-gradient.Dot(across), across)
	}
	return gradient.Unit().Scale(math.Copysign(1, gradient.Dot(outward)))
}

// slide moves a site along its surface to the foot of the normal from p, by one
// step of Newton's method. A surface that bends too sharply for that keeps the site.
func (s *survey) slide(at site, p geom.Vec) site {
	if at.shape == nil {
		return at
	}
	foot := p.AddScaled(-p.Sub(at.point).Dot(at.normal), at.normal)
	local := at.toLocal.Apply(foot)
	gradient := at.toLocal.Linear.ApplyTransposed(at.shape.Gradient(local))
	normal := s.normalAlong(gradient, at.normal)
	if step := at.shape.At(local) / gradient.Dot(normal); math.Abs(step) < foot.Sub(at.point).Len()/2 {
		at.point, at.normal = foot.AddScaled(-step, normal), normal
	}
	return at
}

// offer gives the i-th voxel of a line a site, if it is nearer than the one it has.
func (s *survey) offer(l line, i int, candidate int32) {
	current := &s.nearest[l.first+i*l.stride]
	if candidate == none || candidate == *current {
		return
	}
	if *current != none {
		center := l.ray.At(float64(i))
		if a, b := center.Sub(s.sites[candidate].point), center.Sub(s.sites[*current].point); a.Dot(a) >= b.Dot(b) {
			return
		}
	}
	*current = candidate
}

// spread passes sites from voxel to voxel, both ways along an axis: P.-E.
// Danielsson, "Euclidean Distance Mapping" (1980).
func (s *survey) spread(ctx context.Context, axis int) error {
	return work.Each(ctx, "", s.count()/s.dims[axis], func(_, n int) error {
		l := s.line(axis, n)
		for i := 1; i < l.length; i++ {
			s.offer(l, i, s.nearest[l.first+(i-1)*l.stride])
		}
		for i := l.length - 2; i >= 0; i-- {
			s.offer(l, i, s.nearest[l.first+(i+1)*l.stride])
		}
		return nil
	})
}

// distance measures to the nearest site's surface, or to the site itself from
// where that surface is no guide: beyond an edge, or far away.
func (s *survey) distance(voxel int, center geom.Vec) (float64, geom.Vec) {
	sign := 1.0
	if s.holds(s.source.Locate(center)) {
		sign = -1
	}
	if s.nearest[voxel] == none {
		return sign * s.Box().Diagonal(), geom.Vec{}
	}
	at := s.sites[s.nearest[voxel]]
	offset := center.Sub(at.point)
	inVoxels := func(v geom.Vec) float64 { return s.toIndex.Linear.Apply(v).Len() }
	// Over a smooth boundary, the site is within two voxels of the foot of the normal.
	if inVoxels(offset.AddScaled(-offset.Dot(at.normal), at.normal)) <= 2 {
		at = s.slide(at, center)
		if height := center.Sub(at.point).Dot(at.normal); sign*height >= 0 || inVoxels(at.normal.Scale(height)) < sliver {
			return height, at.normal
		}
	}
	return sign * offset.Len(), offset.Unit().Scale(sign)
}
