package check

import (
	"context"
	"slices"

	"kontur/csg"
	"kontur/csg/check/internal/solve"
	"kontur/csg/geom"
	"kontur/csg/internal/boxtree"
	"kontur/csg/work"
)

// gapPiece is a piece of what no cell holds, with a place where it is seen.
type gapPiece struct {
	whole solve.Piece
	seen  *sighting
}

// findGaps searches each universe for what is outside all its cells.
func (c *checker) findGaps(ctx context.Context, report *Report) error {
	found := make([]Report, len(c.scopes))
	err := work.Each(ctx, "gaps", len(c.scopes), func(worker, n int) error {
		s, solver := c.scopes[n], &c.solvers[worker]
		if n == 0 && c.model.World.IsNothing() {
			return nil
		}
		solver.Reset(ctx, stepBudget+stepsPerCell*len(s.outsides))
		if s.universe.Lattice != nil {
			found[n].Faults = c.latticeGap(solver, s)
		} else {
			for _, pieces := range connected(ctx, solver, c.gapPieces(solver, s)) {
				if err := ctx.Err(); err != nil {
					return err
				}
				found[n].Faults = append(found[n].Faults, c.describeGap(s, pieces))
			}
		}
		for _, point := range solver.Unsettled {
			found[n].Doubts = append(found[n].Doubts, Doubt{Universe: s.universe, Point: point})
		}
		return nil
	})
	for _, part := range found {
		report.add(part)
	}
	return err
}

// stepsPerCell lets the budget for a universe's gaps grow with it.
const stepsPerCell = 1000

func (c *checker) gapPieces(solver *solve.Solver, s *scope) []gapPiece {
	outsides, box := s.outsides, s.visible
	if len(s.windows) == 0 {
		outsides, box = append(outsides, s.table.Compile(c.model.World)), c.model.World.BoundsIn(box)
	}
	var pieces []gapPiece
	uncovered, climber := solve.All(outsides...), c.newClimber(solver, Gap)
	for _, space := range c.scale.spaces(box) {
		solver.Search(uncovered, space, func(piece solve.Piece) bool {
			if seen := climber.see(s, piece); seen != nil {
				pieces = append(pieces, gapPiece{piece, seen})
			}
			return true
		})
	}
	return pieces
}

// connected groups the pieces that touch, in the order in which they were found.
func connected(ctx context.Context, solver *solve.Solver, pieces []gapPiece) [][]gapPiece {
	leader, boxes, reach := make([]int, len(pieces)), make([]geom.Box, len(pieces)), 0.0
	for i := range pieces {
		leader[i], boxes[i], reach = i, pieces[i].whole.Box(), max(reach, 8*pieces[i].whole.Margin())
	}
	find := func(i int) int {
		for ; leader[i] != i; i = leader[i] {
			leader[i] = leader[leader[i]]
		}
		return i
	}
	tree := boxtree.New(boxes)
	var near []int
	for i := 0; i < len(pieces) && ctx.Err() == nil; i++ {
		// The piece found just before is the likeliest to touch, and joining it spares most other tests.
		near = tree.Where(near[:0], boxes[i].Grow(reach).Overlaps)
		for _, j := range slices.Backward(near) {
			if a, b := find(i), find(j); j < i && a != b && solver.Touch(&pieces[i].whole, &pieces[j].whole) {
				leader[max(a, b)] = min(a, b)
			}
		}
	}
	groups := make([][]gapPiece, len(pieces))
	for i, piece := range pieces {
		groups[find(i)] = append(groups[find(i)], piece)
	}
	return slices.DeleteFunc(groups, func(group []gapPiece) bool { return group == nil })
}

func (c *checker) describeGap(s *scope, pieces []gapPiece) Fault {
	// Measuring more pieces, or against more cells in all, only lengthens a long list of neighbours.
	const mostMeasured, mostCells = 32, 20_000
	u := s.universe
	// near has the cells around the piece that is being measured, as they are there.
	near := map[int]csg.Region{}
	uncovered := func(box geom.Box) csg.Region {
		clear(near)
		box = box.Grow(box.Diagonal() / 1000) // a neighbour may begin where the box ends
		var outsides []csg.Region
		for _, n := range u.CellsIn(nil, box) {
			near[n] = u.Cells[n].Region.Within(box)
			outsides = append(outsides, near[n].Complement())
		}
		return csg.And(outsides...)
	}
	var best Fault
	var next []int
	for i, cells := 0, 0; i < len(pieces) && cells < mostCells; i += 1 + len(pieces)/mostMeasured {
		g := c.newGauge(s, pieces[i].seen, uncovered)
		cells += len(near)
		if fault := g.measure(); i == 0 || !best.Endless && fault.Thickness > best.Thickness {
			best = fault
		}
		for _, p := range g.beyondEnds() {
			for _, n := range u.CellsIn(nil, geom.Box{Min: p, Max: p}) {
				if region, isNear := near[n]; isNear && region.Contains(p) {
					next = append(next, n)
				}
			}
		}
	}
	slices.Sort(next)
	for _, n := range slices.Compact(next) {
		best.Cells = append(best.Cells, u.Cells[n])
	}
	if filled := pieces[0].seen.filled; len(best.Cells) == 0 && filled != nil {
		best.Cells = []*csg.Cell{filled}
	}
	best.Kind = Gap
	return best
}
