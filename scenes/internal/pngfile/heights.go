package pngfile

import (
	"math"

	"kontur/csg/relief"
	"kontur/scenes/internal/dem"
	"kontur/scenes/internal/text"
	"kontur/scenes/internal/volume"
)

// Heights returns the shades of a grey picture, with a hole for each clear pixel.
func (f *File) Heights() (*dem.Raster, error) {
	r := &dem.Raster{Columns: f.Width, Rows: f.Height}
	if err := relief.CheckSize(r.Columns, r.Rows); err != nil {
		return nil, text.InFile(f.path, err)
	}
	if !volume.Trusted(8*int64(r.Columns)*int64(r.Rows), f.Stored) {
		if err := f.Verify(); err != nil {
			return nil, err
		}
	}
	picture, err := f.decode()
	if err != nil {
		return nil, err
	}
	r.Heights = make([]float64, r.Columns*r.Rows)
	for y := range r.Rows {
		for x := range r.Columns {
			switch c := storedAt(picture, x, y); {
			case c.A == 0:
				r.Row(y)[x] = math.NaN()
			case c.R != c.G || c.G != c.B:
				return nil, text.Errorf(f.path, 0, "the picture is in colour, but heights must be shades of grey")
			default:
				r.Row(y)[x] = float64(c.R)
			}
		}
	}
	return r, nil
}
