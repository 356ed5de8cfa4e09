package story

import (
	"testing"

	"kontur/csg"
	"kontur/csg/geom"
)

func TestStoriesLieBetweenTheHeightsAtWhichAPinChanges(t *testing.T) {
	up, below := geom.Axis(2), func(shape csg.Shape) csg.Region { return csg.Below(&csg.Surface{Shape: shape}) }
	pin := &csg.Universe{Cells: []*csg.Cell{
		{Region: csg.And(below(csg.NewCylinder(geom.Vec{}, up, 1)), below(csg.NewPlane(up, 2)))},
		{Region: below(csg.NewSphere(geom.V(0, 0, 6), 1))},
	}}
	raised := &csg.Universe{Cells: []*csg.Cell{{Fill: &csg.Fill{Universe: pin, ToLocal: geom.Translation(geom.V(0, 0, -10))}}}}
	var f Finder
	for _, c := range []struct {
		heights geom.Interval
		want    int
	}{
		{geom.Interval{Lo: -9, Hi: 1.9}, 0}, {geom.Interval{Lo: 1.9, Hi: 2.1}, None}, {geom.Interval{Lo: 2.1, Hi: 4.9}, 1},
		{geom.Interval{Lo: 5.5, Hi: 5.6}, None}, {geom.Interval{Lo: 7.1, Hi: 99}, 2},
	} {
		if got := [2]int{f.Holding(pin, up, c.heights), f.Holding(raised, up, c.heights.Shift(10))}; got != [2]int{c.want, c.want} {
			t.Errorf("%v: got the stories %v in the pin and in the raised pin, want %d", c.heights, got, c.want)
		}
	}
	if got := f.Holding(pin, geom.Axis(0), geom.Interval{Lo: 0.1, Hi: 0.2}); got != None {
		t.Errorf("across the pin, got the story %d", got)
	}
}
