package csg

import (
	"math"

	"kontur/csg/geom"
)

// Extent returns a finite box around everything but the outside world. Along an
// axis on which the model has no end, it covers the model's features and a margin.
func (m *Model) Extent() geom.Box {
	m.findExtents()
	return m.extent
}

// MatterExtent is Extent without void cells, which often reach far beyond what
// there is to see.
func (m *Model) MatterExtent() geom.Box {
	m.findExtents()
	return m.matter
}

func (m *Model) findExtents() {
	m.extentOnce.Do(func() {
		world := m.inner().Bounds()
		root := surveyor{}.root(m.Root, world)
		// Where the world has an end, so have the cells, and a gap may lie beyond the last of them.
		for axis := 0; axis < 3 && !world.IsEmpty(); axis++ {
			cells, limit := root.all.Span(axis), world.Span(axis)
			if !math.IsInf(limit.Lo, 0) && (math.IsInf(cells.Lo, 0) || limit.Lo < cells.Lo) {
				cells.Lo = limit.Lo
			}
			if !math.IsInf(limit.Hi, 0) && (math.IsInf(cells.Hi, 0) || limit.Hi > cells.Hi) {
				cells.Hi = limit.Hi
			}
			root.all = root.all.WithSpan(axis, cells)
		}
		m.extent = closeOpenSides(root.all, root.features)
		if m.matter = root.matter.Intersect(m.extent); m.matter.IsEmpty() {
			m.matter = m.extent
		}
	})
}

// inner returns the world without its outside cells.
func (m *Model) inner() Region {
	terms := []Region{m.World}
	for _, cell := range m.Root.Cells {
		if cell.Outside {
			terms = append(terms, cell.Region.Complement())
		}
	}
	return And(terms...)
}

// replaceOpenSides takes the sides of other where box has infinite ones.
func replaceOpenSides(box, other geom.Box) geom.Box {
	for axis := range 3 {
		if math.IsInf(box.Min.At(axis), 0) {
			box.Min = box.Min.With(axis, other.Min.At(axis))
		}
		if math.IsInf(box.Max.At(axis), 0) {
			box.Max = box.Max.With(axis, other.Max.At(axis))
		}
	}
	return box
}

// openMargin is the room left beyond the features, as a share of their size, on
// a side where the model goes on for ever.
const openMargin = 0.25

// closeOpenSides gives the infinite sides of a box a place beyond the features.
func closeOpenSides(box, features geom.Box) geom.Box {
	if box.IsEmpty() {
		box = geom.AllSpace()
	}
	size := 0.0
	for axis := range 3 {
		span := features.Span(axis).Intersect(box.Span(axis))
		if !math.IsInf(box.Span(axis).Len(), 0) {
			span = box.Span(axis)
		}
		features, size = features.WithSpan(axis, span), max(size, span.Len())
	}
	if size == 0 {
		size = 2 * boxReach(features)
	}
	for axis := range 3 {
		span := features.Span(axis)
		if span.IsEmpty() {
			at := min(max(0, box.Min.At(axis)), box.Max.At(axis))
			span = geom.Interval{Lo: at, Hi: at}
		}
		features = features.WithSpan(axis, span.Widen(max(openMargin*size, (size-span.Len())/2)))
	}
	return replaceOpenSides(box, features)
}
