package plot_test

import (
	"bytes"
	"context"
	"encoding/json"
	"encoding/xml"
	"errors"
	"fmt"
	"image"
	"image/color"
	"io"
	"math"
	"slices"
	"strings"
	"testing"

	"kontur/csg"
	"kontur/csg/geom"
	"kontur/gfx/plot"
	"kontur/mesh"
	"kontur/mesh/section"
	"kontur/scenes"
)

// awkwardName would end an attribute, an element, a PDF string and a DXF value.
const awkwardName = "Сталь \"<b>&)\\\n0\nEOF\x00"

var steel, water = mesh.Label{Cell: 1, Material: 1, Name: awkwardName}, mesh.Label{Cell: 2, Material: 2}

func square(lo, hi float64) mesh.Ring {
	return mesh.Ring{{X: lo, Y: lo}, {X: hi, Y: lo}, {X: hi, Y: hi}, {X: lo, Y: hi}}
}

func block(label mesh.Label, lo, hi float64, holes ...mesh.Ring) section.Region {
	for _, hole := range holes {
		slices.Reverse(hole)
	}
	p := mesh.Polygon{Outer: square(lo, hi), Holes: holes}
	return section.Region{Label: label, Polygons: []mesh.Polygon{p}, Area: p.Area(), Perimeter: p.Perimeter()}
}

// far is where the test sections lie, so that digits lost on the way would show.
const far = 1e7

// lattice fills a window with n×n unit elements, each a quarter steel.
func lattice(n int) *section.Section {
	pin := &section.Group{Regions: []section.Region{block(steel, 0.25, 0.75), block(water, 0, 1, square(0.25, 0.75))}}
	row, root := &section.Group{}, &section.Group{}
	for i := range n {
		row.Instances = append(row.Instances, section.Instance{Group: pin, Shift: geom.V2(float64(i), 0)})
		root.Instances = append(root.Instances, section.Instance{Group: row, Shift: geom.V2(far, far+float64(i))})
	}
	return &section.Section{Plane: geom.NewPlane(geom.Axis(2), 0), Window: root.Bounds(), Root: root}
}

func named() plot.Options {
	scene := &scenes.Scene{Title: awkwardName, Model: &csg.Model{MaterialNames: map[int]string{1: awkwardName}}}
	return plot.Options{Scene: scene, View: &scenes.View{Axes: true, Legend: true, Edges: true}, Labels: true}
}

func written(t *testing.T, format plot.Format, cut *section.Section, options plot.Options) []byte {
	t.Helper()
	var file bytes.Buffer
	if err := plot.Write(t.Context(), &file, format, cut, options); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

// bare draws a square window on 400×400 pixels with nothing around it but a margin.
func bare(t *testing.T, cut *section.Section) image.Image {
	t.Helper()
	return decoded(t, written(t, plot.PNG, cut, plot.Options{View: &scenes.View{}, Size: image.Pt(400, 400)}))
}

func meanColor(picture image.Image, r image.Rectangle) (mean [3]float64) {
	for y := r.Min.Y; y < r.Max.Y; y++ {
		for x := r.Min.X; x < r.Max.X; x++ {
			red, green, blue, _ := picture.At(x, y).RGBA()
			for k, channel := range [3]uint32{red, green, blue} {
				mean[k] += float64(channel>>8) / float64(r.Dx()*r.Dy())
			}
		}
	}
	return mean
}

func apart(got [3]float64, a, b color.NRGBA, share float64) float64 {
	mix := func(x, y uint8) float64 { return share*float64(x) + (1-share)*float64(y) }
	return max(math.Abs(got[0]-mix(a.R, b.R)), math.Abs(got[1]-mix(a.G, b.G)), math.Abs(got[2]-mix(a.B, b.B)))
}

func TestWhatIsFinerThanAPixelMixesInItsTrueShares(t *testing.T) {
	got := meanColor(bare(t, lattice(470)), image.Rect(100, 100, 300, 300))
	if miss := apart(got, scenes.PaletteColor(1), scenes.PaletteColor(2), 0.25); miss > 1 {
		t.Errorf("the mean colour %v is off by %.1f levels", got, miss)
	}
}

func TestGapOverlapVoidAndOutsideLookDifferent(t *testing.T) {
	cut := &section.Section{Window: geom.Rect{Max: geom.V2(5, 5)}, Root: &section.Group{Regions: []section.Region{
		block(mesh.Label{Kind: mesh.Overlap}, 1, 2), block(steel, 0, 2), block(mesh.Label{Kind: mesh.Gap}, 2, 3), block(mesh.Label{Cell: 3}, 3, 4),
	}}}
	picture, seen := bare(t, cut), map[color.Color]bool{}
	for i := range 5 {
		seen[picture.At(40+80*i, 360-80*i)] = true
	}
	if want := scenes.PaletteColor(1); len(seen) != 5 || picture.At(40, 360) != color.RGBA(want) {
		t.Errorf("got the colours %v, want five, with %v at the lower left", seen, want)
	}
}

func TestAWallOfNoVisibleWidthStillShows(t *testing.T) {
	cut := &section.Section{Window: geom.Rect{Max: geom.V2(4, 4)}, Root: &section.Group{Regions: []section.Region{block(steel, 1, 3, square(1+1e-7, 3-1e-7))}}}
	picture := decoded(t, written(t, plot.PNG, cut, plot.Options{View: &scenes.View{Edges: true}, Size: image.Pt(1200, 1200)}))
	if got := meanColor(picture, image.Rect(305, 500, 315, 700)); got[0] > 240 {
		t.Errorf("across the wall the mean colour is %v", got)
	}
}

func TestSVGReusesGroupsAndKeepsNamesAsText(t *testing.T) {
	elements, words := map[string]int{}, ""
	for decoder := xml.NewDecoder(bytes.NewReader(written(t, plot.SVG, lattice(100), named()))); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			t.Fatal(err)
		}
		switch token := token.(type) {
		case xml.StartElement:
			elements[token.Name.Local]++
		case xml.CharData:
			words += string(token) + "|"
		}
	}
	if elements["use"] != 200 || elements["path"] > 20 || elements["b"] > 0 {
		t.Errorf("got the elements %v, want 200 of use and few paths", elements)
	}
	for _, want := range []string{`|Сталь "<b>&)\ 0 EOF |`, "|material 2|", "|x|", "|1.000004e7|", "|10|"} {
		if !strings.Contains(words, want) {
			t.Errorf("the text %q has no %q", words, want)
		}
	}
}

