package mesh

import (
	"math"
	"math/rand/v2"
	"testing"

	"kontur/csg/geom"
)

// appendTorus adds an n × n torus of radii 2·scale and scale.
func appendTorus(m *Mesh, n int, scale float64, center geom.Vec) *Mesh {
	first := len(m.Vertices)
	at := func(i, j int) uint32 { return uint32(first + i%n*n + j%n) }
	for i := range n {
		for j := range n {
			u, v := 2*math.Pi*float64(i)/float64(n), 2*math.Pi*float64(j)/float64(n)
			m.Vertices = append(m.Vertices, center.AddScaled(scale, geom.V((2+math.Cos(v))*math.Cos(u), (2+math.Cos(v))*math.Sin(u), math.Sin(v))))
			m.Triangles = append(m.Triangles, [3]uint32{at(i, j), at(i+1, j), at(i+1, j+1)}, [3]uint32{at(i, j), at(i+1, j+1), at(i, j+1)})
		}
	}
	return m
}

func mustMeasure(t *testing.T, m *Mesh) Measures {
	t.Helper()
	measures, err := Measure(t.Context(), m)
	if err != nil {
		t.Fatal(err)
	}
	return measures
}

func TestMeasureOfAFarTorus(t *testing.T) {
	torus := appendTorus(&Mesh{}, 200, 1, geom.V(1e7, 0, 0))
	m := mustMeasure(t, torus)
	volume, closed := m.Volume()
	if genus, _ := m.Genus(); !closed || genus != 1 || m.Euler() != 0 || m.Components != 1 || m.NonManifoldEdges != 0 {
		t.Errorf("got %+v, want one closed torus", m)
	}
	if want := 4 * math.Pi * math.Pi; math.Abs(volume/want-1) > 1e-3 || math.Abs(m.Area/want-2) > 1e-3 {
		t.Errorf("got volume %v and area %v, want %v and twice that", volume, m.Area, want)
	}
	torus.Triangles = torus.Triangles[1:]
	m = mustMeasure(t, torus)
	_, closed = m.Volume()
	if genus, ok := m.Genus(); closed || !ok || genus != 1 || m.BoundaryEdges != 3 {
		t.Errorf("got %+v, want a torus with a hole", m)
	}
}

func TestEdgeCountsMatchAMap(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	m := &Mesh{Vertices: make([]geom.Vec, 3*minShare)}
	uses := map[[2]uint32]int{}
	for range 40000 {
		base := random.Uint32N(3*minShare - 5)
		tri := [3]uint32{base + random.Uint32N(5), base + random.Uint32N(5), base + random.Uint32N(5)}
		m.Triangles = append(m.Triangles, tri)
		for k, a := range tri {
			if b := tri[(k+1)%3]; !isPinched(tri) {
				uses[[2]uint32{min(a, b), max(a, b)}]++
			}
		}
	}
	var byUses [4]int
	for _, n := range uses {
		byUses[min(n, 3)]++
	}
	got := mustMeasure(t, m)
	if _, hasGenus := got.Genus(); hasGenus || got.Edges != len(uses) || got.BoundaryEdges != byUses[1] || got.NonManifoldEdges != byUses[3] {
		t.Errorf("got %+v, want %d edges, by uses %v", got, len(uses), byUses)
	}
}

func TestLargestKeepsTheLargest(t *testing.T) {
	m := &Mesh{}
	for i, scale := range []float64{1, 3, 2} {
		appendTorus(m, 8, scale, geom.V(20*float64(i), 0, 0))
	}
	m.Creases = [][2]uint32{{0, 1}, {64, 65}}
	components, err := Components(t.Context(), m)
	if err != nil || len(components) != 3 || components[0].Bounds.Max.X != 29 || components[2].Bounds.Max.X != 3 {
		t.Fatalf("got %+v, %v", components, err)
	}
	largest := m.Largest(2)
	if got, want := mustMeasure(t, largest), components[0].Add(components[1]); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
	if len(largest.Vertices) != 128 || len(largest.Creases) != 1 || largest.Creases[0] != [2]uint32{0, 1} {
		t.Errorf("got %d vertices and creases %v", len(largest.Vertices), largest.Creases)
	}
}

func TestTotalsMatchAWalk(t *testing.T) {
	group := &Group{Parts: []Part{{Label: Label{Cell: 7}, Mesh: appendTorus(&Mesh{}, 6, 1, geom.V(1, 2, 3))}}}
	for depth := range 3 {
		group = &Group{Parts: []Part{{Label: Label{Cell: depth}, Mesh: group.Parts[0].Mesh}}, Instances: []Instance{
			{group, geom.Translation(geom.V(9, 0, 0))},
			{group, geom.Translation(geom.V(0, -9, 1))},
			{group, geom.Placement(geom.V(1, -1, 1), geom.V(10, 20, 30), geom.V(0, 5, 20))},
		}}
	}
	count, bounds := 0, geom.EmptyBox()
	_ = group.Walk(func(part Part, place geom.Affine) error {
		if part.Cell == 7 {
			count++
			for _, p := range part.Mesh.Vertices {
				bounds = bounds.Extend(place.Apply(p))
			}
		}
		return nil
	})
	totals, err := group.Totals(t.Context())
	if err != nil || len(totals) != 4 || Sum(totals).Components != 40 {
		t.Fatalf("got %+v, %v", totals, err)
	}
	if got := totals[3]; got.Components != count || got.Bounds.Min.Sub(bounds.Min).Len()+got.Bounds.Max.Sub(bounds.Max).Len() > 1e-12 {
		t.Errorf("got %+v, want %d copies in %v", got, count, bounds)
	}
}

func BenchmarkMeasure(b *testing.B) {
	m := appendTorus(&Mesh{}, 2000, 1, geom.Vec{})
	for b.Loop() {
		if _, err := Measure(b.Context(), m); err != nil {
			b.Fatal(err)
		}
	}
}
