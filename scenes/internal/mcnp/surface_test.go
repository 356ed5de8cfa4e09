package mcnp

import (
	"fmt"
	"math"
	"strings"
	"testing"
)

func sq(x float64) float64 { return x * x }

func TestEveryMnemonic(t *testing.T) {
	for card, f := range map[string]func(x, y, z float64) float64{
		"p 1 2 -3 4":      func(x, y, z float64) float64 { return x + 2*y - 3*z - 4 },
		"px 1":            func(x, _, _ float64) float64 { return x - 1 },
		"py 1":            func(_, y, _ float64) float64 { return y - 1 },
		"pz 1":            func(_, _, z float64) float64 { return z - 1 },
		"so 3":            func(x, y, z float64) float64 { return sq(x) + sq(y) + sq(z) - 9 },
		"s 1 2 -1 3":      func(x, y, z float64) float64 { return sq(x-1) + sq(y-2) + sq(z+1) - 9 },
		"sx 1 3":          func(x, y, z float64) float64 { return sq(x-1) + sq(y) + sq(z) - 9 },
		"sy 1 3":          func(x, y, z float64) float64 { return sq(x) + sq(y-1) + sq(z) - 9 },
		"sz 1 3":          func(x, y, z float64) float64 { return sq(x) + sq(y) + sq(z-1) - 9 },
		"c/x 1 2 3":       func(_, y, z float64) float64 { return sq(y-1) + sq(z-2) - 9 },
		"c/y 1 2 3":       func(x, _, z float64) float64 { return sq(x-1) + sq(z-2) - 9 },
		"c/z 1 2 3":       func(x, y, _ float64) float64 { return sq(x-1) + sq(y-2) - 9 },
		"cx 3":            func(_, y, z float64) float64 { return sq(y) + sq(z) - 9 },
		"cy 3":            func(x, _, z float64) float64 { return sq(x) + sq(z) - 9 },
		"cz 3":            func(x, y, _ float64) float64 { return sq(x) + sq(y) - 9 },
		"k/x 1 2 3 .25":   func(x, y, z float64) float64 { return sq(y-2) + sq(z-3) - sq(x-1)/4 },
		"k/y 1 2 3 .25 1": func(x, y, z float64) float64 { return math.Hypot(x-1, z-3) - (y-2)/2 },
		"k/z 1 2 3 4 -1":  func(x, y, z float64) float64 { return math.Hypot(x-1, y-2) + 2*(z-3) },
		"kx 1 .25 -1":     func(x, y, z float64) float64 { return math.Hypot(y, z) + (x-1)/2 },
		"ky 1 .25 0":      func(x, y, z float64) float64 { return sq(x) + sq(z) - sq(y-1)/4 },
		"kz 1 .25":        func(x, y, z float64) float64 { return sq(x) + sq(y) - sq(z-1)/4 },
		"tx 1 0 -1 3 2 1": func(x, y, z float64) float64 { return sq(x-1)/4 + sq(math.Hypot(y, z+1)-3) - 1 },
		"ty 1 0 -1 1 2 3": func(x, y, z float64) float64 { return sq(y)/4 + sq(math.Hypot(x-1, z+1)-1)/9 - 1 },
		"tz 0 0 1 -1 4 4": func(x, y, z float64) float64 { return sq(z-1) + sq(math.Hypot(x, y)+1) - 16 },
		"sq 1 2 3 1 -2 3 -9 1 2 -1": func(x, y, z float64) float64 {
			return sq(x-1) + 2*sq(y-2) + 3*sq(z+1) + 2*(x-1) - 4*(y-2) + 6*(z+1) - 9
		},
		"gq 1 2 3 4 5 6 7 8 9 -10": func(x, y, z float64) float64 {
			return sq(x) + 2*sq(y) + 3*sq(z) + 4*x*y + 5*y*z + 6*z*x + 7*x + 8*y + 9*z - 10
		},

		// The origin is negative; on a plane through it, +z, +y or +x is positive.
		"p 0 0 -2 1 0 -2 0 1 -2":  func(_, _, z float64) float64 { return -z - 2 },
		"p 0 0 2 0 1 2 1 0 2":     func(_, _, z float64) float64 { return z - 2 },
		"p 0 0 0 0 1 0 .3 0 .1":   func(x, _, z float64) float64 { return 3*z - x },
		"p .1 .1 0 0 0 1 .7 .7 0": func(x, y, _ float64) float64 { return y - x },
		"p 0 0 0 0 0 1 0 1 0":     func(x, _, _ float64) float64 { return x },

		"x 2 5":             func(x, _, _ float64) float64 { return x - 2 },
		"y 2 1 2 3":         func(_, y, _ float64) float64 { return y - 2 },
		"z 1 3 2 3":         func(x, y, _ float64) float64 { return math.Hypot(x, y) - 3 },
		"z 1 3 2 3 7 3":     func(x, y, _ float64) float64 { return math.Hypot(x, y) - 3 },
		"x 3 2 1 1":         func(x, y, z float64) float64 { return math.Hypot(y, z) - (x+1)/2 },
		"y 0 2 1 1":         func(x, y, z float64) float64 { return math.Hypot(x, z) - (2 - y) },
		"z 0 1 1 2 3 4":     func(x, y, z float64) float64 { return math.Hypot(x, y) - (z + 1) },
		"x -4 0 1 5 4 4":    func(x, y, z float64) float64 { return sq(x-1) + sq(y) + sq(z) - 25 },
		"z 0 0 1 2 4 4":     func(x, y, z float64) float64 { return sq(x) + sq(y) - 4*z },
		"y -4 5 0 3 4 5":    func(x, y, z float64) float64 { return sq(x) + sq(z) - sq(y) - 9 },
		"z 3 0 5 4 7.8 7.2": func(x, y, z float64) float64 { return sq(x) + sq(y) - sq(z) + 9 },
	} {
		t.Run(card, func(t *testing.T) {
			wantShape(t, read(t, titled("1 0 -1 | 1 "+card)), func(x, y, z float64) bool { return f(x, y, z) < 0 })
			wantShape(t, read(t, titled("1 0 1 | *1 "+card)), func(x, y, z float64) bool { return f(x, y, z) > 0 })
		})
	}
}

