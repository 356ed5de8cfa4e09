package cube

import (
	"fmt"
	"testing"

	"kontur/csg/geom"
	vt "kontur/scenes/internal/volume/volumetest"
)

func cases() []vt.Case {
	const axes, atom = " 4 0 2 0\n 3 1 0 0\n 2 0 0.5 3\n", " 8 8.0 0 0 0\n"
	place, values := vt.Place(geom.V(0, 2, 0), geom.V(1, 0, 0), geom.V(0, 0.5, 3), geom.V(7, 8, 9)), vt.Transposed()
	one := func(text string) []string { return []string{"a.cube", "title\n\n" + text} }
	glued := ""
	for _, value := range values {
		glued += fmt.Sprintf("-%.2fD+02", value/100)
	}
	return []vt.Case{
		{Name: "density", Place: place, Files: one("1 7 8 9\n" + axes + atom + "1.0-103 " + vt.Text(values[1:]))},
		{Name: "orbitals", Place: place, Note: "2 values", Files: one("-1 7 8 9\n" + axes + atom + "2 5\n6\n" + vt.Text(vt.Interleaved(values, 1, 2)))},
		{Name: "gradient too", Place: place, Files: one("1 7 8 9 4\n" + axes + atom + vt.Text(vt.Interleaved(values, 1, 4)))},
		{Name: "ångströms and no atoms", Files: one("0 0 0 0\n-4 1 0 0\n-3 0 1 0\n-2 0 0 1\n" + vt.Text(values))},
		{Name: "full columns", Place: place, Files: one("1 7 8 9\n" + axes + atom + glued), Value: func(i, j, k int) float64 { return -vt.Value(i, j, k) }},
		{Name: "huge claim", Error: "truncated", Files: one("0 0 0 0\n999 1 0 0\n999 0 1 0\n999 0 0 1\n1 2 3")},
		{Name: "too few atoms", Error: "a.cube:8:", Files: one("2 7 8 9\n" + axes + atom + vt.Text(values))},
		{Name: "too many values", Error: "more than the 24", Files: one("1 7 8 9\n" + axes + atom + atom + vt.Text(values))},
	}
}

func TestRead(t *testing.T) { vt.Run(t, Read, cases()) }

func FuzzRead(f *testing.F) { vt.Fuzz(f, Read, cases()) }
