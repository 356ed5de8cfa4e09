// Package ljpeg decodes the two lossless kinds of JPEG that medical scanners
// write: process 14 of ITU-T T.81, and JPEG-LS of T.87. It holds two rows at a
// time, so a picture can be checked before there is memory for it.
package ljpeg

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
)

// Format is what a picture's container says of it.
type Format struct {
	Width, Height, Channels int
	// Bits is the most that a sample may have.
	Bits int
}

// RowFunc takes one channel of row y. The samples are valid only during the call.
type RowFunc func(channel, y int, samples []int32)

// The markers that are read, by the byte after 0xFF.
const (
	losslessFrame   = 0xc3
	huffmanTables   = 0xc4
	firstRestart    = 0xd0
	startOfImage    = 0xd8
	endOfImage      = 0xd9
	startOfScan     = 0xda
	restartInterval = 0xdd
	lsFrame         = 0xf7
	lsParameters    = 0xf8
)

// Starts reports whether data begin as a picture does.
func Starts(data []byte) bool { return bytes.HasPrefix(data, []byte{0xff, startOfImage, 0xff}) }

type decoder struct {
	Format
	emit RowFunc
	rest []byte

	frame     byte // its marker, once it has been read
	precision int
	ids       []byte // of the channels
	done      []bool // by channel
	interval  int    // pixels from restart to restart, or 0
	tables    [4]*huffman
	presets   parameters
}

// Decode gives each row of each channel to emit. If the data end early, the error
// is io.ErrUnexpectedEOF.
func Decode(data []byte, format Format, emit RowFunc) error {
	if !Starts(data) {
		return errors.New("they do not start as a JPEG picture")
	}
	d := &decoder{Format: format, emit: emit, rest: data[2:], done: make([]bool, format.Channels)}
	for left := format.Channels; left > 0; {
		marker, body, err := d.segment()
		if err != nil {
			return err
		}
		if marker != startOfScan {
			err = d.define(marker, body)
		} else if err = d.readScan(body); err == nil {
			left -= int(body[0])
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// marker passes over padding, and reads the next marker.
func (d *decoder) marker() (byte, error) {
	for ; len(d.rest) >= 2; d.rest = d.rest[1:] {
		if code := d.rest[1]; d.rest[0] == 0xff && code >= 0xc0 && code != 0xff {
			d.rest = d.rest[2:]
			return code, nil
		}
	}
	return 0, io.ErrUnexpectedEOF
}

func (d *decoder) segment() (marker byte, body []byte, err error) {
	if marker, err = d.marker(); err != nil || marker == endOfImage || len(d.rest) < 2 {
		return 0, nil, io.ErrUnexpectedEOF
	}
	size := max(word(d.rest), 2)
	if size > len(d.rest) {
		return 0, nil, io.ErrUnexpectedEOF
	}
	body, d.rest = d.rest[2:size], d.rest[size:]
	return marker, body, nil
}

func word(data []byte) int { return int(binary.BigEndian.Uint16(data)) }

var errHeader = errors.New("a header of the picture is malformed")

func unsupported(what string) error { return fmt.Errorf("%w: %s", errors.ErrUnsupported, what) }

// define reads a segment that comes before a scan.
func (d *decoder) define(marker byte, body []byte) error {
	switch {
	case marker == losslessFrame, marker == lsFrame:
		d.frame = marker
		return d.readFrame(body)
	case marker == huffmanTables:
		return d.readTables(body)
	case marker == lsParameters:
		return d.readPresets(body)
	case marker == restartInterval && len(body) == 2:
		d.interval = word(body)
	case marker < firstRestart:
		return unsupported("a lossy or arithmetic kind of JPEG")
	}
	return nil
}

func (d *decoder) readFrame(body []byte) error {
	if len(body) < 6 || len(body) != 6+3*int(body[5]) || body[0] < 2 {
		return errHeader
	}
	d.precision, d.ids = int(body[0]), nil
	height, width, channels := word(body[1:]), word(body[3:]), int(body[5])
	if width != d.Width || height != d.Height || channels != d.Channels || d.precision > min(d.Bits, 16) {
		return fmt.Errorf("the picture has %d×%d×%d samples of %d bits, where %d×%d×%d of up to %d are expected",
			width, height, channels, d.precision, d.Width, d.Height, d.Channels, d.Bits)
	}
	for channel := body[6:]; len(channel) > 0; channel = channel[3:] {
		if d.ids = append(d.ids, channel[0]); d.Channels > 1 && channel[1] != 0x11 {
			return unsupported("subsampled colours")
		}
	}
	return nil
}

// scan is the header of the coded samples of some channels.
type scan struct {
	channels, tables []int
	// The two kinds of JPEG give these bytes different meanings.
	first, second int
	// shift is how many low bits of each sample were dropped.
	shift int
}

func (d *decoder) readScan(body []byte) error {
	if d.frame == 0 || len(body) < 6 || len(body) != 4+2*int(body[0]) {
		return errHeader
	}
	var s scan
	for body = body[1:]; len(body) > 3; body = body[2:] {
		channel := bytes.IndexByte(d.ids, body[0])
		if channel < 0 || d.done[channel] {
			return errHeader
		}
		s.channels, s.tables, d.done[channel] = append(s.channels, channel), append(s.tables, int(body[1])), true
	}
	if s.first, s.second, s.shift = int(body[0]), int(body[1]), int(body[2]&15); s.shift >= d.precision {
		return errHeader
	}
	if d.frame == lsFrame {
		return d.decodeLS(s)
	}
	return d.decodeLossless(s)
}
