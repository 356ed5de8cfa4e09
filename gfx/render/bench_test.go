//go:build cgo && linux

package render

import (
	"cmp"
	"image"
	"os"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/go-gl/gl/v3.3-core/gl"

	"kontur/csg/geom"
	"kontur/gfx/internal/stage"
	"kontur/mesh"
	"kontur/scenes"
)

// BenchmarkFrame draws 500,000 triangles with no effects. Its peer, with the same
// surface and cameras, is cmd/kontur/testdata/bench/vtk_frame.py.
func BenchmarkFrame(b *testing.B) {
	options := scenes.Options{Box: new(geom.Cube(10)), Levels: []float64{0.1}}
	scene := must[*scenes.Scene](b)(scenes.Open(b.Context(), "sin(x)cos(y)+sin(y)cos(z)+sin(z)cos(x)", options))
	group := must[*mesh.Group](b)(scene.Mesh(b.Context(), scenes.MeshOptions{Grid: [3]int{128}}))
	f := Frame{Scene: scene, View: &scenes.View{Mode: scenes.ModeWhole}, Size: image.Pt(1280, 720), Quick: true}
	f.Surfaces = must[*stage.Surfaces](b)(stage.Pack(b.Context(), group))
	f.Camera.Camera = scenes.Camera{Eye: geom.V(0, -62, 25), Up: geom.Axis(2)}
	turn(b, f)
}

func benchInput() string { return cmp.Or(os.Getenv("KONTUR_BENCH_INPUT"), "fuel-assembly") }

// BenchmarkFirstPicture does what the window does first: it opens the input that
// KONTUR_BENCH_INPUT names, makes drafts of its surfaces and section, and draws them.
func BenchmarkFirstPicture(b *testing.B) {
	s, start := newStudio(b), processorTime(b)
	for b.Loop() {
		scene := open(b, benchInput())
		f := Frame{Scene: scene, View: &scene.View, Size: image.Pt(1280, 720), Quick: true}
		f.Surfaces = must[*stage.Surfaces](b)(stage.NewSurfaces(b.Context(), scene, f.View, scenes.Draft))
		f.Sections = must[*stage.Sections](b)(stage.NewSections(b.Context(), scene, f.View, scenes.Draft))
		f.Camera = stage.Camera(scene, f.View, f.Surfaces, f.Size)
		s.draw(f)
	}
	b.ReportMetric((processorTime(b)-start).Seconds()/float64(b.N), "cpu-s/op")
}

// BenchmarkTurn draws the first picture of an input, turning, as the window does while
// the mouse moves and then at rest. KONTUR_BENCH_INPUT names the input, and
// KONTUR_BENCH_HIDE what to hide in it, with commas between.
func BenchmarkTurn(b *testing.B) {
	scene := open(b, benchInput())
	hide := strings.FieldsFunc(os.Getenv("KONTUR_BENCH_HIDE"), func(r rune) bool { return r == ',' })
	f := frameOf(b, scene, func(v *scenes.View) {
		for _, subject := range must[[]scenes.Subject](b)(scene.Subjects(hide...)) {
			v.Restyle(subject, func(o *scenes.Override) { o.Hidden = true })
		}
	})
	rough := f.Surfaces
	f.Surfaces = must[*stage.Surfaces](b)(stage.NewSurfaces(b.Context(), scene, f.View, scenes.Display))
	f.Surfaces.Rough, f.Size = rough, image.Pt(1280, 720)
	f.Camera = stage.Camera(scene, f.View, f.Surfaces, f.Size)
	b.Run("rest", func(b *testing.B) { turn(b, f) })
	f.Quick = true
	b.Run("moving", func(b *testing.B) { turn(b, f) })
}

// turn also reports the processor's time for a frame, the driver's threads included.
func turn(b *testing.B, f Frame) {
	const steps = 24
	s := newStudio(b)
	draw := func() {
		f.Camera = f.Camera.Orbit(360/steps, 0)
		if err := s.target.Draw(f); err != nil {
			b.Fatal(err)
		}
		gl.Finish()
	}
	draw()
	start := processorTime(b)
	for b.Loop() {
		draw()
	}
	b.ReportMetric((processorTime(b)-start).Seconds()/float64(b.N), "cpu-s/op")
}

func processorTime(b *testing.B) time.Duration {
	var usage syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
		b.Fatal(err)
	}
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}
