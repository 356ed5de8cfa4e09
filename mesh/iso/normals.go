package iso

import (
	"math"

	"kontur/csg/geom"
	"kontur/csg/work"
	"kontur/mesh"
)

// leastLength2 is the least squared length that has lost no digits to underflow.
const leastLength2 = 0x1p-1000

// toNormal returns a direction as a unit normal, or no normal if it has no finite length.
func toNormal(direction geom.Vec) (_ mesh.Normal, ok bool) {
	length2 := direction.Dot(direction)
	if !(length2 > leastLength2 && length2 <= math.MaxFloat64) {
		return toNormalWithCare(direction)
	}
	return mesh.NormalOf(direction.Scale(1 / math.Sqrt(length2))), true
}

// toNormalWithCare takes a direction whose square overflows or underflows.
func toNormalWithCare(direction geom.Vec) (_ mesh.Normal, ok bool) {
	size := direction.MaxAbs()
	if size == 0 || !direction.IsFinite() {
		return mesh.Normal{}, false
	}
	return toNormal(geom.V(direction.X/size, direction.Y/size, direction.Z/size))
}

// normalOr returns the first direction as a normal or, if it is useless, the second.
func normalOr(direction, fallback geom.Vec) mesh.Normal {
	normal, ok := toNormal(direction)
	if !ok {
		normal, _ = toNormal(fallback)
	}
	return normal
}

// insideSign is 1 for the inside and −1 for the outside.
func insideSign(isInside bool) float64 {
	if isInside {
		return 1
	}
	return -1
}

// edgeNormal turns smoothed slopes into a normal. At a feature as thin as a voxel
// they may point the wrong way along the edge; its own rise then takes their
// place. Beside a NaN only the sign of that rise is known.
func edgeNormal(toOutward *geom.Mat, slopes geom.Vec, axis int, rise, riseSign float64) mesh.Normal {
	if !(slopes.At(axis)*riseSign > 0) {
		slopes = slopes.With(axis, rise)
	}
	return normalOr(toOutward.Apply(slopes), toOutward.Apply(geom.Axis(axis).Scale(riseSign)))
}

// useCornerNormals gives a mesh normals by corner in place of those by vertex, with room for more triangles.
func useCornerNormals(m *mesh.Mesh, more int) {
	if m.CornerNormals != nil {
		return
	}
	m.CornerNormals = work.MakeLarge[[3]mesh.Normal](len(m.Triangles) + more)[:len(m.Triangles)]
	for i, t := range m.Triangles {
		m.CornerNormals[i] = [3]mesh.Normal{m.Normals[t[0]], m.Normals[t[1]], m.Normals[t[2]]}
	}
	m.Normals = nil
}
