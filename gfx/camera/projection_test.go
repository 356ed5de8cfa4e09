package camera

import (
	"testing"

	"kontur/csg/geom"
)

func TestProjectionTakesTheViewsCornersToThoseOfTheCube(t *testing.T) {
	window, depths := geom.Rect{Min: geom.V2(-0.5, -0.25), Max: geom.V2(1, 2)}, geom.Interval{Lo: 0.5, Hi: 4}
	view := geom.Box{Min: geom.V(window.Min.X, window.Min.Y, depths.Lo), Max: geom.V(window.Max.X, window.Max.Y, depths.Hi)}
	for _, orthographic := range []bool{false, true} {
		m := Projection(orthographic, window, depths)
		for i := range 8 {
			p := view.Corner(i)
			if !orthographic {
				p.X, p.Y = p.X*p.Z, p.Y*p.Z
			}
			row := func(r int) float64 {
				return float64(m[r])*p.X + float64(m[4+r])*p.Y - float64(m[8+r])*p.Z + float64(m[12+r])
			}
			if got, want := geom.V(row(0), row(1), row(2)).Scale(1/row(3)), geom.Cube(1).Corner(i); !(got.Sub(want).MaxAbs() < 1e-6) {
				t.Errorf("orthographic %v, corner %d: got %v, want %v", orthographic, i, got, want)
			}
		}
	}
}
