package dicom

import (
	"errors"
	"fmt"
	"strings"

	"kontur/scenes/internal/scalar"
	"kontur/scenes/internal/text"
	"kontur/scenes/internal/volume"
)

// pixels is the way in which a slice stores its samples.
type pixels struct {
	columns, rows, channels int
	kind                    scalar.Type
	bigEndian, planar       bool
	colour                  bool
	// The value is bits wide, and starts at bit shift of a sample.
	bits, shift int
}

func (p pixels) count() int   { return p.columns * p.rows }
func (p pixels) bytes() int64 { return int64(p.count()) * int64(p.channels*p.kind.Size()) }

func (f *file) pixels(l *lookup) (pixels, error) {
	allocated, kind := l.integer(bitsAllocated, 0), "ui"[l.integer(pixelRepresentation, 0)&1]
	stored := l.integer(bitsStored, allocated)
	if f.sampleTag != pixelData {
		kind, stored = 'f', allocated
	}
	p := pixels{
		columns: l.integer(columns, 0), rows: l.integer(rows, 0), channels: l.integer(samplesPerPixel, 1),
		kind: scalar.TypeOf(kind, allocated/8), bigEndian: f.bigEndian, planar: l.integer(planarConfiguration, 0) == 1 || f.isCompressed(),
		bits: stored, shift: max(l.integer(highBit, stored-1)+1-stored, 0),
	}
	p.colour = p.channels >= 3 && l.text(photometric) == "RGB" // in YBR the first channel is the luma already
	switch err := checkSyntax(l.text(transferSyntax), f.isCompressed()); {
	case err != nil:
		return p, err
	case p.kind == 0 || allocated%8 != 0 || stored < 1 || stored+p.shift > allocated:
		return p, fmt.Errorf("unsupported samples of %d bits in %d", stored, allocated)
	case p.channels < 1 || p.channels > 4 || strings.HasSuffix(l.text(photometric), "_422"):
		return p, fmt.Errorf("unsupported pixels of %d samples in %s", p.channels, text.Quote(l.text(photometric)))
	case strings.Contains(l.text(imageType), "MOSAIC"):
		return p, errors.New("unsupported: a mosaic, which holds many slices in one picture; convert it to NIfTI first")
	}
	_, err := volume.Count(p.columns, p.rows)
	return p, err
}
