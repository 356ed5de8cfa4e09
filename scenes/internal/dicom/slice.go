package dicom

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"kontur/csg/geom"
	"kontur/scenes/internal/volume"
)

// pixels is the way in which a slice stores its samples.
type pixels struct {
	columns, rows, channels int
	kind                    volume.Type
	bigEndian, planar       bool
	colour                  bool
	// The value is bits wide, and starts at bit shift of a sample.
	bits, shift int
}

func (p pixels) count() int   { return p.columns * p.rows }
func (p pixels) bytes() int64 { return int64(p.count()) * int64(p.channels*p.kind.Size()) }

// slice is one frame of a file.
type slice struct {
	pixels
	file *file
	part volume.Part

	// across and down are the directions of a row and a column, and spacing the
	// distance between samples along them.
	across, down, position geom.Vec
	spacing                geom.Vec2
	thickness              float64
	isPlaced, isSpaced     bool

	slope, intercept float64
	instance         float64
	// unreadable says why the samples cannot be read. It matters only if the slice's series is chosen.
	unreadable error
}

// lookup finds attributes in a frame's own set, then in its file's, and keeps the first error.
type lookup struct {
	sets [2]attributes
	err  error
}

func (l *lookup) text(t tag) string { return cmp.Or(l.sets[0][t], l.sets[1][t]) }

// numbers returns at least as many numbers as it is given for an absent attribute.
func (l *lookup) numbers(t tag, absent ...float64) []float64 {
	if l.text(t) == "" {
		return absent
	}
	// Some writers follow their locale, and put a comma for the point.
	values, err := volume.Numbers(strings.NewReplacer(`\`, " ", ",", ".").Replace(l.text(t)), len(absent))
	if err != nil {
		l.err = cmp.Or(l.err, fmt.Errorf("attribute %v: %w", t, err))
		return absent
	}
	return values
}

func (l *lookup) number(t tag, absent float64) float64 { return l.numbers(t, absent)[0] }
func (l *lookup) integer(t tag, absent int) int {
	return int(min(max(l.number(t, float64(absent)), -1), 1<<30))
}

// slices returns the file's frames, which are none if it is not an image.
func (f *file) slices() ([]*slice, error) {
	l := &lookup{sets: [2]attributes{nil, f.attributes}}
	if f.sampleTag == 0 {
		if l.text(bitsAllocated) != "" || l.text(rows) != "" {
			return nil, errors.New("truncated: the file ends before its samples")
		}
		return nil, nil
	}
	format, unreadable := f.pixels(l)
	frames := max(l.integer(numberOfFrames, 1), 1)
	if frames > volume.MaxFiles {
		return nil, fmt.Errorf("%d frames are more than the limit of %d", frames, volume.MaxFiles)
	}
	if need := format.bytes() * int64(frames); unreadable == nil && f.sampleBytes < need {
		unreadable = fmt.Errorf("truncated: it has %d of the %d bytes of samples that it should", f.sampleBytes, need)
	}
	if unreadable != nil {
		frames = 1
	}
	offsets := l.numbers(gridFrameOffsetVector)
	all := make([]*slice, frames)
	for i := range all {
		if l.sets[0] = nil; i < len(f.frames) {
			l.sets[0] = f.frames[i]
		}
		s := newSlice(l)
		s.pixels, s.file, s.part, s.unreadable = format, f, f.samples, unreadable
		s.part.Skip += int64(i) * format.bytes()
		if frames > 1 && l.sets[0][imagePosition] == "" { // the frames follow one another from the file's position
			offset := float64(i) * s.thickness
			if len(offsets) == frames {
				offset = offsets[i] - offsets[0]
			}
			s.position, s.isPlaced = s.position.AddScaled(offset, s.normal()), true
		}
		all[i] = s
	}
	return all, l.err
}

func (s *slice) normal() geom.Vec { return s.across.Cross(s.down).Unit() }

func newSlice(l *lookup) *slice {
	o, p := l.numbers(imageOrientation, 1, 0, 0, 0, 1, 0), l.numbers(imagePosition, 0, 0, 0)
	spacing := l.numbers(pixelSpacing, l.numbers(imagerPixelSpacing, 1, 1)...) // between rows, then between columns
	s := &slice{
		across: geom.V(o[0], o[1], o[2]), down: geom.V(o[3], o[4], o[5]), position: geom.V(p[0], p[1], p[2]),
		spacing:   geom.V2(spacing[1], spacing[0]),
		thickness: cmp.Or(l.number(spacingBetweenSlices, 0), l.number(sliceThickness, 0), 1),
		isPlaced:  l.text(imagePosition) != "", isSpaced: l.text(pixelSpacing)+l.text(imagerPixelSpacing) != "",
		slope: cmp.Or(l.number(rescaleSlope, 1), 1) * l.number(doseGridScaling, 1), intercept: l.number(rescaleIntercept, 0),
		instance: l.number(instanceNumber, 0),
	}
	if !s.isPlaced && l.text(sliceLocation) != "" {
		s.position, s.isPlaced = s.normal().Scale(l.number(sliceLocation, 0)), true
	}
	return s
}

func (f *file) pixels(l *lookup) (pixels, error) {
	allocated, kind := l.integer(bitsAllocated, 0), "ui"[l.integer(pixelRepresentation, 0)&1]
	stored := l.integer(bitsStored, allocated)
	if f.sampleTag != pixelData {
		kind, stored = 'f', allocated
	}
	p := pixels{
		columns: l.integer(columns, 0), rows: l.integer(rows, 0), channels: l.integer(samplesPerPixel, 1),
		kind: volume.TypeOf(kind, allocated/8), bigEndian: f.bigEndian, planar: l.integer(planarConfiguration, 0) == 1,
		bits: stored, shift: max(l.integer(highBit, stored-1)+1-stored, 0),
	}
	p.colour = p.channels >= 3 && l.text(photometric) == "RGB" // in YBR the first channel is the luma already
	compression := compressionOf(l.text(transferSyntax))
	switch {
	case compression != "" || f.sampleBytes == undefinedLength:
		return p, fmt.Errorf("unsupported compression %s; convert the series to uncompressed DICOM first", cmp.Or(compression, "of an unknown kind"))
	case p.kind == 0 || allocated%8 != 0 || stored < 1 || stored+p.shift > allocated:
		return p, fmt.Errorf("unsupported samples of %d bits in %d", stored, allocated)
	case p.channels < 1 || p.channels > 4 || strings.HasSuffix(l.text(photometric), "_422"):
		return p, fmt.Errorf("unsupported pixels of %d samples in %s", p.channels, volume.Quote(l.text(photometric)))
	case strings.Contains(l.text(imageType), "MOSAIC"):
		return p, errors.New("unsupported: a mosaic, which holds many slices in one picture; convert it to NIfTI first")
	}
	_, err := volume.Count(p.columns, p.rows)
	return p, err
}
