package thin

import (
	"testing"

	"kontur/csg/geom"
	"kontur/mesh/internal/csgtest"
)

func TestSpotsTellWallsWiresAndTips(t *testing.T) {
	const voxel = 6.0 / 256
	for text, want := range map[string]string{
		"|hypot(x,y,z)-2|<0.001":       "wall",
		"(z-sin x cos y)²>1e-8":        "wall",
		"(hypot(x,y)-1)²+z²<1e-6":      "wire",
		"(x-cos 3z)²+(y-sin 3z)²<1e-4": "wire",
		"(x-cos 3z)²+(y-sin 3z)²<2e-4": "wire",
		"(x-1)²+25y²<4e-4":             "wire",
		"(x-1)²+y²+z²<1e-8":            "wire",
		"x²+y²+z²<1":                   "",
		"|hypot(x,y,z)-2|<0.02":        "",
		"x²+y²<z²":                     "",
		"xyz":                          "",
		"z=2sin(8x)":                   "",
		"z=tan(x)":                     "",
		"z=floor(x)":                   "",
		"(x²+y²+z²-1)²":                "",
	} {
		got := ""
		for spot := range Spots(csgtest.Formula(text), 0, geom.Cube(3), voxel) {
			if got = "wire"; spot.IsWall {
				got = "wall"
				break
			}
		}
		if got != want {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}
