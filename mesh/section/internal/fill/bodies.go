package fill

import (
	"math"
	"slices"

	"kontur/csg/geom"
	"kontur/mesh"
	"kontur/mesh/internal/sweep"
	"kontur/mesh/section/internal/rings"
)

// Bodies fills the slice of a mesh that lies within the border whole, and returns the
// part within wanted. Where the mesh is open, the chords that close no loop are loose.
//
// Each polygon is trimmed by itself, because the bodies of a mesh file may overlap.
func Bodies(slice []Chord, whole, wanted Border) (face rings.Face, loose [][2]geom.Vec2, err error) {
	closed, open := sortOutLoose(slice)
	for _, c := range open {
		if c, inside := wanted.Clip(c); inside {
			loose = append(loose, [2]geom.Vec2{c.From, c.To})
		}
	}
	bodies, err := within(closed, whole, func(geom.Vec2) bool { return false })
	if err != nil {
		return face, nil, err
	}
	var polygons []mesh.Polygon
	for _, body := range bodies {
		pieces, err := wanted.trimPolygon(body)
		if err != nil {
			return face, nil, err
		}
		for _, piece := range pieces {
			polygons = append(polygons, straightened(piece, wanted.Grain))
		}
	}
	return rings.FaceOf(polygons), loose, nil
}

// sortOutLoose returns the chords that are in loops, and the others.
func sortOutLoose(chords []Chord) (closed, loose []Chord) {
	var edges [][2]geom.Vec2
	for _, c := range chords {
		if c.From != c.To {
			edges = append(edges, [2]geom.Vec2{c.From, c.To})
		}
	}
	loops, rest := sweep.Loops(edges)
	for _, e := range slices.Concat(loops...) {
		closed = append(closed, Chord{From: e[0], To: e[1]})
	}
	for _, e := range rest {
		loose = append(loose, Chord{From: e[0], To: e[1]})
	}
	return closed, loose
}

func (b Border) trimPolygon(p mesh.Polygon) ([]mesh.Polygon, error) {
	if !slices.ContainsFunc(p.Outer, func(q geom.Vec2) bool { return b.Excludes(q) }) {
		return []mesh.Polygon{p}, nil
	}
	var sides []Chord
	for _, ring := range p.Rings() {
		sides = appendSides(sides, ring)
	}
	return within(sides, b, p.Contains)
}

// within is Bands for one outline.
func within(outline []Chord, border Border, isInside func(geom.Vec2) bool) ([]mesh.Polygon, error) {
	faces, err := Bands([][]Chord{outline}, border, func(p geom.Vec2) int {
		if isInside(p) {
			return 0
		}
		return 1
	})
	if err != nil {
		return nil, err
	}
	return faces[0].Polygons, nil
}

// straightened drops the points at which a flat face merely passes from one triangle to the next.
func straightened(p mesh.Polygon, grain float64) mesh.Polygon {
	all := p.Rings()
	for n, ring := range all {
		var kept mesh.Ring
		last := ring[len(ring)-1]
		for i, q := range ring {
			next := ring[(i+1)%len(ring)]
			if i == len(ring)-1 && len(kept) > 0 {
				next = kept[0]
			}
			in, out := q.Sub(last), next.Sub(q)
			if in.Dot(out) <= 0 || math.Abs(in.Cross(out)) > grain/16*next.Sub(last).Len() {
				kept, last = append(kept, q), q
			}
		}
		if len(kept) >= 3 {
			all[n] = kept
		}
	}
	return mesh.Polygon{Outer: all[0], Holes: all[1:]}
}
