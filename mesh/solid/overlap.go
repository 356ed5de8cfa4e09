package solid

import (
	"cmp"
	"context"
	"math"
	"slices"

	"kontur/csg"
	"kontur/csg/geom"
	"kontur/csg/work"
	"kontur/mesh/solid/internal/body"
)

const (
	// raysPerBox is how many rays look for overlaps in a cell's bounds.
	raysPerBox = 12
	// A universe with at most fewCells also gets rays in the box that each pair shares.
	fewCells = 24
	// effortPerPair limits the points of one cell that are tried in another, counted
	// in sides of surfaces, so that a huge cell is not evaluated over and over.
	effortPerPair = 2000
)

// heldRegions returns what is left of each cell that earlier cells of its
// universe overlap, for those hold the shared points. Taking every earlier cell
// from every later one would be slow and nearly always change nothing, so
// overlaps are first looked for along rays. One that no ray meets is small, and
// stays in both cells.
func heldRegions(ctx context.Context, universes []*csg.Universe, size float64, wants func(*csg.Cell) bool) (map[*csg.Cell]csg.Region, error) {
	var searches []overlapSearch
	for _, u := range universes {
		if len(u.Cells) > 1 {
			searches = append(searches, overlapSearch{universe: u})
		}
	}
	err := work.Each(ctx, "", len(searches), func(_, i int) error {
		searches[i].prepare(size, wants)
		return nil
	})
	if err != nil {
		return nil, err
	}
	type searchedCell struct{ search, position int }
	var cells []searchedCell
	for i, s := range searches {
		for j := range s.universe.Cells {
			cells = append(cells, searchedCell{i, j})
		}
	}
	err = work.Each(ctx, "", len(cells), func(_, i int) error {
		searches[cells[i].search].findPartners(cells[i].position)
		return nil
	})
	held := map[*csg.Cell]csg.Region{}
	for _, s := range searches {
		s.subtract(held)
	}
	return held, err
}

// overlapSearch finds the cells of a universe that overlap.
type overlapSearch struct {
	universe *csg.Universe
	// wanted marks the cells that are meshed.
	wanted []bool
	sides  []int // in each cell's region
	// extent is a finite box around all that sets the cells apart.
	extent geom.Box
	// partners lists for each cell the others in which its rays found a point of it.
	partners [][]int
}

// prepare takes the size to assume where the cells give none.
func (s *overlapSearch) prepare(size float64, wants func(*csg.Cell) bool) {
	s.partners = make([][]int, len(s.universe.Cells))
	for _, cell := range s.universe.Cells {
		s.wanted, s.sides = append(s.wanted, wants(cell)), append(s.sides, countSides(cell.Region))
	}
	for axis := range 3 {
		s.extent = s.extent.WithSpan(axis, spanOfCells(s.universe, axis, size))
	}
}

// spanOfCells holds, with room to spare, all finite ends that a universe's cells have along an axis.
func spanOfCells(u *csg.Universe, axis int, size float64) geom.Interval {
	ends := geom.NoNumbers()
	for i := range u.Cells {
		span := u.CellBounds(i).Span(axis)
		for _, end := range [2]float64{span.Lo, span.Hi} {
			if !math.IsInf(end, 0) {
				ends = ends.Extend(end)
			}
		}
	}
	if ends.IsEmpty() {
		ends = geom.Interval{}
	}
	return ends.Widen(cmp.Or(ends.Len(), size) / 2)
}

func (s *overlapSearch) findPartners(i int) {
	u := s.universe
	box := u.CellBounds(i).Intersect(s.extent)
	if !slices.Contains(s.wanted[i:], true) {
		return
	}
	s.castRays(i, box)
	if len(u.Cells) > fewCells {
		return
	}
	for j := i + 1; j < len(u.Cells); j++ {
		if shared := box.Intersect(u.CellBounds(j)); shared != box && !slices.Contains(s.partners[i], j) {
			s.castRays(i, shared)
		}
	}
}

// castRays looks for other cells at the points that some rays through a box have in cell i.
func (s *overlapSearch) castRays(i int, box geom.Box) {
	if !hasRoom(box) {
		return
	}
	points := pointsIn(s.universe.Cells[i].Region, box)
	reach := geom.EmptyBox()
	for _, p := range points {
		reach = reach.Extend(p)
	}
	for _, j := range s.universe.CellsIn(nil, reach) {
		if j == i || !s.wanted[max(i, j)] || slices.Contains(s.partners[i], j) {
			continue
		}
		bounds, effort := s.universe.CellBounds(j), 0
		for _, p := range points {
			if effort < effortPerPair && bounds.Contains(p) {
				if effort += s.sides[j]; s.universe.Cells[j].Region.Contains(p) {
					s.partners[i] = append(s.partners[i], j)
					break
				}
			}
		}
	}
}

// pointsIn returns the middle of each stretch that a region has on some rays
// through a box, and then points just inside their ends.
func pointsIn(region csg.Region, box geom.Box) []geom.Vec {
	// Less deep than this, an overlap is the rounding of a deck's numbers.
	depth := body.Margin * box.Diagonal()
	var middles, ends []geom.Vec
	for ray, span := range body.Stretches(region, box, raysPerBox) {
		if span.Len() > 2*depth {
			middles, ends = append(middles, ray.At(span.Mid())), append(ends, ray.At(span.Lo+depth), ray.At(span.Hi-depth))
		}
	}
	return append(middles, ends...)
}

// subtract notes what is left of each cell without its earlier partners.
func (s *overlapSearch) subtract(held map[*csg.Cell]csg.Region) {
	earlier := make([][]int, len(s.partners))
	for i, partners := range s.partners {
		for _, j := range partners {
			earlier[max(i, j)] = append(earlier[max(i, j)], min(i, j))
		}
	}
	for j, cell := range s.universe.Cells {
		if len(earlier[j]) == 0 {
			continue
		}
		slices.Sort(earlier[j])
		terms := []csg.Region{cell.Region}
		for _, i := range slices.Compact(earlier[j]) {
			terms = append(terms, s.universe.Cells[i].Region.Complement())
		}
		held[cell] = csg.And(terms...)
	}
}
