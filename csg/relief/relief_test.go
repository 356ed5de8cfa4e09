package relief

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"kontur/csg"
	"kontur/csg/field"
	"kontur/csg/geom"
)

var unitWindow = geom.Rect{Min: geom.V2(-1, -1), Max: geom.V2(1, 1)}

func mustTable(t testing.TB, columns, rows int, heights ...float64) *Table {
	t.Helper()
	table, err := NewTable(columns, rows, heights, unitWindow)
	if err != nil {
		t.Fatal(err)
	}
	return table
}

// randomTable has heights that are often equal, and a share of holes.
func randomTable(t testing.TB, random *rand.Rand, holes float64) *Table {
	columns, rows := 1+random.IntN(40), 1+random.IntN(40)
	heights := make([]float64, columns*rows)
	for i := range heights {
		if heights[i] = float64(random.IntN(5)) / 16; i > 0 && random.Float64() < holes {
			heights[i] = math.NaN()
		}
	}
	return mustTable(t, columns, rows, heights...)
}

func randomVec(random *rand.Rand) geom.Vec {
	return geom.V(random.NormFloat64(), random.NormFloat64(), random.NormFloat64())
}

var quadrics = map[string]*csg.Quadric{
	"plane":       csg.NewPlane(geom.V(0, 0, 3), 1),
	"sphere":      csg.NewSphere(geom.V(0.1, 0.2, 0.3), 1),
	"cylinder":    csg.NewCylinder(geom.V(0.2, 0, 0), geom.V(1, 2, 2), 0.8),
	"ellipsoid":   csg.NewQuadric([10]float64{1, 4, 2, 1, 0, 0, 0.3, 0, 0, -1}),
	"hyperboloid": csg.NewQuadric([10]float64{1, -1, 1, 0, 0, 0, 0, 0, 0, -1}),
	"paraboloid":  csg.NewQuadric([10]float64{1, 1, 0, 0, 0, 0, 0, 0, -1, 0}),
}

func everyKind(t *testing.T, random *rand.Rand) map[string]field.Field {
	table := randomTable(t, random, 0.2)
	fields := map[string]field.Field{"graph": table.Graph(), "outline": table.outline()}
	for name, base := range quadrics {
		height, err := Wrap(base, table)
		if base.IsPlane() {
			height = &Surface{table, 0}
		} else if err != nil {
			t.Fatal(err)
		}
		fields[name] = Perturb(base, height)
	}
	return fields
}

func TestRangeBoundsAndGradientAgreeWithValues(t *testing.T) {
	for seed := range uint64(20) {
		for name, f := range everyKind(t, rand.New(rand.NewPCG(seed, 1))) {
			random := rand.New(rand.NewPCG(seed, 2))
			for range 150 {
				p, reach := randomVec(random), math.Pow(10, -3*random.Float64())
				box := geom.EmptyBox().Extend(p).Extend(p.AddScaled(reach, randomVec(random))).Extend(p.AddScaled(reach, randomVec(random)))
				value := f.At(p)
				if got := f.Range(box); !got.Contains(value) || !f.Range(geom.AllSpace()).Contains(value) {
					t.Fatalf("%s: range %v over %v lacks %v", name, got, box, value)
				}
				if got := f.Range(geom.Box{Min: p, Max: p}.Grow(1e-9)); got.Len() > 1e-5 {
					t.Fatalf("%s: range %v does not close in at %v", name, got, p)
				}
				if bounds := f.(field.Bounded).Bounds(); value < 0 && !bounds.Contains(p) {
					t.Fatalf("%s: negative at %v, outside %v", name, p, bounds)
				}
				const step = 1e-8
				dir := randomVec(random)
				want := (f.At(p.AddScaled(step, dir)) - value) / step
				if got := f.Gradient(p).Dot(dir); math.Abs(got-want) > 1e-3*(1+math.Abs(want)) {
					t.Fatalf("%s: slope at %v: got %v, want %v", name, p, got, want)
				}
			}
		}
	}
}

func TestCrossingsAreWhereTheSignChanges(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	total := 0
	for range 40 {
		table := randomTable(t, random, 0.3)
		for _, f := range []field.Field{table.Graph(), table.outline()} {
			for k := range 12 {
				ray := geom.Ray{Origin: randomVec(random).With(2, 0.25*random.Float64()), Dir: randomVec(random)}
				ray.Dir = ray.Dir.With(2, ray.Dir.Z/10).With(k%4%3, ray.Dir.At(k%4%3)*float64(k%4/3)) // most are along a plane
				found := f.(field.Tracer).Crossings(nil, ray, geom.AllNumbers())
				if !slices.IsSorted(found) {
					t.Fatalf("crossings %v are out of order", found)
				}
				for _, at := range found {
					if math.Abs(f.At(ray.At(at))) > 1e-9 {
						t.Fatalf("the field is %v at a crossing", f.At(ray.At(at)))
					}
				}
				const step = 0.004
				for at := -4.0; at < 4; at += step {
					if (f.At(ray.At(at)) < 0) != (f.At(ray.At(at+step)) < 0) {
						total++
						if !slices.ContainsFunc(found, geom.Interval{Lo: at, Hi: at + step}.Contains) {
							t.Fatalf("%T: no crossing near %v among %v", f, at, found)
						}
					}
				}
			}
		}
	}
	if total < 1000 {
		t.Errorf("only %d crossings were tried", total)
	}
}

