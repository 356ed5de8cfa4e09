package bands

// The tiles are contoured as in D. V. Mogilenskikh, "CONTOUR" Algorithm for
// Finding and Visualizing Flat Sections of 3D-objects (2002), with true
// crossings on rows and columns. Four crossings are paired by the hyperbola
// test of A. A. Pasko, V. V. Pilyugin and V. N. Pokrovskij, Using of Computer
// Geometry for Analysis of Functions of Three Variables (1986).

import (
	"math"

	"kontur/csg/geom"
	"kontur/mesh/section/internal/fill"
)

// levelChord is a chord of the outline of one threshold.
type levelChord struct {
	fill.Chord
	level int
}

func (tr *tree) rowChords(j int) (chords []levelChord) {
	for i := range tr.Tiles[0] {
		tr.eachLeaf(tile{node{int64(i) * unit, int64(j) * unit}, unit}, func(t tile) { chords = tr.chords(chords, t) })
	}
	if tr.Bulges {
		for i, c := range chords {
			chords[i].Bulge, _ = tr.offset(c, 0.5)
		}
	}
	return chords
}

// chords appends the pieces of all outlines within a leaf.
func (tr *tree) chords(dst []levelChord, t tile) []levelChord {
	lo, hi := tr.classes(t)
	if lo == hi {
		return dst
	}
	corners := t.corners()
	var values [4]float64
	var crossings [4][]geom.Vec2 // by side, then by level from lo
	room := make([]geom.Vec2, 4*(hi-lo))
	for i, a := range corners {
		values[i], crossings[i] = tr.value(a), room[i*(hi-lo):]
		tr.crossSide(a, corners[(i+1)%4], crossings[i], lo)
	}
	for level := lo; level < hi; level++ {
		threshold := tr.Thresholds[level]
		inside := func(i int) bool { return values[i%4] < threshold }
		// A chord runs from where the tile's rim leaves the inside to where it
		// enters: the next entry if the inside corners are joined, else the last.
		turn := 1
		if inside(0) == inside(2) && inside(1) == inside(3) && tr.saddle(t, values) >= threshold {
			turn = 3
		}
		for exit := range 4 {
			if inside(exit) && !inside(exit+1) {
				entry := (exit + turn) % 4
				for inside(entry) || !inside(entry+1) {
					entry = (entry + turn) % 4
				}
				dst = append(dst, levelChord{fill.Chord{From: crossings[exit][level-lo], To: crossings[entry][level-lo]}, level})
			}
		}
	}
	return dst
}

// saddle returns the bilinear function's value at the center of its hyperbolas.
func (tr *tree) saddle(t tile, v [4]float64) float64 {
	b, c, d := v[1]-v[0], v[2]-v[0], v[3]-v[0]
	if value := v[0] - b*d/(c-b-d); !math.IsNaN(value) && !math.IsInf(b+c+d, 0) {
		return value
	}
	points := tr.places(t)
	return tr.At(points[0].Lerp(points[2], 0.5))
}
