package scenes

import (
	"math"
	"os"
	"slices"

	"kontur/csg"
	"kontur/csg/field"
	"kontur/csg/geom"
	"kontur/csg/relief"
	"kontur/csg/voxel"
	"kontur/scenes/internal/dem"
	"kontur/scenes/internal/heights"
	"kontur/scenes/internal/scenefile"
)

// fieldSurfaceTypes are the surfaces that are fields of other packages.
func fieldSurfaceTypes() map[string]surfaceType {
	return map[string]surfaceType{"relief": readRelief, "voxel": readVoxelSurface}
}

// oneOf returns which of two keys is given, or records a fault and returns "".
func oneOf(t *scenefile.Table, first, second string) string {
	switch hasFirst, hasSecond := t.Has(first), t.Has(second); {
	case hasFirst == hasSecond:
		t.Failf(first, "give either %s or %s", first, second)
		return ""
	case hasFirst:
		return first
	}
	return second
}

// know makes keys known ones, so that a fault elsewhere does not get them called unknown.
func know(t *scenefile.Table, keys ...string) {
	for _, key := range keys {
		t.Value(key)
	}
}

// refuse records a fault for each of the keys that is given.
func refuse(t *scenefile.Table, reason string, keys ...string) {
	for _, key := range keys {
		if t.Has(key) {
			t.Failf(key, "%s", reason)
		}
	}
}

var tableKeys = []string{"window", "footprint", "unit", "offset", "nodata", "extend"}

// readRelief reads a base plane or quadric, and the formula or table that perturbs it.
func readRelief(r *fileReader, t *scenefile.Table) csg.Region {
	know(t, append(tableKeys, "grid", "flip")...)
	base, source := r.readBase(t), oneOf(t, "formula", "heights")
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
			refuse(t, "this key is for a table of heights", tableKeys...)
			return insideOf(csg.NewImplicit(relief.Perturb(flipped(base, t), height)))
		}
	} else {
		refuse(t, "this key is for a formula", "grid")
	}
	if base.IsPlane() {
		return r.reliefOnPlane(t, geom.NewPlane(base.B, base.B.Dot(base.Origin)-base.C), height)
	}
	refuse(t, "this key is for a table on a plane", "grid", "footprint", "extend")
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

func readRect(t *scenefile.Table, key string) *geom.Rect {
	c := t.Numbers(key)
	if len(c) == 4 && c[0] < c[2] && c[1] < c[3] {
		return &geom.Rect{Min: geom.V2(c[0], c[1]), Max: geom.V2(c[2], c[3])}
	}
	if t.Has(key) {
		t.Failf(key, "want [u0, v0, u1, v1] with u0 < u1 and v0 < v1")
	}
	return nil
}

// maxSampledSteps limits a table or a voxel model that is computed whenever its scene is opened.
const (
	maxSampledSteps  = 4096
	maxSampledVoxels = 256
)

func sampleHeights(t *scenefile.Table, plane geom.Plane, formula field.Field) *relief.Table {
	t.Require("window")
	refuse(t, "this key is for heights that are read", "footprint", "unit", "offset", "nodata")
	window, steps := readRect(t, "window"), float64(t.Int("grid", 1, 1, maxSampledSteps))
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
	stored := raster.Statistics().Span
	unit, offset, noData := t.Number("unit", 1), t.Number("offset", 0), t.Number("nodata", math.NaN())
	for i, h := range raster.Heights {
		if raster.Heights[i] = offset + unit*h; h == noData {
			raster.Heights[i] = math.NaN()
		}
	}
	switch window, footprint := readRect(t, "window"), readRect(t, "footprint"); {
	case window != nil && footprint != nil:
		t.Failf("window", "give either window or footprint")
	case window != nil:
		table, err = relief.NewTable(raster.Columns, raster.Rows, raster.Heights, *window)
	case footprint != nil:
		table, err = relief.NewTableOfCells(raster.Columns, raster.Rows, raster.Heights, *footprint)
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
	return withFile(src.path, func(file *os.File, size int64) (*dem.Raster, error) { return heights.Read(src.path, file, size) })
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

// readVoxelSurface reads a stored model, or makes one from a formula.
func readVoxelSurface(r *fileReader, t *scenefile.Table) csg.Region {
	know(t, "box", "grid")
	var model *voxel.Model
	var err error
	source := oneOf(t, "file", "formula")
	switch source {
	case "file":
		refuse(t, "this key is for a formula", "box", "grid")
		model, err = readVoxelFile(r.path(t.String("file", "")))
	case "formula":
		model, err = r.sampleVoxels(t)
	}
	if !t.Check(source, err) || model == nil {
		return csg.Nothing()
	}
	return insideOf(csg.NewImplicit(model))
}

func (r *fileReader) sampleVoxels(t *scenefile.Table) (*voxel.Model, error) {
	const usualGrid = 32
	t.Require("box")
	box, grid := t.Box("box"), t.Int("grid", usualGrid, 1, maxSampledVoxels)
	f, err := parseStrictly(t.String("formula", "1"), r.values)
	if err != nil || box == nil {
		return nil, err
	}
	return voxel.FromField(r.ctx, f, 0, 1, voxel.Filling(*box, [3]int{grid}))
}
