package solid_test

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
	"kontur/csg/geom"
	"kontur/mesh"
	"kontur/mesh/internal/csgtest"
	"kontur/mesh/solid"
)

func TestABoxClosesTheCellsThatItCuts(t *testing.T) {
	box := geom.Box{Min: geom.V(0, 0, -5), Max: geom.V(5, 5, 5)}
	core := csgtest.Ball(geom.Vec{}, 1)
	volumes := volumesOf(t, build(t, csgtest.Model(core, core.Complement(), csgtest.Ball(geom.V(-9, 0, 0), 1)), solid.Options{Box: &box}))
	if len(volumes) != 2 {
		t.Errorf("got cells %v, want only the two in the box", volumes)
	}
	checkNear(t, "quarter of the ball", volumes[1], pi/3, 1e-4)
	checkNear(t, "rest of the box", volumes[2], 250-pi/3, 1e-6)
}

func TestEndlessCellsEndAtTheExtent(t *testing.T) {
	model := csgtest.Model(csgtest.Rod(zAxis, 1))
	checkNear(t, "volume", volumesOf(t, build(t, model, solid.Options{}))[1], pi*model.Extent().Size().Z, 1e-5)
}

func TestVoidIsKeptAndTheOutsideIsNot(t *testing.T) {
	inner, outer := csgtest.Block(0, 0, 0, 1, 1, 1), csgtest.Block(0, 0, 0, 2, 2, 2)
	model := csgtest.Model(inner, csgtest.Minus(outer, inner), outer.Complement())
	model.Root.Cells[1].Material, model.Root.Cells[2].Outside = 0, true
	if got := volumesOf(t, build(t, model, solid.Options{})); len(got) != 2 || math.Abs(got[2]-7) > 1e-12 {
		t.Errorf("got volumes %v, want 1 and 7", got)
	}
	matter := build(t, model, solid.Options{Keep: func(l mesh.Label) bool { return !l.IsVoid() }})
	if got := onlyPart(t, matter).Cell; got != 1 {
		t.Errorf("kept cell %d, want 1", got)
	}
}

func TestTheFirstOfOverlappingCellsHoldsWhatTheyShare(t *testing.T) {
	for _, apart := range []float64{1, 1.9} {
		model := csgtest.Model(csgtest.Ball(geom.Vec{}, 1), csgtest.Ball(geom.V(apart, 0, 0), 1))
		lens := pi / 12 * (4 + apart) * (2 - apart) * (2 - apart)
		checkNear(t, "first", volumesOf(t, build(t, model, solid.Options{}))[1], 4*pi/3, 1e-4)
		// It holds them even when it is not meshed itself.
		second := build(t, model, solid.Options{Keep: func(l mesh.Label) bool { return l.Cell == 2 }})
		checkNear(t, "second", volumesOf(t, second)[2], 4*pi/3-lens, 1e-4)
	}
}

func TestEmptyCellsHaveNoParts(t *testing.T) {
	for name, region := range map[string]csg.Region{
		"equal surfaces":   csgtest.Minus(csgtest.Ball(geom.Vec{}, 1), csgtest.Inside(csg.NewQuadric([10]float64{2, 2, 2, 9: -2}))),
		"balls that touch": csg.And(csgtest.Ball(geom.Vec{}, 1), csgtest.Ball(geom.V(1.2, 1.6, 0), 1)),
		"ball in a ball":   csgtest.Minus(csgtest.Ball(geom.Vec{}, 1), csgtest.Ball(geom.V(0.1, 0, 0), 2)),
		"no surface":       csgtest.Where("x^2+y^2+z^2=-1"),
	} {
		box := geom.Cube(3)
		if group := build(t, csgtest.Model(region), solid.Options{Box: &box}); len(group.Parts) > 0 {
			t.Errorf("%s: got %d triangles, want none", name, len(group.Parts[0].Mesh.Triangles))
		}
	}
}

