package volume

import (
	"encoding/binary"
	"io"
	"math"
	"math/bits"
	"unsafe"

	"kontur/csg/field"
	"kontur/csg/geom"
	"kontur/csg/work"
)

// Samples is an array of numbers that files are read into without a copy.
type Samples struct {
	// Type is the file's type.
	Type Type
	array
}

// array is a slice of any type that a grid takes.
type array interface {
	// At returns one number, and Set stores one and reports whether it fits the type.
	At(i int) float64
	Set(i int, value float64) bool
	// Bytes returns the memory of the numbers from start to end.
	Bytes(start, end int) []byte
	// KeepBits reduces whole numbers to the field that is width bits wide from
	// bit shift on. In a signed type, the field's top bit is the sign.
	KeepBits(start, end, shift, width int)

	spread(start, step int, from array, n int)
	grid(dims [3]int, toWorld geom.Affine) (*field.Grid, error)
}

// NewSamples returns n zeros. The caller has checked n against the file's size.
func NewSamples(t Type, n int) *Samples {
	s := &Samples{Type: t}
	switch t.kept() {
	case Uint8:
		s.array = numbers[uint8](work.MakeLarge[uint8](n))
	case Int8:
		s.array = numbers[int8](work.MakeLarge[int8](n))
	case Uint16:
		s.array = numbers[uint16](work.MakeLarge[uint16](n))
	case Int16:
		s.array = numbers[int16](work.MakeLarge[int16](n))
	case Uint32:
		s.array = numbers[uint32](work.MakeLarge[uint32](n))
	case Int32:
		s.array = numbers[int32](work.MakeLarge[int32](n))
	case Float32:
		s.array = numbers[float32](work.MakeLarge[float32](n))
	default:
		s.array = numbers[float64](work.MakeLarge[float64](n))
	}
	return s
}

type numbers[T field.Sample] []T

func (a numbers[T]) At(i int) float64 { return float64(a[i]) }

func (a numbers[T]) Set(i int, value float64) bool {
	a[i] = T(value)
	isFloat := T(1)/2 != 0
	return isFloat || float64(a[i]) == value
}

func (a numbers[T]) Bytes(start, end int) []byte {
	part := a[start:end]
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(part))), len(part)*int(unsafe.Sizeof(a[0])))
}

func (a numbers[T]) KeepBits(start, end, shift, width int) {
	var zero T
	for i, x := range a[start:end] {
		if top := int64(x) << (64 - shift - width); zero-1 < 0 {
			a[start+i] = T(top >> (64 - width))
		} else {
			a[start+i] = T(uint64(top) >> (64 - width))
		}
	}
}

// spread copies the first n numbers of an array of the same type to every step-th place.
func (a numbers[T]) spread(start, step int, from array, n int) {
	for i, x := range from.(numbers[T])[:n] {
		a[start+i*step] = x
	}
}

func (a numbers[T]) grid(dims [3]int, toWorld geom.Affine) (*field.Grid, error) {
	return field.NewGrid(dims, []T(a), toWorld)
}

var nativeIsBig = binary.NativeEndian.Uint16([]byte{0, 1}) == 1

// Fill reads the numbers from start to end.
func (s *Samples) Fill(start, end int, r io.Reader, bigEndian bool) error {
	raw := s.Bytes(start, end)[:(end-start)*s.Type.Size()]
	if _, err := io.ReadFull(r, raw); err != nil {
		return err
	}
	if bigEndian != nativeIsBig {
		swapBytes(raw, s.Type.Size())
	}
	if s.Type == s.Type.kept() {
		return nil
	}
	for i := end - start - 1; i >= 0; i-- { // backwards, for a number may grow over those after it
		switch s.Type {
		case Uint64:
			s.Set(start+i, float64(binary.NativeEndian.Uint64(raw[8*i:])))
		case Int64:
			s.Set(start+i, float64(int64(binary.NativeEndian.Uint64(raw[8*i:]))))
		default:
			s.Set(start+i, halfFloat(binary.NativeEndian.Uint16(raw[2*i:])))
		}
	}
	return nil
}

// SetPixel stores at i the value of the pixel whose channels start at first in
// from and lie step apart: the luma of a colour, or else the first channel.
func (s *Samples) SetPixel(i int, from *Samples, first, step int, colour bool) {
	value := from.At(first)
	if colour {
		value = Luma(value, from.At(first+step), from.At(first+2*step))
	}
	if !s.Set(i, value) {
		s.Set(i, math.Round(value))
	}
}

// Luma returns the grey of a colour, by ITU-R BT.601. A grey stays as it is.
func Luma(red, green, blue float64) float64 { return green + 0.299*(red-green) + 0.114*(blue-green) }

func swapBytes(raw []byte, size int) {
	order := binary.NativeEndian
	switch size {
	case 2:
		for ; len(raw) >= 2; raw = raw[2:] {
			raw[0], raw[1] = raw[1], raw[0]
		}
	case 4:
		for ; len(raw) >= 4; raw = raw[4:] {
			order.PutUint32(raw, bits.ReverseBytes32(order.Uint32(raw)))
		}
	case 8:
		for ; len(raw) >= 8; raw = raw[8:] {
			order.PutUint64(raw, bits.ReverseBytes64(order.Uint64(raw)))
		}
	}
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
