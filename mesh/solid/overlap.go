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
	// field is a finite box around all that sets the cells apart.
	field geom.Box
	// partners lists for each cell the others in which its rays found a point of it.
	partners [][]int
}

// prepare takes the size to assume where the cells give none.
func (s *overlapSearch) prepare(size float64, wants func(*csg.Cell) bool) {
	s.partners = make([][]int, len(s.universe.Cells))
	for _, cell := range s.universe.Cells {
		s.wanted = append(s.wanted, wants(cell))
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

// castRays tries the middle and both ends of each stretch that a cell has on some rays through a box.
func (s *overlapSearch) castRays(i int, box geom.Box) {
	if !hasRoom(box) {
		return
	}
	u := s.universe
	// Less deep than this, an overlap is the rounding of a deck's numbers.
	depth := body.Margin * box.Diagonal()
	var spans []geom.Interval
	var others []int
	for n := range raysPerBox {
		ray := geom.Ray{Origin: body.Probe(box, n), Dir: geom.Axis(n % 3)}
		spans = u.Cells[i].Region.Spans(spans[:0], ray, box.Clip(ray, geom.AllNumbers()))
		for _, span := range spans {
			if span.Len() < 2*depth {
				continue
			}
			for _, t := range [3]float64{span.Lo + depth, span.Mid(), span.Hi - depth} {
				p := ray.At(t)
				others = u.CellsIn(others[:0], geom.Box{Min: p, Max: p})
				for _, j := range others {
					if j != i && s.wanted[max(i, j)] && !slices.Contains(s.partners[i], j) && u.Cells[j].Region.Contains(p) {
						s.partners[i] = append(s.partners[i], j)
					}
				}
			}
		}
	}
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
