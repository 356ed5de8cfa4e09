// Package soup holds what the readers of mesh files share: faces as they are
// stored, the limits on them, and their making into outward parts.
package soup

import (
	"errors"
	"fmt"
	"math"

	"kontur/csg/geom"
	"kontur/mesh"
	"kontur/scenes/internal/text"
)

// MaxTriangles is the limit on a mesh file, and on its vertices too. It is above
// the default limit on the files that kontur writes.
const MaxTriangles = 1 << 26

// maxCoordinate keeps a volume, and the square of an area, finite.
const maxCoordinate = 1e60

// ErrTooLarge is returned past MaxTriangles.
var ErrTooLarge = fmt.Errorf("more than the limit of %d triangles or vertices in a mesh file", MaxTriangles)

// Soup is the faces of a file.
type Soup struct {
	Format string
	mesh.Mesh
	// Welded is set if equal vertices within an object are known to be one already.
	Welded bool
	Notes  []string

	objects  []object
	polygons []polygon
}

// object is a named run of triangles.
type object struct {
	name  string
	first int
}

// polygon is a run of triangles that fan out from a face's first corner.
type polygon struct{ first, count int }

// CheckVertex returns an error for a point that cannot be computed with.
func CheckVertex(p geom.Vec) error {
	if !(p.MaxAbs() <= maxCoordinate) {
		return fmt.Errorf("a vertex at (%g, %g, %g) is not a number, or beyond the limit of %g", p.X, p.Y, p.Z, maxCoordinate)
	}
	return nil
}

// AddVertex appends a vertex.
func (s *Soup) AddVertex(p geom.Vec) error {
	if len(s.Vertices) >= MaxTriangles {
		return ErrTooLarge
	}
	s.Vertices = append(s.Vertices, p)
	return CheckVertex(p)
}

// StartObject names the faces that follow.
func (s *Soup) StartObject(name string) {
	if n := len(s.objects); n > 0 && s.objects[n-1].first == len(s.Triangles) {
		s.objects = s.objects[:n-1]
	}
	s.objects = append(s.objects, object{name, len(s.Triangles)})
}

// AddFace appends a polygon. Its vertices may come later, but the reader must
// see to it that they do.
func (s *Soup) AddFace(corners []uint32) error {
	switch n := len(corners); {
	case n < 3:
		return errors.New("a face has fewer than three corners")
	case len(s.Triangles)+n-2 > MaxTriangles:
		return ErrTooLarge
	case n > 3:
		s.polygons = append(s.polygons, polygon{len(s.Triangles), n - 2})
	}
	for i := 2; i < len(corners); i++ {
		s.Triangles = append(s.Triangles, [3]uint32{corners[0], corners[i-1], corners[i]})
	}
	return nil
}

// unfoldPolygons splits anew each face whose fan folds over, as at a corner that points inward.
func (s *Soup) unfoldPolygons() {
	areaVector := func(t [3]uint32) geom.Vec {
		return s.Vertices[t[1]].Sub(s.Vertices[t[0]]).Cross(s.Vertices[t[2]].Sub(s.Vertices[t[0]]))
	}
	for _, p := range s.polygons {
		fan, normal, folds := s.Triangles[p.first:][:p.count], geom.Vec{}, false
		for _, t := range fan {
			normal = normal.Add(areaVector(t))
		}
		for _, t := range fan {
			folds = folds || areaVector(t).Dot(normal) < 0
		}
		if folds {
			s.unfold(fan, normal.Unit())
		}
	}
}

// flatEnough is the warp, as a share of a face's size, that printing coordinates to a few digits leaves.
const flatEnough = 1e-3

func (s *Soup) unfold(fan [][3]uint32, normal geom.Vec) {
	corners := []uint32{fan[0][0], fan[0][1]}
	for _, t := range fan {
		corners = append(corners, t[2])
	}
	u := normal.Perpendicular()
	v := normal.Cross(u)
	ring := make(mesh.Ring, len(corners))
	warp := 0.0
	for i, corner := range corners {
		d := s.Vertices[corner].Sub(s.Vertices[corners[0]])
		ring[i], warp = geom.V2(d.Dot(u), d.Dot(v)), max(warp, math.Abs(d.Dot(normal)))
	}
	if len(corners) == 4 && warp > flatEnough*ring.Bounds().Size().Len() {
		return // a twisted quadrangle has no inside, and other programs show its fan
	}
	// A face that is slit to reach a hole gives as many triangles as its fan, and
	// one that repeats a corner gives fewer. More mean that it crosses itself.
	triangles := mesh.Triangulate(mesh.Polygon{Outer: ring})
	if len(triangles) > len(fan) {
		return
	}
	for i := range fan {
		if fan[i] = [3]uint32{corners[0], corners[0], corners[0]}; i < len(triangles) {
			fan[i] = [3]uint32{corners[triangles[i][0]], corners[triangles[i][1]], corners[triangles[i][2]]}
		}
	}
}

// ReadVertex appends the vertex whose coordinates are the next three words.
func (s *Soup) ReadVertex(words *text.Words) (err error) {
	var c [3]float64
	for axis := range c {
		if c[axis], err = words.Number("a vertex's coordinate"); err != nil {
			return err
		}
	}
	if err := s.AddVertex(geom.V(c[0], c[1], c[2])); err != nil {
		return words.Errorf("%w", err)
	}
	return nil
}
