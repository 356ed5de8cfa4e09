package scenes

import (
	"slices"

	"kontur/csg"
)

// setModel makes a CSG model the scene's content.
func (s *Scene) setModel(model *csg.Model) {
	s.Model, s.Box = model, model.MatterExtent()
	for _, u := range model.Universes() {
		for _, cell := range u.DistinctCells() {
			if cell.Fill == nil && !cell.Outside && cell.Material != 0 {
				s.materials = append(s.materials, cell.Material)
			}
		}
	}
	slices.Sort(s.materials)
	s.materials = slices.Compact(s.materials)
	s.Facts = append(s.Facts, Fact{"cells", model.CellCount}, Fact{"surfaces", model.SurfaceCount})
}
