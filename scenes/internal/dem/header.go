package dem

import (
	"math"
	"strings"

	"kontur/csg/geom"
	"kontur/csg/relief"
	"kontur/scenes/internal/text"
)

// Header is the keys and values of an ESRI raster. Its getters return a fallback
// after a fault, and Err returns the first.
type Header struct {
	file    string
	entries map[string]entry
	err     error
}

type entry struct {
	value string
	line  int
}

// ReadHeader reads lines of a key and a value, up to the first that starts with a number.
func ReadHeader(file string, words *text.Words) *Header {
	h := &Header{file: file, entries: map[string]entry{}}
	for word := words.Peek(); word != "" && !isValue(word); word = words.Peek() {
		key := strings.ToLower(strings.TrimRight(words.Next(), ":="))
		value := append(strings.Fields(strings.ToLower(strings.TrimLeft(words.RestOfLine(), ":="))), "")[0]
		h.entries[key] = entry{value, words.Line()}
	}
	return h
}

func isValue(word string) bool {
	return strings.ContainsAny(word[:1], "0123456789+-.") || text.IsNoNumber(word)
}

// Err returns the first fault.
func (h *Header) Err() error { return h.err }

// Failf records a fault at a key's line.
func (h *Header) Failf(key, format string, args ...any) {
	if h.err == nil {
		h.err = text.Errorf(h.file, h.entries[key].line, strings.ToUpper(key)+" "+format, args...)
	}
}

// Has reports whether a key is given.
func (h *Header) Has(key string) bool { return h.entries[key].line > 0 }

// Word returns a key's value in lower case, or "".
func (h *Header) Word(key string) string { return h.entries[key].value }

// Number returns a key's value.
func (h *Header) Number(key string, fallback float64) float64 {
	x, ok := text.ParseNumber(h.Word(key))
	if !ok {
		if h.Has(key) {
			h.Failf(key, "is %.40q, which is not a number", h.Word(key))
		}
		return fallback
	}
	return x
}

// Count returns a whole number of at least least.
func (h *Header) Count(key string, fallback, least int) int {
	x := h.Number(key, float64(fallback))
	if h.Has(key) && (x < float64(least) || x > math.MaxInt32 || x != math.Floor(x)) {
		h.Failf(key, "must be a whole number from %d to %d", least, math.MaxInt32)
		return fallback
	}
	return int(x)
}

// NoData returns the value that marks a hole, or NaN if none does.
func (h *Header) NoData() float64 {
	for _, key := range []string{"nodata_value", "nodata", "no_data", "nodatavalue"} {
		if h.Has(key) && !text.IsNoNumber(h.Word(key)) {
			return h.Number(key, math.NaN())
		}
	}
	return math.NaN()
}

// Raster returns the raster that the header describes, as yet without heights.
func (h *Header) Raster() *Raster {
	r := &Raster{Columns: h.Count("ncols", 1, 1), Rows: h.Count("nrows", 1, 1)}
	for _, key := range []string{"ncols", "nrows"} {
		if !h.Has(key) {
			h.Failf(key, "is missing from the header")
		}
	}
	if err := relief.CheckSize(r.Columns, r.Rows); err != nil {
		h.Failf("ncols", "and NROWS: %w", err)
	}
	cell := geom.V2(h.cellSize("xdim", "dx", "xcellsize", "cellsize"), h.cellSize("ydim", "dy", "ycellsize", "cellsize"))
	size := geom.V2(cell.X*float64(r.Columns), cell.Y*float64(r.Rows))
	low := geom.V2(h.lowEdge("x", cell.X), h.lowEdge("y", cell.Y))
	if h.Has("ulxmap") {
		low.X = h.Number("ulxmap", 0) - cell.X/2
	}
	if h.Has("ulymap") {
		low.Y = h.Number("ulymap", 0) + cell.Y/2 - size.Y
	}
	r.Footprint = geom.Rect{Min: low, Max: low.Add(size)}
	return r
}

func (h *Header) cellSize(keys ...string) float64 {
	for _, key := range keys {
		if size := h.Number(key, 0); size > 0 {
			return size
		} else if h.Has(key) {
			h.Failf(key, "must be above zero")
		}
	}
	return 1
}

// lowEdge returns the west or the south edge. With no key for it, the first cell's centre is at 0.
func (h *Header) lowEdge(axis string, cell float64) float64 {
	center := h.Number(axis+"llcenter", h.Number(axis+"llcentre", 0))
	return h.Number(axis+"llcorner", center-cell/2)
}
