// Package section cuts with a plane, into closed, oriented polygons.
//
// [Cut] takes a CSG model, [CutField] the levels of a formula or a scan, and [CutMesh]
// triangles. Each gives a [Section], whose coordinates are the plane's (u, v).
package section

import (
	"kontur/csg/geom"
	"kontur/mesh"
	"kontur/mesh/section/internal/rings"
)

// Section is what a plane shows of a model, in the plane's (u, v) frame.
type Section struct {
	Plane  geom.Plane
	Window geom.Rect
	Root   *Group
}

// Group is a set of regions and of other groups placed in it. A repeated
// universe is one group with many instances.
type Group struct {
	Regions   []Region
	Instances []Instance
}

// Instance places a group in its parent.
type Instance struct {
	Group *Group
	Shift geom.Vec2
}

// Region is the part of a group that has one label. Regions do not overlap,
// except that one of kind mesh.Overlap lies on top of the cell that won the place.
type Region struct {
	mesh.Label
	Polygons []mesh.Polygon
	// Area and Perimeter are those of the true curves where they are known, so
	// they can be closer to the truth than the polygons' own.
	Area, Perimeter float64
	// Beams has lines that bound no polygon: the inner segments that the method
	// Beams gives, or the outline of a mesh where it is open.
	Beams [][2]geom.Vec2
}

func regionOf(label mesh.Label, face rings.Face) Region {
	return Region{Label: label, Polygons: face.Polygons, Area: face.Area, Perimeter: face.Perimeter}
}

func (r Region) isEmpty() bool { return len(r.Polygons) == 0 && len(r.Beams) == 0 }

// Walk visits every placed region, with its shift in g, until visit returns an error.
func (g *Group) Walk(visit func(region *Region, shift geom.Vec2) error) error {
	return g.walk(geom.Vec2{}, visit)
}

func (g *Group) walk(shift geom.Vec2, visit func(*Region, geom.Vec2) error) error {
	for i := range g.Regions {
		if err := visit(&g.Regions[i], shift); err != nil {
			return err
		}
	}
	for _, instance := range g.Instances {
		if err := instance.Group.walk(shift.Add(instance.Shift), visit); err != nil {
			return err
		}
	}
	return nil
}

// distinct returns g and the groups in it, each once and after all that it places.
func (g *Group) distinct() (order []*Group) {
	seen := map[*Group]bool{nil: true}
	var visit func(g *Group)
	visit = func(g *Group) {
		if seen[g] {
			return
		}
		seen[g] = true
		for _, instance := range g.Instances {
			visit(instance.Group)
		}
		order = append(order, g)
	}
	visit(g)
	return order
}

// Bounds returns the least rectangle that holds all that the group shows.
func (g *Group) Bounds() geom.Rect {
	known := map[*Group]geom.Rect{nil: geom.EmptyRect()}
	for _, group := range g.distinct() {
		bounds := geom.EmptyRect()
		for _, r := range group.Regions {
			for _, p := range r.Polygons {
				bounds = bounds.Union(p.Outer.Bounds())
			}
			for _, beam := range r.Beams {
				bounds = bounds.Extend(beam[0]).Extend(beam[1])
			}
		}
		for _, instance := range group.Instances {
			bounds = bounds.Union(known[instance.Group].Shift(instance.Shift))
		}
		known[group] = bounds
	}
	return known[g]
}
