package geom

import (
	"fmt"
	"math"
	"testing"
)

func near(a, b Vec) bool { return a.Sub(b).Len() < 1e-12 }

func TestPlacementScalesThenTurnsThenMoves(t *testing.T) {
	m := Placement(V(2, 1, 1), V(90, 0, 90), V(0, 0, 5))
	for p, want := range map[Vec]Vec{V(1, 0, 0): V(0, 2, 5), V(0, 1, 0): V(0, 0, 6), V(0, 0, 1): V(1, 0, 5)} {
		if got := m.Apply(p); got != want {
			t.Errorf("%v goes to %v, want exactly %v", p, got, want)
		}
	}
}

func TestInverseUndoesAMap(t *testing.T) {
	m, p := Placement(V(2, -3, 0.5), V(10, 20, 30), V(4, 5, 6)), V(0.1, 0.2, 0.3)
	if got := m.Inverse().Apply(m.Apply(p)); !near(got, p) {
		t.Errorf("got %v, want %v", got, p)
	}
}

func TestPlaneFrames(t *testing.T) {
	p := V(1, 2, 3)
	for normal, want := range map[Vec]Vec2{Axis(0): V2(2, 3), Axis(1): V2(1, 3), V(0, -2, 0): V2(1, 3), Axis(2): V2(1, 2)} {
		if got := PlaneThrough(p, normal).Project(p); got != want {
			t.Errorf("normal %v: (u, v) = %v, want %v", normal, got, want)
		}
	}
	slanted := NewPlane(V(1, 2, -1), 3)
	if !near(slanted.Origin, V(0.5, 1, -0.5)) || !near(slanted.U.Cross(slanted.V), slanted.Normal) || slanted.U.Z != 0 || slanted.V.Z <= 0 {
		t.Errorf("slanted frame %+v", slanted)
	}
}

func TestPlaneWindow(t *testing.T) {
	if got, want := NewPlane(V(1, 1, 0), 0).Window(Cube(1)).Size(), V2(2*math.Sqrt2, 2); got.Sub(want).Len() > 1e-12 {
		t.Errorf("diagonal cut: got %v, want %v", got, want)
	}
	if got := NewPlane(Axis(2), 1).Window(Cube(1)).Size(); got != V2(2, 2) {
		t.Errorf("cut along a face: got %v", got)
	}
	if got := NewPlane(Axis(2), 2).Window(Cube(1)); !got.IsEmpty() {
		t.Errorf("a miss gives %v", got)
	}
}

func TestInfiniteBoxesStayFreeOfNaN(t *testing.T) {
	rod := AllSpace().WithSpan(0, Interval{1, 2}).WithSpan(1, Interval{3, 4})
	if got, want := Rotation(Axis(2), 90).ApplyBox(rod), AllSpace().WithSpan(0, Interval{-4, -3}).WithSpan(1, Interval{1, 2}); got != want {
		t.Errorf("got %v, want %v", got, want)
	}
	if got := rod.Clip(Ray{V(0, 3.5, 7), Axis(0)}, AllNumbers()); got != (Interval{1, 2}) {
		t.Errorf("clipped to %v", got)
	}
}

func ExampleNewPlane() {
	plane := NewPlane(V(0, 1, 0), -1) // y = −1
	fmt.Println(plane.At(V2(2, 3)), plane.Distance(V(0, 4, 0)))
	// Output: {2 -1 3} 5
}
