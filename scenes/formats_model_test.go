package scenes

import (
	"encoding/csv"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"kontur/csg"
	"kontur/csg/check"
	"kontur/csg/geom"
	"kontur/scenes/internal/corpus"
)

// eachCorpusModel runs a subtest for each public model. With -short it leaves out the large ones.
func eachCorpusModel(t *testing.T, test func(t *testing.T, row corpus.Row, s *Scene)) {
	const large = 200
	for _, row := range corpus.Table(t, "geometry.tsv") {
		t.Run(row["file"], func(t *testing.T) {
			if testing.Short() && row.Numbers(t, "cells")[0] > large {
				t.Skip("a large model")
			}
			s, err := Open(t.Context(), corpus.Path(t, row["file"]), Options{})
			if err != nil {
				t.Fatal(err)
			}
			test(t, row, s)
		})
	}
}

func TestCorpusPointsAreLocated(t *testing.T) {
	eachCorpusModel(t, func(t *testing.T, row corpus.Row, s *Scene) {
		if got, want := s.Model.CellCount, int(row.Numbers(t, "cells")[0]); got != want {
			t.Errorf("got %d cells, want %d", got, want)
		}
		if got, want := s.Model.SurfaceCount, int(row.Numbers(t, "surfaces")[0]); got != want {
			t.Errorf("got %d surfaces, want %d", got, want)
		}
		wrong := 0
		for _, point := range locatedPoints(t, s.Input) {
			xyz := corpus.Row{"p": strings.Join(point[:3], " ")}.Numbers(t, "p")
			id, material := "", ""
			if cell := s.Model.Locate(geom.V(xyz[0], xyz[1], xyz[2])); cell != nil {
				id, material = strconv.Itoa(cell.ID), strconv.Itoa(cell.Material)
			}
			if material != point[4] || point[3] != "" && id != point[3] {
				if wrong++; wrong <= 3 {
					t.Errorf("at %v: got cell %q and material %q, want %q and %q", xyz, id, material, point[3], point[4])
				}
			}
		}
	})
}

// locatedPoints returns the rows x, y, z, cell, material that go with a model.
func locatedPoints(t *testing.T, model string) [][]string {
	data, err := os.ReadFile(strings.TrimSuffix(model, filepath.Ext(model)) + ".points.csv")
	if err != nil {
		t.Fatal(err)
	}
	rows, err := csv.NewReader(strings.NewReader(string(data))).ReadAll()
	if err != nil || len(rows) < 2 {
		t.Fatalf("%d rows of points: %v", len(rows), err)
	}
	return rows[1:]
}

func TestCorpusFaultsAreReal(t *testing.T) {
	known := map[string][]string{
		"mcnp/hmf014.i":          {"overlap of cells 12 and 23"},
		"mcnp/w17_full_height.i": {"overlap of cells 7 and 15", "overlap of cells 7 and 16"},
	}
	eachCorpusModel(t, func(t *testing.T, row corpus.Row, s *Scene) {
		report, err := check.Model(t.Context(), s.Model, check.Options{})
		if err != nil || len(report.Doubts) > 0 {
			t.Fatalf("got %v, %v", report, err)
		}
		missing := known[row["file"]]
		for _, fault := range report.Faults {
			if !isInFault(s.Model, fault) {
				t.Errorf("%v: its point %v is not in it", fault, fault.Point)
			}
			missing = slices.DeleteFunc(missing, func(name string) bool { return name == fault.String() })
		}
		if len(missing) > 0 {
			t.Errorf("not found: %q", missing)
		}
	})
}

// isInFault tests a fault's point against the regions of its universe directly.
func isInFault(model *csg.Model, f check.Fault) bool {
	return slices.ContainsFunc(model.Path(f.Point), func(step csg.Step) bool {
		holds := func(cell *csg.Cell) bool { return cell.Region.Contains(step.Point) }
		if step.Universe != f.Universe {
			return false
		} else if f.Kind == check.Overlap {
			return holds(f.Cells[0]) && holds(f.Cells[1])
		}
		return step.Cell == nil && !slices.ContainsFunc(f.Universe.Cells, holds) && model.World.Contains(f.Point)
	})
}

func BenchmarkCheckCorpusModel(b *testing.B) {
	for _, row := range corpus.Table(b, "geometry.tsv") {
		b.Run(row["file"], func(b *testing.B) {
			s, err := Open(b.Context(), corpus.Path(b, row["file"]), Options{})
			for err == nil && b.Loop() {
				_, err = check.Model(b.Context(), s.Model, check.Options{})
			}
			if err != nil {
				b.Fatal(err)
			}
		})
	}
}

func BenchmarkReadCorpusModel(b *testing.B) {
	for _, row := range corpus.Table(b, "geometry.tsv") {
		b.Run(row["file"], func(b *testing.B) {
			for b.Loop() {
				if _, err := Open(b.Context(), corpus.Path(b, row["file"]), Options{}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
