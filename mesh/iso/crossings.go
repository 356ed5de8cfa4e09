package iso

import (
	"math"

	"kontur/csg/geom"
	"kontur/mesh"
)

// crossingsSize is the length of a batch, whose edges have a bit each in a word.
const crossingsSize = 64

// crossings is a batch of a scan's crossed edges that run along one axis.
type crossings struct {
	nodes [3][crossingsSize]int32
	// The samples at the ends, and the differences of their neighbours along the
	// edge's axis and then the two after it.
	start, end             [crossingsSize]float64
	startSlopes, endSlopes [3][crossingsSize]float64
}

// edgeFrame is what the edges along one axis share.
type edgeFrame struct {
	level   float64
	toWorld geom.Affine
	along   geom.Vec
	// outward is the outward direction for a unit of each slope.
	outward [3]geom.Vec
}

// placePlain writes the vertices and normals of the first edges. It returns
// a bit for each edge that is out of the ordinary, and whose results are void.
func (c *crossings) placePlain(f *edgeFrame, vertices []geom.Vec, normals []mesh.Normal) (odd uint64) {
	for i := range vertices {
		rise := c.end[i] - c.start[i]
		t := (f.level - c.start[i]) / rise
		slope := func(k int) float64 { return c.startSlopes[k][i] + t*(c.endSlopes[k][i]-c.startSlopes[k][i]) }
		outward := f.outward[0].Scale(slope(0)).AddScaled(slope(1), f.outward[1]).AddScaled(slope(2), f.outward[2])
		length2 := outward.Dot(outward)
		if !(t > 0 && t < 1 && slope(0)*rise > 0 && length2 > leastLength2 && length2 <= math.MaxFloat64) {
			odd |= 1 << i
			continue
		}
		vertices[i] = f.toWorld.Apply(geom.V(float64(c.nodes[0][i]), float64(c.nodes[1][i]), float64(c.nodes[2][i]))).AddScaled(t, f.along)
		normals[i], _ = toNormal(outward)
	}
	return odd
}
