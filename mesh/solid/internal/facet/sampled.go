package facet

import (
	"kontur/csg"
	"kontur/csg/formula"
	"kontur/csg/geom"
)

// Sampled is the form of any shape. Each voxel of a grid is cut into the six
// tetrahedra about its diagonal, and the surface is found on their edges.
type Sampled struct {
	shape csg.Shape
	box   geom.Box
}

// IsFormula reports whether the shape is a formula, whose exact gradient can lead
// to what lies between the nodes. A table has nothing finer than its own grid.
func (s *Sampled) IsFormula() bool {
	implicit, ok := s.shape.(*csg.Implicit)
	if ok {
		_, ok = implicit.Field.(*formula.Formula)
	}
	return ok
}

// Stride implements Form.
func (s *Sampled) Stride(steps Steps) float64 { return s.Voxel(steps).Len() }

// Voxel returns the sides of a voxel.
func (s *Sampled) Voxel(steps Steps) geom.Vec {
	size := s.box.Size()
	return geom.V(size.X/float64(steps.Grid[0]), size.Y/float64(steps.Grid[1]), size.Z/float64(steps.Grid[2]))
}

// node is a corner of voxels.
type node [3]int32

// sample is the shape at a corner of tetrahedra: a node, or a point within a wall.
type sample struct {
	at    geom.Vec
	value float64
	// uphill is the direction of the gradient at a node, if walls are looked for.
	uphill geom.Vec
}

// sampler finds the facets of a sampled surface.
type sampler struct {
	shape         csg.Shape
	origin, voxel geom.Vec
	seeksWalls    bool
	sheet         Sheet
	samples       map[node]*sample
	walls         map[[2]*sample]*sample // by the ends of an edge; nil where there is none
	crossings     map[[2]*sample]int32   // by the negative and the positive end of an edge
}

// Sheet implements Form. The grid reaches half a voxel beyond the box, so that
// neither has a side on a flat face of the other.
func (s *Sampled) Sheet(steps Steps, _ float64) (Sheet, bool) {
	voxel := s.Voxel(steps)
	m := &sampler{
		shape: s.shape, voxel: voxel, seeksWalls: s.IsFormula(),
		origin:  s.box.Min.Sub(geom.V(0.4713*voxel.X, 0.5281*voxel.Y, 0.4397*voxel.Z)),
		samples: map[node]*sample{}, walls: map[[2]*sample]*sample{}, crossings: map[[2]*sample]int32{},
	}
	m.scan(node{}, node{int32(steps.Grid[0] + 1), int32(steps.Grid[1] + 1), int32(steps.Grid[2] + 1)})
	sheet := m.sheet
	// Below needs its own vertices, for those of the sheet may be shifted.
	m.sheet = Sheet{Vertices: append([]geom.Vec(nil), sheet.Vertices...)}
	sheet.Below = m.below
	return sheet, len(sheet.Facets) <= MaxFacets
}

func (m *sampler) point(n node) geom.Vec {
	return m.origin.Add(geom.V(float64(n[0])*m.voxel.X, float64(n[1])*m.voxel.Y, float64(n[2])*m.voxel.Z))
}

func (m *sampler) sample(n node) *sample {
	s := m.samples[n]
	if s == nil {
		s = &sample{at: m.point(n)}
		if s.value = m.shape.At(s.at); m.seeksWalls {
			s.uphill = m.shape.Gradient(s.at).Unit()
		}
		m.samples[n] = s
	}
	return s
}

// scan visits the voxels between two nodes, but for blocks that the surface misses.
func (m *sampler) scan(lo, hi node) {
	axis := 0
	for a := range 3 {
		if hi[a]-lo[a] > hi[axis]-lo[axis] {
			axis = a
		}
	}
	if hi[axis]-lo[axis] == 1 {
		m.addVoxel(lo)
		return
	}
	values := m.shape.Range(geom.Box{Min: m.point(lo), Max: m.point(hi)})
	if values.Lo >= 0 || values.Hi < 0 || len(m.sheet.Facets) > MaxFacets {
		return
	}
	lowEnd, highStart := hi, lo
	lowEnd[axis] = (lo[axis] + hi[axis]) / 2
	highStart[axis] = lowEnd[axis]
	m.scan(lo, lowEnd)
	m.scan(highStart, hi)
}

// locate returns the undivided tetrahedron that holds a point.
func (m *sampler) locate(p geom.Vec) tetrahedron {
	var lo node
	var within [3]float64
	for axis := range 3 {
		x := (p.At(axis) - m.origin.At(axis)) / m.voxel.At(axis)
		lo[axis] = int32(x)
		within[axis] = x - float64(lo[axis])
	}
	which := 0
	for i, order := range axisOrders {
		if within[order[0]] >= within[order[1]] && within[order[1]] >= within[order[2]] {
			which = i
		}
	}
	corners := m.cornersFrom(lo)
	t := corners.tetrahedron(which)
	for {
		halves, tip, ok := m.divideAtWall(t)
		if !ok {
			return t
		}
		if t = halves[1]; halves[0].isOnSideOf(tip, p) {
			t = halves[0]
		}
	}
}

// below is Sheet.Below.
func (m *sampler) below(p geom.Vec) bool {
	ring, count, negative := m.cut(m.locate(p))
	if count == 0 {
		return negative
	}
	v := m.sheet.Vertices
	under := func(i int, q geom.Vec) bool {
		return v[ring[i-1]].Sub(v[ring[0]]).Cross(v[ring[i]].Sub(v[ring[0]])).Dot(q.Sub(v[ring[0]])) < 0
	}
	switch {
	case count == 3:
		return under(2, p)
	case under(2, v[ring[3]]): // the two triangles make a ridge
		return under(2, p) && under(3, p)
	}
	return under(2, p) || under(3, p)
}

// isOnSideOf reports whether a point is on the same side as a corner of the face opposite to it.
func (t tetrahedron) isOnSideOf(corner int, p geom.Vec) bool {
	at := func(k int) geom.Vec { return t.corners[(corner+k)%4].at }
	normal := at(2).Sub(at(1)).Cross(at(3).Sub(at(1)))
	return (normal.Dot(p.Sub(at(1))) < 0) == (normal.Dot(at(0).Sub(at(1))) < 0)
}
