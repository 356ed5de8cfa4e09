package scenes

import (
	"image/color"
	"slices"

	"kontur/mesh"
)

// Look is how something is painted.
type Look struct {
	// Color has alpha 0 in a look that leaves the choice to the palette.
	Color color.NRGBA
	// Opacity runs from 0 to 1. In a look that is only partly given, 0 means "as usual".
	Opacity float64
	Hidden  bool
	// ByHeight paints with Ramp along z, from the bottom of the scene's box to its top.
	ByHeight bool
}

// ColorBy says which cells share a colour.
type ColorBy string

// The ways to colour cells.
const (
	ByMaterial ColorBy = "material"
	ByCell     ColorBy = "cell"
)

// SubjectKind is the sort of thing that a Subject names.
type SubjectKind string

// The sorts of subject.
const (
	CellSubject     SubjectKind = "cell"
	MaterialSubject SubjectKind = "material"
	FieldSubject    SubjectKind = "field"
)

// Subject names a cell or a material by its number, or a field by its position from 0.
type Subject struct {
	Kind SubjectKind
	ID   int
}

// Override is a change to a look. A zero Color or Opacity changes nothing.
type Override struct {
	Color   color.NRGBA
	Opacity float64
	Hidden  bool
}

// Look returns how a label is painted in a view. Void is not hidden here: a
// flat drawing paints it, while a 3D picture leaves out labels that are IsVoid.
func (s *Scene) Look(label mesh.Label, view *View) Look {
	look := Look{Opacity: 1}
	switch label.Kind {
	case mesh.Overlap:
		look.Color = overlapColor
	case mesh.Gap:
		look.Color = gapColor
	case mesh.Level:
		f := s.Fields[label.Field]
		look.Color, look.ByHeight = PaletteColor(label.Field+1), f.Look.ByHeight
		look.apply(Override{Color: f.Look.Color, Opacity: f.Look.Opacity})
		if levels := f.levelsOr(view.Levels); len(levels) > 1 && slices.Min(levels) < slices.Max(levels) {
			look.Color = Ramp((label.Level - slices.Min(levels)) / (slices.Max(levels) - slices.Min(levels)))
		}
		look.apply(view.Overrides[Subject{FieldSubject, label.Field}])
	case mesh.Cell:
		switch {
		case label.IsVoid():
			look.Color = voidColor
		case view.ColorBy == ByCell:
			look.Color = PaletteColor(label.Cell)
		default:
			look.Color = PaletteColor(s.materialRank(label.Material))
		}
		given := s.looks[label.Cell]
		look.ByHeight = given.ByHeight
		look.apply(Override{Color: given.Color, Opacity: given.Opacity})
		look.apply(view.Overrides[Subject{MaterialSubject, label.Material}])
		look.apply(view.Overrides[Subject{CellSubject, label.Cell}])
	}
	return look
}

func (l *Look) apply(o Override) {
	if o.Color.A != 0 {
		l.Color, l.ByHeight = o.Color, false
	}
	if o.Opacity != 0 {
		l.Opacity = o.Opacity
	}
	l.Hidden = l.Hidden || o.Hidden
}

// materialRank numbers the scene's materials from 1, so that a model with few
// materials gets the palette's best colours whatever their own numbers are.
func (s *Scene) materialRank(material int) int {
	if rank, found := slices.BinarySearch(s.materials, material); found {
		return rank + 1
	}
	return material
}

func (f *Field) levelsOr(replacement []float64) []float64 {
	if len(replacement) > 0 {
		return replacement
	}
	return f.Levels
}
