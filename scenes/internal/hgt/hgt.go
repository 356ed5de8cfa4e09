// Package hgt reads SRTM tiles. They have no header: the name gives the place,
// and the length gives the size.
package hgt

import (
	"archive/zip"
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"

	"github.com/klauspost/compress/gzip"

	"kontur/csg/geom"
	"kontur/csg/relief"
	"kontur/scenes/internal/dem"
	"kontur/scenes/internal/text"
)

const (
	noData = math.MinInt16
	// maxPacked limits a compressed tile to the finest that SRTM has, of one arc second.
	maxPacked = 2 * 3601 * 3601
)

var (
	extension = regexp.MustCompile(`\.hgt(\.gz|\.zip)?$`)
	corner    = regexp.MustCompile(`(?i)([ns])(\d\d)_?([ew])(\d\d\d)`)
)

// Recognises reports whether a file's name, in lower case, is a tile's, plain or compressed.
func Recognises(name string) bool { return extension.MatchString(name) }

// Read reads a file of the given size.
func Read(path string, file io.ReaderAt, size int64) (*dem.Raster, error) {
	data, err := unpack(strings.ToLower(filepath.Ext(path)), file, size)
	if err != nil {
		return nil, text.InFile(path, err)
	}
	r := &dem.Raster{Format: "SRTM", Units: dem.Degrees}
	if r.Columns, r.Rows = sizeOf(len(data)); r.Rows < 2 {
		return nil, text.Errorf(path, 0, "%d bytes are not a square of 16-bit heights, such as 1201×1201: the file may be cut short", len(data))
	}
	r.Heights = make([]float64, r.Columns*r.Rows)
	for j := range r.Rows {
		row := r.Row(j)
		for i := range row {
			if row[i], data = float64(int16(binary.BigEndian.Uint16(data))), data[2:]; row[i] == noData {
				row[i] = math.NaN()
			}
		}
	}
	// The outermost samples lie on whole degrees.
	low, half := southWest(r, filepath.Base(path)), geom.V2(0.5/float64(r.Columns-1), 0.5/float64(r.Rows-1))
	r.Footprint = geom.Rect{Min: low.Sub(half), Max: low.Add(geom.V2(1, 1)).Add(half)}
	return r, nil
}

// sizeOf knows squares, and the tiles of half the width that are used above 50° of latitude.
func sizeOf(bytes int) (columns, rows int) {
	if bytes == 2*1801*3601 {
		return 1801, 3601
	}
	if side := int(math.Sqrt(float64(bytes / 2))); 2*side*side == bytes {
		return side, side
	}
	return 0, 0
}

func southWest(r *dem.Raster, name string) geom.Vec2 {
	match := corner.FindStringSubmatch(strings.ToLower(name))
	if match == nil {
		r.Notes = append(r.Notes, "the name gives no place, as N44W072.hgt does, so the tile is taken to lie at the equator")
		return geom.Vec2{}
	}
	degrees := func(side, digits string) float64 {
		x, _ := strconv.ParseFloat(digits, 64) // the pattern admits only digits
		if side == "s" || side == "w" {
			return -x
		}
		return x
	}
	return geom.V2(degrees(match[3], match[4]), degrees(match[1], match[2]))
}

func unpack(extension string, file io.ReaderAt, size int64) ([]byte, error) {
	whole := io.NewSectionReader(file, 0, size)
	switch extension {
	case ".gz":
		stream, err := gzip.NewReader(bufio.NewReader(whole))
		if err != nil {
			return nil, err
		}
		return readPacked(stream)
	case ".zip":
		return unzip(file, size)
	}
	if size > 2*relief.MaxSamples {
		return nil, fmt.Errorf("the tile is over the limit of %d heights on a table", relief.MaxSamples)
	}
	data := make([]byte, size)
	_, err := io.ReadFull(whole, data)
	return data, err
}

func unzip(file io.ReaderAt, size int64) ([]byte, error) {
	archive, err := zip.NewReader(file, size)
	if err != nil {
		return nil, err
	}
	for _, member := range archive.File {
		if strings.EqualFold(filepath.Ext(member.Name), ".hgt") {
			stream, err := member.Open()
			if err != nil {
				return nil, err
			}
			defer func() { _ = stream.Close() }()
			return readPacked(stream)
		}
	}
	return nil, errors.New("the archive has no .hgt file")
}

func readPacked(stream io.Reader) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(stream, maxPacked+1))
	if len(data) > maxPacked {
		return nil, errors.New("a compressed tile is over the limit of 3601×3601 heights: unpack it first")
	}
	return data, err
}
