// Package heights reads a table of heights from text, CSV or a PNG picture. Its
// first row is the top one, as the eye sees it.
package heights

import (
	"math"

	"kontur/csg/relief"
	"kontur/scenes/internal/dem"
	"kontur/scenes/internal/pngfile"
	"kontur/scenes/internal/text"
)

// Read reads a file that starts with the given bytes. The raster has no place.
func Read(path string, head []byte) (*dem.Raster, error) {
	if pngfile.Recognises(head) {
		picture, err := pngfile.Open(path)
		if err != nil {
			return nil, err
		}
		return picture.Heights()
	}
	content, err := text.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return parse(path, content)
}

func newRaster(columns, rows int) (*dem.Raster, error) {
	if err := relief.CheckSize(columns, rows); err != nil {
		return nil, err
	}
	return &dem.Raster{Columns: columns, Rows: rows, Heights: make([]float64, columns*rows)}, nil
}

func parse(name, content string) (*dem.Raster, error) {
	table, err := text.ParseTable(name, content)
	if err != nil {
		return nil, err
	}
	if len(table.Rows) == 0 {
		return nil, text.Errorf(name, 0, "the table has no numbers")
	}
	columns := len(table.Rows[0].Cells)
	for _, row := range table.Rows {
		if len(row.Cells) != columns {
			return nil, text.Errorf(name, row.Line, "the row has %d heights, but that on line %d has %d; write nan for a hole",
				len(row.Cells), table.Rows[0].Line, columns)
		}
	}
	r, err := newRaster(columns, len(table.Rows))
	if err != nil {
		return nil, text.InFile(name, err)
	}
	for j, row := range table.Rows {
		for i, cell := range row.Cells {
			if text.IsNoNumber(cell) {
				r.Row(j)[i] = math.NaN()
			} else if r.Row(j)[i], err = table.Number(row, i); err != nil {
				return nil, err
			}
		}
	}
	return r, nil
}
