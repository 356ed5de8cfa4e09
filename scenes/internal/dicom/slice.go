package dicom

import (
	"cmp"
	"errors"
	"fmt"

	"kontur/csg/geom"
	"kontur/scenes/internal/volume"
)

// slice is one frame of a file.
type slice struct {
	pixels
	file *file
	part volume.Part
	// fragments has the samples, if they are compressed.
	fragments []fragment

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
	var fragments [][]fragment
	switch need := format.bytes() * int64(frames); {
	case unreadable != nil:
	case f.isCompressed():
		fragments, unreadable = f.fragments(frames)
	case f.sampleBytes < need:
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
		if fragments != nil {
			s.fragments = fragments[i]
		} else {
			s.part.Skip += int64(i) * format.bytes()
		}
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
