package volume

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"os"
	"strings"

	"kontur/scenes/internal/disk"
	"kontur/scenes/internal/text"
)

// Lines reads a text header line by line, and knows where the data after it start.
type Lines struct {
	path   string
	file   *os.File
	reader *bufio.Reader
	// recoded is set if the whole file had to be decoded, and so has no binary part.
	recoded bool
	offset  int64
	line    int // the number of line ends read
	last    int // the line of what was read last
	// hasComma is set once a comma has been met among the words, and decimalComma if that was within a number.
	hasComma, decimalComma bool
}

// maxLine is the limit on a line of a header, in bytes.
const maxLine = 1 << 24

// OpenLines opens a file that starts with text.
func OpenLines(path string) (*Lines, error) {
	file, _, err := disk.Open(path)
	if err != nil {
		return nil, err
	}
	l := &Lines{path: path, file: file, reader: bufio.NewReaderSize(file, 1<<16)}
	if start, _ := l.reader.Peek(512); needsRecoding(start) {
		decoded, err := text.ReadFile(path)
		if err != nil {
			l.Close()
			return nil, err
		}
		l.reader, l.recoded = bufio.NewReader(strings.NewReader(decoded)), true
	}
	return l, nil
}

// needsRecoding reports whether lines cannot be told by the byte '\n' alone: in
// UTF-16 and UTF-32, and with the line ends of old Macs.
func needsRecoding(start []byte) bool {
	return text.IsWide(start) || bytes.IndexByte(start, '\n') < 0 && bytes.Count(start, []byte("\r")) > 1
}

// Close closes the file.
func (l *Lines) Close() { _ = l.file.Close() }

// Errorf returns an error at the line that was read last.
func (l *Lines) Errorf(format string, args ...any) error {
	return text.Errorf(l.path, l.last, format, args...)
}

// Line returns the number of the line that was read last.
func (l *Lines) Line() int { return l.last }

// Next returns the next line without the blanks around it, or io.EOF.
func (l *Lines) Next() (string, error) {
	var raw []byte
	l.last = l.line + 1
	for {
		piece, err := l.reader.ReadSlice('\n')
		raw, l.offset = append(raw, piece...), l.offset+int64(len(piece))
		switch {
		case len(raw) > maxLine:
			return "", l.Errorf("the line is longer than the limit of %d MiB", maxLine>>20)
		case errors.Is(err, bufio.ErrBufferFull):
			continue
		case err != nil && (len(raw) == 0 || !errors.Is(err, io.EOF)):
			return "", err
		}
		l.line++
		line, err := text.Decode(raw)
		if err != nil {
			return "", l.Errorf("%w", err)
		}
		return strings.TrimSpace(line), nil
	}
}

// Need returns the next line that is not blank, where the header cannot end.
func (l *Lines) Need(what string) (string, error) {
	for {
		line, err := l.Next()
		if errors.Is(err, io.EOF) {
			return "", l.Errorf("truncated: the file ends before %s", what)
		}
		if line != "" || err != nil {
			return line, err
		}
	}
}

// Skip passes over n bytes, or all that are left.
func (l *Lines) Skip(n int64) {
	skipped, _ := io.CopyN(io.Discard, l.reader, n) // the next read meets the same error
	l.offset += skipped
}

// Byte returns the next byte of binary data.
func (l *Lines) Byte() (byte, error) {
	l.offset++
	return l.reader.ReadByte()
}

// Rest returns the part that starts after what has been read.
func (l *Lines) Rest(encoding Encoding) (Part, error) {
	if l.recoded && encoding != Text && encoding != Hex {
		return Part{}, l.Errorf("the file has binary data, and has been saved again as text")
	}
	return Part{Path: l.path, Encoding: encoding, Offset: l.offset, line: l.line}, nil
}

// NextStarts reports whether the next word starts with a prefix, in any case.
func (l *Lines) NextStarts(prefix string) bool {
	ahead, _ := l.reader.Peek(maxWord) // near the end there is less
	ahead = bytes.TrimLeft(ahead, " \t\r\n")
	return bytes.EqualFold(ahead[:min(len(ahead), len(prefix))], []byte(prefix))
}
