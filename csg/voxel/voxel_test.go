package voxel

import (
	"context"
	"fmt"
	"image"
	"math"
	"math/rand/v2"
	"testing"

	"kontur/csg"
	"kontur/csg/field"
	"kontur/csg/formula"
	"kontur/csg/geom"
)

func build(t testing.TB, f field.Field, grid Grid) *Model {
	t.Helper()
	m, err := FromField(t.Context(), f, 0, 1, grid)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func parsed(t testing.TB, text string) field.Field {
	t.Helper()
	f, err := formula.Parse(text, nil)
	if err != nil {
		t.Fatal(err)
	}
	return f
}

func transformed(t testing.TB, m *Model, move geom.Affine) *Model {
	t.Helper()
	moved, err := m.Transformed(t.Context(), move)
	if err != nil {
		t.Fatal(err)
	}
	return moved
}

// randomIn returns a point of the cube from −half to half.
func randomIn(random *rand.Rand, half float64) geom.Vec {
	return geom.V(2*random.Float64()-1, 2*random.Float64()-1, 2*random.Float64()-1).Scale(half)
}

// randomMove stretches by ½ to 2, and may mirror.
func randomMove(random *rand.Rand) geom.Affine {
	s := randomIn(random, 1)
	scale := geom.V(math.Exp2(s.X), math.Exp2(s.Y), math.Copysign(math.Exp2(s.Z), random.NormFloat64()))
	return geom.Placement(scale, randomIn(random, 180), randomIn(random, 3))
}

// wavy has third derivatives of at most 1 along each axis.
const wavy = "sin(x) + cos(y)*sin(z) + x*y/4"

var square = geom.Rect{Min: geom.V2(-1, -1), Max: geom.V2(1, 1)}

func TestQuadricsAreExactAnywhere(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, center := range []geom.Vec{{}, geom.V(1e7, -3e6, 5)} {
		f := csg.NewQuadric([10]float64{1, -2, 3, 1, 2, -1, 0.5, 0, 1, -1})
		f.Origin = center
		m := build(t, f, Filling(geom.Cube(1).Shift(center), [3]int{5}))
		for range 200 {
			p := center.Add(randomIn(random, 0.8))
			if math.Abs(m.At(p)-f.At(p)) > 1e-5 || m.Gradient(p).Sub(f.Gradient(p)).Len() > 1e-5 {
				t.Fatalf("at %v: got %v, %v, want %v, %v", p, m.At(p), m.Gradient(p), f.At(p), f.Gradient(p))
			}
		}
	}
}

func TestErrorIsOfThirdOrder(t *testing.T) {
	f := parsed(t, wavy)
	for _, n := range []int{8, 16, 32} {
		random, h := rand.New(rand.NewPCG(2, 2)), 2/float64(n)
		m := build(t, f, Filling(geom.Cube(1), [3]int{n}))
		for range 300 {
			if p := randomIn(random, 0.85); math.Abs(m.At(p)-f.At(p)) > h*h*h/16 {
				t.Fatalf("grid %d: off by %v at %v, over h³/16", n, m.At(p)-f.At(p), p)
			}
		}
	}
}

// coefficientBound is the stated bound for a move of moderate size: a few roundings to float32.
const coefficientBound = 1e-6

func checkSameVoxels(t *testing.T, got, want *Model) {
	t.Helper()
	for n, c := range got.voxels {
		for i := range c {
			if math.Abs(float64(c[i]-want.voxels[n][i])) > coefficientBound {
				t.Fatalf("voxel %d: got %v, want %v", n, c, want.voxels[n])
			}
		}
	}
	if d := got.Box().Min.Sub(want.Box().Min).Len() + got.Box().Max.Sub(want.Box().Max).Len(); d > 1e-12 {
		t.Fatalf("got box %v, want %v", got.Box(), want.Box())
	}
}

func TestTransformedAgreesWithTheTransformedFormula(t *testing.T) {
	random, f := rand.New(rand.NewPCG(3, 3)), parsed(t, wavy)
	for _, grid := range []Grid{Filling(geom.Cube(1), [3]int{9}), Covering(geom.NewPlane(geom.V(1, 2, 3), 0.2), square, [2]int{9})} {
		m := build(t, f, grid)
		for range 40 {
			move, carried := randomMove(random), grid
			carried.ToSpace = grid.ToSpace.Then(move)
			got := transformed(t, m, move)
			checkSameVoxels(t, got, build(t, csg.NewImplicit(f).Moved(move), carried))
			checkSameVoxels(t, transformed(t, got, move.Inverse()), m)
		}
	}
}

func TestTransformedAgreesWithAModelOnAnotherGrid(t *testing.T) {
	const n, h = 16, 2.0 / 16
	random, f := rand.New(rand.NewPCG(4, 4)), parsed(t, wavy)
	m := build(t, f, Filling(geom.Cube(1), [3]int{n}))
	for range 10 {
		move := geom.Placement(geom.V(1, 1, 1), randomIn(random, 180), randomIn(random, 3))
		got, want := transformed(t, m, move), build(t, csg.NewImplicit(f).Moved(move), Filling(geom.Cube(1).Shift(move.Shift), [3]int{n}))
		for range 100 {
			if p := move.Apply(randomIn(random, 0.5)); !(math.Abs(got.At(p)-want.At(p)) <= h*h*h/8) {
				t.Fatalf("at %v: got %v, want %v within h³/8", p, got.At(p), want.At(p))
			}
		}
	}
}

func TestRangeBoundsAndGradientAgreeWithValues(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 5))
	for _, text := range []string{"sin(9x)*cos(7y) + z", "abs(x) + abs(y) + abs(z) - 0.3", "sqrt(0.8 - x^2 - y^2) - z"} {
		for _, grid := range []Grid{Filling(geom.Cube(1), [3]int{37, 20, 3}), Covering(geom.NewPlane(geom.Axis(1), 0), square, [2]int{30})} {
			move := randomMove(random)
			m := transformed(t, build(t, parsed(t, text), grid), move)
			bounds := m.Bounds()
			for range 1500 {
				p, reach := move.Apply(randomIn(random, 1.05)), math.Pow(10, -3*random.Float64())
				box := geom.EmptyBox().Extend(p).Extend(p.Add(randomIn(random, reach))).Extend(p.Add(randomIn(random, reach)))
				value := m.At(p)
				if math.IsNaN(value) {
					continue
				}
				if !m.Range(box).Contains(value) || value < 0 && !bounds.Contains(p) {
					t.Fatalf("%s: %v at %v is not in range %v or bounds %v", text, value, p, m.Range(box), bounds)
				}
				step := randomIn(random, 1e-8)
				if got, want := m.Gradient(p).Dot(step), m.At(p.Add(step))-value; math.Abs(got-want) > 1e-11 {
					t.Fatalf("%s: the gradient at %v gives a change of %v, want %v", text, p, got, want)
				}
				if got := m.Range(geom.Box{Min: p, Max: p}); got.Len() > 1e-6 {
					t.Fatalf("%s: range %v does not close in at %v", text, got, p)
				}
			}
		}
	}
}

