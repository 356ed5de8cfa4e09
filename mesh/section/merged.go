package section

import (
	"iter"

	"kontur/csg/geom"
	"kontur/mesh"
	"kontur/mesh/section/internal/fill"
)

// Merged yields one region for each row of Totals, with its polygons from all
// instances in the section's own frame. Polygons that share a side are joined,
// so each region is a valid multipolygon. Area and Perimeter are the row's.
//
// Its cost follows the instances, not the distinct groups.
func (s *Section) Merged() iter.Seq[Region] {
	return func(yield func(Region) bool) {
		bounds := s.Root.Bounds()
		grain := fill.Grain(bounds, max(bounds.Min.Len(), bounds.Max.Len()))
		holders, knownSides := s.Root.holders(), map[*Group]map[ringKey]ringSides{}
		for _, total := range s.Totals() {
			m := merger{label: total.Label, holders: holders[total.Label], knownSides: knownSides}
			m.collect(s.Root, geom.Vec2{})
			merged := Region{Label: total.Label, Area: total.Area, Perimeter: total.Perimeter, Beams: m.beams}
			// The polygons of one level are joined already.
			if merged.Polygons = m.polygons; m.placings > 1 || total.Kind != mesh.Level {
				merged.Polygons = fill.Union(m.polygons, m.sealed, grain)
			}
			if !yield(merged) {
				return
			}
		}
	}
}

// holders returns, for each label, the groups that have it in them at any depth.
func (g *Group) holders() map[mesh.Label]map[*Group]bool {
	parents := map[*Group]map[*Group]bool{}
	groups := g.distinct()
	for _, group := range groups {
		parents[group] = map[*Group]bool{}
		for _, instance := range group.Instances {
			parents[instance.Group][group] = true
		}
	}
	var mark func(marked map[*Group]bool, group *Group)
	mark = func(marked map[*Group]bool, group *Group) {
		if !marked[group] {
			marked[group] = true
			for parent := range parents[group] {
				mark(marked, parent)
			}
		}
	}
	holders := map[mesh.Label]map[*Group]bool{}
	for _, group := range groups {
		for _, region := range group.Regions {
			if holders[region.Label] == nil {
				holders[region.Label] = map[*Group]bool{}
			}
			mark(holders[region.Label], group)
		}
	}
	return holders
}

// merger gathers the placed polygons of one label.
type merger struct {
	label      mesh.Label
	holders    map[*Group]bool
	knownSides map[*Group]map[ringKey]ringSides

	placings int
	polygons []mesh.Polygon
	// sealed tells, for each ring of each polygon, that another region of its
	// group has the same ring, so that nothing else can lie along it.
	sealed [][]bool
	beams  [][2]geom.Vec2
}

// ringKey tells the rings of a group apart, whichever way they run.
type ringKey struct {
	bounds geom.Rect
	points int
}

func keyOf(ring mesh.Ring) ringKey { return ringKey{ring.Bounds(), len(ring)} }

// ringSides are the regions that have a ring as an outer one and as a hole.
type ringSides [2]*Region

func (s ringSides) isSealed() bool { return s[0] != nil && s[1] != nil && s[0].Label != s[1].Label }

// sides returns those of each ring in a group.
func (m *merger) sides(g *Group) map[ringKey]ringSides {
	if m.knownSides[g] == nil {
		m.knownSides[g] = map[ringKey]ringSides{}
		for r := range g.Regions {
			for _, polygon := range g.Regions[r].Polygons {
				for i, ring := range polygon.Rings() {
					sides := m.knownSides[g][keyOf(ring)]
					sides[min(i, 1)] = &g.Regions[r]
					m.knownSides[g][keyOf(ring)] = sides
				}
			}
		}
	}
	return m.knownSides[g]
}

func (m *merger) collect(g *Group, shift geom.Vec2) {
	for _, region := range g.Regions {
		if region.Label != m.label {
			continue
		}
		m.placings++
		for _, polygon := range region.Polygons {
			rings := polygon.Rings()
			sealed := make([]bool, len(rings))
			for i, ring := range rings {
				sealed[i], rings[i] = m.sides(g)[keyOf(ring)].isSealed(), make(mesh.Ring, len(ring))
				for k, p := range ring {
					rings[i][k] = p.Add(shift)
				}
			}
			m.polygons, m.sealed = append(m.polygons, mesh.Polygon{Outer: rings[0], Holes: rings[1:]}), append(m.sealed, sealed)
		}
		for _, beam := range region.Beams {
			m.beams = append(m.beams, [2]geom.Vec2{beam[0].Add(shift), beam[1].Add(shift)})
		}
	}
	for _, instance := range g.Instances {
		if m.holders[instance.Group] {
			m.collect(instance.Group, shift.Add(instance.Shift))
		}
	}
}
