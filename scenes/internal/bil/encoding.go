package bil

import (
	"encoding/binary"
	"fmt"
	"math"
	"strings"

	"kontur/scenes/internal/dem"
	"kontur/scenes/internal/scalar"
)

// The kinds of number, as scalar.TypeOf names them.
const (
	unsigned = 'u'
	signed   = 'i'
	floating = 'f'
)

// encoding is how a sample is stored. One of under 8 bits has the type of a byte.
type encoding struct {
	bits  int
	kind  scalar.Type
	order binary.ByteOrder
}

// sample decodes the sample at an offset in bits.
func (e encoding) sample(row []byte, offset int64) float64 {
	if e.bits >= 8 {
		return e.kind.Decode(row[offset/8:], e.order)
	}
	value := scalar.Packed(row, offset, e.bits)
	if e.kind == scalar.Int8 && value >= 1<<(e.bits-1) {
		value -= 1 << e.bits
	}
	return float64(value)
}

// encodings lists what the header leaves possible, the likeliest first.
func encodings(h *dem.Header, bits int, isFLT bool, noData float64) (choices []encoding) {
	for _, k := range kinds(h, bits, isFLT, noData) {
		for _, order := range orders(h, bits) {
			choices = append(choices, encoding{bits, scalar.TypeOf(k, (bits+7)/8), order})
		}
	}
	return choices
}

func orders(h *dem.Header, bits int) []binary.ByteOrder {
	key := h.Which("byteorder", "byte_order")
	switch word := h.Word(key); {
	case bits <= 8 || word == "i" || word == "intel" || strings.HasPrefix(word, "l"):
		return []binary.ByteOrder{binary.LittleEndian}
	case strings.HasPrefix(word, "m") || strings.HasPrefix(word, "big"):
		return []binary.ByteOrder{binary.BigEndian}
	case word != "":
		h.Fail(key, "must be I or LSBFIRST, or M or MSBFIRST")
	}
	return []binary.ByteOrder{binary.LittleEndian, binary.BigEndian}
}

func kinds(h *dem.Header, bits int, isFLT bool, noData float64) []byte {
	switch word := h.Word("pixeltype"); {
	case strings.HasPrefix(word, "u"):
		return []byte{unsigned}
	case strings.HasPrefix(word, "s"):
		return []byte{signed}
	case bits >= 32 && (strings.HasPrefix(word, "f") || word == "" && isFLT):
		return []byte{floating}
	case word != "":
		h.Fail("pixeltype", "must be UNSIGNEDINT, SIGNEDINT or, for 32 and 64 bits, FLOAT")
	case bits >= 32:
		return []byte{signed, floating}
	case bits == 16 && noData < 0: // as in GTOPO30
		return []byte{signed}
	case bits == 16:
		return []byte{unsigned, signed}
	}
	return []byte{unsigned}
}

// smoothest picks the encoding in which some rows look most like terrain, and
// notes the choice if it made a difference.
func smoothest(choices []encoding, r *dem.Raster, readRow func(j int, e encoding, heights []float64) error) (best encoding, err error) {
	const rowsTried = 64
	if len(choices) == 1 {
		return choices[0], nil
	}
	row, least, most := make([]float64, r.Columns), math.Inf(1), 0.0
	for _, e := range choices {
		sum := 0.0
		for j := 0; j < r.Rows; j += 1 + r.Rows/rowsTried {
			if err := readRow(j, e, row); err != nil {
				return best, err
			}
			sum += roughness(row)
		}
		if most = max(most, sum); sum < least {
			best, least = e, sum
		}
	}
	if least < most {
		r.Notes = append(r.Notes, fmt.Sprintf(
			"the header lacks PIXELTYPE or BYTEORDER; the heights are smoothest as %s in %s order", best.kind, best.order))
	}
	return best, nil
}

// roughness adds up about how many bits each step along a row takes.
func roughness(row []float64) (bits float64) {
	// Integers that are read as floating-point numbers are mostly this small.
	const tiny, absurd = 1e-30, 64
	last := math.NaN()
	for _, h := range row {
		switch {
		case math.IsNaN(h):
			continue
		case h != 0 && math.Abs(h) < tiny:
			bits += absurd
		case !math.IsNaN(last):
			bits += math.Log2(1 + math.Abs(h-last))
		}
		last = h
	}
	return bits
}
