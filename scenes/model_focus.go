package scenes

import (
	"slices"

	"kontur/csg/geom"
)

// focusOnDetail aims the first view at where most of the model's cells are, if
// that is a small part of it: at the machine, and not at the building around it.
func (s *Scene) focusOnDetail() {
	const (
		fewestCells = 20
		leftOut     = 0.1 // the share of cells that may reach beyond each side
		smallPart   = 0.3 // of the whole model's diagonal
	)
	var lows, highs [3][]float64
	for i, cell := range s.Model.Root.Cells {
		box := s.Model.Root.CellBounds(i).Intersect(s.Box)
		if box.IsEmpty() || cell.Outside || cell.Fill == nil && cell.Material == 0 {
			continue
		}
		for axis := range 3 {
			lows[axis], highs[axis] = append(lows[axis], box.Min.At(axis)), append(highs[axis], box.Max.At(axis))
		}
	}
	count := len(lows[0])
	if count < fewestCells {
		return
	}
	var detail geom.Box
	skipped := int(leftOut * float64(count))
	for axis := range 3 {
		slices.Sort(lows[axis])
		slices.Sort(highs[axis])
		detail = detail.WithSpan(axis, geom.Interval{Lo: lows[axis][skipped], Hi: highs[axis][count-1-skipped]})
	}
	if detail.Diagonal() < smallPart*s.Box.Diagonal() {
		s.View = defaultView(detail)
		s.View.Camera = new(orbit{azimuth: 30, elevation: 20, zoom: 1}.camera(detail.Center(), detail))
	}
}