func TestCornersOfABoxAreExact(t *testing.T) {
	box := geom.Box{Min: geom.V(0, -1.5, 2), Max: geom.V(3, 0.25, 7)}
	m := onlyPart(t, build(t, csgtest.Model(csg.InBox(box)), solid.Options{})).Mesh
	for i := range 8 {
		if !slices.Contains(m.Vertices, box.Corner(i)) {
			t.Errorf("corner %v is not among %v", box.Corner(i), m.Vertices)
		}
	}
	if len(m.Creases) != 12 || slices.ContainsFunc(m.Diagonals, func(bits uint8) bool { return bits != 1 && bits != 2 && bits != 4 }) {
		t.Errorf("got %d creases and diagonals %b, want 12, and one in each triangle", len(m.Creases), m.Diagonals)
	}
}

func TestNormalsAreTrueAndOnlySharpEdgesAreCreases(t *testing.T) {
	// A rod with one flat end and one round one.
	m := onlyPart(t, build(t, csgtest.Model(csg.Or(csg.And(csgtest.Rod(zAxis, 1), slab(zAxis, -2, 0)), csgtest.Ball(geom.Vec{}, 1))), solid.Options{})).Mesh
	for i, triangle := range m.Triangles {
		isEnd := !slices.ContainsFunc(triangle[:], func(v uint32) bool { return m.Vertices[v].Z != -2 })
		for k, v := range triangle {
			want, n := m.Vertices[v].With(2, max(m.Vertices[v].Z, 0)), m.CornerNormals[i][k]
			if isEnd {
				want = geom.V(0, 0, -1)
			}
			if got := geom.V(float64(n[0]), float64(n[1]), float64(n[2])); got.Sub(want).Len() > 1e-6 {
				t.Fatalf("at %v got the normal %v, want %v", m.Vertices[v], got, want)
			}
		}
	}
	length := 0.0
	for _, crease := range m.Creases {
		length += m.Vertices[crease[0]].Sub(m.Vertices[crease[1]]).Len()
	}
	checkNear(t, "length of the creases", length, 2*pi, 1e-3)
}

func TestTolIsKeptAndNotOverdone(t *testing.T) {
	for name, region := range map[string]csg.Region{
		"ball with a bore": csgtest.Minus(csgtest.Ball(geom.Vec{}, 5), csgtest.Inside(csg.NewCylinder(geom.V(1, 0, 0), geom.V(1, 1, 3), 2))),
		"torus":            ring(3, 1, 0.5),
		"hyperboloid":      csg.And(csgtest.Where("x^2+2y^2-z^2=1"), slab(zAxis, -2, 2)),
		"saddle":           csg.And(csgtest.Where("z=x*y"), csgtest.Block(-1, -1, -2, 1, 1, 2)),
		"formula":          csgtest.Where("x^4+y^4+z^4=1"),
	} {
		for _, tol := range []float64{0.05, 0.002} {
			m := onlyPart(t, build(t, csgtest.Model(region), solid.Options{Tol: tol})).Mesh
			surfaces, worst := region.Surfaces(), 0.0
			for _, triangle := range m.Triangles {
				a, b, c := m.Vertices[triangle[0]], m.Vertices[triangle[1]], m.Vertices[triangle[2]]
				for _, p := range []geom.Vec{a.Lerp(b, 0.5), a.Lerp(c, 0.5), b.Lerp(c, 0.5), a.Lerp(b, 0.4).Lerp(c, 0.3)} {
					worst = max(worst, offSurfaces(surfaces, p))
				}
			}
			// A grid starts fine enough to find small features, whatever the tolerance.
			if onGrid := name == "saddle" || name == "formula"; worst > tol || worst < tol/10 && !onGrid {
				t.Errorf("%s: got a distance of %g for a tolerance of %g", name, worst, tol)
			}
		}
	}
}

func TestGridSetsTheVoxels(t *testing.T) {
	model := csgtest.Model(csgtest.Where("x^4+y^4+z^4=1"))
	var errs []float64
	for _, steps := range []int{16, 32} {
		group, err := solid.Build(t.Context(), model, solid.Options{Grid: [3]int{steps}})
		if err != nil {
			t.Fatal(err)
		}
		_, volume := measure(t, onlyPart(t, group).Mesh)
		errs = append(errs, 6.4819873-volume)
	}
	checkNear(t, "ratio of the errors", errs[0]/errs[1], 4, 0.15)
}

