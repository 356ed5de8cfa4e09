package ply

import (
	"bufio"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"

	"kontur/scenes/internal/scalar"
	"kontur/scenes/internal/text"
)

var errShort = errors.New("the file ends too early")

// values gives the numbers after the header.
type values interface {
	next(scalar.Type) (float64, error)
	// line is where the last one was, or 0 in a binary file.
	line() int
}

type textValues struct{ *text.Words }

func (v textValues) line() int { return v.Line() }

func (v textValues) next(kind scalar.Type) (float64, error) {
	word := v.Next()
	x, ok := text.ParseNumber(word)
	switch {
	case word == "":
		return 0, errShort
	case !ok && kind.IsReal():
		return math.NaN(), nil // as normals often are; a coordinate is checked later
	case !ok:
		return 0, fmt.Errorf("%s is not a number", text.Quote(word))
	}
	return x, nil
}

type binaryValues struct {
	*bufio.Reader
	order binary.ByteOrder
}

func (binaryValues) line() int { return 0 }

func (v binaryValues) next(kind scalar.Type) (float64, error) {
	data, err := v.Peek(kind.Size())
	if errors.Is(err, io.EOF) {
		return 0, errShort
	} else if err != nil {
		return 0, err
	}
	x := kind.Decode(data, v.order)
	_, err = v.Discard(len(data))
	return x, err
}
