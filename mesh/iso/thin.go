package iso

import (
	"kontur/csg/field"
	"kontur/csg/formula"
	"kontur/csg/geom"
	"kontur/mesh/internal/thin"
)

// ThinPart is a wall, a gap, a wire or a speck that is thinner than a voxel, and
// which Extract may therefore lose.
type ThinPart struct {
	At geom.Vec
	// IsFlat tells a wall or a gap from a wire or a speck.
	IsFlat bool
}

// FindThin searches a formula's surface for a thin part, and prefers a flat one. The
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
		if part, found = (ThinPart{spot.At, spot.IsWall}), true; part.IsFlat {
			break
		}
	}
	return part, found
}
