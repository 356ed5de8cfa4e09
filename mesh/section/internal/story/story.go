// Package story finds the heights, along an axis, at which a universe changes. Between
// two of them is a story, in which the universe is the same at every height.
package story

import (
	"cmp"
	"math"
	"slices"
	"sort"
	"sync"

	"kontur/csg"
	"kontur/csg/geom"
)

// None is the number of no story.
const None = -1

// Finder remembers what it has found of each universe. Its zero value is ready, and it
// is safe to use from many goroutines.
type Finder struct {
	known sync.Map // of key to []geom.Interval
}

type key struct {
	universe *csg.Universe
	axis     geom.Vec
}

// Holding returns the number of the story that has all the heights, or None.
func (f *Finder) Holding(u *csg.Universe, axis geom.Vec, heights geom.Interval) int {
	changes := f.changesIn(u, axis)
	i := sort.Search(len(changes), func(i int) bool { return changes[i].Hi >= heights.Lo })
	if i < len(changes) && changes[i].Lo <= heights.Hi {
		return None
	}
	return i
}

// changesIn returns the ranges of height in which a universe changes, ascending and apart.
func (f *Finder) changesIn(u *csg.Universe, axis geom.Vec) []geom.Interval {
	stored, _ := f.known.Load(key{u, axis})
	if changes, isKnown := stored.([]geom.Interval); isKnown {
		return changes
	}
	var changes []geom.Interval
	for i, cell := range u.DistinctCells() {
		within := geom.AllNumbers()
		if u.Lattice == nil {
			within = u.CellBounds(i).Along(axis)
		} else if !isUpright(u.Lattice, axis) {
			changes = append(changes, within)
			break
		}
		for _, change := range f.changesOf(cell, axis) {
			// A plane across the axis counts wherever it is: it may be the cell's very end.
			if change.Len() > 0 {
				change = change.Intersect(within)
			}
			if !change.IsEmpty() {
				changes = append(changes, change)
			}
		}
	}
	changes = merged(changes)
	f.known.Store(key{u, axis}, changes)
	return changes
}

// merged sorts ranges, and joins those that meet.
func merged(changes []geom.Interval) []geom.Interval {
	slices.SortFunc(changes, func(a, b geom.Interval) int { return cmp.Compare(a.Lo, b.Lo) })
	apart := changes[:0]
	for _, change := range changes {
		if last := len(apart) - 1; last >= 0 && change.Lo <= apart[last].Hi {
			apart[last].Hi = max(apart[last].Hi, change.Hi)
		} else {
			apart = append(apart, change)
		}
	}
	return apart
}

// aligned is the sine of the angle below which two directions differ by rounding only.
const aligned = 0x1p-48

func isUpright(l *csg.Lattice, axis geom.Vec) bool {
	return !slices.ContainsFunc(l.Faces(), func(f csg.Face) bool { return math.Abs(f.Normal.Dot(axis)) > aligned })
}

// changesOf returns the heights at which a cell's region or contents change.
func (f *Finder) changesOf(cell *csg.Cell, axis geom.Vec) (changes []geom.Interval) {
	everywhere := []geom.Interval{geom.AllNumbers()}
	for _, surface := range cell.Region.Surfaces() {
		q, ok := surface.Shape.(*csg.Quadric)
		switch {
		case !ok:
			return everywhere
		case q.IsPlane() && q.B.Cross(axis).Len() <= aligned*q.B.Len():
			changes = append(changes, geom.Interval{}.Shift(axis.Dot(q.Origin)-q.C/q.B.Dot(axis)))
		case math.Abs(q.B.Dot(axis)) > aligned*q.B.Len(),
			q.A.Apply(axis).MaxAbs() > aligned*max(q.A[0].MaxAbs(), q.A[1].MaxAbs(), q.A[2].MaxAbs()):
			return everywhere
		}
	}
	if cell.Fill == nil {
		return changes
	}
	toLocal := cell.Fill.ToLocal
	inner := toLocal.Linear.Apply(axis).Unit()
	rise := toLocal.Linear.ApplyTransposed(inner)
	for _, change := range f.changesIn(cell.Fill.Universe, inner) {
		if rise.Cross(axis).Len() > aligned*rise.Len() {
			return everywhere
		}
		changes = append(changes, change.Shift(-inner.Dot(toLocal.Shift)).Scale(1/rise.Dot(axis)))
	}
	return changes
}
