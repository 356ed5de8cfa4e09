package shape

import (
	"image"
	"image/color"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"kontur/csg/geom"
	"kontur/mesh"
)

// ring returns a torus of 2·n² triangles, with flat faces.
func ring(n int) *mesh.Mesh {
	m := &mesh.Mesh{}
	at := func(i, j int) uint32 { return uint32(i%n*n + j%n) }
	for i := range n {
		for j := range n {
			sin, cos := geom.SinCosDegrees(360 * float64(j) / float64(n))
			m.Vertices = append(m.Vertices, geom.Rotation(geom.Axis(2), 360*float64(i)/float64(n)).Apply(geom.V(0.3+0.2*cos, 0, 0.2*sin)))
			m.Triangles = append(m.Triangles, [3]uint32{at(i, j), at(i+1, j), at(i+1, j+1)}, [3]uint32{at(i, j), at(i+1, j+1), at(i, j+1)})
		}
	}
	return m
}

func ringGroup(cell, n int) *mesh.Group {
	return &mesh.Group{Parts: []mesh.Part{{Label: mesh.Label{Cell: cell, Material: 1}, Mesh: ring(n)}}}
}

func lattice(g *mesh.Group, n int, pitch float64) *mesh.Group {
	whole := &mesh.Group{}
	for i := range n * n {
		shift := geom.V(float64(i%n), float64(i/n), 0).Sub(geom.V(float64(n-1), float64(n-1), 0).Scale(0.5))
		whole.Instances = append(whole.Instances, mesh.Instance{Group: g, Place: geom.Translation(shift.Scale(pitch))})
	}
	return whole
}

func layerOf(t *testing.T, g *mesh.Group, hidden ...int) *Layer {
	set, err := Solids(t.Context(), g)
	if err != nil {
		t.Fatal(err)
	}
	paints := make([]Paint, len(set.Labels))
	for i, label := range set.Labels {
		if !slices.Contains(hidden, label.Cell) {
			paints[i].Color = color.NRGBA{uint8(100 * label.Cell), 0, 0, 255}
		}
	}
	return set.Layer(paints)
}

// recorder keeps the triangles of a plan, in the eye's frame.
type recorder struct {
	triangles [][3]geom.Vec
	quads     []Vertex
	depths    *Depths
}

func (r *recorder) follow(plan *Plan) {
	for more := true; more; {
		var wave *Wave
		wave, more = plan.Next(func() *Depths { return r.depths })
		r.paint(wave)
	}
}

func (r *recorder) paint(w *Wave) {
	r.quads = append(r.quads, w.Quads...)
	for _, batch := range w.Batches {
		for _, place := range batch.Places {
			for _, run := range batch.Triangles {
				for corners := range slices.Chunk(batch.Block.Indices[run.First:][:run.Count], 3) {
					r.add(batch, place, corners)
				}
			}
		}
	}
}

func (r *recorder) add(batch Batch, place Place, corners []uint32) {
	var triangle [3]geom.Vec
	for k, i := range corners {
		p := widen(batch.Block.Vertices[i].At)
		for axis, row := range place {
			triangle[k] = triangle[k].With(axis, widen([3]float32(row[:3])).Dot(p)+float64(row[3]))
		}
	}
	if batch.Mirrored {
		triangle[1], triangle[2] = triangle[2], triangle[1]
	}
	r.triangles = append(r.triangles, triangle)
}

var (
	exact     = Detail{Budget: math.Inf(1)}
	wideSight = Sight{Orthographic: true, Size: image.Pt(400, 400), Center: geom.V2(200, 200), Focal: 1}
)

func randomPlace(random *rand.Rand) geom.Affine {
	v := func() geom.Vec { return geom.V(random.NormFloat64(), random.NormFloat64(), random.NormFloat64()) }
	return geom.Placement(geom.V(float64(1-2*random.IntN(2)), 1, 1), v().Scale(90), v())
}

