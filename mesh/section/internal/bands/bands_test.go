package bands

import (
	"math"
	"testing"

	"kontur/csg/geom"
	"kontur/mesh/section/internal/fill"
)

func TestEndlessDetailStopsAtTheLimitAndStillCloses(t *testing.T) {
	window := geom.Rect{}.Grow(1)
	border := fill.NewBorder(window, fill.Grain(window, 1))
	frame := Frame{Origin: window.Min, U: geom.V2(2.0/15, 0), V: geom.V2(0, 2.0/15), Tiles: [2]int{15, 15}}
	for i, curve := range []func(x float64) float64{math.Sin, func(x float64) float64 { return 0.9 * math.Sin(1/(x-1e-3)) }} {
		fn := &Function{At: func(p geom.Vec2) float64 { return p.Y - curve(p.X) }, Thresholds: []float64{0}}
		outlines, complete, err := Trace(t.Context(), fn, frame, border, Options{Smooth: true, MaxTiles: 5000})
		if err != nil {
			t.Fatal(err)
		}
		filled, err := fill.Bands(outlines, border, fn.ClassAt)
		if err != nil {
			t.Fatal(err)
		}
		if want := i == 0; complete != want || math.Abs(filled[0].Area-2) > 0.1 {
			t.Errorf("curve %d: got complete = %v and the area %g, want %v and half the window", i, complete, filled[0].Area, want)
		}
	}
}
