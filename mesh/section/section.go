// Package section cuts models with a plane, into closed, oriented polygons.
package section

import (
	"kontur/csg/geom"
	"kontur/mesh"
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
	// Beams has the inner segments that the beam method gives in place of polygons.
	Beams [][2]geom.Vec2
}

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
