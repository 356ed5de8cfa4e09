package dicom

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"strings"

	"kontur/scenes/internal/volume"
)

const (
	undefinedLength = math.MaxUint32
	// maxNesting is the limit on sequences within sequences, and maxValue that on
	// the bytes of an attribute that is read.
	maxNesting = 32
	maxValue   = 1 << 20
)

type attributes map[tag]string

// file is what a DICOM file says before its samples.
type file struct {
	attributes
	frames    []attributes
	bigEndian bool
	// samples is where the samples start, sampleTag which kind they are (or 0),
	// and sampleBytes their length.
	samples     volume.Part
	sampleTag   tag
	sampleBytes int64
}

func (f *file) isCompressed() bool { return f.sampleBytes == undefinedLength }

// parser reads the data elements of part 5, chapter 7, of the standard.
type parser struct {
	*file
	r        *bufio.Reader
	offset   int64
	order    binary.ByteOrder
	implicit bool
}

const preambleSize = 128

// Recognises reports whether bytes start a DICOM file. One without the
// standard's preamble starts with a short element of group 2 or 8.
func Recognises(head []byte) bool {
	return hasPreamble(head) || len(head) >= 8 && (head[0] == 2 || head[0] == 8) && head[1] == 0 && head[2] < 0x20 && head[3] == 0 &&
		(isVR(head[4:6]) || head[4] > 0 && head[5]|head[6]|head[7] == 0)
}

func hasPreamble(head []byte) bool {
	return len(head) >= preambleSize+4 && string(head[preambleSize:preambleSize+4]) == "DICM"
}

func isVR(b []byte) bool { return 'A' <= b[0] && b[0] <= 'Z' && 'A' <= b[1] && b[1] <= 'Z' }

var errNotDICOM = errors.New("not a DICOM file")

func parseFile(path string) (*file, error) {
	f := &file{attributes: attributes{}, samples: volume.Part{Path: path}}
	raw, err := f.samples.Open()
	if err != nil {
		return nil, err
	}
	defer func() { _ = raw.Close() }()
	p := &parser{file: f, r: bufio.NewReader(raw), order: binary.LittleEndian}
	if err := p.meta(); err != nil {
		return nil, err
	}
	if f.attributes[transferSyntax] == deflatedSyntax {
		f.samples = volume.Part{Path: path, Encoding: volume.Deflate, Offset: p.offset}
		inflated, err := f.samples.Open()
		if err != nil {
			return nil, err
		}
		defer func() { _ = inflated.Close() }()
		p.r, p.offset = bufio.NewReader(inflated), 0
	}
	if f.bigEndian = f.attributes[transferSyntax] == bigEndianSyntax; f.bigEndian {
		p.order = binary.BigEndian
	}
	p.detectVR()
	for f.sampleTag == 0 {
		if _, err := p.r.Peek(1); errors.Is(err, io.EOF) {
			break
		}
		if _, err := p.element(f.attributes, 0); err != nil {
			return nil, err
		}
	}
	f.samples.Skip = p.offset
	return f, nil
}

// meta reads the preamble and group 2.
func (p *parser) meta() error {
	head, _ := p.r.Peek(preambleSize + 4) // a short file is judged by what it has
	if !Recognises(head) {
		return errNotDICOM
	}
	if hasPreamble(head) {
		if err := p.skip(int64(len(head))); err != nil {
			return err
		}
	}
	for p.detectVR(); ; {
		group, err := p.r.Peek(2)
		if err != nil || p.order.Uint16(group) != 2 {
			return err
		}
		if _, err := p.element(p.attributes, 0); err != nil {
			return err
		}
	}
}

// detectVR looks at the next element, for files often declare the wrong syntax.
func (p *parser) detectVR() {
	if next, err := p.r.Peek(6); err == nil {
		p.implicit = !isVR(next[4:])
	}
}

func (p *parser) skip(n int64) error {
	skipped, err := io.CopyN(io.Discard, p.r, n)
	p.offset += skipped
	return err
}

func (p *parser) read(n int) ([]byte, error) {
	data := make([]byte, n)
	_, err := io.ReadFull(p.r, data)
	p.offset += int64(n)
	return data, err
}

func (p *parser) header() (t tag, vr string, length int64, err error) {
	b, err := p.read(8)
	if err != nil {
		return 0, "", 0, err
	}
	t = tagAt(b, p.order)
	if p.implicit || t>>16 == 0xfffe || !isVR(b[4:]) {
		return t, "", int64(p.order.Uint32(b[4:])), nil
	}
	if vr = string(b[4:6]); !strings.Contains("OB OD OF OL OV OW SQ SV UC UN UR UT UV", vr) {
		return t, vr, int64(p.order.Uint16(b[6:])), nil
	}
	b, err = p.read(4)
	return t, vr, int64(p.order.Uint32(b)), err
}

// element reads one element, and stores it unless into is nil.
func (p *parser) element(into attributes, depth int) (tag, error) {
	t, vr, length, err := p.header()
	if err != nil || t == itemEnd {
		return t, err
	}
	f := formOf(t)
	switch {
	case f == asSamples && depth == 0:
		p.sampleTag, p.sampleBytes = t, length
		return t, nil
	case into != nil && (f == asNested || f == asFrames):
		return t, p.sequence(into, f == asFrames, vr, length, depth+1)
	case length == undefinedLength:
		return t, p.sequence(nil, false, vr, length, depth+1)
	case into == nil || f != asText && f != asShort:
		return t, p.skip(length)
	case length > maxValue:
		return t, fmt.Errorf("attribute %v is longer than the limit of %d bytes", t, maxValue)
	}
	value, err := p.read(int(length))
	if f == asShort && length >= 2 {
		value = fmt.Append(nil, p.order.Uint16(value))
	}
	if text := strings.Trim(string(value), " \x00"); text != "" {
		into[t] = text
	}
	return t, err
}

func (p *parser) sequence(into attributes, perFrame bool, vr string, length int64, depth int) error {
	if depth > maxNesting {
		return fmt.Errorf("sequences are nested deeper than the limit of %d", maxNesting)
	}
	if vr == "UN" { // its contents have implicit types, whatever the file's syntax
		defer func(implicit bool) { p.implicit = implicit }(p.implicit)
		p.implicit = true
	}
	for end := p.offset + length; length == undefinedLength || p.offset < end; {
		t, _, itemLength, err := p.header()
		switch {
		case err != nil || t == sequenceEnd:
			return err
		case t != itemStart:
			return fmt.Errorf("damaged: a sequence holds %v at byte %d", t, p.offset)
		case perFrame && len(p.frames) >= volume.MaxFiles:
			return fmt.Errorf("more frames than the limit of %d", volume.MaxFiles)
		case perFrame:
			into = attributes{}
			p.frames = append(p.frames, into)
		}
		if err := p.item(into, itemLength, depth); err != nil {
			return err
		}
	}
	return nil
}

func (p *parser) item(into attributes, length int64, depth int) error {
	if into == nil && length != undefinedLength {
		return p.skip(length)
	}
	for end := p.offset + length; length == undefinedLength || p.offset < end; {
		if t, err := p.element(into, depth); err != nil || t == itemEnd {
			return err
		}
	}
	return nil
}
