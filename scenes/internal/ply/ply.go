// Package ply reads the faces of Stanford PLY files, text and binary in either byte order.
package ply

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"regexp"
	"strings"

	"kontur/csg/geom"
	"kontur/scenes/internal/soup"
	"kontur/scenes/internal/text"
)

// maxHeader is the limit on the header of a binary file.
const maxHeader = 1 << 18

var (
	start     = regexp.MustCompile(`(?i)^ply\s+(format|comment)\s`)
	isBinary  = regexp.MustCompile(`(?i)[\r\n][ \t]*format[ \t]+binary`)
	headerEnd = regexp.MustCompile(`(?i)[\r\n][ \t]*end_header[ \t]*[\r\n]`)
)

// Recognises reports whether a file's name, in lower case, or its first text is a PLY file's.
func Recognises(name, head string) bool {
	return strings.HasSuffix(name, ".ply") || start.MatchString(head)
}

// Read reads a file of the given size.
func Read(name string, r io.Reader, size int64) (*soup.Soup, error) {
	buffered := bufio.NewReaderSize(r, maxHeader)
	head, _ := buffered.Peek(maxHeader) // a short file has a short head
	textSize := size
	if end := headerEnd.FindIndex(head); end != nil && isBinary.Match(head[:end[1]]) {
		// The data may start with a newline byte, so only the header tells whether CR LF is one line end.
		textSize = int64(end[1])
		if head[end[0]] == '\n' && bytes.HasPrefix(head[end[1]-1:], []byte("\r\n")) {
			textSize++
		}
	}
	content, err := text.ReadAll(name, buffered, textSize)
	if err != nil {
		return nil, err
	}
	words := text.NewWords(name, content, 1)
	h, err := readHeader(words)
	if err != nil {
		return nil, err
	}
	if h.leastSize() > float64(size) {
		return nil, text.Errorf(name, 0, "the header claims more data than the file's %d bytes can hold", size)
	}
	d := &decoder{Soup: &soup.Soup{Format: "text PLY"}, values: textValues{words}}
	if h.order != nil {
		d.Format, d.values = "binary PLY", binaryValues{buffered, h.order}
	}
	if err := d.readElements(h); err != nil {
		return nil, text.Errorf(name, d.values.line(), "%w", err)
	}
	if h.order == nil && words.Next() != "" {
		return nil, words.Errorf("the data go on after all that the header counts")
	}
	return d.Soup, nil
}

type decoder struct {
	*soup.Soup
	values      values
	vertexCount int64
	// numbers has the current item's single properties, and list the one list that is wanted.
	numbers, list []float64
	corners       []uint32
}

func (d *decoder) readElements(h *header) error {
	for _, e := range h.elements {
		if e.name == "vertex" {
			d.vertexCount += e.count
		}
	}
	if d.vertexCount > soup.MaxTriangles {
		return soup.ErrTooLarge
	}
	for _, e := range h.elements {
		wanted, use, err := d.useOf(e)
		if err != nil && e.count > 0 {
			return err
		}
		d.numbers = make([]float64, len(e.properties))
		for n := int64(0); n < e.count && len(e.properties) > 0; n++ {
			if err = d.readItem(e, wanted); err == nil {
				err = use()
			}
			if err != nil {
				return fmt.Errorf("%.40s %d of %d: %w", e.name, n+1, e.count, err)
			}
		}
	}
	return nil
}

// useOf returns the list that matters in an element, and what to do with each item.
func (d *decoder) useOf(e *element) (list int, use func() error, err error) {
	switch e.name {
	case "vertex":
		x, y, z := e.find(false, "x"), e.find(false, "y"), e.find(false, "z")
		if min(x, y, z) < 0 {
			return 0, nil, errors.New("the vertices lack one of the properties x, y and z")
		}
		return -1, func() error { return d.AddVertex(geom.V(d.numbers[x], d.numbers[y], d.numbers[z])) }, nil
	case "face", "tristrips":
		if list = e.find(true, "vertex_indices", "vertex_index"); list < 0 {
			return 0, nil, errors.New("the faces have no list named vertex_indices")
		}
		if e.name == "face" {
			return list, func() error { return d.addFace(d.list...) }, nil
		}
		return list, d.addStrips, nil
	}
	return -1, func() error { return nil }, nil
}

func (d *decoder) readItem(e *element, wanted int) (err error) {
	d.list = d.list[:0]
	for i, p := range e.properties {
		if p.length == 0 {
			if d.numbers[i], err = d.values.next(p.value); err != nil {
				return err
			}
			continue
		}
		length, err := d.values.next(p.length)
		if err != nil {
			return err
		}
		if !isIndex(length, soup.MaxTriangles) {
			return fmt.Errorf("a list cannot have %g entries", length)
		}
		for range int(length) {
			x, err := d.values.next(p.value)
			if err != nil {
				return err
			}
			if i == wanted {
				d.list = append(d.list, x)
			}
		}
	}
	return nil
}

func isIndex(x float64, count int64) bool { return x >= 0 && x < float64(count) && x == math.Floor(x) }

// addFace passes over points and lines, which some programs store among the faces.
func (d *decoder) addFace(indices ...float64) error {
	d.corners = d.corners[:0]
	for _, v := range indices {
		if !isIndex(v, d.vertexCount) {
			return fmt.Errorf("there is no vertex %g among the %d, which count from 0", v, d.vertexCount)
		}
		d.corners = append(d.corners, uint32(v))
	}
	if len(d.corners) < 3 {
		return nil
	}
	return d.AddFace(d.corners)
}

// addStrips reads strips of triangles, each ended by −1.
func (d *decoder) addStrips() error {
	first := 0
	for i, c := range d.list {
		if c == -1 {
			first = i + 1
		}
		if i < first+2 {
			continue
		}
		a, b := d.list[i-2], d.list[i-1]
		if (i-first)%2 == 1 {
			a, b = b, a
		}
		if a == b || b == c || c == a {
			continue // it only joins two strips
		}
		if err := d.addFace(a, b, c); err != nil {
			return err
		}
	}
	return nil
}
