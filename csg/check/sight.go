package check

import (
	"iter"

	"kontur/csg"
	"kontur/csg/check/internal/solve"
	"kontur/csg/geom"
)

// sighting is a piece of a fault as it is seen from the root, in the frame of
// the fault's universe.
type sighting struct {
	piece solve.Piece
	// toOuter leads to the frame that the climb has reached, in the end the root's.
	toOuter geom.Affine
	// through is the intersection of the windows passed, and filled the innermost that is no lattice element.
	through csg.Region
	filled  *csg.Cell
}

// climber follows pieces of faults up through the windows.
type climber struct {
	*solve.Solver
	// world is where, in the root, a fault counts.
	world csg.Region
}

func (c *checker) newClimber(solver *solve.Solver, kind Kind) climber {
	world := csg.Region{}
	if kind == Gap && !c.model.World.IsNothing() {
		world = c.model.World
	}
	if c.options.Box != nil {
		world = csg.And(world, csg.InBox(*c.options.Box))
	}
	return climber{solver, world}
}

// see returns the first place where some of a piece can be seen, or nil.
func (c climber) see(s *scope, piece solve.Piece) (seen *sighting) {
	c.climb(s, sighting{piece: piece, toOuter: geom.Identity()}, func(at sighting) bool {
		seen = &at
		return false
	})
	return seen
}

// seeAny returns the first place where some of a formula can be seen, or nil.
func (c climber) seeAny(s *scope, f solve.Formula, spaces []solve.Piece) (seen *sighting) {
	for i := 0; i < len(spaces) && seen == nil; i++ {
		c.Search(f, spaces[i], func(piece solve.Piece) bool {
			seen = c.see(s, piece)
			return seen == nil
		})
	}
	return seen
}

// climb returns false once yield or the budget has stopped it.
func (c climber) climb(s *scope, at sighting, yield func(sighting) bool) bool {
	if len(s.windows) == 0 {
		return c.pass(c.world, at, yield)
	}
	for _, w := range s.windows {
		outer := at
		outer.toOuter = at.toOuter.Then(w.cell.Fill.ToLocal.Inverse())
		onward := func(at sighting) bool { return c.climbElements(w, at, yield) }
		if w.members == nil {
			onward = func(at sighting) bool { return c.climb(w.parent, at, yield) }
			if outer.filled == nil {
				outer.filled = w.cell
			}
		}
		if !c.pass(w.cell.Region, outer, onward) {
			return false
		}
	}
	return true
}

// pass yields the parts of a sighting that are in a region of the outer frame.
func (c climber) pass(region csg.Region, at sighting, yield func(sighting) bool) bool {
	if !c.Spend(func() geom.Vec { return at.piece.Point }) {
		return false
	}
	toInner := at.toOuter.Inverse()
	near := region.Within(at.toOuter.ApplyBox(at.piece.Box()))
	onward := func(piece solve.Piece) bool {
		return yield(sighting{piece, at.toOuter, csg.And(at.through, region.Moved(toInner)), at.filled})
	}
	switch {
	case near.IsNothing():
		return true
	case near.IsEverything():
		return onward(at.piece)
	}
	return c.Search(new(solve.Table).Compile(near.Moved(toInner)), at.piece, onward)
}

// climbElements tries a sighting in element [0,0,0] in each element that shows its universe.
func (c climber) climbElements(w *window, at sighting, yield func(sighting) bool) bool {
	l := w.parent.universe.Lattice
	lo, hi := l.IndexRange(w.parent.visible)
	if !w.members[l.Outer] {
		lo, hi = withinArray(l, lo, hi)
	}
	for i := range fromMiddle(lo, hi) {
		if !w.members[l.At(i)] {
			continue
		}
		outer := at
		outer.toOuter = at.toOuter.Then(geom.Translation(l.Shift(i)))
		if !c.climb(w.parent, outer, yield) {
			return false
		}
	}
	return true
}

func withinArray(l *csg.Lattice, lo, hi csg.Index) (csg.Index, csg.Index) {
	for axis := range 3 {
		lo[axis], hi[axis] = max(lo[axis], l.Min[axis]), min(hi[axis], l.Max[axis])
	}
	return lo, hi
}

// fromMiddle yields the indices between lo and hi. Each axis starts at its
// middle, which is the likeliest to be seen.
func fromMiddle(lo, hi csg.Index) iter.Seq[csg.Index] {
	nth := func(axis, n int) int {
		middle := lo[axis] + (hi[axis]-lo[axis])/2
		if n%2 == 1 {
			return middle + (n+1)/2
		}
		return middle - n/2
	}
	return func(yield func(csg.Index) bool) {
		for k := range hi[2] - lo[2] + 1 {
			for j := range hi[1] - lo[1] + 1 {
				for i := range hi[0] - lo[0] + 1 {
					if !yield(csg.Index{nth(0, i), nth(1, j), nth(2, k)}) {
						return
					}
				}
			}
		}
	}
}