func TestFlatTableIsCrossedOnce(t *testing.T) {
	got := mustTable(t, 3, 3, make([]float64, 9)...).Graph().
		Crossings(nil, geom.Ray{Origin: geom.V(-2, -2, 2), Dir: geom.V(1, 1, -1)}, geom.AllNumbers())
	if !slices.Equal(got, []float64{2}) {
		t.Errorf("through a sample: got %v, want [2]", got)
	}
}

func TestPerturbationIsADistanceAlongTheNormal(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 4))
	const h = 0.01
	for name, base := range quadrics {
		moved := Perturb(base, csg.NewPlane(geom.Vec{}, -h))
		tolerance := 1e-12
		if name != "plane" && name != "sphere" && name != "cylinder" {
			tolerance = 4 * h * h // h² times the curvature
		}
		for range 100 {
			ray := geom.Ray{Origin: randomVec(random).Scale(0.3), Dir: randomVec(random)}
			for _, at := range base.Crossings(nil, ray, geom.Interval{Lo: -3, Hi: 3}) {
				p := ray.At(at).AddScaled(h, base.Gradient(ray.At(at)).Unit())
				if off := moved.At(p) / moved.Gradient(p).Len(); math.Abs(off) > tolerance {
					t.Fatalf("%s: the surface misses %v by %v", name, p, off)
				}
			}
		}
	}
	if got := Perturb(csg.NewSphere(geom.Vec{}, 2), csg.NewPlane(geom.Vec{}, -1)).Bounds(); !geom.Cube(3.001).ContainsBox(got) {
		t.Errorf("a sphere of radius 2+1 has bounds %v", got)
	}
}

func TestWrapPutsColumnsAroundTheAxis(t *testing.T) {
	table := mustTable(t, 4, 2, 1, 2, 3, 4, 11, 12, 13, 14)
	for _, c := range []struct {
		base *csg.Quadric
		at   geom.Vec
		want float64
	}{
		{csg.NewSphere(geom.V(5, 0, 5), 1), geom.V(6, 0, 5), 6},
		{csg.NewSphere(geom.Vec{}, 1), geom.V(0, 1, 1), 9.5},
		{csg.NewSphere(geom.Vec{}, 1), geom.V(1, -1, 0), 7.5},
		{csg.NewCylinder(geom.V(0, 0, 7), geom.Axis(2), 1), geom.V(-1, 0, 1), 13},
		{csg.NewCylinder(geom.Vec{}, geom.Axis(0), 1), geom.V(-1, 0, 1), 2},
	} {
		height, err := Wrap(c.base, table)
		if err != nil {
			t.Fatal(err)
		}
		if got := height.At(c.at); math.Abs(got-c.want) > 1e-12 {
			t.Errorf("at %v: got %v, want %v", c.at, got, c.want)
		}
	}
}

func TestPrismLeavesOutHoles(t *testing.T) {
	table, err := NewTableOfPixels(3, 1, []float64{1, math.NaN(), 2}, geom.Rect{Max: geom.V2(3, 1)})
	if err != nil {
		t.Fatal(err)
	}
	for x, want := range map[float64]bool{-0.01: false, 0.01: true, 0.99: true, 1.01: false, 1.99: false, 2.01: true, 2.99: true, 3.01: false} {
		if got := table.Prism().Contains(geom.V(x, 0.9, 50)); got != want {
			t.Errorf("at x=%v: got %v, want %v", x, got, want)
		}
	}
}

func TestBadTablesAreRefused(t *testing.T) {
	for name, heights := range map[string][]float64{
		"short": {1}, "no data": {math.NaN(), math.NaN()}, "infinite": {1, math.Inf(1)},
	} {
		if _, err := NewTable(2, 1, heights, unitWindow); err == nil {
			t.Errorf("%s: got no error", name)
		}
	}
	if CheckSize(1<<30, 1<<30) == nil {
		t.Error("got no error for 2⁶⁰ samples")
	}
}

func BenchmarkTrace(b *testing.B) {
	const n = 1201
	heights := make([]float64, n*n)
	for i := range heights {
		heights[i] = 0.05 * math.Sin(float64(i%n)/20) * math.Sin(float64(i/n)/30)
	}
	graph, random := mustTable(b, n, n, heights...).Graph(), rand.New(rand.NewPCG(5, 5))
	var found []float64
	for b.Loop() {
		ray := geom.Ray{Origin: geom.V(-2, 0, 0.5), Dir: geom.V(2, random.Float64()-0.5, -0.5)}
		found = graph.Crossings(found[:0], ray, geom.AllNumbers())
	}
}

func ExampleTable_Graph() {
	hill, err := NewTable(3, 3, []float64{0, 0, 0, 0, 4, 0, 0, 0, 0}, geom.Rect{Max: geom.V2(2, 2)})
	if err != nil {
		panic(err)
	}
	level := geom.Ray{Origin: geom.V(0, 1, 3), Dir: geom.V(1, 0, 0)}
	fmt.Println(hill.Graph().Crossings(nil, level, geom.AllNumbers()))
	// Output: [0.75 1.25]
}
