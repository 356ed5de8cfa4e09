package volume

import (
	"errors"
	"io"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"kontur/scenes/internal/scalar"
	"kontur/scenes/internal/text"
)

// maxWord bounds a number in a text, in bytes.
const maxWord = 512

func (l *Lines) isSeparator(b byte) bool { return b <= ' ' || b == ',' && !l.decimalComma }

// wholeAndFraction matches a number with a decimal comma, and the blank after it.
var wholeAndFraction = regexp.MustCompile(`^[-+]?\d+,\d+([eEdD][-+]?\d+)?(\s|$)`)

// judgeComma decides what commas are by the first, which follows the given start
// of a word. If that is wrong, the count of the numbers comes out wrong too.
func (l *Lines) judgeComma(start []byte) {
	ahead, _ := l.reader.Peek(maxWord) // near the end there is less
	l.hasComma, l.decimalComma = true, wholeAndFraction.Match(slices.Concat(start, ahead))
}

// Word appends the next word to dst, or returns io.EOF. A minus sign after an
// exponent starts a new word, for Fortran lets full columns run together.
func (l *Lines) Word(dst []byte) ([]byte, error) {
	exponent := false
	for {
		b, err := l.reader.ReadByte()
		if b == ',' && !l.hasComma {
			_ = l.reader.UnreadByte() // it has just been read
			l.judgeComma(dst)
			continue
		}
		switch {
		case errors.Is(err, io.EOF) && len(dst) > 0:
			return dst, nil
		case err != nil:
			return nil, err
		case len(dst) > 0 && (l.isSeparator(b) || b == '-' && exponent && isDigit(dst[len(dst)-1])):
			return dst, l.reader.UnreadByte()
		case len(dst) > maxWord:
			return nil, l.Errorf("%s is not a number", text.Quote(string(dst)))
		case b == '\n':
			l.line++
		case !l.isSeparator(b):
			dst, l.last = append(dst, b), l.line+1
			exponent = exponent || b|0x20 == 'e' || b|0x20 == 'd'
		}
		l.offset++
	}
}

func isDigit(b byte) bool { return '0' <= b && b <= '9' }

// parseSample takes what is no finite number too, and Fortran's 1.5-103 for 1.5e-103.
func parseSample(word []byte) (float64, bool) {
	if value, err := strconv.ParseFloat(string(word), 64); err == nil {
		return value, true
	}
	s := strings.TrimPrefix(string(word), "\ufeff")
	if text.IsNoNumber(s) {
		return math.NaN(), true
	}
	if sign := len(s) - 4; sign > 0 && isDigit(s[sign-1]) && (s[sign] == '-' || s[sign] == '+') {
		s = s[:sign] + "e" + s[sign:]
	}
	return text.ParseNumber(s)
}

// words gives the bytes of the numbers in a text, or those that its
// hexadecimal digits stand for.
type words struct {
	lines   *Lines
	hex     bool
	number  *Samples
	word    []byte
	pending []byte
}

func openWords(part Part, kind scalar.Type) (io.ReadCloser, error) {
	lines, err := OpenLines(part.Path)
	if err != nil {
		return nil, err
	}
	lines.Skip(part.Offset + part.Skip)
	lines.line = part.line
	return &words{lines: lines, hex: part.Encoding == Hex, number: NewSamples(kind, 1)}, nil
}

func (w *words) Close() error { return w.lines.file.Close() }

func (w *words) Read(p []byte) (n int, err error) {
	for n < len(p) && err == nil {
		switch {
		case len(w.pending) > 0:
			copied := copy(p[n:], w.pending)
			n, w.pending = n+copied, w.pending[copied:]
		case w.hex:
			if p[n], err = w.hexByte(); err == nil {
				n++
			}
		default:
			err = w.nextNumber()
		}
	}
	return n, err
}

func (w *words) nextNumber() (err error) {
	if w.word, err = w.lines.Word(w.word[:0]); err != nil {
		return err
	}
	value, ok := parseSample(w.word)
	if !ok {
		if _, err := w.lines.reader.Peek(1); err != nil {
			return io.ErrUnexpectedEOF // the file ends within a number
		}
		return w.lines.Errorf("%s is not a number", text.Quote(string(w.word)))
	}
	if !w.number.Set(0, value) {
		return w.lines.Errorf("%s does not fit the type %s", text.Quote(string(w.word)), w.number.Type)
	}
	w.pending = w.number.Bytes(0, 1)
	return nil
}

func (w *words) hexByte() (byte, error) {
	digits := w.word[:0]
	for len(digits) < 2 {
		b, err := w.lines.reader.ReadByte()
		if err != nil {
			return 0, err
		}
		if b == '\n' {
			w.lines.line++
		} else if !w.lines.isSeparator(b) {
			digits, w.lines.last = append(digits, b), w.lines.line+1
		}
	}
	w.word = digits
	value, err := strconv.ParseUint(string(digits), 16, 8)
	if errors.Is(err, strconv.ErrSyntax) {
		return 0, w.lines.Errorf("%s is not hexadecimal", text.Quote(string(digits)))
	}
	return byte(value), nil
}
