package formula

import (
	"fmt"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"kontur/csg/geom"
)

var functionNames = slices.Sorted(maps.Keys(functions))

func randomText(random *rand.Rand, depth int) string {
	pick := func(words ...string) string { return words[random.IntN(len(words))] }
	if depth == 0 {
		return pick("x", "y", "z", "x", "y", "z", "0", "1", "2", "0.3", "(-1.5)")
	}
	part := func() string { return randomText(random, random.IntN(depth)) }
	switch random.IntN(5) {
	case 0:
		return fmt.Sprintf("(%s %s %s %s %s < %s)", part(), pick("<", ">=", "=", "!="), part(), pick("and", "or"), part(), part())
	case 1, 2:
		return "(" + part() + pick("+", "-", "*", "/", "^") + part() + ")"
	}
	name := pick(functionNames...)
	args := make([]string, min(functions[name].least+random.IntN(2), functions[name].most))
	for i := range args {
		args[i] = part()
	}
	return name + "(" + strings.Join(args, ",") + ")"
}

// randomCoordinate favours the places where functions break.
func randomCoordinate(random *rand.Rand) float64 {
	if random.IntN(3) == 0 {
		return []float64{0, 1, -1, 2, math.Pi / 2, 800, -1e9}[random.IntN(7)]
	}
	return 2 * random.NormFloat64()
}

func randomPoint(random *rand.Rand) geom.Vec {
	return geom.V(randomCoordinate(random), randomCoordinate(random), randomCoordinate(random))
}

func columns(points ...geom.Vec) (c [3][]float64) {
	for _, p := range points {
		c[0], c[1], c[2] = append(c[0], p.X), append(c[1], p.Y), append(c[2], p.Z)
	}
	return c
}

func TestRangeHoldsEveryValue(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var batch Batch
	trials := 20000
	if testing.Short() {
		trials = 1000
	}
	for range trials {
		text := randomText(random, 1+random.IntN(6))
		f, p := parse(t, text), randomPoint(random)
		q := p.Lerp(randomPoint(random), math.Pow(10, -float64(random.IntN(3))))
		box := geom.Box{Min: p, Max: p}.Extend(q)
		points := []geom.Vec{box.Min, box.Max, box.Corner(3), box.Center(), p.Lerp(q, 0.3)}
		if box.Contains(geom.Vec{}) {
			points = append(points, geom.Vec{})
		}
		if random.IntN(5) == 0 {
			box.Max.X, box.Min.Y = math.Inf(1), math.Inf(-1)
		}
		narrowed, values, defined := f.Within(box)
		for i, inBatch := range batch.Values(f, columns(points...)) {
			if !box.Contains(points[i]) {
				continue
			}
			for _, value := range []float64{f.At(points[i]), inBatch} {
				if math.IsNaN(value) && defined || !math.IsNaN(value) && !values.Contains(value) {
					t.Fatalf("%s is %v at %v, but over %v its range is %v, defined %v", text, value, points[i], box, values, defined)
				}
			}
			if got, want := narrowed.At(points[i]), f.At(points[i]); !near(got, want, 0) {
				t.Fatalf("%s narrowed to %v is %v at %v, want %v", text, box, got, points[i], want)
			}
		}
	}
}

// smoothUses calls each function where it is smooth, with all three coordinates.
func smoothUses() []string {
	texts := []string{"x/y-z", "x^y*z", "z^2.5+(-x)^(1/3)", "acosh(x+y+z)", "x<y or z<0"}
	for _, name := range functionNames {
		if !strings.HasSuffix(name, "cosh") || name == "cosh" {
			texts = append(texts, name+"("+strings.Join([]string{"x*y*z", "y*y", "z-x"}[:min(functions[name].most, 3)], ",")+")")
		}
	}
	return texts
}

func TestGradientMatchesDifferencesAndRangeClosesIn(t *testing.T) {
	const step = 1e-6
	p := geom.V(0.4, 0.7, 1.3)
	for _, text := range smoothUses() {
		f := parse(t, text)
		for axis, got := range f.Gradient(p).Array() {
			want := (f.At(p.AddScaled(step, geom.Axis(axis))) - f.At(p.AddScaled(-step, geom.Axis(axis)))) / (2 * step)
			if math.IsNaN(want) || !near(got, want, 1e-7) {
				t.Errorf("%s along axis %d: got %v, want %v", text, axis, got, want)
			}
		}
		if values := f.Range(geom.Cube(step).Shift(p)); !(values.Len() < 100*step) {
			t.Errorf("%s: the range near a point is %v", text, values)
		}
	}
}

