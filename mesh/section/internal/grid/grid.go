// Package grid has the methods that D. V. Mogilenskikh compares on a fixed grid in
// "CONTOUR Algorithm for Finding and Visualizing Flat Sections of 3D-objects"
// (2002): beams, and contours from the scans of rows, of columns, or of both.
//
// The paper encodes a crossing in the values at the nodes around it. Here it is
// stored on its side of the tile, which says the same and cannot overflow.
package grid

import (
	"context"

	"kontur/csg/geom"
	"kontur/csg/work"
	"kontur/mesh"
	"kontur/mesh/section/internal/rings"
)

// Run is a stretch of a line that shows one label.
type Run struct {
	geom.Interval
	Label mesh.Label
}

// Face is all that has one label.
type Face struct {
	rings.Face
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

// The directions of lines. A row runs along u and a column along v. A line's offset
// is its other coordinate.
const (
	row = iota
	column
)

// noFace is what a line shows between runs.
const noFace = -1

// at returns the point that is a distance along the row or column at offset.
func at(direction int, along, offset float64) geom.Vec2 {
	if direction == row {
		return geom.V2(along, offset)
	}
	return geom.V2(offset, along)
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
func (g *Grid) runs(direction int, offset float64, span geom.Interval) []Run {
	inside := extent(g.Window, 1-direction).Widen(-4 * g.Eps)
	runs := g.Scan(at(direction, span.Lo, min(max(offset, inside.Lo), inside.Hi)), at(direction, 1, 0), span.Len())
	for i := range runs {
		runs[i].Interval = runs[i].Shift(span.Lo)
	}
	return runs
}

// scanAll scans whole lines, on all cores.
func (g *Grid) scanAll(ctx context.Context, direction int, offsets []float64) ([][]Run, error) {
	runs := make([][]Run, len(offsets))
	return runs, work.Each(ctx, "scanning", len(offsets), func(_, i int) error {
		runs[i] = g.runs(direction, offsets[i], extent(g.Window, direction))
		return nil
	})
}

// Beams returns the inner segments of a ray along the middle of each row of tiles.
// A face's area is their length times the step; they give no perimeter.
func (g *Grid) Beams(ctx context.Context) ([]Face, error) {
	step, offsets := g.Window.Size().Y/float64(g.Tiles[1]), make([]float64, g.Tiles[1])
	for j := range offsets {
		offsets[j] = g.Window.Min.Y + (float64(j)+0.5)*step
	}
	rows, err := g.scanAll(ctx, row, offsets)
	for j, runs := range rows {
		for _, run := range runs {
			n := g.number(run.Label)
			face := &g.faces[n]
			face.Beams = append(face.Beams, [2]geom.Vec2{geom.V2(run.Lo, offsets[j]), geom.V2(run.Hi, offsets[j])})
			face.Area += run.Len() * step
		}
	}
	return g.faces, err
}