func TestCellsGiveTheDistanceToTheirUnion(t *testing.T) {
	ball, wall := csg.Below(&csg.Surface{Shape: csg.NewSphere(geom.Vec{}, 0.7)}), &csg.Surface{Shape: csg.NewPlane(geom.V(1, 1, 0), 0)}
	halves := &csg.Universe{Cells: []*csg.Cell{{ID: 1, Region: csg.And(ball, csg.Below(wall))}, {ID: 2, Region: csg.And(ball, csg.Above(wall))}}}
	turned := geom.Placement(geom.V(1, 1, 1), geom.V(10, 20, 30), geom.Vec{})
	model := &csg.Model{Root: &csg.Universe{Cells: []*csg.Cell{{Fill: &csg.Fill{Universe: halves, ToLocal: turned}}}}}
	const n, h = 24, 2.0 / 24
	for _, grid := range []Grid{Filling(geom.Cube(1), [3]int{n}), Covering(geom.NewPlane(geom.Axis(2), 0), square, [2]int{n})} {
		m, err := FromCells(t.Context(), model, func(*csg.Cell) bool { return true }, grid)
		if err != nil {
			t.Fatal(err)
		}
		random := rand.New(rand.NewPCG(6, 6))
		for range 500 {
			p := randomIn(random, 0.95)
			if grid.Flat {
				p.Z = 0
			}
			if got, want := m.At(p), p.Len()-0.7; math.Abs(got-want) > h/2 {
				t.Fatalf("at %v: got %v, want %v", p, got, want)
			}
			if got := m.At(p.Unit().Scale(0.7)); math.Abs(got) > h/50 {
				t.Fatalf("on the boundary toward %v: got %v", p, got)
			}
		}
	}
}

func TestImagesShowTheCoefficients(t *testing.T) {
	// w = 2x + 2y − 4 is the plane −2x − 2y + w + 4 = 0, of length 5.
	f, plane := parsed(t, "2x + 2y - 4"), geom.NewPlane(geom.Axis(2), 0)
	images := build(t, f, Covering(plane, square, [2]int{4, 2})).Images(0)
	for i, coefficient := range []float64{-0.4, -0.4, 0.2, 0.8} {
		if got, want := float64(images[i].Gray16At(3, 1).Y), (coefficient+1)/2*65535; math.Abs(got-want) > 1 || len(images) != 4 {
			t.Errorf("image %d of %d: got %v, want %v", i, len(images), got, want)
		}
	}
	img, err := ImageOn(t.Context(), parsed(t, "sqrt(y)"), 1, plane, square, image.Pt(1, 2))
	if above, below := img.NRGBAAt(0, 0), img.NRGBAAt(0, 1); err != nil || above.R != 57 || above.A != 255 || below.A != 0 {
		t.Errorf("got %v over %v and %v, want grey 57 over nothing", above, below, err)
	}
}

func BenchmarkRotate256(b *testing.B) {
	m := build(b, csg.NewSphere(geom.Vec{}, 0.8), Filling(geom.Cube(1), [3]int{256}))
	for b.Loop() {
		transformed(b, m, geom.Rotation(geom.V(1, 2, 3), 30))
	}
}

func ExampleModel_Transformed() {
	ctx := context.Background()
	ball, err := FromField(ctx, csg.NewSphere(geom.Vec{}, 1), 0, 1, Filling(geom.Cube(2), [3]int{8}))
	if err != nil {
		panic(err)
	}
	egg, err := ball.Transformed(ctx, geom.Scaling(geom.V(1, 1, 3)))
	if err != nil {
		panic(err)
	}
	fmt.Printf("%.4f %.4f\n", egg.At(geom.V(0, 0, 1.5)), egg.At(geom.V(1.5, 0, 0)))
	// Output: -0.7500 1.2500
}
