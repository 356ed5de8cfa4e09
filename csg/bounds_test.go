package csg

import (
	"math"
	"testing"

	"kontur/csg/field"
	"kontur/csg/geom"
)

func below(s Shape) Region { return Below(&Surface{Shape: s}) }
func above(s Shape) Region { return Above(&Surface{Shape: s}) }

func checkBox(t *testing.T, name string, got, want geom.Box, slack float64) {
	t.Helper()
	for i, w := range want.Array() {
		if g := got.Array()[i]; g != w && !(math.Abs(g-w) <= slack) {
			t.Errorf("%s: got %v, want %v", name, got, want)
			return
		}
	}
}

func TestBoundsHoldTheRegion(t *testing.T) {
	d := newDice(7)
	for i := range 1500 {
		region := d.region(3)
		boxes := []geom.Box{region.Bounds(), region.BoundsIn(geom.Cube(3))}
		if i%20 == 0 {
			boxes = append(boxes, region.TightBounds(geom.Cube(3)))
		}
		for range 100 {
			p := d.point(3)
			for kind, box := range boxes {
				if region.Contains(p) && !box.Contains(p) {
					t.Fatalf("region %d: bounds %d, %v, miss %v", i, kind, box, p)
				}
			}
		}
	}
}

func TestBoundsOfKnownShapes(t *testing.T) {
	inf, z := math.Inf(1), geom.Axis(2)
	turned := geom.Rotation(z, 45)
	for name, c := range map[string]struct {
		region Region
		want   geom.Box
	}{
		"ball":       {below(NewSphere(geom.V(1e5, 0, 0), 2)), geom.Cube(2).Shift(geom.V(1e5, 0, 0))},
		"rod":        {below(NewCylinder(geom.Vec{}, z, 1)), geom.Box{Min: geom.V(-1, -1, -inf), Max: geom.V(1, 1, inf)}},
		"outside":    {above(NewSphere(geom.Vec{}, 1)), geom.AllSpace()},
		"torus":      {below(NewTorus(geom.Vec{}, z, 2, 0.5, 1)), geom.Box{Min: geom.V(-3, -3, -0.5), Max: geom.V(3, 3, 0.5)}},
		"turned box": {InBox(geom.Cube(1)).Moved(turned), geom.Box{Min: geom.V(-math.Sqrt2, -math.Sqrt2, -1), Max: geom.V(math.Sqrt2, math.Sqrt2, 1)}},
		"cone": {
			And(below(NewCone(geom.Vec{}, z, 4)), above(NewPlane(z, 0)), below(NewPlane(z, 3))),
			geom.Box{Min: geom.V(-6, -6, 0), Max: geom.V(6, 6, 3)},
		},
		"paraboloid": {
			And(below(NewQuadric([10]float64{1, 1, 0, 0, 0, 0, 0, 0, -1, 0})), below(NewPlane(z, 4))),
			geom.Box{Min: geom.V(-2, -2, 0), Max: geom.V(2, 2, 4)},
		},
	} {
		checkBox(t, name, c.region.Bounds(), c.want, 1e-6)
	}
}

func TestSlantedPipeHasFiniteBoundsAtAnyScale(t *testing.T) {
	axis := geom.V(1, 2, 3).Unit()
	for _, s := range []float64{1e-6, 1, 1e6} {
		pipe := And(below(NewCylinder(geom.Vec{}, axis, 5*s)), above(NewPlane(axis, 0)), below(NewPlane(axis, 1000*s)))
		checkBox(t, "pipe", pipe.Bounds(), geom.Box{Max: axis.Scale(1000 * s)}, 7.1*s)
	}
}

func TestExtent(t *testing.T) {
	ball := func(r float64) Shape { return NewSphere(geom.V(100, 0, 0), r) }
	at100 := func(half float64) geom.Box { return geom.Cube(half).Shift(geom.V(100, 0, 0)) }
	model := func(world Region, cells ...*Cell) *Model { return &Model{Root: &Universe{Cells: cells}, World: world} }

	deck := model(Region{},
		&Cell{Region: below(ball(1)), Material: 1}, &Cell{Region: And(above(ball(1)), below(ball(40)))},
		&Cell{Region: above(ball(50)), Outside: true})
	checkBox(t, "void and a gap", deck.Extent(), at100(50), 1e-6)
	checkBox(t, "matter", deck.MatterExtent(), at100(1), 1e-6)

	endless := model(Nothing(), &Cell{Region: below(ball(2)), Material: 1}, &Cell{Region: above(ball(2)), Material: 2})
	checkBox(t, "an unbounded cell", endless.Extent(), at100(3), 1e-6)

	rod := model(Nothing(), &Cell{Region: below(NewCylinder(geom.V(100, 0, 0), geom.Axis(2), 2)), Material: 1})
	checkBox(t, "an endless rod", rod.Extent(), at100(2), 1e-6)

	filled := model(Nothing(), &Cell{Fill: &Fill{rod.Root, geom.Translation(geom.V(100, 0, 0))}})
	checkBox(t, "a fill with no region", filled.Extent(), geom.Cube(2), 1e-6)

	// Hiding the quadric's type leaves only its Range to go by.
	formula := model(Nothing(), &Cell{Region: below(NewImplicit(struct{ field.Field }{ball(3)})), Material: 1})
	checkBox(t, "a formula", formula.Extent(), at100(3), 0.15)

	far := geom.V(1e5, -2e5, 3e4)
	unit := NewImplicit(struct{ field.Field }{NewSphere(geom.Vec{}, 1)})
	moved := model(Nothing(), &Cell{Region: below(unit.Moved(geom.Placement(geom.V(1, 1, 1), geom.V(10, 20, 30), far))), Material: 1})
	checkBox(t, "a formula, turned and far away", moved.Extent(), geom.Cube(1).Shift(far), 0.1)
}
