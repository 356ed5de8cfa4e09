package check_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"reflect"
	"runtime"
	"slices"
	"testing"

	"kontur/csg"
	"kontur/csg/check"
	"kontur/csg/geom"
)

func below(shape csg.Shape) csg.Region { return csg.Below(&csg.Surface{Shape: shape}) }

func ball(x, y, z, radius float64) csg.Region { return below(csg.NewSphere(geom.V(x, y, z), radius)) }

func leftOf(x float64) csg.Region { return below(csg.NewPlane(geom.Axis(0), x)) }

func cube(half float64) csg.Region { return csg.InBox(geom.Cube(half)) }

func not(regions ...csg.Region) csg.Region { return csg.Or(regions...).Complement() }

// universe numbers its cells from 10·id + 1.
func universe(id int, regions ...csg.Region) *csg.Universe {
	u := &csg.Universe{ID: id}
	for i, region := range regions {
		u.Cells = append(u.Cells, &csg.Cell{ID: 10*id + i + 1, Region: region, Material: 1})
	}
	return u
}

// showing returns a universe whose first cell shows inner, moved, and whose second is the rest of space.
func showing(id int, window csg.Region, inner *csg.Universe, move geom.Affine) *csg.Universe {
	u := universe(id, window, not(window))
	u.Cells[0].Fill = &csg.Fill{Universe: inner, ToLocal: move.Inverse()}
	return u
}

// grid returns an n×n lattice about the origin, with inner in every element.
func grid(t testing.TB, id, n int, pitch float64, hex bool, inner *csg.Universe) *csg.Universe {
	steps := [3]geom.Vec{{X: pitch}, {Y: pitch}}
	l, err := csg.NewRectLattice(geom.Vec{}, steps)
	if hex {
		steps[1] = geom.V(pitch/2, pitch*math.Sqrt(3)/2, 0)
		l, err = csg.NewHexLattice(geom.Vec{}, steps, [3]geom.Vec{steps[0], steps[1], steps[1].Sub(steps[0])})
	}
	if err != nil {
		t.Fatal(err)
	}
	l.Min, l.Max = csg.Index{-n / 2, -n / 2}, csg.Index{n / 2, n / 2}
	l.Elements = slices.Repeat([]*csg.Cell{element(l, inner)}, n*n)
	return &csg.Universe{ID: id, Lattice: l}
}

func element(l *csg.Lattice, inner *csg.Universe) *csg.Cell {
	return &csg.Cell{Region: l.Element(), Fill: &csg.Fill{Universe: inner, ToLocal: geom.Identity()}}
}

// faults checks a model, confirms each fault, and wants no doubts.
func faults(t *testing.T, model *csg.Model, options check.Options) []check.Fault {
	t.Helper()
	report, err := check.Model(t.Context(), model, options)
	if err != nil {
		t.Fatal(err)
	}
	for _, f := range report.Faults {
		if err := confirm(model, f); err != nil {
			t.Error(err)
		}
	}
	if len(report.Doubts) > 0 {
		t.Errorf("%d doubts, the first at %v", len(report.Doubts), report.Doubts[0].Point)
	}
	return report.Faults
}

func wantFaults(t *testing.T, model *csg.Model, options check.Options, want ...string) []check.Fault {
	t.Helper()
	found := faults(t, model, options)
	var got []string
	for _, f := range found {
		got = append(got, f.String())
	}
	if !slices.Equal(got, want) {
		t.Fatalf("got %q, want %q: %+v", got, want, found)
	}
	return found
}

