package csg

import (
	"math"
	"slices"
	"testing"

	"kontur/csg/geom"
)

func TestRangeHoldsEveryValue(t *testing.T) {
	d := newDice(1)
	for range 2000 {
		shape, box := d.shape(), geom.Cube(math.Pow(10, d.between(-3, 0.5))).Shift(d.point(2))
		values := shape.Range(box)
		for i := range 16 {
			p := box.Corner(i)
			if i >= 8 {
				p = d.inBox(box)
			}
			if !values.Contains(shape.At(p)) {
				t.Fatalf("%#v at %v = %v, outside its range %v", shape, p, shape.At(p), values)
			}
		}
	}
}

func TestGradientMatchesDifferences(t *testing.T) {
	d := newDice(2)
	const h = 1e-6
	for range 500 {
		shape, ray := d.shape(), d.ray()
		got, want := shape.Gradient(ray.Origin).Dot(ray.Dir), (shape.At(ray.At(h))-shape.At(ray.At(-h)))/(2*h)
		if math.Abs(got-want) > 1e-5*(1+math.Abs(want)) {
			t.Fatalf("%#v: slope %v, want %v", shape, got, want)
		}
	}
}

func TestMovedShapeKeepsItsValues(t *testing.T) {
	d := newDice(3)
	for range 500 {
		shape, p := d.shape(), d.point(2)
		m := geom.Placement(geom.V(d.between(0.5, 2), -1, 3), d.point(180), d.point(10))
		if got, want := shape.Moved(m).At(m.Apply(p)), shape.At(p); math.Abs(got-want) > 1e-9*(1+math.Abs(want)) {
			t.Fatalf("%#v: got %v, want %v", shape, got, want)
		}
	}
}

func TestCrossingsSeparateTheSigns(t *testing.T) {
	d := newDice(4)
	span := geom.Interval{Lo: -4, Hi: 4}
	for range 3000 {
		shape, ray := d.shape(), d.ray()
		crossings := shape.Crossings(nil, ray, span)
		if !slices.IsSorted(crossings) {
			t.Fatalf("crossings %v are not in order", crossings)
		}
		for _, at := range crossings {
			if value := shape.At(ray.At(at)); math.Abs(value) > 1e-9 {
				t.Fatalf("%#v is %v at its crossing", shape, value)
			}
		}
		for range 50 {
			at := d.between(span.Lo, span.Hi)
			passed, _ := slices.BinarySearch(crossings, at)
			if changed := (shape.At(ray.At(at)) < 0) != (shape.At(ray.At(span.Lo)) < 0); changed != (passed%2 == 1) {
				t.Fatalf("%#v along %v: crossings %v do not explain the sign at %v", shape, ray, crossings, at)
			}
		}
	}
}

func TestCrossingsOfSmallShapesFarAway(t *testing.T) {
	ray := geom.Ray{Dir: geom.Axis(0)}
	for name, c := range map[string]struct {
		shape Shape
		want  []float64
	}{
		"ball":  {NewSphere(geom.V(1e5, 0, 0), 1e-4), []float64{1e5 - 1e-4, 1e5 + 1e-4}},
		"torus": {NewTorus(geom.V(1e5, 0, 0), geom.Axis(2), 500, 0.01, 0.01), []float64{99499.99, 99500.01, 100499.99, 100500.01}},
	} {
		got := c.shape.Crossings(nil, ray, geom.Interval{Hi: 1e6})
		if !slices.EqualFunc(got, c.want, func(a, b float64) bool { return math.Abs(a-b) < 1e-9 }) {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}
