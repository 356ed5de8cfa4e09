package section_test

import (
	"slices"
	"testing"

	"kontur/csg/geom"
	"kontur/mesh"
	"kontur/mesh/section"
	"kontur/mesh/section/sectiontest"
)

func TestMergedJoinsPolygonsOfOneRegion(t *testing.T) {
	halves := []mesh.Polygon{{Outer: mesh.Ring{{}, {X: 1}, {X: 1, Y: 1}}}, {Outer: mesh.Ring{{}, {X: 1, Y: 1}, {Y: 1}}}}
	merged := slices.Collect((&section.Section{Root: &section.Group{Regions: []section.Region{{Polygons: halves}}}}).Merged())
	if len(merged) != 1 || len(merged[0].Polygons) != 1 || merged[0].Polygons[0].Area() != 1 {
		t.Errorf("got %+v, want one square", merged)
	}
}

func TestMergedJoinsInstancesThatShareASide(t *testing.T) {
	const pitch = 0.1 // whose multiples do not add up exactly
	square := func(lo, hi float64) mesh.Ring {
		return mesh.Ring{{X: lo, Y: lo}, {X: hi, Y: lo}, {X: hi, Y: hi}, {X: lo, Y: hi}}
	}
	hole := square(0.03, 0.07)
	slices.Reverse(hole)
	water, fuel := mesh.Label{Cell: 1, Material: 1}, mesh.Label{Cell: 2, Material: 2}
	pin := &section.Group{Regions: []section.Region{
		{Label: water, Polygons: []mesh.Polygon{{Outer: square(0, pitch), Holes: []mesh.Ring{hole}}}},
		{Label: fuel, Polygons: []mesh.Polygon{{Outer: square(0.03, 0.07)}}},
	}}
	root := &section.Group{}
	for _, at := range []geom.Vec2{
		{X: 0}, {X: 1}, {X: 2}, {Y: 1}, {X: 2, Y: 1}, {Y: 2}, {X: 1, Y: 2}, {X: 2, Y: 2}, // a ring around an empty element
		{X: 3, Y: 0.5}, // along halves of two sides
		{X: 3, Y: 3},   // at a corner only
	} {
		root.Instances = append(root.Instances, section.Instance{Group: pin, Shift: at.Scale(pitch).Add(geom.V2(0.7, 1e3))})
	}
	merged := &section.Section{Root: &section.Group{Regions: slices.Collect((&section.Section{Root: root}).Merged())}}
	if err := sectiontest.Valid(merged); err != nil {
		t.Fatal(err)
	}
	totals, area := merged.Totals(), 0.0
	if len(totals) != 2 || totals[0].Polygons != 2 || totals[0].Holes != 11 || totals[1].Polygons != 10 {
		t.Fatalf("got %+v, want 2 polygons of water with 11 holes, and 10 of fuel", totals)
	}
	for _, polygon := range merged.Root.Regions[0].Polygons {
		area += polygon.Area()
	}
	if relativeMiss(area, 10*(0.01-0.0016)) > 1e-9 {
		t.Errorf("the water has the area %v", area)
	}
}
