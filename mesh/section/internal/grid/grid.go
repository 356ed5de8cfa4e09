// Package grid has the methods that D. V. Mogilenskikh compares on a fixed grid in
// "CONTOUR Algorithm for Finding and Visualizing Flat Sections of 3D-objects"
// (2002): beams, and contours from the scans of rows, of columns, or of both.
//
// The paper encodes a crossing in the values at the nodes around it. Here it is
// stored on its side of the tile, which says the same and cannot overflow.
package grid

import (
	"context"
	"slices"
	"sort"

	"kontur/csg/geom"
	"kontur/csg/work"
	"kontur/mesh"
	"kontur/mesh/section/internal/outline"
)

// Run is a stretch of a line that shows one label.
type Run struct {
	geom.Interval
	Label mesh.Label
}

// Face is all that has one label.
type Face struct {
	outline.Face
	Label mesh.Label
	Beams [][2]geom.Vec2
}

// Grid scans a window.
type Grid struct {
	Window geom.Rect
	Tiles  [2]int
	// Rows and Columns say which lines are scanned. On the others, a boundary is
	// put midway between two nodes that differ.
	Rows, Columns bool
	// Eps is the distance below which two crossings are one.
	Eps float64
	// Scan returns the runs, in order, from a point along a unit vector. It is
	// called from many goroutines.
	Scan func(from, along geom.Vec2, length float64) []Run
	// Warn hears of a limit that has cut the work short.
	Warn func(format string, args ...any)

	faces   []Face
	numbers map[mesh.Label]int32
}

// The directions of lines. A row runs along u and a column along v.
const (
	row = iota
	column
)

// noFace is what a line shows between runs.
const noFace = -1

// at returns the point that is a distance along the row or column at level.
func at(direction int, along, level float64) geom.Vec2 {
	if direction == row {
		return geom.V2(along, level)
	}
	return geom.V2(level, along)
}

// extent returns a rectangle's range along rows or columns.
func extent(r geom.Rect, direction int) geom.Interval {
	if direction == row {
		return geom.Interval{Lo: r.Min.X, Hi: r.Max.X}
	}
	return geom.Interval{Lo: r.Min.Y, Hi: r.Max.Y}
}

func (g *Grid) isScanned(direction int) bool { return [2]bool{g.Rows, g.Columns}[direction] }

func (g *Grid) number(label mesh.Label) int32 {
	n, ok := g.numbers[label]
	if !ok {
		if g.numbers == nil {
			g.numbers = map[mesh.Label]int32{}
		}
		n = int32(len(g.faces))
		g.numbers[label], g.faces = n, append(g.faces, Face{Label: label})
	}
	return n
}

// runs scans a span of a line. The window's sides often lie in the model's, so
// those lines are moved just inside.
func (g *Grid) runs(direction int, level float64, span geom.Interval) []Run {
	inside := extent(g.Window, 1-direction).Widen(-4 * g.Eps)
	runs := g.Scan(at(direction, span.Lo, min(max(level, inside.Lo), inside.Hi)), at(direction, 1, 0), span.Len())
	for i := range runs {
		runs[i].Interval = runs[i].Shift(span.Lo)
	}
	return runs
}

// scanAll scans whole lines, on all cores.
func (g *Grid) scanAll(ctx context.Context, direction int, levels []float64) ([][]Run, error) {
	runs := make([][]Run, len(levels))
	return runs, work.Each(ctx, "scanning", len(levels), func(_, i int) error {
		runs[i] = g.runs(direction, levels[i], extent(g.Window, direction))
		return nil
	})
}

// Beams returns the inner segments of a ray along the middle of each row of tiles.
// A face's area is their length times the step; they give no perimeter.
func (g *Grid) Beams(ctx context.Context) ([]Face, error) {
	step, levels := g.Window.Size().Y/float64(g.Tiles[1]), make([]float64, g.Tiles[1])
	for j := range levels {
		levels[j] = g.Window.Min.Y + (float64(j)+0.5)*step
	}
	rows, err := g.scanAll(ctx, row, levels)
	for j, runs := range rows {
		for _, run := range runs {
			n := g.number(run.Label)
			face := &g.faces[n]
			face.Beams = append(face.Beams, [2]geom.Vec2{geom.V2(run.Lo, levels[j]), geom.V2(run.Hi, levels[j])})
			face.Area += run.Len() * step
		}
	}
	return g.faces, err
}

// line is what a row, a column or a part of one shows.
type line struct {
	first     int32
	crossings []crossing
}

type crossing struct {
	at   float64
	then int32
}

func (l line) last() int32 {
	if len(l.crossings) == 0 {
		return l.first
	}
	return l.crossings[len(l.crossings)-1].then
}

// turn makes the line show a face from a place on. A place that is not clear of
// the last crossing replaces it.
func (l *line) turn(place float64, face int32, eps float64) {
	if n := len(l.crossings); n > 0 && place-l.crossings[n-1].at <= eps {
		place, l.crossings = l.crossings[n-1].at, l.crossings[:n-1]
	}
	if l.last() != face {
		l.crossings = append(l.crossings, crossing{place, face})
	}
}

// lineOf numbers the runs over a span.
func (g *Grid) lineOf(runs []Run, span geom.Interval) line {
	l, inner := line{first: noFace}, span.Widen(-4*g.Eps)
	for _, run := range runs {
		if face := g.number(run.Label); run.Lo <= inner.Lo {
			l = line{first: face}
		} else if run.Lo < inner.Hi {
			l.turn(run.Lo, face, 4*g.Eps)
		}
		if run.Hi < inner.Hi {
			l.turn(run.Hi, noFace, 4*g.Eps)
		}
	}
	return l
}

// split returns the line up to a place, and from there on.
func (l line) split(place float64) (before, after line) {
	i := sort.Search(len(l.crossings), func(i int) bool { return l.crossings[i].at > place })
	before = line{l.first, slices.Clip(l.crossings[:i])}
	return before, line{before.last(), l.crossings[i:]}
}

// between returns the side of a tile: the part of a scanned line in a span, made to
// agree with the faces at its two nodes, and with no crossing on a node.
func (g *Grid) between(scanned line, direction int, span geom.Interval, first, last int32) line {
	side := line{first: first}
	if !g.isScanned(direction) {
		side.turn(span.Mid(), last, 0)
		return side
	}
	inner := span.Widen(-min(2*g.Eps, span.Len()/4))
	_, scanned = scanned.split(inner.Lo)
	scanned, _ = scanned.split(inner.Hi)
	side.turn(inner.Lo, scanned.first, g.Eps)
	for _, c := range scanned.crossings {
		side.turn(c.at, c.then, g.Eps)
	}
	side.turn(inner.Hi, last, g.Eps)
	return side
}
