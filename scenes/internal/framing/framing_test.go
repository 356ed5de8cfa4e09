package framing

import (
	"math/rand/v2"
	"testing"

	"kontur/csg/field"
	"kontur/csg/formula"
	"kontur/csg/geom"
)

func TestBoxHoldsTheSurfaceWithLittleToSpare(t *testing.T) {
	box := func(x0, y0, z0, x1, y1, z1 float64) geom.Box {
		return geom.Box{Min: geom.V(x0, y0, z0), Max: geom.V(x1, y1, z1)}
	}
	for text, want := range map[string]geom.Box{
		"x²+y²+z²=1e12":                        geom.Cube(1e6),
		"x²+y²+z²=1e-12":                       geom.Cube(1e-6),
		"(x-1e5)²+(y+7)²+z²=1":                 geom.Cube(1).Shift(geom.V(1e5, -7, 0)),
		"(x²+y²+z²+3)²=16(x²+y²)":              box(-3, -3, -1, 3, 3, 1),
		"(|x|-50)²+y²+z²=1":                    box(-51, -1, -1, 51, 1, 1),
		"|x²+y²+z²-1|<0.0001":                  geom.Cube(1),
		"(x-40)²+y²=4":                         box(38, -2, -3, 42, 2, 3),
		"x=300":                                box(300, -5, -5, 300, 5, 5),
		"z=sin(x)cos(y)":                       box(-5, -5, -1, 5, 5, 1),
		"z=x²+y²":                              box(-2.24, -2.24, 0, 2.24, 2.24, 5),
		"sin(30x)+sin(30y)+sin(30z)=0":         geom.Cube(1),
		"sin x cos y+sin y cos z+sin z=0":      geom.Cube(5),
		"|z-sin(x)cos(y)|<0.001":               box(-5, -5, -1, 5, 5, 1),
		"|sin x cos y+sin y cos z+sin z|<0.02": geom.Cube(5),
		"min(x²+y²+z²-1, (x-3)²+y²+z²-1e-4)":   box(-1, -1, -1, 3.01, 1, 1),
		"min(x²+y²+z²-1, x²+(y+6)²+z²-1e-6, x²+(y+3)²+(z-2)²-1e-6)": box(-1, -6.001, -1, 1, 1, 2.001),
		"x²+y²+z²=-1": geom.Cube(5),
	} {
		f, err := formula.Parse(text, nil)
		if err != nil {
			t.Fatal(err)
		}
		if got, err := Box(t.Context(), f, []float64{0}, false); err != nil || !got.ContainsBox(want) || !want.Grow(want.Size().MaxAbs()/5).ContainsBox(got) {
			t.Errorf("%s: got %v, %v; want a little more than %v", text, got, err, want)
		}
	}
}

func TestScanLevelPartsObjectFromBackground(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	noisy := func(mean float64) float64 { return mean + 20*random.NormFloat64() }
	for name, c := range map[string]struct {
		value  func(n int) float64
		lo, hi float64
	}{
		"two values":  {func(n int) float64 { return float64(n % 2) }, 0.2, 0.8},
		"one sample":  {func(n int) float64 { return float64(max(0, 7-n*9)) }, 1, 6},
		"padded CT":   {func(n int) float64 { return []float64{-3024, noisy(-1000), noisy(40)}[n%3] }, -900, -100},
		"hot samples": {func(n int) float64 { return noisy(float64(n%2*200 + max(0, 1-n%1000)*1e6)) }, 70, 130},
	} {
		samples := make([]float64, 50*50*50)
		for n := range samples {
			samples[n] = c.value(n)
		}
		grid, _ := field.NewGrid([3]int{50, 50, 50}, samples, geom.Identity())
		if got := ScanLevel(grid); !(got > c.lo && got < c.hi) {
			t.Errorf("%s: got level %v, want between %v and %v", name, got, c.lo, c.hi)
		}
	}
}

func TestShortNumber(t *testing.T) {
	for _, c := range [][3]float64{{0.2931, 0.05, 0.3}, {1234.5, 10, 1230}, {-0.00071, 0.001, 0}, {7, 0, 7}} {
		if got := shortNumber(c[0], c[1]); got != c[2] {
			t.Errorf("%v within %v: got %v, want %v", c[0], c[1], got, c[2])
		}
	}
}
