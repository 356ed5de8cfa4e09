// Package heights reads a table of heights from text, CSV, PNG or TIFF. Its
// first row is the top one, as the eye sees it.
package heights

import (
	"fmt"
	"math"

	"kontur/scenes/internal/dem"
	"kontur/scenes/internal/pngfile"
	"kontur/scenes/internal/text"
	"kontur/scenes/internal/tiff"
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
	if tiff.Recognises(head) {
		return tiff.ReadHeights(path)
	}
	content, err := text.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return parse(path, content)
}

func parse(name, content string) (*dem.Raster, error) {
	table, err := text.ParseTable(name, content)
	if err != nil {
		return nil, err
	}
	b, err := findBlock(name, table)
	if err != nil {
		return nil, err
	}
	r := &dem.Raster{Columns: len(b.columns), Rows: len(b.rows), Heights: make([]float64, len(b.columns)*len(b.rows))}
	empty := 0
	for j, row := range b.rows {
		for i, column := range b.columns {
			switch cell := row.Cell(column); {
			case cell == "":
				r.Row(j)[i], empty = math.NaN(), empty+1
			case text.IsNoNumber(cell):
				r.Row(j)[i] = math.NaN()
			default:
				if r.Row(j)[i], err = table.Number(row, column); err != nil {
					return nil, err
				}
			}
		}
	}
	if empty > 0 {
		b.notes = append(b.notes, fmt.Sprintf("empty cells, which are taken for holes: %d", empty))
	}
	for _, note := range b.notes {
		r.Notes = append(r.Notes, name+": "+note)
	}
	return r, nil
}
