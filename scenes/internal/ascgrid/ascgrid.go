// Package ascgrid reads ESRI ASCII grids.
package ascgrid

import (
	"math"
	"regexp"

	"kontur/scenes/internal/dem"
	"kontur/scenes/internal/text"
)

var start = regexp.MustCompile(`(?i)^\s*(ncols|nrows|[xy]llc(orner|enter|entre)|cellsize|nodata_value)[ \t:=]+[-+.\d]`)

// Recognises reports whether a text starts as a grid does. Such files have many extensions.
func Recognises(head string) bool { return start.MatchString(head) }

// Parse reads a grid. Its rows need not be its lines.
func Parse(name, content string) (*dem.Raster, error) {
	words := text.NewWords(name, content, 1)
	h := dem.ReadHeader(name, words)
	r, noData := h.Raster(), h.NoData()
	h.Require(h.Which("cellsize", "dx", "xdim", "xcellsize"))
	if err := h.Err(); err != nil {
		return nil, err
	}
	if r.Columns*r.Rows > len(content)/2 {
		return nil, text.Errorf(name, 0, "the header claims %d×%d heights, more than the file can hold", r.Columns, r.Rows)
	}
	r.Format, r.Heights = "ESRI ASCII grid", make([]float64, r.Columns*r.Rows)
	for j := range r.Rows {
		row := r.Row(j)
		for i := range row {
			word := words.Next()
			switch height, ok := text.ParseNumber(word); {
			case ok && !dem.IsHole(height, noData):
				row[i] = height
			case ok || text.IsNoNumber(word):
				row[i] = math.NaN()
			case word == "":
				return nil, words.Errorf("the file ends after %d of its %d×%d heights", j*r.Columns+i, r.Columns, r.Rows)
			default:
				return nil, words.Errorf("%s is not a height", text.Quote(word))
			}
		}
	}
	if words.Next() != "" {
		return nil, words.Errorf("there are more than the header's %d×%d heights", r.Columns, r.Rows)
	}
	return r, nil
}
