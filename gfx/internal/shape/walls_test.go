package shape

import (
	"image/color"
	"math/rand/v2"
	"slices"
	"testing"

	"kontur/csg/geom"
	"kontur/mesh"
)

// block returns the surface of a box. Each face is split by the diagonal that starts at its first-th corner.
func block(cell int, box geom.Box, first int) mesh.Part {
	m := &mesh.Mesh{}
	for i := range 8 {
		m.Vertices = append(m.Vertices, box.Corner(i))
	}
	for face := range faceCount {
		axis, high := face/2, uint32(face%2)
		base, u, v := high<<axis, uint32(1)<<((axis+1)%3), uint32(1)<<((axis+2)%3)
		if high == 0 {
			u, v = v, u
		}
		corner := func(i int) uint32 { return [4]uint32{base, base + u, base + u + v, base + v}[(first+i)%4] }
		n := narrow(geom.Axis(axis).Scale(2*float64(high) - 1))
		m.Triangles = append(m.Triangles, [3]uint32{corner(0), corner(1), corner(2)}, [3]uint32{corner(0), corner(2), corner(3)})
		m.CornerNormals = append(m.CornerNormals, [3]mesh.Normal{n, n, n}, [3]mesh.Normal{n, n, n})
	}
	return mesh.Part{Label: mesh.Label{Cell: cell, Material: 1}, Mesh: m}
}

// hollow returns a solid between smooth rings of the given sizes.
func hollow(cell int, sizes ...float64) mesh.Part {
	m := &mesh.Mesh{}
	for i, size := range sizes {
		wall, base := ring(50), uint32(len(m.Vertices))
		for _, p := range wall.Vertices {
			m.Vertices, m.Normals = append(m.Vertices, p.Scale(size)), append(m.Normals, mesh.Normal{})
		}
		for _, c := range wall.Triangles {
			m.Triangles = append(m.Triangles, [3]uint32{base + c[0], base + c[1+i], base + c[2-i]})
		}
	}
	return mesh.Part{Label: mesh.Label{Cell: cell, Material: 1}, Mesh: m}
}

func TestSkinLeavesOutOnlyWallsBetweenOpaqueSolids(t *testing.T) {
	const ringTriangles = 2 * 50 * 50
	cube := geom.Cube(1)
	beside, solid := cube.Shift(geom.V(2, 0, 0)), Paint{Color: color.NRGBA{A: 255}}
	for name, c := range map[string]struct {
		parts  []mesh.Part
		second Paint
		want   int
	}{
		"touching":        {[]mesh.Part{block(1, cube, 0), block(2, beside, 0)}, solid, 20},
		"other diagonals": {[]mesh.Part{block(1, cube, 0), block(2, beside, 1)}, solid, 20},
		"one hidden":      {[]mesh.Part{block(1, cube, 0), block(2, beside, 0)}, Paint{}, 12},
		"one open":        {[]mesh.Part{block(1, cube, 0), block(2, beside, 0)}, Paint{solid.Color, Open}, 24},
		"a thin gap":      {[]mesh.Part{block(1, cube, 0), block(2, beside.Shift(geom.V(1e-5, 0, 0)), 0)}, solid, 24},
		"partly touching": {[]mesh.Part{block(1, cube, 0), block(2, beside.WithSpan(2, geom.Interval{Lo: -1, Hi: 0.999}), 0)}, solid, 24},
		"in one place":    {[]mesh.Part{block(1, cube, 0), block(2, cube, 1)}, solid, 24},
		// The outermost keeps its inner wall, to close the cracks beside a cap.
		"nested": {[]mesh.Part{hollow(1, 1), hollow(2, 2, 1), hollow(3, 3, 2)}, solid, 2 * ringTriangles},
	} {
		place := randomPlace(rand.New(rand.NewPCG(uint64(len(name)), 1)))
		set, err := Solids(t.Context(), &mesh.Group{Instances: []mesh.Instance{{Group: &mesh.Group{Parts: c.parts}, Place: place}}})
		if err != nil {
			t.Fatal(err)
		}
		paints := slices.Repeat([]Paint{solid}, len(c.parts))
		paints[1] = c.second
		var r recorder
		if r.follow(set.Skin(paints).Plan(wideSight, geom.Identity(), exact)); len(r.triangles) != c.want {
			t.Errorf("%s: got %d triangles, want %d", name, len(r.triangles), c.want)
		}
	}
}
