package ascgrid

import (
	"strings"
	"testing"

	"kontur/scenes/internal/dem/demtest"
)

const (
	header = "ncols 3\nnrows 2\nxllcorner 10\nyllcorner 20\ncellsize 2\nNODATA_value -9999\n"
	plain  = header + "1 2.5 3\n-4 -9999 6\n"
	read   = "[10 20 16 24] [1 2.5 3] [-4 NaN 6]"
)

var grids = map[string]string{
	plain: read,
	"CELLSIZE\t2\n\nYLLCENTER 21\nXLLCENTER 11\nNROWS 2\nNCOLS 3.0\n1 2,5 3 -4 nan\n6":    read,
	strings.ReplaceAll(plain, "-9999", "-3.4028235e+38"):                                  read,
	strings.Replace(header, "-9999", "1e+20", 1) + "1 2.5 3\n-4 1.0000000200408773e+20 6": read,
	strings.ReplaceAll(plain, "-9999", "NaN"):                                             read,
	strings.Replace(plain, "cellsize 2", "dx 2\ndy 1", 1):                                 "[10 20 16 22]",
	header + "1 2 3\n4 5\n": "f:8: the file ends after 5 of its 3×2",
	plain + "7":             "f:9: there are more than",
	header + "1 2 3\n4 x 6": `f:8: "x" is not a height`,
	strings.Replace(plain, "ncols 3", "ncols 3000000", 1):    "more than the file can hold",
	strings.Replace(plain, "ncols 3", "ncols 2000000000", 1): "f:1: ncols: 2000000000×2 heights are over the limit",
	strings.Replace(plain, "cellsize 2", "cellsize -2", 1):   "f:5: cellsize: must be above zero",
	strings.Replace(plain, "nrows 2\n", "", 1):               `has no "nrows"`,
}

func TestGrids(t *testing.T) {
	for content, want := range grids {
		if !Recognises(content) {
			t.Errorf("%q is not recognised", content)
		}
		demtest.Check(t, content, demtest.Describe(Parse("f", content)), want)
	}
}

func FuzzParse(f *testing.F) {
	for content := range grids {
		f.Add(content)
	}
	f.Fuzz(func(t *testing.T, content string) {
		r, err := Parse("f", content)
		demtest.CheckSound(t, r, err)
	})
}
