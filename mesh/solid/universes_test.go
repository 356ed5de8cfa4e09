package solid_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"kontur/csg"
	"kontur/csg/geom"
	"kontur/mesh"
	"kontur/mesh/internal/csgtest"
	"kontur/mesh/solid"
	"kontur/mesh/solid/solidtest"
)

// pin has fuel, cladding and water as cells 1, 2 and 3.
func pin() *csg.Universe {
	fuel, clad := csgtest.Rod(zAxis, 0.3), csgtest.Rod(zAxis, 0.4)
	return csgtest.Universe(fuel, csgtest.Minus(clad, fuel), clad.Complement())
}

// endless fills every element of a lattice of unit pitch with a universe.
func endless(t testing.TB, u *csg.Universe, hex bool) *csg.Universe {
	lattice, err := csg.NewRectLattice(geom.V(0.5, 0.5, 0), [3]geom.Vec{xAxis, yAxis})
	toLocal := geom.Translation(geom.V(-0.5, -0.5, 0))
	if second := geom.V(0.5, math.Sqrt(3)/2, 0); hex {
		lattice, err = csg.NewHexLattice(geom.Vec{}, [3]geom.Vec{xAxis, second}, [3]geom.Vec{xAxis, second, second.Sub(xAxis)})
		toLocal = geom.Identity()
	}
	if err != nil {
		t.Fatal(err)
	}
	lattice.Outer = csgtest.Filled(lattice.Element(), u, toLocal)
	return &csg.Universe{Lattice: lattice}
}

func countDistinct(g *mesh.Group) int { return len(slices.Collect(g.Distinct())) }

func TestALatticeIsMeshedOnce(t *testing.T) {
	group := build(t, csgtest.Showing(csgtest.Block(0, 0, 0, 100, 100, 7), endless(t, pin(), false), geom.Identity()), solid.Options{})
	if got := countDistinct(group); got != 3 {
		t.Errorf("got %d distinct meshes, want 3", got)
	}
	volumes := volumesOf(t, group)
	for cell, area := range map[int]float64{1: 0.09 * pi, 2: 0.07 * pi, 3: 1 - 0.16*pi} {
		checkNear(t, "volume", volumes[cell], 7e4*area, 1e-5)
	}
}

func TestInstancesThatAreCutAlikeAreShared(t *testing.T) {
	// Whole pins, halves on two sides, and a quarter in the corner.
	group := build(t, csgtest.Showing(csgtest.Block(0, 0, 0, 30.5, 30.5, 1), endless(t, pin(), false), geom.Identity()), solid.Options{})
	if got := countDistinct(group); got != 4*3 {
		t.Errorf("got %d distinct meshes, want 12", got)
	}
	checkNear(t, "fuel", volumesOf(t, group)[1], 30.5*30.5*0.09*pi, 1e-5)
}

func TestCutLatticesAgreeWithTrace(t *testing.T) {
	turn := geom.Rotation(geom.V(1, 2, 3), 25).Then(geom.Translation(geom.V(0.2, 0.1, 0)))
	mirror := geom.Scaling(geom.V(-1, 1, 1))
	for name, model := range map[string]*csg.Model{
		"hexagons in a rod":        csgtest.Showing(csg.And(csgtest.Rod(zAxis, 2.2), slab(zAxis, 0, 1)), endless(t, pin(), true), geom.Identity()),
		"turned squares in a ball": csgtest.Showing(csgtest.Ball(geom.V(5, 0, 0), 1.3), endless(t, pin(), false), turn),
		"mirrored hexagons":        csgtest.Showing(csgtest.Block(0.1, 0, 0, 2, 2, 2), endless(t, pin(), true), mirror.Then(turn)),
	} {
		t.Run(name, func(t *testing.T) {
			checkTraced(t, volumesOf(t, build(t, model, solid.Options{})), solidtest.TraceVolumes(model, model.Extent(), 100))
		})
	}
}

