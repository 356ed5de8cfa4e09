package scenes

import (
	"math"
	"slices"

	"kontur/csg"
	"kontur/csg/field"
	"kontur/csg/geom"
	"kontur/csg/relief"
	"kontur/scenes/internal/dem"
	"kontur/scenes/internal/heights"
	"kontur/scenes/internal/scenefile"
)

// tableKeys are those that only a table of heights takes.
var tableKeys = []string{"window", "footprint", "unit", "offset", "nodata", "extend"}

// readRelief reads a base plane or quadric, and the formula or table that perturbs it.
func readRelief(r *fileReader, t *scenefile.Table) csg.Region {
	t.Know(append(tableKeys, "grid", "flip")...)
	base, source := r.readBase(t), t.OneOf("formula", "heights")
	if base == nil || source == "" {
		return csg.Nothing()
	}
	var height field.Field
	if source == "formula" {
		f, err := parseStrictly(t.String("formula", "0"), r.values)
		if !t.Check("formula", err) {
			return csg.Nothing()
		}
		if height = f; !t.Has("grid") {
			t.Refuse("this key is for a table of heights", tableKeys...)
			return insideOf(csg.NewImplicit(relief.Perturb(flipped(base, t), height)))
		}
	} else {
		t.Refuse("this key is for a formula", "grid")
	}
	if base.IsPlane() {
		return r.reliefOnPlane(t, geom.NewPlane(base.B, base.B.Dot(base.Origin)-base.C), height)
	}
	t.Refuse("this key is for a table on a plane", "grid", "footprint", "extend")
	table := r.readHeights(t, &geom.Rect{Max: geom.V2(1, 1)})
	if table == nil {
		return csg.Nothing()
	}
	height, err := relief.Wrap(base, table)
	if !t.Check("heights", err) {
		return csg.Nothing()
	}
	return insideOf(csg.NewImplicit(relief.Perturb(flipped(base, t), height)))
}

func (r *fileReader) readBase(t *scenefile.Table) *csg.Quadric {
	shape, err := parseShape(t.String("base", "z = 0"), r.values)
	if !t.Check("base", err) {
		return nil
	}
	base, isQuadric := shape.(*csg.Quadric)
	if !isQuadric || base.IsPlane() && base.B == (geom.Vec{}) {
		t.Failf("base", "want the equation of a plane or a quadric")
		return nil
	}
	return base
}

// flipped exchanges a quadric's sides if the key flip says so.
func flipped(q *csg.Quadric, t *scenefile.Table) *csg.Quadric {
	if !t.Bool("flip", false) {
		return q
	}
	return &csg.Quadric{Origin: q.Origin, A: q.A.Mul(geom.Diagonal(geom.V(-1, -1, -1))), B: q.B.Scale(-1), C: -q.C}
}

// reliefOnPlane returns what is under a table, which is read or else sampled from a formula.
func (r *fileReader) reliefOnPlane(t *scenefile.Table, plane geom.Plane, formula field.Field) csg.Region {
	var table *relief.Table
	if formula != nil {
		table = sampleHeights(t, plane, formula)
	} else {
		table = r.readHeights(t, nil)
	}
	if table == nil {
		return csg.Nothing()
	}
	under := insideOf(csg.NewImplicit(table.Graph()))
	if !t.Bool("extend", false) {
		under = csg.And(table.Prism(), under)
	}
	if t.Bool("flip", false) {
		plane = plane.Flipped()
	}
	return moved(under, plane.ToSpace())
}

// maxSampledSteps limits a table that is computed whenever its scene is opened.
const maxSampledSteps = 4096

func sampleHeights(t *scenefile.Table, plane geom.Plane, formula field.Field) *relief.Table {
	t.Require("window")
	t.Refuse("this key is for heights that are read", "footprint", "unit", "offset", "nodata")
	window, steps := t.Rect("window"), float64(t.Int("grid", 1, 1, maxSampledSteps))
	if window == nil {
		return nil
	}
	size := window.Size()
	count := func(length float64) int { return 1 + max(int(math.Round(steps*(length/max(size.X, size.Y)))), 1) }
	columns, rows := count(size.X), count(size.Y)
	samples := make([]float64, columns*rows)
	for i := range samples {
		share := geom.V2(float64(i%columns)/float64(columns-1), float64(i/columns)/float64(rows-1))
		samples[i] = formula.At(plane.At(window.Min.Add(geom.V2(share.X*size.X, share.Y*size.Y))))
	}
	table, err := relief.NewTable(columns, rows, samples, *window)
	t.Check("formula", err)
	return table
}

// readHeights reads a table and gives it its place: its own if it is terrain, or else fallback.
func (r *fileReader) readHeights(t *scenefile.Table, fallback *geom.Rect) (table *relief.Table) {
	raster, err := r.readRaster(t)
	if !t.Check("heights", err) || raster == nil {
		return nil
	}
	r.scene.Notes = append(r.scene.Notes, raster.Notes...)
	stored := raster.Statistics().Span
	unit, offset, noData := t.Number("unit", 1), t.Number("offset", 0), t.Number("nodata", math.NaN())
	for i, h := range raster.Heights {
		if raster.Heights[i] = offset + unit*h; h == noData {
			raster.Heights[i] = math.NaN()
		}
	}
	switch window, footprint := t.Rect("window"), t.Rect("footprint"); {
	case window != nil && footprint != nil:
		t.Failf("window", "give either window or footprint")
	case window != nil:
		table, err = relief.NewTable(raster.Columns, raster.Rows, raster.Heights, *window)
	case footprint != nil:
		table, err = relief.NewTableOfPixels(raster.Columns, raster.Rows, raster.Heights, *footprint)
	case raster.Format != "":
		table, err = r.scene.terrainTable(raster, stored, 1, geom.Vec{})
	case fallback != nil:
		table, err = relief.NewTable(raster.Columns, raster.Rows, raster.Heights, *fallback)
	default:
		t.Require("window")
	}
	t.Check("heights", err)
	return table
}

// readRaster reads the key heights: rows of numbers, or the name of a table, a picture or a terrain.
func (r *fileReader) readRaster(t *scenefile.Table) (*dem.Raster, error) {
	name, isName := t.Value("heights").(string)
	if !isName {
		return inlineRaster(t), nil
	}
	src, err := newSource(r.path(name), Options{})
	if err != nil {
		return nil, err
	}
	for _, f := range terrainFormats {
		if f.holds(src) {
			raster, err := f.read(src.path)
			if err == nil {
				r.scene.Files = append(r.scene.Files, raster.Files...)
			}
			return raster, err
		}
	}
	return heights.Read(src.path, src.head)
}

func inlineRaster(t *scenefile.Table) *dem.Raster {
	rows := t.Rows("heights")
	if len(rows) == 0 || slices.ContainsFunc(rows, func(row []float64) bool { return len(row) != len(rows[0]) }) {
		t.Failf("heights", "want the name of a file, or rows of numbers that are equally long")
		return nil
	}
	slices.Reverse(rows)
	return &dem.Raster{Columns: len(rows[0]), Rows: len(rows), Heights: slices.Concat(rows...)}
}
