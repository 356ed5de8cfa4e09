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
		all, matter := geom.EmptyBox(), geom.EmptyBox()
		for i, cell := range m.Root.Cells {
			if !cell.Outside {
				box := m.Root.CellBounds(i)
				all = all.Union(box)
				if cell.Fill != nil || cell.Material != 0 {
					matter = matter.Union(box)
				}
			}
		}
		if matter.IsEmpty() {
			matter = all
		}
		m.extent, m.matter = finite(all), finite(matter)
	})
}

func finite(b geom.Box) geom.Box {
	reach := boxReach(b)
	for axis := range 3 {
		if span := b.Span(axis); math.IsInf(span.Len(), 0) {
			b = b.WithSpan(axis, geom.Interval{Lo: max(span.Lo, -reach), Hi: min(span.Hi, reach)})
		}
	}
	return b
}
