package dem

import (
	"math"
	"strings"

	"kontur/csg/geom"
	"kontur/csg/relief"
	"kontur/scenes/internal/text"
)

// Header is the keys and values of an ESRI raster.
type Header struct{ text.Header }

// ReadHeader reads lines of a key and a value, up to the first that starts with a number.
func ReadHeader(file string, words *text.Words) *Header {
	h := &Header{text.Header{Path: file}}
	for word := words.Peek(); word != "" && !isValue(word); word = words.Peek() {
		key := strings.TrimRight(words.Next(), ":=")
		rest := text.NewWords(file, strings.TrimLeft(words.RestOfLine(), ":="), words.Line())
		h.Set(key, rest.Next(), words.Line()) // a comment may follow
	}
	return h
}

func isValue(word string) bool {
	return strings.ContainsAny(word[:1], "0123456789+-.") || text.IsNoNumber(word)
}

// Word returns a key's value in lower case, or "".
func (h *Header) Word(key string) string { return strings.ToLower(h.Text(key)) }

func (h *Header) number(key string, fallback float64) float64 { return h.Numbers(key, fallback)[0] }

// Count returns a whole number of at least least.
func (h *Header) Count(key string, fallback, least int) int {
	x := h.number(key, float64(fallback))
	if h.Has(key) && (x < float64(least) || x > math.MaxInt32 || x != math.Floor(x)) {
		h.Fail(key, "must be a whole number from %d to %d", least, math.MaxInt32)
		return fallback
	}
	return int(x)
}

// NoData returns the value that marks a hole, or NaN if none does.
func (h *Header) NoData() float64 {
	key := h.Which("nodata_value", "nodata", "no_data", "nodatavalue")
	if text.IsNoNumber(h.Text(key)) {
		return math.NaN()
	}
	return h.number(key, math.NaN())
}

// Raster returns the raster that the header describes, as yet without heights.
func (h *Header) Raster() *Raster {
	r := &Raster{Columns: h.Count("ncols", 1, 1), Rows: h.Count("nrows", 1, 1)}
	h.Require("ncols", "nrows")
	if err := relief.CheckSize(r.Columns, r.Rows); err != nil {
		h.Fail("ncols", "%w", err)
	}
	cell := geom.V2(h.cellSize("xdim", "dx", "xcellsize", "cellsize"), h.cellSize("ydim", "dy", "ycellsize", "cellsize"))
	size := geom.V2(cell.X*float64(r.Columns), cell.Y*float64(r.Rows))
	low := geom.V2(h.lowEdge("x", cell.X), h.lowEdge("y", cell.Y))
	if h.Has("ulxmap") {
		low.X = h.number("ulxmap", 0) - cell.X/2
	}
	if h.Has("ulymap") {
		low.Y = h.number("ulymap", 0) + cell.Y/2 - size.Y
	}
	r.Footprint = geom.Rect{Min: low, Max: low.Add(size)}
	return r
}

func (h *Header) cellSize(keys ...string) float64 {
	key := h.Which(keys...)
	size := h.number(key, 1)
	if size <= 0 {
		h.Fail(key, "must be above zero")
	}
	return size
}

// lowEdge returns the west or the south edge. With no key for it, the first cell's centre is at 0.
func (h *Header) lowEdge(axis string, cell float64) float64 {
	center := h.number(h.Which(axis+"llcenter", axis+"llcentre"), 0)
	return h.number(axis+"llcorner", center-cell/2)
}