// randomTree has shared and unshared groups, turned and mirrored, and one mesh that is cut into pieces.
func randomTree(random *rand.Rand) *mesh.Group {
	groups := []*mesh.Group{ringGroup(1, 50), ringGroup(2, 4), {}}
	for range 4 {
		g := ringGroup(1+random.IntN(2), 3+random.IntN(4))
		for range 2 {
			g.Instances = append(g.Instances, mesh.Instance{Group: groups[random.IntN(len(groups))], Place: randomPlace(random)})
		}
		groups = append(groups, g)
	}
	return groups[len(groups)-1]
}

// eachTriangle is the slow, obvious way to draw a group.
func eachTriangle(g *mesh.Group, visit func(label mesh.Label, triangle [3]geom.Vec)) {
	_ = g.Walk(func(part mesh.Part, place geom.Affine) error {
		for _, c := range part.Mesh.Triangles {
			if place.Linear.Det() < 0 {
				c[1], c[2] = c[2], c[1]
			}
			v := part.Mesh.Vertices
			visit(part.Label, [3]geom.Vec{place.Apply(v[c[0]]), place.Apply(v[c[1]]), place.Apply(v[c[2]])})
		}
		return nil
	})
}

// moments are the volume that triangles enclose, and its first moment.
type moments struct {
	count  int
	volume float64
	moment geom.Vec
}

func (m *moments) add(t [3]geom.Vec) {
	volume := t[0].Dot(t[1].Cross(t[2])) / 6
	m.count, m.volume, m.moment = m.count+1, m.volume+volume, m.moment.AddScaled(volume/4, t[0].Add(t[1]).Add(t[2]))
}

func TestPlanDrawsEveryShownTriangleOnceAndOutward(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for i := range 12 {
		g, hidden := randomTree(random), i%3
		var r recorder
		r.follow(layerOf(t, g, hidden).Plan(wideSight, geom.Identity(), exact))
		var got, want moments
		for _, triangle := range r.triangles {
			got.add(triangle)
		}
		eachTriangle(g, func(label mesh.Label, triangle [3]geom.Vec) {
			if label.Cell != hidden {
				want.add(triangle)
			}
		})
		if got.count != want.count || math.Abs(got.volume-want.volume) > 1e-4 || got.moment.Sub(want.moment).Len() > 1e-4 {
			t.Errorf("tree %d: got %+v, want %+v", i, got, want)
		}
	}
}

func TestCullingKeepsWhatIsSeen(t *testing.T) {
	random, g := rand.New(rand.NewPCG(5, 6)), lattice(ringGroup(1, 3), 12, 1)
	l, culled := layerOf(t, g), 0
	for i := range 40 {
		toEye, cut := randomPlace(random), geom.NewPlane(randomPlace(random).Shift, random.NormFloat64())
		sight := Sight{Orthographic: i%4 == 0, Size: image.Pt(300, 200), Center: geom.V2(100, 80), Focal: 90, Near: 0.01, Cut: &cut}
		seen := func(p geom.Vec) bool {
			at := sight.project([]geom.Vec{p}).Min
			return cut.Distance(p) < 0 && (sight.Orthographic || -p.Z > sight.Near) && geom.Rect{Max: geom.V2(300, 200)}.Contains(at)
		}
		var r recorder
		r.follow(l.Plan(sight, toEye, exact))
		missing := 0
		eachTriangle(g, func(_ mesh.Label, triangle [3]geom.Vec) {
			if culled++; seen(toEye.Apply(triangle[0])) {
				missing++
			}
		})
		for _, triangle := range r.triangles {
			if culled--; seen(triangle[0]) {
				missing--
			}
		}
		if missing != 0 {
			t.Errorf("sight %d: %d triangles that can be seen are not drawn", i, missing)
		}
	}
	if total := 40 * 144 * 18; culled < total/2 {
		t.Errorf("only %d of %d triangles are left out", culled, total)
	}
}

