package tiff

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"os"
	"slices"
	"strings"

	"kontur/csg/geom"
	"kontur/csg/relief"
	"kontur/scenes/internal/dem"
	"kontur/scenes/internal/disk"
	"kontur/scenes/internal/text"
	"kontur/scenes/internal/volume"
)

// OGC GeoTIFF 1.1 places a page on the map with a few more fields.

// IsMap reports whether a TIFF file has a place on the map.
func IsMap(path string) bool {
	first, err := disk.With(path, func(file *os.File, size int64) (directory, error) {
		s := newSource(file, size)
		offset, err := s.start()
		if err != nil {
			return directory{}, err
		}
		first, _, err := s.directory(offset, false)
		return first, err
	})
	return err == nil && first.isMap()
}

func (d directory) isMap() bool {
	return len(d.fields[modelTransformation]) == 16 || len(d.fields[modelPixelScale]) >= 2 && len(d.fields[modelTiepoint]) >= 6
}

// ReadHeights reads the first band of a file's first page. Only a map has a Format and a place.
func ReadHeights(path string) (*dem.Raster, error) {
	pages, about, err := open(path)
	if err != nil {
		return nil, err
	}
	page := pages[0]
	r := &dem.Raster{Columns: page.Width, Rows: page.Height}
	fromNorth, err := about.first.place(r)
	if page.Colour {
		err = errors.New("the picture is in colour, but heights must be shades of grey")
	}
	if err = cmp.Or(err, relief.CheckSize(r.Columns, r.Rows)); err != nil {
		return nil, text.InFile(path, err)
	}
	v, err := volume.Stack(context.Background(), path, []volume.Slice{page})
	if err != nil {
		return nil, err
	}
	if n := page.channels * len(pages); n > 1 {
		r.Notes = append(r.Notes, fmt.Sprintf("the raster has %d bands, and the first is shown", n))
	}
	noData, isGiven := text.ParseNumber(strings.TrimSpace(about.first.noData))
	if !isGiven {
		noData = math.NaN()
	}
	r.Heights = make([]float64, r.Columns*r.Rows)
	for j := range r.Rows {
		row := r.Row(j)
		if !fromNorth {
			row = r.Row(r.Rows - 1 - j)
		}
		for i := range row {
			sample := v.Samples.At(j*r.Columns + i)
			if row[i] = cmp.Or(v.Slope, 1)*sample + v.Intercept; dem.IsHole(sample, noData) || math.IsInf(row[i], 0) {
				row[i] = math.NaN()
			}
		}
	}
	return r, nil
}

// place gives a raster the page's footprint and units, and reports whether its rows run from the north.
func (d directory) place(r *dem.Raster) (fromNorth bool, err error) {
	const (
		modelType, projected, geographic = 1024, 1, 2
		rasterType, pixelIsPoint         = 1025, 2
	)
	if !d.isMap() {
		return true, nil
	}
	var corner, step geom.Vec2
	if m := d.reals(modelTransformation); len(m) == 16 {
		if corner, step = geom.V2(m[3], m[7]), geom.V2(m[0], m[5]); m[1] != 0 || m[4] != 0 {
			return false, errors.New("unsupported: the raster is turned on the map; gdalwarp sets it straight")
		}
	} else {
		scale, tie := d.reals(modelPixelScale), d.reals(modelTiepoint)
		step = geom.V2(scale[0], -scale[1])
		corner = geom.V2(tie[3]-tie[0]*step.X, tie[4]-tie[1]*step.Y)
	}
	if d.geoKey(rasterType) == pixelIsPoint {
		corner = corner.Sub(step.Scale(0.5))
	}
	far := corner.Add(geom.V2(step.X*float64(r.Columns), step.Y*float64(r.Rows)))
	r.Footprint = geom.Rect{Min: geom.V2(corner.X, min(corner.Y, far.Y)), Max: geom.V2(far.X, max(corner.Y, far.Y))}
	if size := r.Footprint.Size(); !(size.X > 0 && size.Y > 0 && size.Len() <= math.MaxFloat64) {
		return false, fmt.Errorf("a pixel cannot measure %g by %g on the map", step.X, -step.Y)
	}
	r.Format, r.Units = "GeoTIFF", map[uint64]dem.Units{projected: dem.Lengths, geographic: dem.Degrees}[d.geoKey(modelType)]
	return step.Y < 0, nil
}

// reals returns a field of 64-bit floating-point numbers.
func (d directory) reals(field int) (values []float64) {
	for _, bits := range d.fields[field] {
		values = append(values, math.Float64frombits(bits))
	}
	return values
}

// geoKey returns a key's value, or 0. An entry is the key, a place, a count and the value.
func (d directory) geoKey(key uint64) uint64 {
	for entry := range slices.Chunk(d.fields[geoKeyDirectory], 4) {
		if len(entry) == 4 && entry[0] == key {
			return entry[3]
		}
	}
	return 0
}
