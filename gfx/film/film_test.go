package film

import (
	"bytes"
	"image"
	"image/color"
	"image/draw"
	"image/gif"
	"math"
	"slices"
	"testing"

	"kontur/csg/geom"
	"kontur/scenes"
)

func TestFramePaths(t *testing.T) {
	for path, want := range map[string]string{
		"a.png": "a-0012.png", "50%d/f%03d.png": "50%d/f012.png", "%d.svg": "12.svg", "100%s %.png": "100%s %-0012.png",
	} {
		if got := framePaths(path, 12); len(got) != 12 || got[11] != want {
			t.Errorf("%s: got %v, want the last to be %s", path, got, want)
		}
	}
	if got := framePaths("%d.png", 1); got[0] != "%d.png" {
		t.Errorf("one picture goes to %s", got[0])
	}
}

func TestSweepsRunFromEndToEnd(t *testing.T) {
	scene := &scenes.Scene{
		Box: geom.Cube(4), Fields: []*scenes.Field{{Values: geom.Interval{Hi: 8}}},
		Parameters: []scenes.Parameter{{Name: "a", Min: 1, Max: 4}},
	}
	still := Still(Shot{Scene: scene, View: scenes.View{Plane: geom.NewPlane(geom.Axis(2), 0)}}, 4)
	for _, test := range []struct {
		sweep Sweep
		value func(scenes.View) float64
		want  []float64
	}{
		{Sweep{Of: "plane"}, func(v scenes.View) float64 { return v.Plane.Origin.Z }, []float64{3, 1, -1, -3}},
		{Sweep{Of: "level"}, func(v scenes.View) float64 { return v.Levels[0] }, []float64{1, 3, 5, 7}},
		{Sweep{"level", &[2]float64{9, 0}}, func(v scenes.View) float64 { return v.Levels[0] }, []float64{9, 6, 3, 0}},
		{Sweep{Of: "a"}, func(v scenes.View) float64 { return v.Parameters["a"] }, []float64{1, 2, 3, 4}},
	} {
		f, err := still.Sweeping(test.sweep)
		if err != nil {
			t.Fatal(err)
		}
		var got []float64
		for frame := range f.Frames {
			got = append(got, test.value(f.Shot(frame).View))
		}
		if !slices.Equal(got, test.want) {
			t.Errorf("%s: got %v, want %v", test.sweep.Of, got, test.want)
		}
	}
}

// shaded is a flat colour beside thousands of shades, which depend on the phase.
func shaded(phase int) *image.RGBA {
	picture := image.NewRGBA(image.Rect(0, 0, 200, 100))
	draw.Draw(picture, image.Rect(0, 0, 190, 100), image.NewUniform(color.RGBA{86, 180, 233, 255}), image.Point{}, draw.Src)
	for y := 20; y < 80; y++ {
		for x := 100; x < 180; x++ {
			picture.SetRGBA(x, y, color.RGBA{uint8(x - phase), uint8(y + 100), 230, 255})
		}
	}
	return picture
}

func TestGIFFramesDecodeCloseToThePictures(t *testing.T) {
	pictures := []*image.RGBA{shaded(0), shaded(30), shaded(30)}
	file, before := bytes.NewBufferString("GIF89a\xc8\x00\x64\x00\x70\x00\x00"), (*image.RGBA)(nil)
	for _, picture := range pictures {
		file.Write(gifFrame(picture, before, false, 7))
		before = picture
	}
	file.WriteByte(';')
	decoded, err := gif.DecodeAll(file)
	if err != nil {
		t.Fatal(err)
	}
	shown := image.NewRGBA(before.Rect)
	for i, frame := range decoded.Image {
		draw.Draw(shown, frame.Rect, frame, frame.Rect.Min, draw.Over)
		worst := 0.0
		for k, want := range pictures[i].Pix {
			worst = max(worst, math.Abs(float64(shown.Pix[k])-float64(want)))
		}
		if worst > 5 || shown.RGBAAt(5, 5) != pictures[i].RGBAAt(5, 5) || decoded.Delay[i] != 7 {
			t.Errorf("frame %d is off by up to %g, its flat colour is %v, and its delay %d", i, worst, shown.At(5, 5), decoded.Delay[i])
		}
	}
	if got := decoded.Image[1].Rect; got != image.Rect(100, 20, 180, 80) {
		t.Errorf("the second frame covers %v, want only what changed", got)
	}
}
