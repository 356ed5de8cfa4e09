package volume

import (
	"bufio"
	"compress/bzip2"
	"errors"
	"io"
	"os"

	"github.com/klauspost/compress/flate"
	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zlib"

	"kontur/scenes/internal/disk"
	"kontur/scenes/internal/text"
)

// Encoding is the way in which a file holds its bytes.
type Encoding uint8

// The encodings. Gzip also takes a zlib stream, for writers mix the two up.
const (
	Raw Encoding = iota
	Gzip
	Deflate
	Bzip2
	Text
	Hex
)

// Part is the place of samples in a file.
type Part struct {
	Path     string
	Encoding Encoding
	// Offset is where the encoded data start, and line is that place in a text.
	Offset int64
	line   int
	// Skip is the number of decoded bytes before the samples. AtEnd puts the
	// samples at the end of the decoded data instead.
	Skip  int64
	AtEnd bool
	// Whole is set if nothing may follow the samples.
	Whole bool
}

// IsEnd reports whether an error means that the data have run out.
func IsEnd(err error) bool { return errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) }

// Damaged explains an error from reading the part.
func (p Part) Damaged(err error) error {
	if !IsEnd(err) && (p.Encoding == Text || p.Encoding == Hex || p.Encoding == Raw) {
		return err // it has its place already
	}
	return DamagedStream(p.Path, err)
}

// DamagedStream explains an error from decompressing a file.
func DamagedStream(path string, err error) error {
	switch {
	case IsEnd(err):
		return text.Errorf(path, 0, "truncated: the data end early")
	case errors.Is(err, errors.ErrUnsupported):
		return text.InFile(path, err)
	}
	return text.Errorf(path, 0, "the compressed data are damaged: %w", err)
}

type readCloser struct {
	io.Reader
	io.Closer
}

// Open returns the decoded bytes of a part that is not text, from Skip on.
func (p Part) Open() (io.ReadCloser, error) {
	file, _, err := disk.Open(p.Path)
	if err != nil {
		return nil, err
	}
	r, err := p.decode(file)
	if err != nil {
		_ = file.Close()
		return nil, p.Damaged(err)
	}
	return readCloser{r, file}, nil
}

func (p Part) decode(file *os.File) (r io.Reader, err error) {
	if p.Encoding == Raw {
		_, err := file.Seek(p.Offset+p.Skip, io.SeekStart)
		return file, err
	}
	if _, err := file.Seek(p.Offset, io.SeekStart); err != nil {
		return nil, err
	}
	packed := bufio.NewReaderSize(file, 1<<16)
	switch start, _ := packed.Peek(2); {
	case p.Encoding == Bzip2:
		r = bzip2.NewReader(packed)
	case p.Encoding == Deflate:
		r = flate.NewReader(packed)
	case isGzip(start):
		r, err = gzip.NewReader(packed)
	default:
		r, err = zlib.NewReader(packed)
	}
	if err == nil {
		_, err = io.CopyN(io.Discard, r, p.Skip)
	}
	return r, err
}

// isGzip reports whether data start as a gzip stream does.
func isGzip(data []byte) bool { return len(data) >= 2 && data[0] == 0x1f && data[1] == 0x8b }

// ReadStart returns up to n decoded bytes from the start of a file that may be
// gzipped, and the part that the file is.
func ReadStart(path string, n int) ([]byte, Part, error) {
	part := Part{Path: path}
	start, err := part.start(max(n, 2))
	if err == nil && isGzip(start) {
		part.Encoding = Gzip
		start, err = part.start(n)
	}
	return start[:min(n, len(start))], part, err
}

func (p Part) start(n int) ([]byte, error) {
	r, err := p.Open()
	if err != nil {
		return nil, err
	}
	defer func() { _ = r.Close() }()
	data, err := io.ReadAll(io.LimitReader(r, int64(n)))
	if err != nil {
		return nil, p.Damaged(err)
	}
	return data, nil
}
