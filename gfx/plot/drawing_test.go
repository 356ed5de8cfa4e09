package plot_test

import (
	"bytes"
	"image"
	"image/color"
	"strings"
	"testing"

	"kontur/csg/geom"
	"kontur/gfx/camera"
	"kontur/gfx/plot"
	"kontur/mesh/section"
	"kontur/scenes"
)

func TestACapIsFilledOnlyWhereItIsSeen(t *testing.T) {
	scene, err := scenes.Open(t.Context(), "x^2+y^2+z^2-1", scenes.Options{})
	if err != nil {
		t.Fatal(err)
	}
	plane, size := geom.NewPlane(geom.Axis(0), 0), image.Pt(200, 200)
	surfaces, err := scene.Mesh(t.Context(), scenes.MeshOptions{Grid: [3]int{12}})
	if err != nil {
		t.Fatal(err)
	}
	cut, err := scene.Section(t.Context(), plane, scenes.CutOptions{})
	if err != nil {
		t.Fatal(err)
	}
	for side, want := range map[float64]bool{1: true, -1: false} {
		sight := plot.Sight{Surfaces: surfaces, Cut: &plane, Sections: []*section.Section{cut}}
		sight.Camera = camera.Camera{}.From(geom.V(side, 0.3, 0.2)).Fit(geom.Cube(1), size)
		var picture, paths bytes.Buffer
		for format, w := range map[plot.Format]*bytes.Buffer{plot.PNG: &picture, plot.SVG: &paths} {
			if err := plot.Draw(t.Context(), w, format, sight, plot.Options{Scene: scene, Size: size}); err != nil {
				t.Fatal(err)
			}
		}
		center := decoded(t, picture.Bytes()).At(100, 100)
		if got := color.NRGBAModel.Convert(center) == scenes.PaletteColor(1); got != want || !strings.Contains(paths.String(), `stroke-width="0.6"`) {
			t.Errorf("from x = %g the centre is %v; want the cap's colour: %v, and an outline", side, center, want)
		}
	}
}
