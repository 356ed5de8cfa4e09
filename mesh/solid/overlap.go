package solid

import (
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
	var cells [][2]int // search and position
	err := work.Each(ctx, "", len(searches), func(_, i int) error {
		searches[i].prepare(size, wants)
		return nil
	})
	if err != nil {
		return nil, err
	}
	for i, s := range searches {
		for j := range s.universe.Cells {
			cells = append(cells, [2]int{i, j})
		}
	}
	err = work.Each(ctx, "", len(cells), func(_, i int) error {
		searches[cells[i][0]].findPartners(cells[i][1])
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
	// field is a finite box around all that sets the cells apart.
	field geom.Box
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
		sides := geom.NoNumbers()
		for i := range s.universe.Cells {
			span := s.universe.CellBounds(i).Span(axis)
			for _, side := range [2]float64{span.Lo, span.Hi} {
				if !math.IsInf(side, 0) {
					sides = sides.Extend(side)
				}
			}
		}
		switch {
		case sides.IsEmpty():
			sides = geom.Interval{}.Widen(size / 2)
		case sides.Len() == 0:
			sides = sides.Widen(size / 2)
		default:
			sides = sides.Widen(sides.Len() / 2)
		}
		s.field = s.field.WithSpan(axis, sides)
	}
}

func (s *overlapSearch) findPartners(i int) {
	u := s.universe
	box := u.CellBounds(i).Intersect(s.field)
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
	var spans []geom.Interval
	for n := range raysPerBox {
		ray := geom.Ray{Origin: body.Probe(box, n), Dir: geom.Axis(n % 3)}
		spans = region.Spans(spans[:0], ray, box.Clip(ray, geom.AllNumbers()))
		for _, span := range spans {
			if span.Len() > 2*depth {
				middles, ends = append(middles, ray.At(span.Mid())), append(ends, ray.At(span.Lo+depth), ray.At(span.Hi-depth))
			}
		}
	}
	return append(middles, ends...)
}

func countSides(r csg.Region) int {
	if r.Surface != nil {
		return 1
	}
	sides := 0
	for _, term := range r.Terms {
		sides += countSides(term)
	}
	return sides
}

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