func TestALatticeIsTheSameFarAwayAndAtAnyScale(t *testing.T) {
	var want map[int]float64
	for _, c := range []struct{ scale, shift float64 }{{1, 0}, {1, 1e5}, {1e-6, 0}, {1e6, 0}} {
		scaling := geom.Scaling(geom.V(c.scale, c.scale, c.scale))
		x, y := xAxis.Scale(c.scale), geom.V(0.5, math.Sqrt(3)/2, 0).Scale(c.scale)
		center := geom.V(c.shift, c.shift, 0)
		lattice, err := csg.NewHexLattice(center, [3]geom.Vec{x, y}, [3]geom.Vec{x, y, y.Sub(x)})
		if err != nil {
			t.Fatal(err)
		}
		fuel := csgtest.Rod(zAxis, 0.4*c.scale)
		lattice.Outer = csgtest.Filled(lattice.Element(), csgtest.Universe(fuel, fuel.Complement()), geom.Translation(center.Scale(-1)))
		vessel := csg.And(csgtest.Rod(zAxis, 2.2), slab(zAxis, 0, 1)).Moved(scaling.Then(geom.Translation(center)))
		got := volumesOf(t, build(t, csgtest.Showing(vessel, &csg.Universe{Lattice: lattice}, geom.Identity()), solid.Options{}))
		if want == nil {
			want = got
		}
		for cell := range want {
			checkNear(t, "volume", got[cell]/(c.scale*c.scale*c.scale), want[cell], 1e-6)
		}
	}
}

// packed returns two elements side by side, with a copy of one particle, of cells
// 1 and 2, in the first so many. Their matrix, cell 3, has no region of its own.
func packed(t testing.TB, copies int) *csg.Model {
	lattice, err := csg.NewRectLattice(geom.Vec{}, [3]geom.Vec{xAxis, yAxis, zAxis})
	if err != nil {
		t.Fatal(err)
	}
	kernel := csgtest.Ball(geom.Vec{}, 0.1)
	particle := csgtest.Universe(kernel, kernel.Complement())
	lattice.Max = csg.Index{1, 0, 0}
	for i := range 2 {
		u, center := &csg.Universe{Cells: []*csg.Cell{{ID: 3, Material: 3}}}, geom.V(0.5-float64(i), 0.1, 0)
		if i < copies {
			u.Cells = slices.Insert(u.Cells, 0, csgtest.Filled(csgtest.Ball(center, 0.2), particle, geom.Translation(center.Scale(-1))))
		}
		lattice.Elements = append(lattice.Elements, csgtest.Filled(lattice.Element(), u, geom.Identity()))
	}
	return csgtest.Showing(csgtest.Block(-0.5, -0.5, -0.5, 1.5, 0.5, 0.5), &csg.Universe{Lattice: lattice}, geom.Identity())
}

func TestAParticleAcrossElementsIsPlacedWhole(t *testing.T) {
	for copies, share := range map[int]float64{1: 0.5, 2: 1} {
		group := build(t, packed(t, copies), solid.Options{})
		totals, err := group.Totals(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		if totals[0].Components != 1 {
			t.Errorf("with %d copies the kernel is in %d pieces, want 1", copies, totals[0].Components)
		}
		volumes := volumesOf(t, group)
		checkNear(t, "kernel", volumes[1], share*4*pi/3*0.001, 1e-4)
		checkNear(t, "matrix", volumes[3], 2-share*4*pi/3*0.008, 1e-5)
	}
}

func TestCongruentCellsShareAMesh(t *testing.T) {
	var balls []csg.Region
	for i := range 40 {
		balls = append(balls, csgtest.Ball(geom.V(3*float64(i), 0.1*float64(i*i), 0), 1))
	}
	group := build(t, csgtest.Model(balls...), solid.Options{})
	totals, err := group.Totals(t.Context())
	if err != nil || countDistinct(group) != 1 || len(totals) != len(balls) {
		t.Fatalf("got %d meshes, %d rows and %v, want one mesh and a row for each ball", countDistinct(group), len(totals), err)
	}
	for i, total := range totals {
		if off := total.Bounds.Center().Sub(balls[i].Bounds().Center()).Len(); off > 1e-9 {
			t.Errorf("cell %d is %g from its place", total.Cell, off)
		}
	}
}

func TestTooManyElementsAreRefused(t *testing.T) {
	_, err := solid.Build(t.Context(), csgtest.Showing(csgtest.Block(0, 0, 0, 1e6, 1e6, 1), endless(t, pin(), false), geom.Identity()), solid.Options{})
	if err == nil || !strings.Contains(err.Error(), "limit") {
		t.Errorf("got %v, want an error that names the limit", err)
	}
}

func BenchmarkCore(b *testing.B) {
	model := csgtest.Showing(csg.And(csgtest.Rod(zAxis, 126), slab(zAxis, 0, 400)), endless(b, pin(), false), geom.Identity())
	benchmark(b, model)
}
