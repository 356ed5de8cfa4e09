package formula

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"kontur/csg"
	"kontur/csg/geom"
)

func countSurfaces(r csg.Region) (quadrics, sampled int) {
	for _, s := range r.Surfaces() {
		if _, ok := s.Shape.(*csg.Quadric); ok {
			quadrics++
		} else {
			sampled++
		}
	}
	return quadrics, sampled
}

func TestRegionHasTheSimplestSurfaces(t *testing.T) {
	for text, want := range map[string][2]int{
		"x²<1":                                  {1, 0},
		"hypot(x,y)=2":                          {1, 0},
		"|hypot(x,y,z)-5|<0.01":                 {2, 0},
		"(x²+y²+z²-25)²<0.01":                   {2, 0},
		"(x²+y²+z²-1)(x²+y²+z²-1.04)":           {2, 0},
		"max(1-hypot(x,y,z), hypot(x,y,z)-1.1)": {2, 0},
		"exp(-(hypot(x,y)-1)²/1e-4)>0.5":        {2, 0},
		"1/(x²+y²+z²)>4":                        {1, 0},
		"(x²+y²-1)²<z²":                         {2, 0},
		"|x|+|y|+|z|<1":                         {8, 0},
		"x³y²z exp(x)<0":                        {2, 0},
		"z<if(x<0,1,2)":                         {3, 0},
		"|sin x cos y+sin z|<0.01 and x²+y²<9":  {1, 2},
		"x⁴+y⁴+z⁴=1":                            {0, 1},
		"smin(x,y,1)":                           {0, 1},
		"min(sqrt(x)-1,y)":                      {0, 1},
		"sqrt(x)<1 or y<0":                      {1, 1},
		"|x|+|y|+|z|+|x+y|+|y+z|<1":             {0, 1},
	} {
		if quadrics, sampled := countSurfaces(parse(t, text).Region(0)); [2]int{quadrics, sampled} != want {
			t.Errorf("%s: got %d quadrics and %d other surfaces, want %v", text, quadrics, sampled, want)
		}
	}
}

func TestAFormulaWithTooManyPiecesStaysWhole(t *testing.T) {
	var blobs []string
	for i := range maxSampled + 1 {
		blobs = append(blobs, fmt.Sprintf("(x-%d)⁴+y⁴+z⁴<1", 3*i))
	}
	doubling := "a0=x³+y;"
	for i := range 100 {
		doubling += fmt.Sprintf("a%d=|a%d-1|;", i+1, i)
	}
	for _, text := range []string{strings.Join(blobs, " or "), doubling + "a100<0.5"} {
		if region := parse(t, text).Region(0); len(region.Surfaces()) != 1 || !region.Contains(geom.V(0, 0.1, 0)) {
			t.Errorf("%.30s…: got %d surfaces, want one around the origin", text, len(region.Surfaces()))
		}
	}
}

// randomSplittable favours what Region takes apart.
func randomSplittable(random *rand.Rand, depth int) string {
	pick := func(words ...string) string { return words[random.IntN(len(words))] }
	if depth == 0 {
		return pick("x", "y", "z", "(x-y)", "sin(z)", "sqrt(y)", "floor(x)", "0", "0.7", "(-1.5)")
	}
	text := pick("abs(#)", "min(#,#)", "max(#,#)", "(#+#)", "(#-#)", "(#*#)", "(#/#)", "(#)^2", "(#)^3", "(-#)", "hypot(#,#)",
		"((#)^2-(#)^2)", "if(#<#,#,#)", "if(#>=#,#)", "exp(#)", "tanh(#)", "atan(#)", "cbrt(#)", "log(#)", "erf(#)", "sinh(#)")
	for strings.Contains(text, "#") {
		text = strings.Replace(text, "#", randomSplittable(random, random.IntN(depth)), 1)
	}
	return text
}

func TestRegionHoldsWhatIsBelowTheLevel(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	for range 1500 {
		a, b := randomSplittable(random, 4), randomSplittable(random, 2)
		text := fmt.Sprintf([]string{"%s-%s", "%s*%s", "%s<0.5 or %s>1", "not (%s<0 or %s>1)", "%s=1 and %s<1"}[random.IntN(5)], a, b)
		f, level := parse(t, text), []float64{0, 0, 0.3, -0.6}[random.IntN(4)]
		region := f.Region(level)
		for range 10 {
			p := geom.V(random.NormFloat64(), random.NormFloat64(), random.NormFloat64())
			// Rounding decides a near tie, but not a plateau at the level.
			value := f.At(p)
			if isNearTie := value != level && math.Abs(value-level) < 1e-9; isNearTie || !isTame(f, p) {
				continue
			}
			if got := region.Contains(p); got != (value < level) {
				t.Fatalf("%s is %v at %v, but the region below %v holds it: %v", text, value, p, level, got)
			}
		}
	}
}

// isTame reports whether no step of a formula overflows, underflows or divides by zero at p.
func isTame(f *Formula, p geom.Vec) bool {
	values := make([]float64, len(f.value.nodes))
	for i, n := range f.value.nodes {
		values[i] = newTape(f.value.nodes, ref(i)).at(p)[0]
		if size := math.Abs(values[i]); size > 1e9 || size != 0 && size < 1e-9 || n.op == opDiv && values[n.args[1]] == 0 ||
			(n.op == opErf || n.op == opTanh) && size == 1 || n.op == opExp && size == 0 {
			return false
		}
	}
	return true
}