func TestFaultsAreNamedOnce(t *testing.T) {
	box, still := cube(50), geom.Identity()
	a, b := ball(0, 0, 7, 1), ball(1.99, 0, 7, 1)
	split := universe(1, leftOf(0), not(leftOf(0.001)))
	farFault := universe(1, ball(3, 0, 0, 0.5), csg.Region{})
	whole := universe(1, csg.Region{})
	var slices10 []csg.Region
	for y := -50.0; y < 50; y += 10 {
		layer := csg.InBox(geom.Box{Min: geom.V(-50, y, -50), Max: geom.V(50, y+10, 50)})
		slices10 = append(slices10, csg.And(layer, leftOf(0)))
	}
	holed := grid(t, 2, 5, 2, true, whole)
	holed.Lattice.Outer, holed.Lattice.Elements[12] = holed.Lattice.Elements[0], nil

	for name, c := range map[string]struct {
		root *csg.Universe
		want []string
	}{
		"lens":             {universe(0, a, b, not(a, b)), []string{"overlap of cells 1 and 2"}},
		"sliver":           {universe(0, csg.And(box, leftOf(0)), csg.And(box, not(leftOf(0.001))), not(box)), []string{"gap next to cells 1, 2 and 3"}},
		"equal planes":     {universe(0, leftOf(3), not(below(csg.NewPlane(geom.V(7, 0, 0), 21)))), nil},
		"planes of a CAD":  {universe(0, csg.And(box, leftOf(1e-13)), csg.And(box, not(leftOf(-2e-12))), not(box)), nil},
		"equal spheres":    {universe(0, a, not(below(csg.NewQuadric([10]float64{3, 3, 3, 0, 0, 0, 0, 0, -42, 144})))), nil},
		"a cell twice":     {universe(0, a, a, not(a)), []string{"overlap of cells 1 and 2"}},
		"two cavities":     {universe(0, not(a, ball(9, 9, 9, 1e-4))), []string{"gap next to cell 1", "gap next to cell 1"}},
		"nested shells":    {universe(0, ball(0, 0, 0, 1), csg.And(ball(0, 0, 0, 2), not(ball(0, 0, 0, 1.01))), not(ball(0, 0, 0, 2.001))), []string{"gap next to cells 1 and 2", "gap next to cells 2 and 3"}},
		"no outside world": {universe(0, box), []string{"gap next to cell 1"}},
		"three at a place": {universe(0, a, a, csg.Region{}), []string{"overlap of cells 1 and 2", "overlap of cells 1 and 3", "overlap of cells 2 and 3"}},

		"fault in a universe used often":  {showing(0, cube(4), grid(t, 2, 9, 1, false, split), still), []string{"gap next to cells 11 and 12"}},
		"fault beyond the window":         {showing(0, ball(0, 0, 0, 2.5), farFault, still), nil},
		"fault beyond the element":        {showing(0, cube(9), grid(t, 2, 5, 4, false, farFault), still), nil},
		"fault in the window's box only":  {showing(0, ball(0, 0, 0, 2.5), farFault, geom.Rotation(geom.Axis(2), 45)), nil},
		"fault at the window's edge":      {showing(0, ball(0, 0, 0, 2.50001), farFault, geom.Rotation(geom.Axis(2), 45)), []string{"overlap of cells 11 and 12"}},
		"universe that fits its window":   {showing(0, cube(2), universe(1, cube(2)), geom.Rotation(geom.V(1, 1, 1), 120)), nil},
		"universe too small":              {showing(0, cube(2), universe(1, ball(0, 0, 0, 3.46)), still), []string{"gap next to cell 11"}},
		"lattice that fits its cell":      {showing(0, cube(5), grid(t, 2, 5, 2, false, whole), still), nil},
		"lattice too small":               {showing(0, cube(5.00001), grid(t, 2, 5, 2, false, whole), still), []string{"gap where lattice 2 has no element"}},
		"cylinder in a hexagonal array":   {showing(0, ball(0, 0, 0, 4), grid(t, 2, 5, 2, true, whole), still), nil},
		"notch of a hexagonal array":      {showing(0, ball(0, 0, 0, 4.164), grid(t, 2, 5, 2, true, whole), still), []string{"gap where lattice 2 has no element"}},
		"cell far from a hexagonal array": {showing(0, ball(0, 90, 0, 1), grid(t, 2, 5, 2, true, whole), still), []string{"gap where lattice 2 has no element"}},
		"missing element":                 {showing(0, cube(50), holed, still), []string{"gap where lattice 2 has no element"}},
		"missing element out of sight":    {showing(0, csg.And(cube(50), not(rod(0, geom.Axis(2), 1.16))), holed, still), nil},
		"lattice as the root":             {grid(t, 2, 3, 2, false, whole), []string{"gap where lattice 2 has no element"}},
	} {
		t.Run(name, func(t *testing.T) {
			found := faults(t, &csg.Model{Root: c.root}, check.Options{})
			var got []string
			for _, f := range found {
				got = append(got, f.String())
			}
			if slices.Sort(got); !slices.Equal(got, c.want) {
				t.Errorf("got %q, want %q", got, c.want)
			}
		})
	}

	t.Run("one gap along many cells", func(t *testing.T) {
		root := universe(0, append(slices10, csg.And(box, not(leftOf(0.001))), not(box))...)
		if found := faults(t, &csg.Model{Root: root}, check.Options{}); len(found) != 1 {
			t.Errorf("got %v, want one gap", found)
		}
	})
}

func TestSizeOfALens(t *testing.T) {
	a, b := ball(0, 0, 7, 1), ball(1.99, 0, 7, 1)
	f := wantFaults(t, &csg.Model{Root: universe(0, a, b, not(a, b))}, check.Options{}, "overlap of cells 1 and 2")[0]
	if across := 2 * math.Sqrt(1-0.995*0.995); math.Abs(f.Thickness/0.01-1) > 0.05 || math.Abs(f.Length/across-1) > 0.05 || f.Endless {
		t.Errorf("got %g by %g, endless %v; want 0.01 by %g", f.Thickness, f.Length, f.Endless, across)
	}
	if f.Plane.Normal.X != 0 {
		t.Errorf("the plane with the normal %v runs along the lens", f.Plane.Normal)
	}
}