func TestDepthsHideOnlyWhatIsBehindEveryTile(t *testing.T) {
	random, tiles := rand.New(rand.NewPCG(7, 8)), image.Pt(75, 41)
	farthest := make([]float32, tiles.X*tiles.Y)
	for i := range farthest {
		farthest[i] = float32(i%tiles.X+i/tiles.X) + 9*random.Float32()
	}
	d := NewDepths(farthest, tiles)
	for range 500 {
		point := func() geom.Vec2 { return geom.V2(300*random.Float64(), 164*random.Float64()) }
		pixels, greatest := geom.EmptyRect().Extend(point()).Extend(point()), 0.0
		for y := int(pixels.Min.Y) / DepthTile; y <= int(pixels.Max.Y)/DepthTile; y++ {
			greatest = max(greatest, float64(slices.Max(farthest[y*tiles.X:][int(pixels.Min.X)/DepthTile:int(pixels.Max.X)/DepthTile+1])))
		}
		if d.hides(pixels, greatest) || !d.hides(pixels, greatest+45) {
			t.Fatalf("in %v, whose greatest depth is %g, the wrong things are hidden", pixels, greatest)
		}
	}
}

func TestWorkIsBoundedHoweverManyPins(t *testing.T) {
	core := layerOf(t, lattice(lattice(ringGroup(1, 8), 30, 1), 30, 30))
	if core.Cost() < 1e8 || len(core.set.nodes) > 6000 {
		t.Fatalf("%g triangles take %d nodes", core.Cost(), len(core.set.nodes))
	}
	sight, toEye := wideSight, geom.Translation(geom.V(0, 0, -10))
	sight.Focal = 3
	var r recorder
	r.follow(core.Plan(sight, toEye, Detail{Pixels: 2, Budget: 1e5, Widest: 40}))
	if drawn := len(r.triangles) + len(r.quads)/2; drawn < 3e4 || drawn > 2e5 {
		t.Errorf("%d triangles are drawn on a budget of 100000", drawn)
	}
	if got := core.Palette[r.quads[0].Paint].Color; got != (color.NRGBA{100, 0, 0, 255}) {
		t.Errorf("a stand-in is %v, unlike what it holds", got)
	}

	behindWall := recorder{depths: NewDepths(make([]float32, 100*100), image.Pt(100, 100))}
	behindWall.follow(core.Plan(sight, toEye, exact))
	if drawn := len(behindWall.triangles); drawn > depthsCost {
		t.Errorf("%d triangles are drawn behind a wall", drawn)
	}
}

func TestStandInsDoNotBridgeGaps(t *testing.T) {
	var r recorder
	r.follow(layerOf(t, lattice(ringGroup(1, 4), 10, 30)).Plan(wideSight, geom.Identity(), Detail{Pixels: 5, Budget: 1e6, Widest: 40}))
	if len(r.quads) != 100*3*4 {
		t.Errorf("got %d corners, want three faces for each of 100 rings", len(r.quads))
	}
}

func TestNormalsKeepTenBits(t *testing.T) {
	for _, x := range []float32{-1, -0.5, -0.001, 0, 0.3, 1} {
		packed := packNormal(mesh.Normal{0.1, x, -0.7})
		if got := float32(int32(packed<<12)>>22) / 511; math.Abs(float64(got-x)) > 0.001 || packed&thickBit != 0 {
			t.Errorf("%g comes back as %g", x, got)
		}
	}
}

func TestHullReachesEverySide(t *testing.T) {
	g := randomTree(rand.New(rand.NewPCG(9, 10)))
	got, want := geom.EmptyBox(), geom.EmptyBox()
	for _, p := range layerOf(t, g).Hull() {
		got = got.Extend(p)
	}
	eachTriangle(g, func(_ mesh.Label, triangle [3]geom.Vec) { want = want.Extend(triangle[0]) })
	if slack := 2 * hullSlack * want.Diagonal(); !got.Grow(slack).ContainsBox(want) || !want.Grow(1e-6).ContainsBox(got) {
		t.Errorf("the hull fills %v, want %v", got, want)
	}
}
