package ply

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"

	"kontur/scenes/internal/text"
)

var errShort = errors.New("the file ends too early")

// values gives the numbers after the header.
type values interface {
	next(scalar) (float64, error)
	// line is where the last one was, or 0 in a binary file.
	line() int
}

type textValues struct{ *text.Words }

func (v textValues) line() int { return v.Line() }

func (v textValues) next(s scalar) (float64, error) {
	word := v.Next()
	x, ok := text.ParseNumber(word)
	switch {
	case word == "":
		return 0, errShort
	case !ok && s.isFloat:
		return math.NaN(), nil // as normals often are; a coordinate is checked later
	case !ok:
		return 0, fmt.Errorf("%.40q is not a number", word)
	}
	return x, nil
}

type binaryValues struct {
	*bufio.Reader
	order binary.ByteOrder
}

func (binaryValues) line() int { return 0 }

func (v binaryValues) next(s scalar) (float64, error) {
	data, err := v.Peek(s.size)
	if errors.Is(err, io.EOF) {
		return 0, errShort
	} else if err != nil {
		return 0, err
	}
	bits := uint64(data[0])
	switch s.size {
	case 2:
		bits = uint64(v.order.Uint16(data))
	case 4:
		bits = uint64(v.order.Uint32(data))
	case 8:
		bits = v.order.Uint64(data)
	}
	_, err = v.Discard(s.size)
	switch unused := 64 - 8*s.size; {
	case s.isFloat && s.size == 4:
		return float64(math.Float32frombits(uint32(bits))), err
	case s.isFloat:
		return math.Float64frombits(bits), err
	case s.signed:
		return float64(int64(bits<<unused) >> unused), err
	}
	return float64(bits), err
}