// bodies gives each facet as a plain surface, with the sign of the side that faces the body.
var bodies = []struct{ card, facets string }{
	{"box 1 2 3 -3 0 0 0 0 -4 0 -5 0", "+px -2, -px 1, +pz -1, -pz 3, +py -3, -py 2"},
	{"box 0 0 0 3 3 0 -1 1 0", "-p 1 1 0 6, +p 1 1 0 0, -p -1 1 0 2, +p -1 1 0 0"},
	{"rpp -1 2 -3 4 -5 1", "-px 2, +px -1, -py 4, +py -3, -pz 1, +pz -5"},
	{"rpp -1 2 0 0 -5 1", "-px 2, +px -1, -pz 1, +pz -5"},
	{"sph 1 2 0 3", "-s 1 2 0 3"},
	{"rcc 1 2 -1 0 -5 0 3", "-c/y 1 -1 3, +py -3, -py 2"},
	{"rhp 0 0 -2 0 0 5 3 0 0", "-px 3, +px -3, -p 1 1.7320508 0 6, +p 1 1.7320508 0 -6, -p -1 1.7320508 0 6, +p -1 1.7320508 0 -6, -pz 3, +pz -2"},
	{"hex 1 0 0 0 0 1e6 0 2 0 2 2 0 2 -2 0", "-py 2, +py -2, -p 1 1 0 5, +p 1 1 0 -3, -p 1 -1 0 5, +p 1 -1 0 -3"},
	{"rec 0 0 -1 0 0 4 0 4 0 2 0 0", "-sq 4 1 0 0 0 0 -16 0 0 0, -pz 3, +pz -1"},
	{"rec 1 0 0 3 0 0 0 4 0 2", "-sq 0 1 4 0 0 0 -16 0 0 0, -px 4, +px 1"},
	{"trc 0 0 -2 0 0 3 4 1", "-kz 2 1, -pz 1, +pz -2"},
	{"trc 0 0 -2 0 0 3 2 2", "-cz 2, -pz 1, +pz -2"},
	{"ell 1 0 0 0 4 0 -2", "-sq 4 1 4 0 0 0 -16 1 0 0"},
	{"ell 0 0 -2 0 0 4 5", "-sq 25 25 16 0 0 0 -400 0 0 1"},
	{"wed 1 0 0 4 0 0 0 2 0 0 0 -3", "-p 1 2 0 5, +px 1, +py 0, +pz -3, -pz 0"},
	{"arb 0 0 0 5 0 0 0 5 0 0 0 5 0 11r 1230 1240 1340 2340 0 0", "+pz 0, +py 0, +px 0, -p 1 1 1 5"},
}

