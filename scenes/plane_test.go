package scenes

import "testing"

func TestPlanesSurviveBeingWritten(t *testing.T) {
	for text, want := range map[string]string{"x=2": "x=2", "-y = 0": "-y=0", "2 = Z": "-z=-2", "x+2y-z=3": "0.5x+y-0.5z=1.5", "z=1e-7x": "-1e-07x+z=0"} {
		plane, err := ParsePlane(text)
		if got := FormatPlane(plane); err != nil || got != want {
			t.Fatalf("%q: got %q, %v, want %q", text, got, err, want)
		}
		if again, err := ParsePlane(want); err != nil || again.Normal.Sub(plane.Normal).Len() > 1e-12 {
			t.Errorf("%q reads back as %v, %v", want, again, err)
		}
	}
	for _, text := range []string{"", "x", "1=2", "xy=1", "x=a", "x<1", "sin(x)=0"} {
		if _, err := ParsePlane(text); err == nil {
			t.Errorf("%q was taken for a plane", text)
		}
	}
}
