package check

import (
	"iter"
	"math"

	"kontur/csg"
	"kontur/csg/check/internal/solve"
	"kontur/csg/geom"
)

// latticeGap returns one gap if any place without an element can be seen.
func (c *checker) latticeGap(solver *solve.Solver, s *scope) []Fault {
	climber := c.newClimber(solver, Gap)
	for region := range missingElements(s.universe.Lattice, s.visible) {
		if !solver.Spend(s.visible.Center) {
			break
		}
		if seen := climber.seeAny(s, new(solve.Table).Compile(region), c.scale.spaces(region.BoundsIn(s.visible))); seen != nil {
			fault := c.newGauge(s, seen, func(geom.Box) csg.Region { return region }).measure()
			if fault.Kind = Gap; seen.filled != nil {
				fault.Cells = []*csg.Cell{seen.filled}
			}
			return []Fault{fault}
		}
	}
	return nil
}

// missingElements yields convex regions that cover, within a box, where a lattice has no element.
func missingElements(l *csg.Lattice, box geom.Box) iter.Seq[csg.Region] {
	return func(yield func(csg.Region) bool) {
		// A hexagonal array has a ragged edge, so the rings next to it go one element at a time.
		var ragged csg.Index
		if l.IsHex() && l.Outer == nil {
			ragged = csg.Index{1, 1, 0}
		}
		endless := *l
		endless.Outer = &csg.Cell{}
		lo, hi := endless.IndexRange(box)
		for axis, rings := range ragged {
			lo[axis], hi[axis] = max(lo[axis], l.Min[axis]-rings), min(hi[axis], l.Max[axis]+rings)
		}
		for i := range fromMiddle(lo, hi) {
			if l.At(i) == nil && !yield(l.Element().Moved(geom.Translation(l.Shift(i)))) {
				return
			}
		}
		if l.Outer != nil {
			return
		}
		for axis, rings := range ragged {
			row, spare := indexRow(l, axis), 0.5+0.5*float64(rings)
			if row == (geom.Vec{}) {
				continue
			}
			at := func(index float64) *csg.Surface {
				return &csg.Surface{Shape: csg.NewPlane(row, row.Dot(l.Center())+index)}
			}
			if !yield(csg.Above(at(float64(l.Max[axis])+spare))) || !yield(csg.Below(at(float64(l.Min[axis])-spare))) {
				return
			}
		}
	}
}

// indexRow returns the vector whose product with a move is the change of one index, or zero if that is always 0.
func indexRow(l *csg.Lattice, axis int) geom.Vec {
	steps := l.Steps()
	row, a, b := steps[axis], steps[(axis+1)%3], steps[(axis+2)%3]
	if across := a.Cross(b); across != (geom.Vec{}) {
		row = across
	} else if other := a.Add(b).Unit(); other != (geom.Vec{}) {
		row = row.AddScaled(-row.Dot(other), other)
	}
	if size := row.Dot(steps[axis]); math.Abs(size) > 0 {
		return row.Scale(1 / size)
	}
	return geom.Vec{}
}
