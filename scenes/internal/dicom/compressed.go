package dicom

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"

	"kontur/scenes/internal/disk"
	"kontur/scenes/internal/ljpeg"
	"kontur/scenes/internal/volume"
)

// fragment is a piece of a compressed frame: part 5, annex A.4, of the standard.
type fragment struct{ offset, size int64 }

// maxFragments is the limit on the fragments in a file.
const maxFragments = 1 << 20

var errShortFrames = errors.New("truncated: the file ends within its compressed samples")

// fragments finds the pieces of each of n frames.
func (f *file) fragments(n int) (frames [][]fragment, err error) {
	source, size, err := disk.Open(f.samples.Path)
	if err != nil {
		return nil, err
	}
	defer func() { _ = source.Close() }()
	for at, count := f.samples.Skip, 0; count < maxFragments; count++ {
		var buffer [11]byte // an item's tag and length, and its first bytes
		got, _ := source.ReadAt(buffer[:], at)
		t, length := tagAt(buffer[:], binary.LittleEndian), int64(binary.LittleEndian.Uint32(buffer[4:]))
		switch at += 8; {
		case (got == 0 || t == sequenceEnd) && len(frames) == n:
			return frames, nil
		case got < 8 || t == sequenceEnd && len(frames) < n || t == itemStart && at+length > size:
			return nil, errShortFrames
		case t != itemStart:
			return nil, fmt.Errorf("damaged: the compressed samples are not %d frames", n)
		case count == 0: // the table of offsets is often empty, so frames are told by their starts
		case count == 1 || n > 1 && (f.attributes[transferSyntax] == rleSyntax || ljpeg.Starts(buffer[8:])):
			frames = append(frames, []fragment{{at, length}})
		default:
			frames[len(frames)-1] = append(frames[len(frames)-1], fragment{at, length})
		}
		at += length
	}
	return nil, fmt.Errorf("the compressed samples are in more than the limit of %d pieces", maxFragments)
}

func (s *slice) packedSize() (size int64) {
	for _, piece := range s.fragments {
		size += piece.size
	}
	return size
}

// unpack decompresses the slice into little-endian samples, one channel after
// another. With no room for them, it only makes sure that they are all there.
func (s *slice) unpack(room []byte) error {
	source, _, err := disk.Open(s.part.Path)
	if err != nil {
		return err
	}
	defer func() { _ = source.Close() }()
	packed, at := make([]byte, s.packedSize()), int64(0)
	for _, piece := range s.fragments {
		if _, err := source.ReadAt(packed[at:at+piece.size], piece.offset); err != nil {
			return s.part.Damaged(err)
		}
		at += piece.size
	}
	if s.file.attributes[transferSyntax] == rleSyntax {
		err = s.unpackRLE(packed, room)
	} else {
		err = s.unpackJPEG(packed, room)
	}
	if err != nil {
		return volume.DamagedStream(s.part.Path, err)
	}
	return nil
}

func (p pixels) unpackJPEG(packed, room []byte) error {
	size := p.kind.Size()
	format := ljpeg.Format{Width: p.columns, Height: p.rows, Channels: p.channels, Bits: 8 * size}
	return ljpeg.Decode(packed, format, func(channel, y int, samples []int32) {
		if room == nil {
			return
		}
		row := room[(channel*p.rows+y)*p.columns*size:]
		for x, sample := range samples {
			if row[x*size] = byte(sample); size > 1 {
				row[x*size+1] = byte(sample >> 8)
			}
		}
	})
}

// unpackRLE follows annex G: each byte of each channel, the highest first, is a segment in PackBits.
func (p pixels) unpackRLE(packed, room []byte) error {
	const headerSize = 64
	if len(packed) < headerSize {
		return io.ErrUnexpectedEOF
	}
	entry := func(i int) int { return int(min(int64(binary.LittleEndian.Uint32(packed[4*i:])), int64(len(packed)))) }
	size, row := p.kind.Size(), make([]byte, p.columns)
	segments := p.channels * size
	if entry(0) != segments || 4*segments >= headerSize {
		return fmt.Errorf("they are not in %d segments", segments)
	}
	for i := range segments {
		start, end := entry(i+1), len(packed)
		if i+1 < segments {
			end = max(entry(i+2), start)
		}
		r := volume.UnpackBits(bufio.NewReader(bytes.NewReader(packed[start:end])))
		channel, significance := i/size, size-1-i%size
		first := channel*p.count()*size + significance
		for y := range p.rows {
			if _, err := io.ReadFull(r, row); err != nil {
				return err
			}
			for x := 0; x < p.columns && room != nil; x++ {
				room[first+(y*p.columns+x)*size] = row[x]
			}
		}
	}
	return nil
}