func TestFacetsAloneAndTogether(t *testing.T) {
	for _, body := range bodies {
		t.Run(body.card, func(t *testing.T) {
			var all, plain, surfaces string
			for i, facet := range strings.Split(body.facets, ", ") {
				side := fmt.Sprintf(" %c%d", facet[0], i+1)
				all, plain, surfaces = all+fmt.Sprintf(" -1.%d", i+1), plain+side, surfaces+fmt.Sprintf("%d %s; ", i+1, facet[1:])
				wantSame(t, fmt.Sprintf("1 0 -1.%d | 1 %s", i+1, body.card), "1 0"+side+" | "+surfaces)
			}
			wantSame(t, "1 0"+all+" | 1 "+body.card, "1 0 -1 | 1 "+body.card)
			wantSame(t, "1 0 1 | 1 "+body.card, "1 0 #("+plain+") | "+surfaces)
			wantSame(t, "1 0 -1 | 1 9 "+body.card+" | *tr9 1 0 0 30 60 90 120 30 90", "1 0"+plain+" *trcl=(1 0 0 30 60 90 120 30 90) | "+surfaces)
		})
	}
}

func TestEqualSurfacesAreShared(t *testing.T) {
	d := read(t, titled("1 0 -1 -2 -3 -4 -5 | 1 rpp 0 1 0 1 0 1; 2 rpp 1 2 0 1 0 1; 3 9 px 1; 4 rcc 0 0 0 0 0 1 3; 5 cz 3 | tr9 1 5 5"))
	if got := len(d.Model.Root.Cells[0].Region.Surfaces()); got != 8 {
		t.Errorf("got %d surfaces, want 7 planes and a cylinder", got)
	}
}

func TestEveryFormOfATransformation(t *testing.T) {
	// The local axes are (1 2 2)/3, (2 1 -2)/3 and (-2 2 -1)/3, and the local origin is at (3 0 0).
	thirds := strings.NewReplacer("a", ".333333333333", "b", ".666666666667")
	degrees := strings.NewReplacer("-a", "109.4712206", "-b", "131.8103149", "a", "70.5287794", "b", "48.1896851")
	for _, card := range []string{
		"tr1 3 0 0 a b b b a -b -b b -a", "tr1 3 0 0 a b b b a -b -b b -a 1", "tr1 -1 -2 2 a b b b a -b -b b -a -1",
		"tr1 3 0 0 a b b b a -b", "tr1 3 2j 3j b a -b -b b -a", "tr1 3 0 0 a b b 3j -b b -a", "tr1 3 0 0 a j b b j -b -b j -a",
		"tr1 3 0 0 a b b b 2j -b", "tr1 3 0 0 2j b b a -b 2j -a", "tr1 3 0 0 j b j j a j -b b -a", "tr1 3 0 0 1 2 2 2 1 -2 -2 2 -1",
		"*tr1 3 0 0 a b b b a -b -b b -a", "tr1* -1 -2 2 a b b b a -b 3j -1",
	} {
		t.Run(card, func(t *testing.T) {
			numbers := thirds
			if strings.Contains(card, "*") {
				numbers = degrees
			}
			wantShape(t, read(t, titled("1 0 -1 | 1 1 rpp -1 4 -2 1 0 3 | "+numbers.Replace(card))), func(x, y, z float64) bool {
				u, v, w := (x-3+2*y+2*z)/3, (2*(x-3)+y-2*z)/3, (-2*(x-3)+2*y-z)/3
				return -1 < u && u < 4 && -2 < v && v < 1 && 0 < w && w < 3
			})
		})
	}
	wantSame(t, "1 0 -1 | 1 1 cx 2 | tr1 0 0 1 0 1 0", "1 0 -1 | 1 c/y 0 1 2")
	wantSame(t, "1 0 -1 | 1 1 cz 2 | tr1 0 0 1 2j 0 2j 0 2j 1", "1 0 -1 | 1 cz 2")
	wantSame(t, "1 0 -1 | 1 1 s 1 2 3 3 | tr1 0 0 0 1 0 0 0 1 0 0 0 -1", "1 0 -1 | 1 s 1 2 -3 3")
	wantSame(t, "1 0 -1 | 1 1 so 3 | tr1 1 2 3 9j -1", "1 0 -1 | 1 s -1 -2 -3 3")
}
