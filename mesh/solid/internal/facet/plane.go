package facet

import "kontur/csg/geom"

// plane is the form of normal·p = offset: one facet that reaches beyond the box.
type plane struct {
	normal geom.Vec
	offset float64
	box    geom.Box
}

// Sheet implements Form.
func (pl *plane) Sheet(_ Steps, swell float64) (Sheet, bool) {
	normal, offset := pl.normal, pl.offset+swell
	center := pl.box.Center().AddScaled(offset-normal.Dot(pl.box.Center()), normal)
	u := normal.Perpendicular().Scale(pl.box.Diagonal())
	v := normal.Cross(u)
	return Sheet{
		Vertices: []geom.Vec{center.Add(u), center.Add(v), center.Sub(u), center.Sub(v)},
		Facets:   []Facet{{[4]int32{0, 1, 2, 3}, 4}},
		Flat:     true,
		Below:    func(p geom.Vec) bool { return normal.Dot(p) < offset },
	}, true
}

// Stride implements Form. A plane does not bend.
func (*plane) Stride(Steps) float64 { return 0 }
