package vtk

import (
	"encoding/binary"
	"strings"
	"testing"

	"kontur/csg/geom"
	vt "kontur/scenes/internal/volume/volumetest"
)

func cases() []vt.Case {
	const magic, dataset = "# vtk DataFile Version 5.1\n", "DATASET STRUCTURED_POINTS\n"
	const text, packed = magic + "title\nASCII\n" + dataset, magic + "\nBINARY\n" + dataset
	const points = "DIMENSIONS 4 3 2\nPOINT_DATA 24\n"
	values, one := vt.Values(), func(text string) []string { return []string{"a.vtk", text} }
	f32 := func(values []float64) string { return vt.Binary[float32](binary.BigEndian, values...) }
	lineEnds := strings.Repeat("\n", 4*3*24) // binary data that a reader of lines would trip on
	return []vt.Case{
		{Name: "text", Files: one(strings.ToLower(text+points) + "scalars s int\nlookup_table default\n" + vt.Text(values))},
		{Name: "no lookup table", Files: one(text + points + "SCALARS s double 1\n" + vt.Text(values))},
		{Name: "after vectors", Files: one(packed + points + "VECTORS v float\n" + lineEnds + "\nMETADATA\nINFORMATION 0\n\nSCALARS s float\nLOOKUP_TABLE default\n" + f32(values))},
		{Name: "field", Files: one(text + "FIELD f 1\nTIME 1 1 double\n0.5\n" + points + "FIELD f 2\nv 3 24 int\n" + vt.Text(vt.Greys(values)) + "s 1 24 vtktypeint64\n" + vt.Text(values))},
		{Name: "strings", Files: one(text + "FIELD f 1\nt 1 2 string\n\na%20b\n" + points + "SCALARS s int\n" + vt.Text(values))},
		{
			Name: "binary strings and ghosts", Note: `"s" is shown`,
			Files: one(packed + "FIELD f 1\nt 1 2 string\n\xc1\n\x80\x40" + strings.Repeat("x", 64) + "\n" + points +
				"FIELD f 2\nvtkGhostType 1 24 float\n" + f32(make([]float64, 24)) + "\ns 1 24 float\n" + f32(values)),
		},
		{Name: "bytes as text", Value: func(_, _, _ int) float64 { return 250 }, Files: one(text + points + "COLOR_SCALARS c 1\n" + strings.Repeat("0.98039 ", 24))},
		{Name: "too many numbers", Error: "more than the 24", Files: one(text + points + "SCALARS s int\n" + vt.Text(values) + "7\n")},
		{Name: "components", Files: one(packed + points + "SCALARS s float 2\nLOOKUP_TABLE t\n" + f32(vt.Interleaved(values, 1, 2)))},
		{Name: "colours", Files: one(packed + points + "COLOR_SCALARS c 3\n" + vt.Binary[uint8](binary.BigEndian, vt.Greys(values)...))},
		{Name: "points before cells", Files: one(text + "DIMENSIONS 4 3 2\nCELL_DATA 6\nSCALARS c int\n1 2 3 4 5 6\nPOINT_DATA 24\nSCALARS s int\n" + vt.Text(values))},
		{
			Name: "cells", Place: vt.Place(geom.V(2, 0, 0), geom.V(0, 4, 0), geom.V(0, 0, 6), geom.V(2, 3, 4)),
			Files: one(packed + "DIMENSIONS 5 4 3\nASPECT_RATIO 2 4 6\nORIGIN 1 1 1\nCELL_DATA 24\nSCALARS s float\nLOOKUP_TABLE default\n" + f32(values)),
		},
		{
			Name: "extent and direction", Place: vt.Place(geom.V(0, 2, 0), geom.V(-1, 0, 0), geom.V(0, 0, 1), geom.V(0, 2, 5)),
			Files: one(text + "EXTENT 1 4 0 2 5 6\nSPACING 2 1 1\nDIRECTION 0 -1 0 1 0 0 0 0 1\nPOINT_DATA 24\nSCALARS s int\n" + vt.Text(values)),
		},
		{Name: "huge claim", Error: "truncated", Files: one(packed + "DIMENSIONS 1000 1000 1000\nPOINT_DATA 1000000000\nSCALARS s float\nabcd")},
		{Name: "wrong count", Error: "a.vtk:5: DIMENSIONS", Files: one(text + "DIMENSIONS 4 3 3\nPOINT_DATA 24\nSCALARS s int\n" + vt.Text(values))},
		{Name: "polygons", Error: `a.vtk:4: unsupported dataset "POLYDATA"`, Files: one(magic + "t\nASCII\nDATASET POLYDATA\n")},
		{Name: "XML", Error: "save a scan as .vtk", Files: one("<?xml version=\"1.0\"?>\n<VTKFile type=\"ImageData\">")},
		{Name: "no scalars", Error: "no array of scalars", Files: one(text + points)},
	}
}

func TestRead(t *testing.T) { vt.Run(t, Read, cases()) }

func FuzzRead(f *testing.F) { vt.Fuzz(f, Read, cases()) }
