// Package text is the one place where bytes become text, so that every reader
// takes the same encodings and line ends.
package text

import (
	"bytes"
	"errors"
	"io"
	"os"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// MaxSize is the limit on a text file, in bytes.
const MaxSize = 1 << 30

// ReadFile reads and decodes a whole text file.
func ReadFile(path string) (string, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	defer func() { _ = file.Close() }()
	if info, err := file.Stat(); err == nil && info.Mode().IsRegular() && info.Size() > 0 {
		return ReadAll(path, file, info.Size())
	}
	data, err := io.ReadAll(io.LimitReader(file, MaxSize+1)) // a pipe does not tell its size
	if err != nil {
		return "", err
	}
	return ReadAll(path, bytes.NewReader(data), int64(len(data)))
}

// ReadAll is ReadFile for a file of a known size that is already open.
func ReadAll(file string, r io.Reader, size int64) (string, error) {
	if size > MaxSize {
		return "", Errorf(file, 0, "larger than the limit of %d MiB on a text file", MaxSize>>20)
	}
	data := make([]byte, size)
	if _, err := io.ReadFull(r, data); err != nil {
		return "", InFile(file, err)
	}
	decoded, err := Decode(data)
	if err != nil {
		return "", InFile(file, err)
	}
	return decoded, nil
}

// Decode returns UTF-8 with "\n" line ends and no byte-order mark. It takes
// UTF-8, UTF-16 with or without a mark, UTF-32 with one, Windows-1251 and Latin-1.
func Decode(data []byte) (string, error) {
	if enc := detect(data); enc != nil {
		var err error
		if data, err = enc.NewDecoder().Bytes(data); err != nil {
			return "", errors.New("the text is in no known encoding")
		}
	}
	s := strings.TrimRight(strings.TrimLeft(string(data), "\ufeff"), "\x1a") // DOS ends a file with Ctrl+Z
	s = strings.ReplaceAll(strings.ToValidUTF8(s, "\ufffd"), "\r\n", "\n")
	return strings.ReplaceAll(s, "\r", "\n"), nil
}

// Head decodes the start of a file, which may end inside a character, for a
// reader to recognise its format.
func Head(data []byte) string {
	if end := bytes.LastIndexByte(data, '\n'); end > 0 && !bytes.Contains(data, []byte{0}) {
		data = data[:end+1]
	}
	s, _ := Decode(data) // what is not text is no text format's head
	return s
}

// IsWide reports whether a text that starts with these bytes is in UTF-16 or UTF-32.
func IsWide(start []byte) bool { return wideEncoding(start) != nil }

// detect returns the encoding of data, or nil for UTF-8.
func detect(data []byte) encoding.Encoding {
	switch wide := wideEncoding(data); {
	case wide != nil:
		return wide
	case utf8.Valid(data), bytes.HasPrefix(data, []byte("\xef\xbb\xbf")):
		return nil
	case looksCyrillic(data):
		return charmap.Windows1251
	}
	return charmap.Windows1252 // Latin-1, with the punctuation that Windows adds
}

func wideEncoding(data []byte) encoding.Encoding {
	switch start := string(data[:min(len(data), 4)]); {
	case start == "\xff\xfe\x00\x00":
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case start == "\x00\x00\xfe\xff":
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case strings.HasPrefix(start, "\xff\xfe"), highBytesAt(data, 1):
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case strings.HasPrefix(start, "\xfe\xff"), highBytesAt(data, 0):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

// highBytesAt reports whether offsets of one parity have the high bytes of UTF-16.
// For Latin, Greek and Cyrillic these are below a tab, as no byte of other text is.
// They must begin in the first few characters, for 16-bit samples after a short
// header look the same.
func highBytesAt(data []byte, parity int) bool {
	const early, enough = 16, 1024
	sample := data[:min(len(data), enough)]
	var counts [2]int
	for i, b := range sample {
		if b < '\t' {
			counts[i%2]++
		}
		if i == early && counts[parity] == 0 {
			return false
		}
	}
	return 4*counts[parity] > len(sample) && 4*counts[1-parity] < counts[parity]
}

// looksCyrillic tells the two 8-bit encodings apart. Cyrillic words are runs of
// high bytes, whereas an accented letter stands among plain ones.
func looksCyrillic(data []byte) bool {
	isHigh := func(b byte) bool { return b >= 0xc0 }
	isPlain := func(b byte) bool { return 'a' <= b|0x20 && b|0x20 <= 'z' }
	score := 0
	for i := 1; i < len(data); i++ {
		switch a, b := data[i-1], data[i]; {
		case isHigh(a) && isHigh(b):
			score++
		case isHigh(a) && isPlain(b), isPlain(a) && isHigh(b):
			score--
		}
	}
	return score > 0
}