func TestRangeOfAllSpace(t *testing.T) {
	if got := parse(t, "x²+y²+sin(z)+2").Range(geom.AllSpace()); !near(got.Lo, 1, 1e-14) || !math.IsInf(got.Hi, 1) {
		t.Errorf("got %v, want 1 to +Inf", got)
	}
}

func TestKernelsMatchPlainGo(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	special := []float64{0, 1, -1, math.NaN(), math.Inf(1), math.Inf(-1), 1e300, -745, 709, 699.9, 2e8, 1e-310, math.Pi / 2}
	room := make([]float64, 4*registerSize)
	j := job{start: 3 * registerSize, layers: BlockLayers, rows: BlockSide, operands: [3]layout{
		{0, lanes, BlockSide * lanes}, {registerSize, 0, lanes}, {2 * registerSize, lanes, 0},
	}}
	for o := opNeg; o < opCount; o++ {
		for range 20 {
			for i := range room {
				if room[i] = random.NormFloat64() * math.Pow(10, float64(random.IntN(4)-1)); random.IntN(4) == 0 {
					room[i] = special[random.IntN(len(special))]
				}
			}
			want := slices.Clone(room)
			j.run(o, room)
			j.runPlain(o, want)
			for i, got := range room {
				if !near(got, want[i], libraryError/4) || o == opExp && math.Abs(got/want[i]-1) > libraryError/4 {
					t.Fatalf("operation %d of %v: got %v, want %v", o, room[i%registerSize], got, want[i])
				}
			}
			var gotBits, wantBits BlockBits
			below(room, j.operands[o%3], 1, &gotBits)
			if belowPlain(room, j.operands[o%3], 1, &wantBits); gotBits != wantBits {
				t.Fatalf("got bits %v, want %v", gotBits, wantBits)
			}
		}
	}
}

func TestBatchesMatchSinglePoints(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	var batch Batch
	var block Block
	for i := range block.Z {
		block.X[i%BlockSide], block.Y[i%BlockSide], block.Z[i] = random.Float64(), random.Float64(), random.Float64()
	}
	for _, text := range append(smoothUses(), "1", "x", "y", "z", "tan(y)*x", "log(y+z)+x", "xz", "if(x<y,z,0.1)") {
		f := parse(t, text)
		var bits BlockBits
		batch.Below(f, &block, 0.3, &bits)
		var points []geom.Vec
		for n := range BlockLayers * BlockSide * BlockSide {
			i, j, k := n%BlockSide, n/BlockSide%BlockSide, n/BlockSide/BlockSide
			points = append(points, geom.V(block.X[i], block.Y[j], block.Z[k]))
			if got := bits[k][j]>>i&1 == 1; got != (f.At(points[n]) < 0.3) {
				t.Fatalf("%s at %v: got below = %v", text, points[n], got)
			}
		}
		values, slopes := batch.Slopes(f, columns(points[:BatchSize-3]...))
		for i, value := range values {
			if want := f.Gradient(points[i]); !near(value, f.At(points[i]), 1e-12) ||
				!near(slopes[0][i], want.X, 1e-12) || !near(slopes[1][i], want.Y, 1e-12) || !near(slopes[2][i], want.Z, 1e-12) {
				t.Fatalf("%s at %v: got %v, want %v with gradient %v", text, points[i], value, f.At(points[i]), want)
			}
		}
	}
}

func TestWithinDropsFarBranches(t *testing.T) {
	var balls []string
	for i := range 50 {
		balls = append(balls, fmt.Sprintf("(x-%d)²+y²+z²<1", 3*i))
	}
	f := parse(t, strings.Join(balls, " or "))
	if narrowed, _, _ := f.Within(geom.Cube(1).Shift(geom.V(30, 0, 0))); len(narrowed.value.nodes) > 15 {
		t.Errorf("%d of %d operations are left", len(narrowed.value.nodes), len(f.value.nodes))
	}
}
