package scenes

import (
	"math"

	"kontur/csg/field"
	"kontur/csg/formula"
	"kontur/csg/geom"
	"kontur/mesh/iso"
)

// fieldFineness says, for each quality, about how many triangles a function's surfaces
// get, and the limits on the grid along the box's longest side.
var fieldFineness = [...]struct{ triangles, least, most float64 }{
	Measured: {400_000, 256, 512},
	Display:  {200_000, 112, 384},
	Draft:    {30_000, 48, 128},
}

// draftSamples is about the most samples of a scan that a draft reads.
const draftSamples = 1 << 21

// sampling is the same for a mesh and a section of one quality, so that they meet.
func (b *fieldBody) sampling(box *geom.Box, quality Quality) iso.Options {
	options := iso.Options{Box: b.Box, InsideAbove: b.InsideAbove, Close: b.Closed}
	if box != nil {
		options.Box = *box
	}
	if grid, isScan := b.Field.Field.(*field.Grid); !isScan {
		options.Grid[0] = b.functionGrid(quality)
	} else if dims := grid.Dims(); quality == Draft && dims[0]*dims[1]*dims[2] > 4*draftSamples {
		stride := math.Cbrt(float64(dims[0]*dims[1]*dims[2]) / draftSamples)
		for axis, n := range dims {
			options.Grid[axis] = min(int(math.Ceil(float64(n)/stride)), iso.MaxGrid)
		}
	}
	return options
}

func (b *fieldBody) functionGrid(quality Quality) int {
	f := fieldFineness[quality]
	if _, isQuick := b.Field.Field.(*formula.Formula); !isQuick {
		return int(f.least)
	}
	return int(min(max(b.gridFor(f.triangles), f.least), f.most))
}

// gridFor returns the voxels along the box's longest side that give a function about so many triangles.
func (b *fieldBody) gridFor(triangles float64) float64 {
	// A surface has about three triangles for each voxel's face that its area would cover.
	const trianglesPerFace = 3
	return b.Box.Size().MaxAbs() * math.Sqrt(triangles/(trianglesPerFace*b.area))
}
