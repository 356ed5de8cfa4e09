package csg

import "kontur/csg/geom"

// survey is where a universe or a cell has something.
type survey struct {
	all, matter geom.Box
	// features holds the finite sides of the boxes of cells. It may be empty on
	// some axes and not on others.
	features geom.Box
}

func emptySurvey() survey { return survey{geom.EmptyBox(), geom.EmptyBox(), geom.EmptyBox()} }

func (s *survey) add(t survey) {
	s.all, s.matter = s.all.Union(t.all), s.matter.Union(t.matter)
	s.addFeatures(t.features)
}

func (s *survey) addFeatures(box geom.Box) {
	for axis := range 3 {
		for _, side := range [2]float64{box.Min.At(axis), box.Max.At(axis)} {
			if side-side == 0 {
				s.features = s.features.WithSpan(axis, s.features.Span(axis).Extend(side))
			}
		}
	}
}

// surveyor remembers the universes that it has surveyed.
type surveyor map[*Universe]survey

// root surveys the root universe, and searches for the true bounds of those
// cells whose quick ones are in doubt.
func (known surveyor) root(u *Universe, world geom.Box) survey {
	if u.Lattice != nil {
		return known.lattice(u.Lattice)
	}
	if world.IsEmpty() {
		world = geom.AllSpace()
	}
	s := emptySurvey()
	var doubtful []int
	for i, cell := range u.Cells {
		switch box := u.CellBounds(i); {
		case cell.Outside || box.IsEmpty():
		case !box.IsFinite() || !world.Grow(searchResolution*box.Diagonal()).ContainsBox(box) || cell.Region.hasImplicit():
			doubtful = append(doubtful, i)
		default:
			s.add(known.cell(cell, box))
		}
	}
	for _, i := range doubtful {
		cell, covered := u.Cells[i], s.matter
		if cell.Fill == nil && cell.Material == 0 {
			covered = s.all
		}
		if box := cell.Region.searchBounds(replaceOpenSides(u.CellBounds(i), world), covered); !box.IsEmpty() {
			s.add(known.cell(cell, box))
		}
	}
	return s
}

func (known surveyor) universe(u *Universe) survey {
	s, done := known[u]
	if done {
		return s
	}
	if s = emptySurvey(); u.Lattice != nil {
		s = known.lattice(u.Lattice)
	}
	for i, cell := range u.Cells {
		if box := u.CellBounds(i); !cell.Outside && !box.IsEmpty() {
			s.add(known.cell(cell, box))
		}
	}
	known[u] = s
	return s
}

func (known surveyor) cell(cell *Cell, box geom.Box) survey {
	s := survey{all: box, matter: geom.EmptyBox(), features: geom.EmptyBox()}
	s.addFeatures(box)
	if cell.Fill == nil {
		if cell.Material != 0 {
			s.matter = box
		}
		if !box.IsFinite() {
			s.addFeatures(cell.Region.landmarks())
		}
		return s
	}
	contents, toParent := known.universe(cell.Fill.Universe), cell.Fill.ToLocal.Inverse()
	s.matter = toParent.ApplyBox(contents.matter).Intersect(box)
	if !box.IsFinite() {
		s.addFeatures(toParent.ApplyBox(openEmptyAxes(contents.features)))
		if filled := toParent.ApplyBox(contents.all); !filled.IsEmpty() {
			s.all = replaceOpenSides(box, filled)
		}
	}
	return s
}

func (known surveyor) lattice(l *Lattice) survey {
	lo, hi := l.Min, l.Max
	if len(l.Elements) == 0 {
		lo, hi = Index{-1, -1, -1}, Index{1, 1, 1} // enough of an endless lattice to see its pattern
	}
	element, array := l.Element().Bounds(), geom.EmptyBox()
	ends := [2]Index{lo, hi}
	for c := range 8 {
		array = array.Union(element.Shift(l.Shift(Index{ends[c&1][0], ends[c>>1&1][1], ends[c>>2][2]})))
	}
	s := survey{all: array, matter: array, features: geom.EmptyBox()}
	s.addFeatures(array)
	if l.Outer != nil {
		s.all = geom.AllSpace()
		if !known.cell(l.Outer, element).matter.IsEmpty() {
			s.matter = s.all
		}
	}
	return s
}

// landmarks returns a box around the places that define the region's quadrics,
// on the axes where they have one: centres, apexes and planes' nearest points.
func (r Region) landmarks() geom.Box {
	s := emptySurvey()
	r.eachSide(func(side Region) {
		box := Below(side.Surface).Bounds()
		if q, ok := side.Surface.Shape.(*Quadric); ok && box == geom.AllSpace() {
			nearest := q.Origin
			if q.IsPlane() {
				nearest = nearest.AddScaled(-q.C/q.B.Dot(q.B), q.B)
			}
			box = geom.Box{Min: nearest, Max: nearest}
			if !q.IsPlane() {
				box = box.Grow(2 * (side.reach() - q.Origin.MaxAbs()))
			}
		}
		s.addFeatures(box)
	})
	return s.features
}

func openEmptyAxes(box geom.Box) geom.Box {
	for axis := range 3 {
		if box.Span(axis).IsEmpty() {
			box = box.WithSpan(axis, geom.AllNumbers())
		}
	}
	return box
}
