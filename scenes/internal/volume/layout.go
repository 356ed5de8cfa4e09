package volume

import (
	"cmp"
	"context"
	"io"
	"path/filepath"

	"kontur/csg/geom"
	"kontur/csg/work"
	"kontur/scenes/internal/disk"
	"kontur/scenes/internal/scalar"
	"kontur/scenes/internal/text"
)

// Layout says in which order a file holds its numbers. A count of 0 means 1.
type Layout struct {
	Dims      [3]int
	Type      scalar.Type
	BigEndian bool
	// Channels are interleaved: Run samples of one, then as many of the next. The
	// first is kept, unless the first three are a Colour, whose luma is.
	Channels, Run int
	Colour        bool
	// Frames are whole volumes one after another, of which the first is kept.
	Frames int
	// Transposed is set if the last index runs fastest.
	Transposed bool
}

// maxStored bounds the numbers in all frames and channels of a file, so that
// its size in bytes cannot overflow.
const maxStored = 1 << 50

// Read reads the samples of the file at path, which the parts hold in equal
// shares. It allocates nothing until the parts are known to be large enough.
func Read(ctx context.Context, path string, l Layout, parts ...Part) (*Volume, error) {
	l.Channels, l.Run, l.Frames = cmp.Or(l.Channels, 1), cmp.Or(l.Run, 1), cmp.Or(l.Frames, 1)
	n, err := Count(l.Dims[:]...)
	if err == nil {
		_, err = Count(l.Channels, l.Frames)
	}
	if err != nil {
		return nil, text.InFile(path, err)
	}
	if float64(n)*float64(l.Channels)*float64(l.Frames) > maxStored {
		return nil, text.Errorf(path, 0, "truncated: no file can hold %d frames of %d channels", l.Frames, l.Channels)
	}
	stored := int64(n) * int64(l.Channels) * int64(l.Frames)
	if len(parts) == 0 || stored%int64(len(parts)) != 0 {
		return nil, text.Errorf(path, 0, "%d data files cannot hold %d numbers in equal shares: is a slice missing?", len(parts), stored)
	}
	v := &Volume{Dims: l.Dims, ToWorld: geom.Identity(), Frames: l.Frames}
	if parts[0].Encoding == Text {
		l.Type, l.BigEndian = l.Type.Kept(), nativeIsBig
	}
	data := &chain{ctx: ctx, parts: parts, kind: l.Type, share: stored / int64(len(parts)) * int64(l.Type.Size())}
	for _, part := range parts {
		if err := part.Check(ctx, l.Type, data.share); err != nil {
			return nil, err
		}
		if part.Path != path {
			v.Files = append(v.Files, part.Path)
		}
	}
	defer data.close()
	v.Samples = NewSamples(l.Type, n)
	if err := l.fill(ctx, v.Samples, n, data); err != nil {
		return nil, err
	}
	switch {
	case l.Colour:
		v.Notef("the scan is in colour, and is read as grey")
	case l.Channels > 1:
		v.Notef("each voxel has %d values, and the first is shown", l.Channels)
	}
	if parts[0].Path != path {
		v.noteSpareBytes(parts[0], data.share)
	}
	return v, data.finish()
}

// noteSpareBytes tells of a data file that is longer than its header says, for
// then the type, the sizes or the offset are likely wrong.
func (v *Volume) noteSpareBytes(part Part, need int64) {
	size, err := disk.Size(part.Path)
	if spare := size - part.Offset - part.Skip - need; err == nil && part.Encoding == Raw && !part.AtEnd && spare > int64(len("\r\n")) {
		v.Notef("%s has %d bytes more than its header accounts for; check the sizes and the type", filepath.Base(part.Path), spare)
	}
}

// batchSize is how many numbers are read between two looks at the context.
const batchSize = 1 << 18

func (l Layout) fill(ctx context.Context, s *Samples, n int, r io.Reader) error {
	batch, row := batchSize, s
	if l.Transposed {
		batch = l.Dims[2]
		row = NewSamples(l.Type, batch)
	}
	read := l.channelReader(r)
	for done := 0; done < n; done += batch {
		if err := ctx.Err(); err != nil {
			return err
		}
		if !l.Transposed {
			work.Report(ctx, "reading", done, n)
			if err := read(s, done, min(done+batch, n)); err != nil {
				return err
			}
			continue
		}
		if err := read(row, 0, batch); err != nil {
			return err
		}
		i, j := done/batch/l.Dims[1], done/batch%l.Dims[1]
		s.spread(i+j*l.Dims[0], l.Dims[0]*l.Dims[1], row.array, batch)
	}
	work.Report(ctx, "reading", n, n)
	return nil
}

// channelReader returns a function that reads the next of the kept samples.
func (l Layout) channelReader(r io.Reader) func(s *Samples, start, end int) error {
	switch {
	case l.Channels == 1:
		return func(s *Samples, start, end int) error { return s.Fill(start, end, r, l.BigEndian) }
	case l.Run == 1 && l.Channels <= batchSize:
		pixels := batchSize / l.Channels
		buffer := NewSamples(l.Type, pixels*l.Channels)
		return func(s *Samples, start, end int) error {
			for ; start < end; start += pixels {
				n := min(pixels, end-start)
				if err := buffer.Fill(0, n*l.Channels, r, l.BigEndian); err != nil {
					return err
				}
				s.SetPixels(start, n, buffer, Pixels{Channels: l.Channels, Colour: l.Colour})
			}
			return nil
		}
	}
	left := l.Run
	return func(s *Samples, start, end int) error {
		for start < end {
			if left == 0 {
				if _, err := io.CopyN(io.Discard, r, int64(l.Run)*int64(l.Channels-1)*int64(l.Type.Size())); err != nil {
					return err
				}
				left = l.Run
			}
			n := min(left, end-start)
			if err := s.Fill(start, start+n, r, l.BigEndian); err != nil {
				return err
			}
			start, left = start+n, left-n
		}
		return nil
	}
}
