package scenes

// IsAllVoid reports whether the scene is a CSG model, and nothing else, in which no
// cell has a material. A picture in space then shows the void cells, or it would be blank.
func (s *Scene) IsAllVoid() bool {
	return s.Model != nil && s.Kind == KindCSG && len(s.materials) == 0
}
