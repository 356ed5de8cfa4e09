// Package shapes makes closed, outward meshes of known size for tests.
package shapes

import (
	"math"
	"math/rand/v2"

	"kontur/csg/geom"
	"kontur/mesh"
)

// Box has twelve triangles.
func Box(b geom.Box) *mesh.Mesh {
	m := &mesh.Mesh{}
	for i := range 8 {
		m.Vertices = append(m.Vertices, b.Corner(i))
	}
	for _, q := range [6][4]uint32{{0, 2, 3, 1}, {4, 5, 7, 6}, {0, 1, 5, 4}, {2, 6, 7, 3}, {0, 4, 6, 2}, {1, 3, 7, 5}} {
		m.Triangles = append(m.Triangles, [3]uint32{q[0], q[1], q[2]}, [3]uint32{q[0], q[2], q[3]})
	}
	return m
}

// Torus lies about z, and has 4n² triangles.
func Torus(major, minor float64, n int) *mesh.Mesh {
	m := &mesh.Mesh{}
	at := func(i, j int) uint32 { return uint32(i%(2*n)*n + j%n) }
	for i := range 2 * n {
		for j := range n {
			sinU, cosU := math.Sincos(math.Pi * float64(i) / float64(n))
			sinV, cosV := math.Sincos(2 * math.Pi * float64(j) / float64(n))
			m.Vertices = append(m.Vertices, geom.V((major+minor*cosV)*cosU, (major+minor*cosV)*sinU, minor*sinV))
			m.Triangles = append(m.Triangles, [3]uint32{at(i, j), at(i+1, j), at(i+1, j+1)}, [3]uint32{at(i, j), at(i+1, j+1), at(i, j+1)})
		}
	}
	return m
}

// Ellipsoid has n bands from pole to pole.
func Ellipsoid(radii geom.Vec, n int) *mesh.Mesh {
	m := &mesh.Mesh{Vertices: []geom.Vec{{Z: -radii.Z}, {Z: radii.Z}}}
	at := func(i, j int) uint32 {
		if j%n == 0 {
			return uint32(j / n)
		}
		return uint32(2 + i%(2*n)*(n-1) + j - 1)
	}
	for i := range 2 * n {
		for j := 1; j < n; j++ {
			sinU, cosU := math.Sincos(math.Pi * float64(i) / float64(n))
			sinV, cosV := math.Sincos(math.Pi * float64(j) / float64(n))
			m.Vertices = append(m.Vertices, geom.V(radii.X*sinV*cosU, radii.Y*sinV*sinU, -radii.Z*cosV))
			m.Triangles = append(m.Triangles, [3]uint32{at(i, j), at(i+1, j), at(i, j+1)}, [3]uint32{at(i+1, j), at(i, j), at(i+1, j-1)})
		}
	}
	return m
}

// Inverted reverses every triangle, in place.
func Inverted(m *mesh.Mesh) *mesh.Mesh {
	for n, t := range m.Triangles {
		m.Triangles[n] = [3]uint32{t[0], t[2], t[1]}
	}
	return m
}

// Scrambled reverses about half of the triangles, in place.
func Scrambled(m *mesh.Mesh, seed uint64) *mesh.Mesh {
	random := rand.New(rand.NewPCG(seed, 0))
	for n, t := range m.Triangles {
		if random.IntN(2) == 0 {
			m.Triangles[n] = [3]uint32{t[0], t[2], t[1]}
		}
	}
	return m
}
