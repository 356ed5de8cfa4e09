package tiff

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"strings"

	"kontur/scenes/internal/volume"
)

// The fields that are read, by their names in TIFF 6.0, GeoTIFF and GDAL.
const (
	newSubfileType      = 254
	imageWidth          = 256
	imageLength         = 257
	bitsPerSample       = 258
	compression         = 259
	photometric         = 262
	fillOrder           = 266
	imageDescription    = 270
	stripOffsets        = 273
	samplesPerPixel     = 277
	rowsPerStrip        = 278
	stripByteCounts     = 279
	xResolution         = 282
	yResolution         = 283
	planarConfiguration = 284
	predictor           = 317
	tileWidth           = 322
	tileLength          = 323
	tileOffsets         = 324
	tileByteCounts      = 325
	sampleFormat        = 339
	modelPixelScale     = 33550
	modelTiepoint       = 33922
	modelTransformation = 34264
	geoKeyDirectory     = 34735
	gdalNoData          = 42113
)

// Recognises reports whether bytes start a TIFF or BigTIFF file.
func Recognises(head []byte) bool {
	start := string(head[:min(len(head), 4)])
	return start == "II*\x00" || start == "MM\x00*" || start == "II+\x00" || start == "MM\x00+"
}

var errTruncated = errors.New("truncated: the file ends before what its directory points to")

// source is an open file.
type source struct {
	io.ReaderAt
	size  int64
	order binary.ByteOrder
	// word is the size of an offset: 4, or 8 in BigTIFF.
	word int
	// budget is what the directories and their values may still take. In a sound
	// file they lie apart, so it stops those that overlap or form a loop.
	budget int64
}

func newSource(file io.ReaderAt, size int64) *source {
	return &source{ReaderAt: file, size: size, budget: 4 * size} // pages may share a few values
}

func (s *source) read(offset, n uint64) ([]byte, error) {
	if offset > uint64(s.size) || n > uint64(s.size)-offset {
		return nil, errTruncated
	}
	if s.budget -= int64(n); s.budget < 0 {
		return nil, errors.New("damaged: the directories overlap or form a loop")
	}
	data := make([]byte, n)
	_, err := s.ReadAt(data, int64(offset))
	return data, err
}

func (s *source) uint(data []byte, size int) uint64 {
	switch size {
	case 1:
		return uint64(data[0])
	case 2:
		return uint64(s.order.Uint16(data))
	case 4:
		return uint64(s.order.Uint32(data))
	}
	return s.order.Uint64(data)
}

// directory has the fields of one page. A fraction is two numbers.
type directory struct {
	fields              map[int][]uint64
	description, noData string
}

func (d directory) number(field, absent int) int {
	if values := d.fields[field]; len(values) > 0 {
		return int(min(values[0], 1<<31-1))
	}
	return absent
}

// start reads the header, and returns the offset of the first directory.
func (s *source) start() (uint64, error) {
	head, err := s.read(0, min(uint64(s.size), 16))
	if err != nil || !Recognises(head) {
		return 0, errors.New("not a TIFF file")
	}
	if s.order, s.word = binary.LittleEndian, 4; head[0] == 'M' {
		s.order = binary.BigEndian
	}
	if s.order.Uint16(head[2:]) == '+' {
		s.word = 8
	}
	if len(head) < 2*s.word {
		return 0, errTruncated
	}
	return s.uint(head[s.word:], s.word), nil
}

// directories reads the chain of all pages.
func (s *source) directories() ([]directory, error) {
	next, err := s.start()
	if err != nil {
		return nil, err
	}
	var all []directory
	for next != 0 {
		if len(all) == volume.MaxFiles {
			return nil, fmt.Errorf("more pages than the limit of %d", volume.MaxFiles)
		}
		var d directory
		if d, next, err = s.directory(next, len(all) == 0); err != nil {
			return nil, err
		}
		all = append(all, d)
	}
	return all, nil
}

func (s *source) directory(offset uint64, isFirst bool) (d directory, next uint64, err error) {
	countSize, entrySize := map[int]int{4: 2, 8: 8}[s.word], 4+2*s.word
	data, err := s.read(offset, uint64(countSize))
	if err != nil {
		return d, 0, err
	}
	count := min(s.uint(data, countSize), uint64(s.size))
	if data, err = s.read(offset+uint64(countSize), count*uint64(entrySize)+uint64(s.word)); err != nil {
		return d, 0, err
	}
	d.fields = map[int][]uint64{}
	for ; len(data) > s.word && err == nil; data = data[entrySize:] {
		switch field := int(s.order.Uint16(data)); field {
		case imageDescription:
			if isFirst && d.description == "" {
				d.description, err = s.text(data)
			}
		case gdalNoData:
			d.noData, err = s.text(data)
		case newSubfileType, imageWidth, imageLength, bitsPerSample, compression, photometric, fillOrder, stripOffsets,
			samplesPerPixel, rowsPerStrip, stripByteCounts, xResolution, yResolution, planarConfiguration, predictor,
			tileWidth, tileLength, tileOffsets, tileByteCounts, sampleFormat,
			modelPixelScale, modelTiepoint, modelTransformation, geoKeyDirectory:
			d.fields[field], err = s.numbers(data)
		}
	}
	if err != nil {
		return d, 0, err
	}
	return d, s.uint(data, s.word), nil
}

// value returns the bytes of an entry, and the size of each number in them.
func (s *source) value(entry []byte) (data []byte, size int, err error) {
	const rational = 5
	kind, count := s.order.Uint16(entry[2:]), min(s.uint(entry[4:], s.word), uint64(s.size))
	if size = map[uint16]int{1: 1, 2: 1, 3: 2, 4: 4, rational: 4, 7: 1, 8: 2, 9: 4, 12: 8, 13: 4, 16: 8, 18: 8}[kind]; kind == rational {
		count *= 2
	}
	place, n := entry[4+s.word:], count*uint64(size)
	if n <= uint64(s.word) {
		return place[:n], size, nil
	}
	data, err = s.read(s.uint(place, s.word), n)
	return data, size, err
}

func (s *source) text(entry []byte) (string, error) {
	data, _, err := s.value(entry)
	return strings.TrimRight(string(data), "\x00"), err
}

func (s *source) numbers(entry []byte) (values []uint64, err error) {
	data, size, err := s.value(entry)
	for ; len(data) > 0 && err == nil; data = data[size:] {
		values = append(values, s.uint(data, size))
	}
	return values, err
}
