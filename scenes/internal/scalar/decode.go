package scalar

import (
	"encoding/binary"
	"math"
)

// Decode returns the number that data start with.
func (t Type) Decode(data []byte, order binary.ByteOrder) float64 {
	switch t {
	case Uint8:
		return float64(data[0])
	case Int8:
		return float64(int8(data[0]))
	case Uint16:
		return float64(order.Uint16(data))
	case Int16:
		return float64(int16(order.Uint16(data)))
	case Uint32:
		return float64(order.Uint32(data))
	case Int32:
		return float64(int32(order.Uint32(data)))
	case Uint64:
		return float64(order.Uint64(data))
	case Int64:
		return float64(int64(order.Uint64(data)))
	case Float16:
		return halfFloat(order.Uint16(data))
	case Float32:
		return float64(math.Float32frombits(order.Uint32(data)))
	}
	return math.Float64frombits(order.Uint64(data))
}

// halfFloat decodes IEEE 754's binary16.
func halfFloat(h uint16) float64 {
	sign, exponent, fraction := 1-2*float64(h>>15), int(h>>10&31), float64(h&1023)
	switch {
	case exponent == 0:
		return sign * math.Ldexp(fraction, -24)
	case exponent < 31:
		return sign * math.Ldexp(1024+fraction, exponent-25)
	case fraction == 0:
		return sign * math.Inf(1)
	}
	return math.NaN()
}

// Packed returns the unsigned number that takes width bits of data from bit
// offset on, where the highest bit of each byte comes first.
func Packed(data []byte, offset int64, width int) (value int) {
	for bit := offset; bit < offset+int64(width); bit++ {
		value = value<<1 | int(data[bit/8]>>(7-bit%8)&1)
	}
	return value
}
