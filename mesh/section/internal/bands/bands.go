// Package bands finds, by tiles, the outlines of the bands between the levels of a
// function on a plane.
//
// The levels are given as ascending thresholds. A point is inside threshold i
// where the function is below it, and its class is the number of thresholds
// that it is not inside. Band i is the set of class i, so bands never overlap,
// and neighbours share their vertices exactly.
package bands

import (
	"context"
	"slices"
	"sort"

	"kontur/csg/geom"
	"kontur/csg/work"
	"kontur/mesh/section/internal/fill"
)

// Function is a scalar function on a plane, with the thresholds to cut it at.
type Function struct {
	// At returns +Inf, never NaN, outside the function's domain.
	At func(p geom.Vec2) float64
	// Range, if set, holds every value that At takes in a rectangle of the domain.
	Range      func(r geom.Rect) geom.Interval
	Thresholds []float64
}

func (f *Function) class(value float64) int {
	return sort.Search(len(f.Thresholds), func(i int) bool { return value < f.Thresholds[i] })
}

// ClassAt returns the class of a point.
func (f *Function) ClassAt(p geom.Vec2) int { return f.class(f.At(p)) }

// Options says how closely the outlines follow the function.
type Options struct {
	// Search halves the tiles in which the function's Range leads to something
	// that their corners miss.
	Search bool
	// Tol, if set, halves tiles until the chords are this near the curve.
	Tol float64
	// Smooth halves tiles until the curve over each chord is a flat parabola.
	Smooth bool
	// Bulges asks for each chord's Bulge.
	Bulges bool
	// SkipRows and SkipColumns leave out one of the two scans: a crossing on such
	// an edge is put at its middle.
	SkipRows, SkipColumns bool
	// MaxTiles is the most that halving may add.
	MaxTiles int
	// StopAtThin gives up early, with ErrThin, for a caller that has a better way.
	StopAtThin bool
}

// Trace returns the outline of each threshold within a frame that covers the border.
// It is not complete if the function has more detail than the tiles can hold.
func Trace(ctx context.Context, fn *Function, frame Frame, border fill.Border, options Options) (outlines [][]fill.Chord, complete bool, err error) {
	tr, err := newTree(ctx, fn, frame, border, options)
	if err == nil {
		err = tr.refine(ctx)
	}
	if err != nil {
		return nil, false, err
	}
	rows := make([][]levelChord, frame.Tiles[1])
	err = work.Each(ctx, "", len(rows), func(_, j int) error {
		rows[j] = tr.rowChords(j)
		return nil
	})
	outlines = make([][]fill.Chord, len(fn.Thresholds))
	for _, c := range slices.Concat(rows...) {
		outlines[c.level] = append(outlines[c.level], c.Chord)
	}
	return outlines, !tr.incomplete.Load(), err
}
