package scenes

import (
	"cmp"
	"slices"

	"kontur/csg"
	"kontur/csg/geom"
	"kontur/mesh"
)

// setModel makes a CSG model the scene's content, in place of any that it had.
func (s *Scene) setModel(model *csg.Model) {
	box := model.MatterExtent()
	if len(s.bodies) > 0 {
		box = box.Union(s.Box)
	}
	s.Model, s.Box, s.materials = model, box, nil
	for _, label := range s.CellLabels() {
		if !label.IsVoid() {
			s.materials = append(s.materials, label.Material)
		}
	}
	slices.Sort(s.materials)
	s.materials = slices.Compact(s.materials)
	s.Facts = slices.DeleteFunc(s.Facts, func(f Fact) bool { return f.Key == "cells" || f.Key == "surfaces" })
	s.Facts = append(s.Facts, Fact{"cells", model.CellCount}, Fact{"surfaces", model.SurfaceCount})
}

// CellLabels returns the label of each innermost cell of the model once, by number.
func (s *Scene) CellLabels() []mesh.Label {
	if s.Model == nil {
		return nil
	}
	var labels []mesh.Label
	for _, u := range s.Model.Universes() {
		for _, cell := range u.DistinctCells() {
			if cell.Fill == nil && !cell.Outside {
				labels = append(labels, mesh.Label{Cell: cell.ID, Name: cell.Name, Material: cell.Material})
			}
		}
	}
	slices.SortFunc(labels, func(a, b mesh.Label) int { return cmp.Or(a.Cell-b.Cell, a.Material-b.Material) })
	return slices.Compact(labels)
}

// Bounds is Box together with the model's void cells, unless a box was given.
func (s *Scene) Bounds() geom.Box {
	if s.Model == nil || s.options.Box != nil {
		return s.Box
	}
	return s.Box.Union(s.Model.Extent())
}