func TestGeoJSONHasOneOrientedFeatureForEachRegion(t *testing.T) {
	var file struct {
		Features []struct {
			Properties struct {
				Cell, Material int
				Name           string
			}
			Geometry struct{ Coordinates [][][][2]float64 }
		}
	}
	if err := json.Unmarshal(written(t, plot.GeoJSON, lattice(3), named()), &file); err != nil || len(file.Features) != 2 {
		t.Fatalf("got %d features, %v", len(file.Features), err)
	}
	for i, want := range []string{"{1 1 " + awkwardName + "} 9 2.25", "{2 2 } 1 6.75"} {
		feature, area := file.Features[i], 0.0
		for _, points := range slices.Concat(feature.Geometry.Coordinates...) {
			var ring mesh.Ring
			for _, p := range points {
				ring = append(ring, geom.V2(p[0], p[1]))
			}
			if area += ring.Area(); ring[0] != ring[len(ring)-1] {
				t.Error("a ring is not closed")
			}
		}
		if got := fmt.Sprint(feature.Properties, len(feature.Geometry.Coordinates), area); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestDXFHasBlocksOnlyWhenItMust(t *testing.T) {
	for n, want := range map[int][2]int{3: {27, 0}, 300: {3, 600}} {
		lines := strings.Split(strings.TrimSpace(string(written(t, plot.DXF, lattice(n), named()))), "\n")
		entities := map[string]int{}
		for pair := range slices.Chunk(lines, 2) {
			if pair[0] == "0" {
				entities[pair[1]]++
			}
		}
		if got := [2]int{entities["POLYLINE"], entities["INSERT"]}; got != want || entities["EOF"] != 1 || entities["LAYER"] != 4 {
			t.Errorf("%d×%d: got %v, want %v polylines and inserts", n, n, entities, want)
		}
	}
}

func TestAnEmptySectionIsWrittenInEveryFormat(t *testing.T) {
	empty := &section.Section{Plane: geom.NewPlane(geom.Axis(0), 1), Window: geom.EmptyRect(), Root: &section.Group{}}
	for _, format := range []plot.Format{plot.SVG, plot.PDF, plot.PNG, plot.DXF, plot.GeoJSON} {
		file := written(t, format, empty, plot.Options{Size: image.Pt(90, 60)})
		if isText := format != plot.PNG && format != plot.PDF; len(file) == 0 || isText && (bytes.Contains(file, []byte("NaN")) || bytes.Contains(file, []byte("Inf"))) {
			t.Errorf("%s: got %q", format, file)
		}
	}
}

func TestOutputPastALimitIsRefusedByName(t *testing.T) {
	for format, options := range map[plot.Format]plot.Options{plot.GeoJSON: {}, plot.PNG: {Size: image.Pt(30000, 30000)}} {
		if err := plot.Write(t.Context(), io.Discard, format, lattice(3000), options); err == nil || !strings.Contains(err.Error(), "limit") {
			t.Errorf("%s: got %v", format, err)
		}
	}
}

func TestAWrongFormatIsRefusedBeforeAnythingIsWritten(t *testing.T) {
	var file bytes.Buffer
	for _, err := range []error{
		plot.Write(t.Context(), &file, ".stl", lattice(1), plot.Options{}), plot.Draw(t.Context(), &file, plot.DXF, plot.Sight{}, plot.Options{}),
	} {
		if err == nil || !strings.Contains(err.Error(), "cannot write") || file.Len() > 0 {
			t.Errorf("got %v and %d bytes", err, file.Len())
		}
	}
}

func Example() {
	ctx := context.Background()
	scene, _ := scenes.Open(ctx, "coupling", scenes.Options{})
	cut, _ := scene.Section(ctx, scene.View.Plane, scenes.CutOptions{})
	var file bytes.Buffer
	if err := plot.Write(ctx, &file, plot.DXF, cut, plot.Options{Scene: scene}); err != nil {
		fmt.Println(err)
	}
	fmt.Println(strings.Count(file.String(), "POLYLINE"), "rings")
	// Output: 2 rings
}
