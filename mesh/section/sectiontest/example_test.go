package sectiontest_test

import (
	"fmt"

	"kontur/csg/geom"
	"kontur/mesh"
	"kontur/mesh/section"
	"kontur/mesh/section/sectiontest"
)

func ExampleValid() {
	for _, ring := range []mesh.Ring{
		{geom.V2(0, 0), geom.V2(3, 0), geom.V2(2, 2), geom.V2(1, 2)},
		{geom.V2(0, 0), geom.V2(3, 0), geom.V2(1, 2), geom.V2(2, 2)}, // crosses itself
	} {
		region := section.Region{Polygons: []mesh.Polygon{{Outer: ring}}, Area: ring.Area(), Perimeter: ring.Length()}
		cut := &section.Section{Window: ring.Bounds(), Root: &section.Group{Regions: []section.Region{region}}}
		fmt.Println(sectiontest.Valid(cut) == nil)
	}
	// Output:
	// true
	// false
}
