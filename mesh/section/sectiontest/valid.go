// Package sectiontest checks sections, by slow and obvious means, for tests.
package sectiontest

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"kontur/csg/geom"
	"kontur/mesh"
	"kontur/mesh/internal/sweep"
	"kontur/mesh/section"
)

// Valid returns the first fault in the polygons of a section. Each must be valid
// by the rules of the Open Geospatial Consortium, and within a group, neighbours
// must meet at the vertices of both.
func Valid(s *section.Section) error {
	seen := map[*section.Group]bool{}
	var visit func(g *section.Group) error
	visit = func(g *section.Group) error {
		if seen[g] {
			return nil
		}
		seen[g] = true
		err := validGroup(g)
		for _, instance := range g.Instances {
			err = cmp.Or(err, visit(instance.Group))
		}
		return err
	}
	return visit(s.Root)
}

func validGroup(g *section.Group) error {
	layers := map[bool][]side{}
	for _, r := range g.Regions {
		for _, p := range r.Polygons {
			if err := validPolygon(p); err != nil {
				return fmt.Errorf("%+v: %w", r.Label, err)
			}
			for _, ring := range p.Rings() {
				for i, from := range ring {
					layers[r.Kind == mesh.Overlap] = append(layers[r.Kind == mesh.Overlap], side{from, ring[(i+1)%len(ring)]})
				}
			}
		}
	}
	return errors.Join(apart(layers[false]), apart(layers[true]))
}

func validPolygon(p mesh.Polygon) error {
	// Rings that touch in a cycle would cut the inside in two.
	rings := p.Rings()
	joined, owner := make([]int, len(rings)), map[geom.Vec2]int{}
	root := func(i int) int {
		for joined[i] != i {
			i = joined[i]
		}
		return i
	}
	for i, ring := range rings {
		if area := ring.Area(); len(ring) < 3 || !(area > 0 == (i == 0) && area != 0 && area-area == 0) {
			return fmt.Errorf("ring %d has %d vertices and the area %g", i, len(ring), area)
		}
		joined[i] = i
		for _, v := range ring {
			if other, shared := owner[v]; shared {
				if root(other) == root(i) {
					return fmt.Errorf("the rings pinch the inside at %v", v)
				}
				joined[root(other)] = root(i)
			}
			owner[v] = i
		}
		if probe := ring[0].Lerp(ring[1], 0.5); i > 0 && !p.Outer.Encloses(probe) {
			return fmt.Errorf("the hole at %v is outside its polygon", probe)
		}
	}
	return nil
}

type side struct{ from, to geom.Vec2 }

func (s side) bounds() geom.Rect { return geom.Rect{Min: s.from, Max: s.from}.Extend(s.to) }

// apart reports two sides that meet anywhere but at ends, unless one is the other reversed.
func apart(sides []side) error {
	const few = 24
	all := geom.EmptyRect()
	for _, s := range sides {
		all = all.Union(s.bounds())
	}
	var search func(sides []side, within geom.Rect, depth int) error
	search = func(sides []side, within geom.Rect, depth int) error {
		if len(sides) > few && depth < 24 {
			low, high := within, within
			if middle := within.Center(); depth%2 == 0 {
				low.Max.X, high.Min.X = middle.X, middle.X
			} else {
				low.Max.Y, high.Min.Y = middle.Y, middle.Y
			}
			inLow, inHigh := touching(sides, low), touching(sides, high)
			if len(inLow)+len(inHigh) < 2*len(sides) {
				return cmp.Or(search(inLow, low, depth+1), search(inHigh, high, depth+1))
			}
		}
		for i, s := range sides {
			for _, t := range sides[:i] {
				if s.bounds().Overlaps(t.bounds()) && clash(s, t) {
					return fmt.Errorf("the sides %v and %v cross or overlap", s, t)
				}
			}
		}
		return nil
	}
	return search(sides, all, 0)
}

func touching(sides []side, r geom.Rect) []side {
	return slices.DeleteFunc(slices.Clone(sides), func(s side) bool { return !s.bounds().Overlaps(r) })
}

func clash(s, t side) bool {
	inside := func(p geom.Vec2, of side) bool {
		return p != of.from && p != of.to && of.bounds().Contains(p) && sweep.Orient(of.from, of.to, p) == 0
	}
	straddles := func(a, b side) bool {
		return cmp.Compare(sweep.Orient(a.from, a.to, b.from), 0)*cmp.Compare(sweep.Orient(a.from, a.to, b.to), 0) < 0
	}
	return s == t || (straddles(s, t) && straddles(t, s)) || inside(s.from, t) || inside(s.to, t) || inside(t.from, s) || inside(t.to, s)
}