// TestNeighboursShareTheirVertices is why one cell does not show through another.
func TestNeighboursShareTheirVertices(t *testing.T) {
	inner, outer := csgtest.Ball(geom.Vec{}, 1), csgtest.Ball(geom.Vec{}, 1.001)
	for _, quality := range []solid.Quality{solid.Measured, solid.Display, solid.Draft} {
		parts := build(t, csgtest.Model(inner, csgtest.Minus(outer, inner)), solid.Options{Quality: quality}).Parts
		for _, p := range parts[0].Mesh.Vertices {
			if !slices.ContainsFunc(parts[1].Mesh.Vertices, func(q geom.Vec) bool { return p.Sub(q).MaxAbs() < 1e-8 }) {
				t.Fatalf("quality %d: the shell lacks the ball's vertex %v", quality, p)
			}
		}
	}
}

func TestTheResultIsTheSameOnAnyNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	var groups []*mesh.Group
	for _, cores := range []int{1, 5} {
		runtime.GOMAXPROCS(cores)
		model := csgtest.Showing(csgtest.Ball(geom.Vec{}, 2.2), endless(t, pin(), true), geom.Identity())
		groups = append(groups, build(t, model, solid.Options{Quality: solid.Draft}))
	}
	if !reflect.DeepEqual(groups[0], groups[1]) {
		t.Error("the meshes differ")
	}
}

func TestACellThatCannotBeMeshedIsNamed(t *testing.T) {
	model := csgtest.Model(csgtest.Block(5, 5, 5, 6, 6, 6), csgtest.Ball(geom.Vec{}, 1))
	var fault *solid.CellError
	if _, err := solid.Build(t.Context(), model, solid.Options{Tol: 1e-12}); !errors.As(err, &fault) || fault.Cell.ID != 2 {
		t.Errorf("got %v, want an error about cell 2", err)
	}
	var warned []int
	group, err := solid.Build(t.Context(), model, solid.Options{Tol: 1e-12, Warn: func(e *solid.CellError) { warned = append(warned, e.Cell.ID) }})
	if err != nil || !slices.Equal(warned, []int{2}) || onlyPart(t, group).Cell != 1 {
		t.Errorf("got %v and warnings about %v, want cell 1 and a warning about cell 2", err, warned)
	}
}

func TestBadOptionsAndCancellation(t *testing.T) {
	model, all := csgtest.Model(csgtest.Ball(geom.Vec{}, 1)), geom.AllSpace()
	for _, options := range []solid.Options{{Tol: -1}, {Tol: math.NaN()}, {Box: &all}, {Grid: [3]int{4, 4}}, {Grid: [3]int{1 << 30}}} {
		if _, err := solid.Build(t.Context(), model, options); err == nil {
			t.Errorf("%+v: got no error", options)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := solid.Build(ctx, model, solid.Options{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want the context's error", err)
	}
}

func benchmark(b *testing.B, model *csg.Model) {
	for quality, name := range []string{"measured", "display", "draft"} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				if _, err := solid.Build(b.Context(), model, solid.Options{Quality: solid.Quality(quality)}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func BenchmarkToroidalShell(b *testing.B) {
	benchmark(b, csgtest.Model(csgtest.Minus(csgtest.Minus(ring(300, 101, 101), ring(300, 100, 100)), csgtest.Rod(xAxis, 40))))
}

func BenchmarkFormula(b *testing.B) {
	benchmark(b, csgtest.Model(csg.And(csgtest.Where("sin(x)cos(y)+sin(y)cos(z)+sin(z)cos(x)=0"), csgtest.Ball(geom.Vec{}, 6))))
}

// BenchmarkPlate shows how the time grows with the number of surfaces in a cell.
func BenchmarkPlate(b *testing.B) {
	for _, side := range []int{10, 32} {
		terms := []csg.Region{csgtest.Block(0, 0, 0, float64(side), float64(side), 1)}
		for i := range side * side {
			terms = append(terms, csgtest.Inside(csg.NewCylinder(geom.V(float64(i%side)+0.5, float64(i/side)+0.5, 0), zAxis, 0.3)).Complement())
		}
		b.Run(fmt.Sprintf("%d holes", side*side), func(b *testing.B) { benchmark(b, csgtest.Model(csg.And(terms...))) })
	}
}
