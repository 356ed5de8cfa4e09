package body

import (
	"kontur/csg/geom"
	"kontur/mesh/internal/thin"
	"kontur/mesh/solid/internal/facet"
)

// findLost looks for a wire or a speck of one formula that is thinner than its
// grid, and returns its place in the region's own frame, or nil.
// Unlike a wall, it need not meet any edge of the grid.
func (b *body) findLost() *geom.Vec {
	if b.fineness.VolumeError+b.fineness.Distance == 0 {
		return nil
	}
	for _, s := range b.surfaces {
		form, ok := s.form.(*facet.Sampled)
		if !ok || !form.IsFormula() {
			continue
		}
		for spot := range thin.Spots(s.Shape, 0, b.box, form.Voxel(s.steps()).MaxAbs()) {
			if !spot.IsWall && b.region.Contains(spot.At.Add(spot.Inward)) != b.region.Contains(spot.At.Sub(spot.Inward)) {
				place := spot.At.Add(b.origin)
				return &place
			}
		}
	}
	return nil
}
