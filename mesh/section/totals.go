package section

import (
	"cmp"
	"slices"

	"kontur/mesh"
)

// Total is the measures of everything with one label, summed over its instances.
type Total struct {
	mesh.Label
	Area, Perimeter           float64
	Polygons, Holes, Vertices int
}

// Totals returns a row for each label: cells by number, then levels, overlaps and
// gaps. Its cost follows the distinct groups, not their instances.
func (s *Section) Totals() []Total {
	var totals []Total
	positions := map[mesh.Label]int{}
	groups := s.Root.distinct()
	counts := map[*Group]int{s.Root: 1}
	for _, g := range slices.Backward(groups) {
		count := counts[g]
		for _, instance := range g.Instances {
			counts[instance.Group] += count
		}
		for i := range g.Regions {
			r := &g.Regions[i]
			at, known := positions[r.Label]
			if !known {
				at, totals = len(totals), append(totals, Total{Label: r.Label})
				positions[r.Label] = at
			}
			totals[at].add(r, count)
		}
	}
	slices.SortStableFunc(totals, func(a, b Total) int {
		return cmp.Or(cmp.Compare(a.Kind, b.Kind), cmp.Compare(a.Cell, b.Cell), cmp.Compare(a.Material, b.Material),
			cmp.Compare(a.Field, b.Field), cmp.Compare(a.Level, b.Level))
	})
	return totals
}

func (t *Total) add(r *Region, count int) {
	t.Area += float64(count) * r.Area
	t.Perimeter += float64(count) * r.Perimeter
	t.Polygons += count * len(r.Polygons)
	t.Vertices += count * 2 * len(r.Beams)
	for _, p := range r.Polygons {
		t.Holes += count * len(p.Holes)
		t.Vertices += count * len(p.Outer)
		for _, hole := range p.Holes {
			t.Vertices += count * len(hole)
		}
	}
}
