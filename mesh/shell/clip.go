package shell

import (
	"math"
	"slices"

	"kontur/csg/geom"
	"kontur/mesh"
	"kontur/mesh/internal/sweep"
)

// Clip returns the part of an oriented mesh in a box, with caps where the box
// cuts it, so that a closed mesh stays closed. If the box cuts nothing it returns
// m itself, and otherwise a mesh without normals.
func Clip(m *mesh.Mesh, box geom.Box) *mesh.Mesh {
	clipped, noise := m, 0.0
	for _, p := range m.Vertices {
		noise = max(noise, rounding*p.MaxAbs())
	}
	for axis := range 3 {
		clipped = clipAt(clipped, axis, box.Min.At(axis), -1, noise)
		clipped = clipAt(clipped, axis, box.Max.At(axis), +1, noise)
	}
	if clipped == m {
		return m
	}
	return Separate(clipped.Vertices, [][][3]uint32{clipped.Triangles})[0]
}

// clipper cuts away where sign·(coordinate − limit) is not negative.
type clipper struct {
	*mesh.Mesh
	axis        int
	limit, sign float64
	noise       float64
	cuts        map[geom.Vec]uint32
	rim         [][2]uint32
}

// rounding, 64 units in the last place, is the error of a coordinate over the mesh's reach.
const rounding = 0x1p-46

// beyond takes a vertex that is off the limit only by rounding to be on it. The cuts
// of the edges around it would otherwise be in no order, and the cap would be torn.
func (c *clipper) beyond(p geom.Vec) float64 {
	if distance := c.sign * (p.At(c.axis) - c.limit); math.Abs(distance) > c.noise {
		return distance
	}
	return 0
}

func clipAt(m *mesh.Mesh, axis int, limit, sign, noise float64) *mesh.Mesh {
	c := &clipper{Mesh: &mesh.Mesh{Vertices: slices.Clip(m.Vertices)}, axis: axis, limit: limit, sign: sign, noise: noise, cuts: map[geom.Vec]uint32{}}
	if !slices.ContainsFunc(m.Vertices, func(p geom.Vec) bool { return c.beyond(p) > 0 }) {
		return m
	}
	for _, t := range m.Triangles {
		c.add(t)
	}
	c.Triangles = append(c.Triangles, sweep.Cap(c.rim, func(v uint32) geom.Vec2 {
		return geom.V2(sign*c.Vertices[v].At((axis+1)%3), c.Vertices[v].At((axis+2)%3)) // as seen from beyond
	})...)
	return c.Mesh
}

// add keeps the part of a triangle that is not cut away.
func (c *clipper) add(t [3]uint32) {
	var buffer [4]uint32
	var rim [2]uint32
	polygon := buffer[:0]
	for i, from := range t {
		to := t[(i+1)%3]
		switch keepFrom, keepTo := c.beyond(c.Vertices[from]) < 0, c.beyond(c.Vertices[to]) < 0; {
		case keepFrom && keepTo:
			polygon = append(polygon, from)
		case keepFrom:
			rim[1] = c.cut(from, to)
			polygon = append(polygon, from, rim[1])
		case keepTo:
			rim[0] = c.cut(to, from)
			polygon = append(polygon, rim[0])
		}
	}
	for i := 2; i < len(polygon); i++ {
		if kept := [3]uint32{polygon[0], polygon[i-1], polygon[i]}; !isPinched(kept) {
			c.Triangles = append(c.Triangles, kept)
		}
	}
	if rim[0] != rim[1] {
		c.rim = append(c.rim, rim)
	}
}

func (c *clipper) cut(kept, gone uint32) uint32 {
	p, q := c.Vertices[kept], c.Vertices[gone]
	at := q.Lerp(p, c.beyond(q)/(c.beyond(q)-c.beyond(p))).With(c.axis, c.limit)
	v, known := c.cuts[at]
	if !known {
		v, c.Vertices = uint32(len(c.Vertices)), append(c.Vertices, at)
		c.cuts[at] = v
	}
	return v
}
