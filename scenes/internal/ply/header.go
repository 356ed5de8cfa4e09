package ply

import (
	"encoding/binary"
	"slices"
	"strconv"
	"strings"

	"kontur/scenes/internal/scalar"
	"kontur/scenes/internal/text"
)

type property struct {
	name  string
	value scalar.Type
	// length is the type of a list's length, and zero for a single number.
	length scalar.Type
}

type element struct {
	name       string
	count      int64
	properties []property
}

// find returns the position of the first property that has one of the names, or −1.
func (e *element) find(isList bool, names ...string) int {
	return slices.IndexFunc(e.properties, func(p property) bool { return slices.Contains(names, p.name) && (p.length != 0) == isList })
}

type header struct {
	// order is nil for text.
	order    binary.ByteOrder
	elements []*element
}

var orders = map[string]binary.ByteOrder{"ascii": nil, "binary_little_endian": binary.LittleEndian, "binary_big_endian": binary.BigEndian}

// readHeader reads up to and including end_header.
func readHeader(words *text.Words) (*header, error) {
	if !strings.EqualFold(words.Next(), "ply") {
		return nil, words.Errorf("a PLY file starts with the word ply")
	}
	h, hasFormat := &header{}, false
	for {
		keyword := strings.ToLower(words.Next())
		switch {
		case keyword == "":
			return nil, words.Errorf("the header has no end_header")
		case keyword == "end_header" && !hasFormat:
			return nil, words.Errorf("the header has no format")
		case keyword == "end_header":
			return h, nil
		}
		// Any other line is a comment, which some programs write without that keyword.
		fields, ok := strings.Fields(strings.ToLower(words.RestOfLine())), true
		switch keyword {
		case "format":
			h.order, ok = orders[append(fields, "")[0]]
			hasFormat = true
		case "element":
			ok = h.addElement(fields)
		case "property":
			ok = h.addProperty(fields)
		}
		if !ok {
			return nil, words.Errorf("%s is not a valid %s", text.Quote(strings.Join(fields, " ")), keyword)
		}
	}
}

func (h *header) addElement(fields []string) bool {
	if len(fields) != 2 {
		return false
	}
	count, err := strconv.ParseInt(fields[1], 10, 64)
	h.elements = append(h.elements, &element{name: fields[0], count: count})
	return err == nil && count >= 0
}

func (h *header) addProperty(fields []string) bool {
	var p property
	if len(fields) == 4 && fields[0] == "list" {
		if p.length, fields = scalar.TypeNamed(fields[1]), fields[2:]; p.length == 0 {
			return false
		}
	}
	if len(fields) != 2 || len(h.elements) == 0 {
		return false
	}
	p.value, p.name = scalar.TypeNamed(fields[0]), fields[1]
	last := h.elements[len(h.elements)-1]
	last.properties = append(last.properties, p)
	return p.value != 0
}

// leastSize returns the fewest bytes that the data can take.
func (h *header) leastSize() (size float64) {
	for _, e := range h.elements {
		for _, p := range e.properties {
			switch {
			case h.order == nil:
				size += 2 * float64(e.count)
			case p.length != 0:
				size += float64(p.length.Size()) * float64(e.count)
			default:
				size += float64(p.value.Size()) * float64(e.count)
			}
		}
	}
	return size
}
