package hidden

import (
	"image"
	"math"
	"reflect"
	"runtime"
	"testing"

	"kontur/csg/formula"
	"kontur/csg/geom"
	"kontur/gfx/camera"
	"kontur/mesh"
	"kontur/mesh/iso"
	"kontur/scenes"
)

// brick returns a box whose faces are split in two, and which lists no creases.
func brick(box geom.Box) *mesh.Mesh {
	m := &mesh.Mesh{}
	for i := range 8 {
		m.Vertices = append(m.Vertices, box.Corner(i))
	}
	for _, q := range [][4]uint32{{0, 2, 3, 1}, {4, 5, 7, 6}, {0, 1, 5, 4}, {2, 6, 7, 3}, {0, 4, 6, 2}, {1, 3, 7, 5}} {
		m.Triangles = append(m.Triangles, [3]uint32{q[0], q[1], q[2]}, [3]uint32{q[0], q[2], q[3]})
	}
	return m
}

func groupOf(meshes ...*mesh.Mesh) *mesh.Group {
	g := &mesh.Group{}
	for i, m := range meshes {
		g.Parts = append(g.Parts, mesh.Part{Label: mesh.Label{Cell: i}, Mesh: m})
	}
	return g
}

// seenFrom looks at the origin, with parallel rays, from a distance of 20.
func seenFrom(direction geom.Vec, surfaces *mesh.Group) *Scene {
	return &Scene{
		Surfaces: surfaces, Caps: &mesh.Group{}, Showing: func(mesh.Label) Showing { return Opaque },
		Camera: camera.Camera{Camera: scenes.Camera{Eye: direction.Unit().Scale(20), Up: geom.Axis(2)}, Orthographic: true},
		Pixels: image.Pt(800, 800), Size: geom.V2(400, 400),
	}
}

// lengths measures what is drawn in the model's unit.
func lengths(t *testing.T, scene *Scene) (bold, net float64) {
	t.Helper()
	all, err := Trace(t.Context(), scene)
	if err != nil {
		t.Fatal(err)
	}
	sum := func(lines []mesh.Ring) (length float64) {
		for _, line := range lines {
			length += line.Length() - line[0].Sub(line[len(line)-1]).Len()
		}
		return length * 2 * scene.Camera.PixelSize(scene.Pixels)
	}
	for _, lines := range all {
		bold, net = bold+sum(lines.Bold), net+sum(lines.Net)
	}
	return bold, net
}

func TestOnlyVisibleEdgesAreDrawnAndEachOnce(t *testing.T) {
	// Seen along a cube's diagonal, every edge is shortened alike.
	corner, front, edge := geom.V(1, -1, 1), geom.V(0, -1, 0), 2*math.Sqrt(2.0/3)
	cube, beside, behind := brick(geom.Cube(1)), brick(geom.Cube(1).Shift(geom.V(2, 0, 0))), brick(geom.Cube(1).Shift(geom.V(1, 4, 1)))
	with := func(scene *Scene, change func(*Scene)) *Scene { change(scene); return scene }
	for name, c := range map[string]struct {
		scene *Scene
		want  float64
	}{
		"a cube":                 {seenFrom(corner, groupOf(cube)), 9 * edge},
		"a cube face on":         {seenFrom(front, groupOf(cube)), 8},
		"two that share a face":  {seenFrom(corner, groupOf(cube, beside)), 14 * edge},
		"one partly behind":      {seenFrom(front, groupOf(behind, cube)), 8 + 6},
		"one inside":             {seenFrom(corner, groupOf(cube, brick(geom.Cube(0.5)))), 9 * edge},
		"one past the page":      {seenFrom(front, groupOf(brick(geom.Box{Min: geom.V(-99, 0, 0), Max: geom.V(99, 1, 1)}))), 2 * 40 * math.Tan(math.Pi/12)},
		"a mirrored instance":    {seenFrom(corner, &mesh.Group{Instances: []mesh.Instance{{Group: groupOf(beside), Place: geom.Scaling(geom.V(-1, 1, 1))}}}), 9 * edge},
		"a clear cube":           {with(seenFrom(corner, groupOf(cube)), func(s *Scene) { s.Showing = func(mesh.Label) Showing { return Clear } }), 12 * edge},
		"the front one cut away": {with(seenFrom(front, groupOf(behind, cube)), func(s *Scene) { s.Cut = new(geom.NewPlane(front, -2)) }), 8},
		"in perspective":         {with(seenFrom(front, groupOf(cube)), func(s *Scene) { s.Camera.Orthographic = false }), 8 * 20.0 / 19},
	} {
		if got, net := lengths(t, c.scene); math.Abs(got/c.want-1) > 0.005 || net != 0 {
			t.Errorf("%s: got lines of length %.4f and a net of %g, want %.4f", name, got, net, c.want)
		}
	}
}

