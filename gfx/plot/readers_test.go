package plot_test

import (
	"bytes"
	"image"
	"image/png"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"kontur/csg/geom"
	"kontur/gfx/plot"
	"kontur/scenes"
)

// through gives a file to another program, as its last argument, and returns
// what it prints. Any complaint fails the test.
func through(t *testing.T, format plot.Format, file []byte, program string, args ...string) []byte {
	t.Helper()
	if _, err := exec.LookPath(program); err != nil || testing.Short() {
		t.Skip("needs " + program + ", and no -short")
	}
	path := filepath.Join(t.TempDir(), "cut"+string(format))
	if err := os.WriteFile(path, file, 0o600); err != nil {
		t.Fatal(err)
	}
	if program == "pdftotext" {
		args = append(args, path, "-")
	} else {
		args = append(args, path)
	}
	var complaints bytes.Buffer
	command := exec.CommandContext(t.Context(), program, args...)
	command.Stderr = &complaints
	printed, err := command.Output()
	if err != nil || complaints.Len() > 0 {
		t.Fatalf("%s: %v: %s", program, err, &complaints)
	}
	return printed
}

func TestOtherProgramsDrawTheSamePicture(t *testing.T) {
	ball, err := scenes.Open(t.Context(), "(x-0.3)^2+(y-0.5)^2+z^2", scenes.Options{Box: new(geom.Cube(1)), Levels: []float64{0.2, 0.5}})
	if err != nil {
		t.Fatal(err)
	}
	rings, err := ball.Section(t.Context(), geom.NewPlane(geom.Axis(2), 0), scenes.CutOptions{})
	if err != nil {
		t.Fatal(err)
	}
	size := image.Pt(1080, 880)
	for name, draw := range map[string]func(plot.Format) []byte{
		"lattice": func(format plot.Format) []byte {
			options := named()
			options.Size = size
			return written(t, format, lattice(4), options)
		},
		"values": func(format plot.Format) []byte {
			return written(t, format, rings, plot.Options{Scene: ball, Size: size, View: &scenes.View{Values: true, Legend: true, Axes: true, Edges: true}})
		},
	} {
		ours := decoded(t, draw(plot.PNG))
		for format, command := range map[plot.Format][]string{plot.SVG: {"rsvg-convert"}, plot.PDF: {"pdftoppm", "-png", "-r", "144"}} {
			theirs := decoded(t, through(t, format, draw(format), command[0], command[1:]...))
			if theirs.Bounds() != ours.Bounds() {
				t.Fatalf("%s%s: the size is %v", name, format, theirs.Bounds())
			}
			const patch = 40 // pixels, over which fonts and thin lines even out
			for n := range size.X / patch * (size.Y / patch) {
				r := image.Rect(0, 0, patch, patch).Add(image.Pt(n%(size.X/patch), n/(size.X/patch)).Mul(patch))
				if a, b := meanColor(ours, r), meanColor(theirs, r); geom.V(a[0]-b[0], a[1]-b[1], a[2]-b[2]).MaxAbs() > 16 {
					t.Fatalf("%s%s: in %v the mean colour is %v, and ours %v", name, format, r, b, a)
				}
			}
		}
	}
}

func decoded(t *testing.T, file []byte) image.Image {
	t.Helper()
	picture, err := png.Decode(bytes.NewReader(file))
	if err != nil {
		t.Fatal(err)
	}
	return picture
}

func TestANameCanBeCopiedFromAPDF(t *testing.T) {
	if text := through(t, plot.PDF, written(t, plot.PDF, lattice(2), named()), "pdftotext"); !bytes.Contains(text, []byte(`Сталь "<b>&)\ 0 EOF`)) {
		t.Errorf("got %q", text)
	}
}

func TestGDALFindsValidFeaturesAndLayers(t *testing.T) {
	for _, c := range []struct {
		format      plot.Format
		query, want string
	}{
		{plot.GeoJSON, "select sum(ST_IsValid(geometry)) || ' valid, area ' || sum(ST_Area(geometry)) as s from cut", "2 valid, area 9.0"},
		{plot.DXF, "select Layer || ' ' || sum(ST_IsClosed(geometry)) as s from entities group by Layer", `\U+044C___b_____0_EOF_ 9`},
		{plot.DXF, "select Text from entities where Layer = 'labels'", `\U+044C "<b>&)\U+005C 0 EOF`},
	} {
		printed := through(t, c.format, written(t, c.format, lattice(3), named()), "ogrinfo", "-q", "-dialect", "sqlite", "-sql", c.query)
		if !strings.Contains(string(printed), c.want) {
			t.Errorf("%s: got %s, want %q", c.format, printed, c.want)
		}
	}
}
