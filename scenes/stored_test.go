package scenes

import (
	"math"
	"slices"
	"testing"

	"kontur/csg/geom"
)

func TestFormat1TalkOpensWhole(t *testing.T) {
	s, err := Open(t.Context(), "testdata/format1/talk.toml", Options{})
	if err != nil {
		t.Fatal(err)
	}
	f := s.Fields[0]
	if f.Name != "dome" || !f.InsideAbove || !f.Closed || f.Look != (Look{Color: rgb(0x008080), Opacity: 0.5}) || f.Box.Min != geom.V(-2, -2, 0) {
		t.Errorf("field %+v", f)
	}
	cut, err := s.Section(t.Context(), s.View.Plane, CutOptions{})
	if err != nil {
		t.Fatal(err)
	}
	totals := cut.Totals()
	if len(totals) != 2 || math.Abs(totals[0].Area-0.75*math.Pi) > 1e-4 || math.Abs(totals[1].Area-0.1875*math.Pi) > 1e-4 {
		t.Errorf("bands %+v, want a ring of 0.75π and a disc of 0.1875π", totals)
	}
	if s.View.Mode != ModeSection || s.View.Camera.Eye != geom.V(0, -8, 4) || len(s.Slides) != 2 {
		t.Fatalf("view %+v with %d slides", s.View, len(s.Slides))
	}
	first, second := s.Slides[0], s.Slides[1].View
	if first.Caption != "First" || first.Duration != 2 || second.Mode != ModeCut || second.Plane.Normal != geom.Axis(0) ||
		!slices.Equal(second.Levels, []float64{0.5}) || second.Parameters["r"] != 2 {
		t.Errorf("slides %+v", s.Slides)
	}
}

// The sample is what "kontur relief" wrote for the ellipsoid with semi-axes 2, 1 and 1.
func TestFormat1HeightMapsOpenWhole(t *testing.T) {
	s, err := Open(t.Context(), "testdata/format1/egg.toml", Options{})
	if err != nil {
		t.Fatal(err)
	}
	for p, inside := range map[geom.Vec]bool{
		geom.V(0, 0, 0.98): true, geom.V(0, 0, 1.01): false, geom.V(1, 0, -0.85): true, geom.V(1, 0, -0.88): false, geom.V(1.9, 0.9, 0): false,
	} {
		if got := s.Model.Locate(p) != nil; got != inside {
			t.Errorf("%v inside: got %v", p, got)
		}
	}
}