func levelOf(t *testing.T, text string, grid int) *mesh.Group {
	t.Helper()
	f, err := formula.Parse(text, nil)
	if err != nil {
		t.Fatal(err)
	}
	m, err := iso.Extract(t.Context(), f, 0, iso.Options{Box: geom.Cube(2), Grid: [3]int{grid}})
	if err != nil {
		t.Fatal(err)
	}
	return &mesh.Group{Parts: []mesh.Part{{Label: mesh.Label{Kind: mesh.Level}, Mesh: m}}}
}

func TestALevelSurfaceHasItsArcsAndNoDiagonals(t *testing.T) {
	if bold, net := lengths(t, seenFrom(geom.V(0, -1, 0), levelOf(t, "y-0.1", 4))); math.Abs(bold-16) > 0.05 || math.Abs(net-24) > 0.05 {
		t.Errorf("a square of 4×4 patches has a rim of %.3f and a net of %.3f, want 16 and 24", bold, net)
	}
	scene := seenFrom(geom.V(0, -1, 0), levelOf(t, "y-0.1", 100))
	step := coarseNet * 2 * scene.Camera.PixelSize(scene.Pixels)
	if _, net := lengths(t, scene); math.Abs(net/(2*16/step)-1) > 0.05 {
		t.Errorf("a fine square has a net of %.1f, want lines %.3f apart", net, step)
	}
	if bold, _ := lengths(t, seenFrom(geom.V(1, 2, 3), levelOf(t, "x^2+y^2+z^2-3", 24))); math.Abs(bold/(2*math.Pi*math.Sqrt(3))-1) > 0.03 {
		t.Errorf("a ball has an outline of %.3f", bold)
	}
}

func TestACrowdCostsOnlyWhatIsSeenOfIt(t *testing.T) {
	crowd := groupOf(brick(geom.Box{Max: geom.V(1, 1, 1)}))
	for axis, n := range []int{4, 5000, 4} {
		row := &mesh.Group{}
		for i := range n {
			row.Instances = append(row.Instances, mesh.Instance{Group: crowd, Place: geom.Translation(geom.Axis(axis).Scale(float64(i)))})
		}
		crowd = row
	}
	scene := seenFrom(geom.V(0, -1, 0), crowd)
	if got, _ := lengths(t, scene); math.Abs(got/40-1) > 0.01 {
		t.Errorf("the ends of 4×4 rows of bricks have edges of length %.3f, want 40", got)
	}
}

func TestTheLinesAreTheSameOnAnyNumberOfCores(t *testing.T) {
	scene := seenFrom(geom.V(1, 2, 3), levelOf(t, "sin(2x)+sin(2y)+sin(2z)", 8))
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	alone, err := Trace(t.Context(), scene)
	runtime.GOMAXPROCS(5)
	if together, _ := Trace(t.Context(), scene); err != nil || !reflect.DeepEqual(alone, together) {
		t.Errorf("the lines differ, or %v", err)
	}
}
