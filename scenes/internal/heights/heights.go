// Package heights reads a table of heights from text, CSV or a PNG picture. Its
// first row is the top one, as the eye sees it.
package heights

import (
	"bytes"
	"errors"
	"image"
	"image/color"
	"image/png"
	"io"
	"math"

	"kontur/csg/relief"
	"kontur/scenes/internal/dem"
	"kontur/scenes/internal/text"
	"kontur/scenes/internal/volume"
)

const pngStart = "\x89PNG\r\n\x1a\n"

// Read reads a file of the given size. The raster has no place.
func Read(name string, file io.ReaderAt, size int64) (*dem.Raster, error) {
	start := make([]byte, len(pngStart))
	if n, _ := file.ReadAt(start, 0); bytes.Equal(start[:n], []byte(pngStart)) { // a shorter file is no picture
		r, err := readPNG(file, size)
		if err != nil {
			return nil, text.Errorf(name, 0, "%w", err)
		}
		return r, nil
	}
	content, err := text.ReadAll(name, io.NewSectionReader(file, 0, size), size)
	if err != nil {
		return nil, err
	}
	return parse(name, content)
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
		return nil, text.Errorf(name, 0, "%w", err)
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

func readPNG(file io.ReaderAt, size int64) (*dem.Raster, error) {
	config, err := png.DecodeConfig(io.NewSectionReader(file, 0, size))
	if err != nil {
		return nil, err
	}
	if err := relief.CheckSize(config.Width, config.Height); err != nil {
		return nil, err
	}
	if int64(config.Width*config.Height/8) > size*volume.MaxDeflateRatio {
		return nil, errors.New("the picture claims more pixels than the file can hold")
	}
	picture, err := png.Decode(io.NewSectionReader(file, 0, size))
	if err != nil {
		return nil, err
	}
	r, err := newRaster(config.Width, config.Height)
	for j := 0; j < config.Height && err == nil; j++ {
		for i := 0; i < config.Width && err == nil; i++ {
			r.Row(j)[i], err = greyAt(picture, i, j)
		}
	}
	return r, err
}

var errColour = errors.New("the picture is in colour, but heights must be shades of grey")

// greyAt returns a pixel's stored number, or NaN if it is clear.
func greyAt(picture image.Image, x, y int) (float64, error) {
	if grey, ok := picture.(*image.Gray16); ok {
		return float64(grey.Gray16At(x, y).Y), nil
	}
	c := color.NRGBA64Model.Convert(picture.At(x, y)).(color.NRGBA64)
	switch picture.(type) {
	case *image.RGBA64, *image.NRGBA64:
	default:
		c.R, c.G, c.B = c.R>>8, c.G>>8, c.B>>8
	}
	switch {
	case c.A == 0:
		return math.NaN(), nil
	case c.R != c.G || c.G != c.B:
		return 0, errColour
	}
	return float64(c.R), nil
}
