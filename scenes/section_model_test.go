package scenes

import (
	"errors"
	"math"
	"math/rand/v2"
	"testing"

	"kontur/csg"
	"kontur/csg/geom"
	"kontur/mesh"
	"kontur/mesh/section"
	"kontur/mesh/section/sectiontest"
	"kontur/scenes/internal/corpus"
)

func cutAt(t testing.TB, model *csg.Model, equation string, options section.Options) *section.Section {
	t.Helper()
	plane, err := ParsePlane(equation)
	if err != nil {
		t.Fatal(err)
	}
	cut, err := section.Cut(t.Context(), model, plane, options)
	if err != nil {
		t.Fatal(err)
	}
	return cut
}

func openModel(t testing.TB, input string) *csg.Model {
	t.Helper()
	s, err := Open(t.Context(), input, Options{})
	if err != nil {
		t.Fatal(err)
	}
	return s.Model
}

func TestSectionOfTheCoupling(t *testing.T) {
	const area, perimeter = 22.6172493, 45.5544078
	model := openModel(t, "coupling")
	cut := cutAt(t, model, "y=-1", section.Options{})
	got := cut.Totals()
	if len(got) != 1 || got[0].Polygons != 1 || got[0].Holes != 1 || math.Abs(got[0].Area-area) > 1e-6 || math.Abs(got[0].Perimeter-perimeter) > 1e-6 {
		t.Errorf("got %+v, want one polygon with one hole, the area %v and the perimeter %v", got, area, perimeter)
	}
	if want := (geom.Rect{Min: geom.V2(-3, -3), Max: geom.V2(3, 7)}); cut.Window.Min.Sub(want.Min).Len()+cut.Window.Max.Sub(want.Max).Len() > 1e-9 {
		t.Errorf("got the window %v, want %v", cut.Window, want)
	}
	var before float64
	for tiles := 50; tiles <= 400; tiles *= 2 {
		// The errors of the outer and the inner curve's areas cancel; those of their lengths add.
		miss := cutAt(t, model, "y=-1", section.Options{Grid: [2]int{tiles}}).Totals()[0].Perimeter - perimeter
		if ratio := before / miss; before != 0 && !(3.3 < ratio && ratio < 4.8) {
			t.Errorf("the error of the perimeter goes from %g to %g at %d tiles", before, miss, tiles)
		}
		before = miss
	}
}

// withOutsideShown returns a model that has a cell or a gap at every point.
func withOutsideShown(model *csg.Model) *csg.Model {
	root := &csg.Universe{Lattice: model.Root.Lattice}
	for _, cell := range model.Root.Cells {
		if cell.Outside {
			cell = &csg.Cell{ID: cell.ID, Region: cell.Region}
		}
		root.Cells = append(root.Cells, cell)
	}
	return &csg.Model{Root: root}
}

func TestSlantedSectionsOfCorpusModels(t *testing.T) {
	eachCorpusModel(t, func(t *testing.T, row corpus.Row, s *Scene) {
		b, random := row.Numbers(t, "box"), rand.New(rand.NewPCG(4, 4))
		box, model := geom.Box{Min: geom.V(b[0], b[1], b[2]), Max: geom.V(b[3], b[4], b[5])}, withOutsideShown(s.Model)
		plane := geom.PlaneThrough(box.Center(), geom.V(random.NormFloat64(), random.NormFloat64(), random.NormFloat64()))
		window := plane.Window(box)
		tol := 1e-4 * window.Size().Len()
		cut, err := section.Cut(t.Context(), model, plane, section.Options{Window: &window, Tol: tol})
		if err == nil {
			err = errors.Join(sectiontest.Valid(cut), sectiontest.FillsWindow(cut, tol), sectiontest.AgreesWithLocate(cut, model, tol, 100, random))
		}
		if err != nil {
			t.Error(err)
		}
	})
}

func TestAreasAgreeWithOpenMC(t *testing.T) {
	if testing.Short() {
		t.Skip("the models are large")
	}
	var areas map[int]float64
	var file string
	for _, row := range corpus.Table(t, "areas.tsv") {
		w := row.Numbers(t, "window")
		window := geom.Rect{Min: geom.V2(w[0], w[1]), Max: geom.V2(w[2], w[3])}
		if row["file"] != file {
			file, areas = row["file"], map[int]float64{}
			for _, total := range cutAt(t, openModel(t, corpus.Path(t, file)), row["plane"], section.Options{Window: &window}).Totals() {
				if total.Kind == mesh.Cell {
					areas[total.Material] += total.Area
				}
			}
		}
		// The table counts pixels, which is good to 0.5% for a main material and 2% for a thin one.
		got, want, allowed := areas[int(row.Numbers(t, "material")[0])], row.Numbers(t, "area")[0], 0.005
		if want < 0.02*window.Size().X*window.Size().Y {
			allowed = 0.02
		}
		if !(math.Abs(got/want-1) <= allowed) {
			t.Errorf("%s, material %s: got %g, want %g", file, row["material"], got, want)
		}
	}
}

// BenchmarkModelSection cuts a model whose index is built, as a dragged plane does.
func BenchmarkModelSection(b *testing.B) {
	for _, c := range []struct {
		file, plane string
		width       float64
	}{
		{"openmc/complex_cell.xml", "z=0", 20}, {"openmc/beavrs.xml", "z=230", 480}, {"openmc/htr10_pebble.xml", "z=0", 5.7},
		{"openmc/simple_tokamak.xml", "y=0", 1400}, {"mcnp/jt60.i", "y=0", 1400},
		{"openmc/beavrs.xml", "y=0", 1000}, {"openmc/beavrs.xml", "x+2y+4z=900", 600}, {"mcnp/jt60.i", "x+2y+4z=0", 1400},
	} {
		b.Run(c.file+"_"+c.plane, func(b *testing.B) {
			model := openModel(b, corpus.Path(b, c.file))
			model.Extent()
			b.ReportAllocs()
			for b.Loop() {
				cutAt(b, model, c.plane, section.Options{Window: new(geom.Rect{}.Grow(c.width / 2))})
			}
		})
	}
}
