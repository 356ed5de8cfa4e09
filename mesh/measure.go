package mesh

import (
	"context"

	"kontur/csg/geom"
)

// Measures describes a surface. Its counts go by the mesh's own vertex indices,
// and leave out vertices that no triangle uses.
type Measures struct {
	Triangles, Vertices, Edges int
	// BoundaryEdges have one triangle, and NonManifoldEdges more than two.
	BoundaryEdges, NonManifoldEdges int
	// Components are joined by shared vertices.
	Components int
	Area       float64
	Bounds     geom.Box

	// rims counts the connected pieces of the boundary, and rimVertices their vertices.
	rims, rimVertices int
	// pinched counts triangles that name a vertex twice, and so are not faces.
	pinched int
	// enclosed is the signed volume, which means nothing if the surface is open.
	enclosed float64
}

// Euler returns the Euler characteristic, V − E + F.
func (m Measures) Euler() int { return m.Vertices - m.Edges + m.Triangles - m.pinched }

// Volume returns the enclosed volume, which is negative for the wall of a cavity.
// An open surface has none.
func (m Measures) Volume() (volume float64, closed bool) {
	if m.BoundaryEdges > 0 {
		return 0, false
	}
	return m.enclosed, true
}

// Genus returns the number of handles, with every hole in an open surface taken
// as filled. A surface that is not a two-sided manifold has none.
func (m Measures) Genus() (genus int, ok bool) {
	twice := 2*m.Components - m.rims - m.Euler()
	if m.NonManifoldEdges > 0 || m.rimVertices != m.BoundaryEdges || twice < 0 || twice%2 != 0 {
		return 0, false
	}
	return twice / 2, true
}

// Add returns the measures of two separate surfaces together. The zero Measures is no surface.
func (m Measures) Add(other Measures) Measures { return m.addCopies(other, 1) }

func (m Measures) addCopies(other Measures, copies int) Measures {
	switch {
	case m.Triangles == 0 && other.Triangles == 0:
		m.Bounds = geom.EmptyBox()
	case m.Triangles == 0:
		m.Bounds = other.Bounds
	case other.Triangles > 0:
		m.Bounds = m.Bounds.Union(other.Bounds)
	}
	m.Triangles += copies * other.Triangles
	m.Vertices += copies * other.Vertices
	m.Edges += copies * other.Edges
	m.BoundaryEdges += copies * other.BoundaryEdges
	m.NonManifoldEdges += copies * other.NonManifoldEdges
	m.Components += copies * other.Components
	m.rims += copies * other.rims
	m.rimVertices += copies * other.rimVertices
	m.pinched += copies * other.pinched
	m.Area += float64(copies) * other.Area
	m.enclosed += float64(copies) * other.enclosed
	return m
}

// Measure returns the measures of a whole mesh.
func Measure(ctx context.Context, m *Mesh) (Measures, error) {
	components, err := measureComponents(ctx, m, findComponents(m))
	total := Measures{Bounds: geom.EmptyBox()}
	for _, component := range components {
		total = total.Add(component)
	}
	return total, err
}

func measureComponents(ctx context.Context, m *Mesh, parts partition) ([]Measures, error) {
	components := make([]Measures, parts.count)
	// Volumes are summed about a vertex of their own, which keeps small, far pieces exact.
	apexes := make([]geom.Vec, parts.count)
	for v, p := range m.Vertices {
		if parts.of[v] == unused {
			continue
		}
		c := &components[parts.of[v]]
		if c.Vertices == 0 {
			c.Components, c.Bounds, apexes[parts.of[v]] = 1, geom.Box{Min: p, Max: p}, p
		}
		if c.Vertices++; !c.Bounds.Contains(p) {
			c.Bounds = c.Bounds.Extend(p)
		}
	}
	for _, t := range m.Triangles {
		c, a := &components[parts.of[t[0]]], m.Vertices[t[0]]
		doubleArea := m.Vertices[t[1]].Sub(a).Cross(m.Vertices[t[2]].Sub(a))
		c.Triangles++
		c.Area += doubleArea.Len() / 2
		c.enclosed += doubleArea.Dot(a.Sub(apexes[parts.of[t[0]]])) * (1.0 / 6)
		if isPinched(t) {
			c.pinched++
		}
	}
	return components, countEdges(ctx, m, parts, components)
}

func isPinched(t [3]uint32) bool { return t[0] == t[1] || t[1] == t[2] || t[2] == t[0] }
