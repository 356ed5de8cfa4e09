package scenes

import (
	"slices"
	"time"

	"kontur/csg"
	"kontur/csg/geom"
)

// setModel makes a CSG model the scene's content, in place of any that it had.
func (s *Scene) setModel(model *csg.Model) {
	defer s.addPreparation(time.Now())
	box := model.MatterExtent()
	if len(s.bodies) > 0 {
		box = box.Union(s.Box)
	}
	if s.options.Box != nil {
		box = *s.options.Box
	}
	s.Model, s.Box, s.materials = model, box, nil
	s.bodies = slices.DeleteFunc(s.bodies, func(b body) bool {
		switch b.(type) {
		case modelBody, terrainBody:
			return true
		}
		return false
	})
	s.bodies = append(s.bodies, modelBody{model, s.options.Box})
	for _, label := range s.Labels() {
		if label.Material != 0 {
			s.materials = append(s.materials, label.Material)
		}
	}
	slices.Sort(s.materials)
	s.materials = slices.Compact(s.materials)
	s.Facts = slices.DeleteFunc(s.Facts, func(f Fact) bool { return f.Key == "cells" || f.Key == "surfaces" })
	s.Facts = append(s.Facts, Fact{"cells", model.CellCount}, Fact{"surfaces", model.SurfaceCount})
}

// Bounds is Box together with the model's void cells, unless a box was given.
func (s *Scene) Bounds() geom.Box {
	if s.Model == nil || s.options.Box != nil {
		return s.Box
	}
	return s.Box.Union(s.Model.Extent())
}

// MaterialName returns the name that the input gives to a material, or "".
func (s *Scene) MaterialName(material int) string {
	if s.Model == nil {
		return ""
	}
	return s.Model.MaterialNames[material]
}

// IsAllVoid reports whether the scene is a CSG model, and nothing else, in which no
// cell has a material. A picture in space then shows the void cells, or it would be blank.
func (s *Scene) IsAllVoid() bool {
	return s.Model != nil && s.Kind == KindCSG && len(s.materials) == 0
}
