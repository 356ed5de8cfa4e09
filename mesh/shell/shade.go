package shell

import (
	"math"
	"slices"

	"kontur/csg/geom"
	"kontur/mesh"
	"kontur/mesh/internal/disjoint"
)

// sharpAngle, in radians, parts the facets of a curved face, which have at least
// twelve to a turn, from the edges of a part, of which chamfers are the mildest.
const sharpAngle = 35 * math.Pi / 180

// Shaded returns an oriented mesh with CornerNormals and Creases: smooth across
// mild edges, and sharp along the others and its boundary.
func Shaded(m *mesh.Mesh) *mesh.Mesh {
	shaded := &mesh.Mesh{Vertices: m.Vertices, Triangles: slices.DeleteFunc(slices.Clone(m.Triangles), isPinched)}
	normals := make([]geom.Vec, len(shaded.Triangles))
	for t := range normals {
		normals[t] = areaVector(shaded, int32(t))
	}
	// A corner has the number of the side that starts at it.
	smooth := disjoint.New(3 * len(shaded.Triangles))
	following := func(s side) side { return s - s%3 + (s+1)%3 }
	for n, twin := range findTwins(shaded) {
		s := side(n)
		from, to := ends(shaded, s)
		switch {
		case twin > s:
		case twin >= 0 && shaded.Triangles[twin/3][twin%3] == to && isMild(normals[s/3], normals[twin/3]):
			smooth.Join(s, following(twin))
			smooth.Join(following(s), twin)
		case twin != crowded || from < to:
			shaded.Creases = append(shaded.Creases, [2]uint32{from, to})
		}
	}
	// Weighting by area keeps a large flat face flat up to the fillet beside it.
	sums := make([]geom.Vec, len(smooth))
	for corner := range smooth {
		root := smooth.Find(int32(corner))
		sums[root] = sums[root].Add(normals[corner/3])
	}
	shaded.CornerNormals = make([][3]mesh.Normal, len(shaded.Triangles))
	for corner := range smooth {
		n := sums[smooth.Find(int32(corner))].Unit()
		shaded.CornerNormals[corner/3][corner%3] = mesh.NormalOf(n)
	}
	return shaded
}

var sharpCosine = math.Cos(sharpAngle)

func isMild(a, b geom.Vec) bool { return a.Dot(b) >= sharpCosine*a.Len()*b.Len() }
