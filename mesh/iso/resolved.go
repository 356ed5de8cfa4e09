package iso

import (
	"kontur/csg/field"
	"kontur/csg/formula"
	"kontur/csg/geom"
	"kontur/mesh"
	"kontur/mesh/internal/thin"
)

// ThinPart is a wall, a gap, a wire or a speck that is thinner than a voxel, and
// which Extract may therefore lose.
type ThinPart struct {
	At geom.Vec
	// IsWall means that it is wide and flat. A grid that resolves it would be huge.
	IsWall bool
}

// FindThin searches a formula's surface for a thin part, and prefers a wall. The
// tips of sharp edges do not count. Its cost does not depend on the grid. In any
// other field it finds nothing.
func FindThin(f field.Field, level float64, options Options) (part ThinPart, found bool) {
	size := options.Box.Size()
	counts, err := voxelCounts(options.Grid, size)
	if _, isFormula := f.(*formula.Formula); !isFormula || err != nil || checkBox(options.Box) != nil {
		return part, false
	}
	voxel := max(size.X/float64(counts[0]), size.Y/float64(counts[1]), size.Z/float64(counts[2]))
	for spot := range thin.Spots(f, level, options.Box, voxel) {
		if part, found = (ThinPart{spot.At, spot.IsWall}), true; part.IsWall {
			break
		}
	}
	return part, found
}

// IsResolved reports whether the grid was fine enough for a function's surface.
// Where it is too coarse, the triangles no longer face the way of the function's
// gradient at their corners.
func IsResolved(m *mesh.Mesh) bool {
	const (
		looked      = 4096
		leastCosine = 0.7
		// mostAstray allows for sharp edges and singular points.
		mostAstray = 0.3
	)
	astray, count := 0, 0
	for i := 0; i < len(m.Triangles); i += len(m.Triangles)/looked + 1 {
		t := m.Triangles[i]
		facing := m.Vertices[t[1]].Sub(m.Vertices[t[0]]).Cross(m.Vertices[t[2]].Sub(m.Vertices[t[0]])).Unit()
		least := 1.0
		for corner, v := range t {
			if m.CornerNormals != nil {
				least = min(least, facing.Dot(toVec(m.CornerNormals[i][corner])))
			} else {
				least = min(least, facing.Dot(toVec(m.Normals[v])))
			}
		}
		if count++; least < leastCosine {
			astray++
		}
	}
	return float64(astray) <= mostAstray*float64(count)
}

func toVec(n mesh.Normal) geom.Vec { return geom.V(float64(n[0]), float64(n[1]), float64(n[2])) }
