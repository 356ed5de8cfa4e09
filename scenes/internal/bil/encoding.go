package bil

import (
	"encoding/binary"
	"fmt"
	"math"
	"strings"

	"kontur/scenes/internal/dem"
)

type kind string

const (
	unsigned kind = "unsigned integers"
	signed   kind = "signed integers"
	floating kind = "floating-point numbers"
)

// encoding is how a sample is stored.
type encoding struct {
	bits  int
	kind  kind
	order binary.ByteOrder
}

// sample decodes the sample at an offset in bits.
func (e encoding) sample(row []byte, offset int64) float64 {
	data := row[offset/8:]
	var bits uint64
	switch e.bits {
	case 16:
		bits = uint64(e.order.Uint16(data))
	case 32:
		bits = uint64(e.order.Uint32(data))
	case 64:
		bits = e.order.Uint64(data)
	default:
		bits = uint64(data[0] << (offset % 8) >> (8 - e.bits))
	}
	switch unused := 64 - e.bits; {
	case e.kind == signed:
		return float64(int64(bits<<unused) >> unused)
	case e.kind == unsigned:
		return float64(bits)
	case e.bits == 32:
		return float64(math.Float32frombits(uint32(bits)))
	}
	return math.Float64frombits(bits)
}

// encodings lists what the header leaves possible, the likeliest first.
func encodings(h *dem.Header, bits int, isFLT bool, noData float64) (choices []encoding) {
	for _, k := range kinds(h, bits, isFLT, noData) {
		for _, order := range orders(h, bits) {
			choices = append(choices, encoding{bits, k, order})
		}
	}
	return choices
}

func orders(h *dem.Header, bits int) []binary.ByteOrder {
	key := firstGiven(h, "byteorder", "byte_order")
	switch word := h.Word(key); {
	case bits <= 8 || word == "i" || word == "intel" || strings.HasPrefix(word, "l"):
		return []binary.ByteOrder{binary.LittleEndian}
	case strings.HasPrefix(word, "m") || strings.HasPrefix(word, "big"):
		return []binary.ByteOrder{binary.BigEndian}
	case word != "":
		h.Failf(key, "must be I or LSBFIRST, or M or MSBFIRST")
	}
	return []binary.ByteOrder{binary.LittleEndian, binary.BigEndian}
}

func kinds(h *dem.Header, bits int, isFLT bool, noData float64) []kind {
	switch word := h.Word("pixeltype"); {
	case strings.HasPrefix(word, "u"):
		return []kind{unsigned}
	case strings.HasPrefix(word, "s"):
		return []kind{signed}
	case bits >= 32 && (strings.HasPrefix(word, "f") || word == "" && isFLT):
		return []kind{floating}
	case word != "":
		h.Failf("pixeltype", "must be UNSIGNEDINT, SIGNEDINT or, for 32 and 64 bits, FLOAT")
	case bits >= 32:
		return []kind{signed, floating}
	case bits == 16 && noData < 0: // as in GTOPO30
		return []kind{signed}
	case bits == 16:
		return []kind{unsigned, signed}
	}
	return []kind{unsigned}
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
			"the header lacks PIXELTYPE or BYTEORDER; the heights are smoothest as %d-bit %s in %s order", best.bits, best.kind, best.order))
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
