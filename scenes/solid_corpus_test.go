package scenes_test

import (
	"flag"
	"path"
	"slices"
	"testing"

	"kontur/mesh/solid"
	"kontur/mesh/solid/solidtest"
	"kontur/scenes"
	"kontur/scenes/internal/corpus"
)

var heavySolids = flag.Bool("heavy-solids", false, "also mesh the largest corpus models for measuring")

// checkSolids meshes a model, and compares each cell's volume with Trace.
func checkSolids(t *testing.T, input string, quality solid.Quality) {
	scene, err := scenes.Open(t.Context(), input, scenes.Options{})
	if err != nil {
		t.Fatal(err)
	}
	group, err := solid.Build(t.Context(), scene.Model, solid.Options{Quality: quality, Warn: func(err *solid.CellError) { t.Error(err) }})
	if err != nil {
		t.Fatal(err)
	}
	if err := solidtest.CheckGroup(group); err != nil {
		t.Error(err)
	}
	if quality != solid.Measured {
		return
	}
	volumes, err := solidtest.Volumes(t.Context(), group)
	if err != nil {
		t.Fatal(err)
	}
	for cell, want := range solidtest.TraceVolumes(scene.Model, scene.Model.Extent(), 40) {
		if !want.Allows(volumes[cell]) {
			t.Errorf("cell %d: got volume %g, traced %v", cell, volumes[cell], want)
		}
	}
}

func TestCorpusSolidsAreClosedAndHaveTheTracedVolumes(t *testing.T) {
	heavy := []string{"agr1_atr.i", "jt60.i", "htr10_pebble.xml", "scdr_converted.xml", "lattice_hex_3d.i"}
	for i, row := range corpus.Table(t, "geometry.tsv") {
		name, quality := path.Base(row["file"]), solid.Measured
		if slices.Contains(heavy, name) && !*heavySolids {
			quality = solid.Draft
		}
		if testing.Short() && (i%12 != 11 || quality == solid.Draft) {
			continue
		}
		t.Run(name, func(t *testing.T) { checkSolids(t, corpus.Path(t, row["file"]), quality) })
	}
}

func TestTheCouplingIsARingWithThePapersMeasures(t *testing.T) {
	scene, err := scenes.Open(t.Context(), "coupling", scenes.Options{})
	if err != nil {
		t.Fatal(err)
	}
	group, err := solid.Build(t.Context(), scene.Model, solid.Options{})
	if err != nil {
		t.Fatal(err)
	}
	if err := solidtest.CheckGroup(group); err != nil {
		t.Error(err)
	}
	totals, err := group.Totals(t.Context())
	if err != nil || len(totals) != 1 {
		t.Fatalf("got %d parts and %v, want one", len(totals), err)
	}
	volume, _ := totals[0].Volume()
	for _, ratio := range []float64{volume / 113.086246, totals[0].Area / 273.006537} {
		if !(max(ratio-1, 1-ratio) < 1e-4) || totals[0].Euler() != 0 {
			t.Errorf("got volume %.9g, area %.9g and Euler characteristic %d, want 113.086246, 273.006537 and 0", volume, totals[0].Area, totals[0].Euler())
		}
	}
}