func TestOverlapIsReportedWhereItIsThickest(t *testing.T) {
	bumpy := csg.Or(csg.And(cube(5), leftOf(1e-6)), ball(3, 0, 0, 1))
	right := csg.And(cube(5), not(leftOf(0)))
	f := wantFaults(t, &csg.Model{Root: universe(0, bumpy, right, not(cube(5)))}, check.Options{}, "overlap of cells 1 and 2")[0]
	if math.Abs(f.Thickness-2) > 0.1 {
		t.Errorf("got the thickness %g at %v, want the ball's 2", f.Thickness, f.Point)
	}
}

func TestWhereAFaultCounts(t *testing.T) {
	a, b := ball(0, 0, 0, 1), ball(1.99, 0, 0, 1)
	root := universe(0, a, b, csg.And(cube(5), not(a, b, ball(-3, 0, 0, 0.5))))
	const overlap, gap = "overlap of cells 1 and 2", "gap next to cell 3"
	wantFaults(t, &csg.Model{Root: root}, check.Options{}, overlap, gap, gap)
	wantFaults(t, &csg.Model{Root: root, World: cube(5)}, check.Options{}, overlap, gap)
	wantFaults(t, &csg.Model{Root: root, World: csg.Nothing()}, check.Options{}, overlap)
	wantFaults(t, &csg.Model{Root: root, World: cube(5)}, check.Options{Tol: 0.02}, gap)
	wantFaults(t, &csg.Model{Root: root, World: cube(5)}, check.Options{Tol: 0.005}, overlap, gap)
	wantFaults(t, &csg.Model{Root: root}, check.Options{Box: new(geom.Cube(2))}, overlap)
	wantFaults(t, &csg.Model{Root: root}, check.Options{Box: new(geom.Cube(0.99))})

	// Of a lattice's elements, the one in the box is reported.
	tiled := &csg.Model{Root: showing(0, cube(40), grid(t, 2, 9, 10, false, universe(1, a, b, not(a, b))), geom.Identity())}
	box := geom.Cube(2).Shift(geom.V(30, -20, 0))
	if f := wantFaults(t, tiled, check.Options{Box: &box}, "overlap of cells 11 and 12")[0]; !box.Contains(f.Point) {
		t.Errorf("%v is not in the box", f.Point)
	}
	tiled.Root.Cells[0].Outside = true
	wantFaults(t, tiled, check.Options{})
}

func TestCopiesOfAUniverseAreSearchedOnce(t *testing.T) {
	inner := universe(1, ball(0, 0, 0, 1), csg.Region{})
	lattice := grid(t, 2, 3, 4, false, inner)
	for i := range lattice.Lattice.Elements {
		fuel := *inner.Cells[0]
		fuel.Material = i
		lattice.Lattice.Elements[i] = element(lattice.Lattice, &csg.Universe{ID: 1, Cells: []*csg.Cell{&fuel, inner.Cells[1]}})
	}
	wantFaults(t, &csg.Model{Root: showing(0, cube(6), lattice, geom.Identity())}, check.Options{}, "overlap of cells 11 and 12")
}

// balls returns a cube with n³ balls in it, of which the last is too large.
func balls(n int) *csg.Model {
	var regions []csg.Region
	for i := range n * n * n {
		regions = append(regions, ball(float64(i%n), float64(i/n%n), float64(i/n/n), 0.5))
	}
	regions[len(regions)-1] = ball(float64(n-1), float64(n-1), float64(n-1), 0.50001)
	return &csg.Model{Root: universe(0, append(regions, not(regions...))...)}
}

func TestReportIsTheSameOnAnyCores(t *testing.T) {
	model := balls(8)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	one := faults(t, model, check.Options{})
	runtime.GOMAXPROCS(5)
	if five := faults(t, model, check.Options{}); len(one) != 3 || !reflect.DeepEqual(one, five) {
		t.Errorf("got %v and %v, want the same three overlaps", one, five)
	}
}

func TestCancelledCheckStops(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := check.Model(ctx, balls(3), check.Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func BenchmarkTouchingBalls(b *testing.B) {
	model := balls(30)
	for b.Loop() {
		if _, err := check.Model(b.Context(), model, check.Options{}); err != nil {
			b.Fatal(err)
		}
	}
}

func ExampleModel() {
	left := csg.Below(&csg.Surface{Shape: csg.NewSphere(geom.V(0, 0, 7), 1)})
	right := csg.Below(&csg.Surface{Shape: csg.NewSphere(geom.V(1.99, 0, 7), 1)})
	model := &csg.Model{Root: &csg.Universe{Cells: []*csg.Cell{
		{ID: 1, Region: left},
		{ID: 2, Region: right},
		{ID: 3, Region: csg.Or(left, right).Complement()},
	}}}
	report, err := check.Model(context.Background(), model, check.Options{})
	if err != nil {
		panic(err)
	}
	for _, fault := range report.Faults {
		fmt.Printf("%v at x=%.3f, %.2f thick\n", fault, fault.Point.X, fault.Thickness)
	}
	// Output: overlap of cells 1 and 2 at x=0.995, 0.01 thick
}
