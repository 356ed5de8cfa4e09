package volume

import (
	"encoding/binary"
	"io"
	"math"
	"math/bits"
	"slices"
	"unsafe"

	"kontur/csg/field"
	"kontur/csg/geom"
	"kontur/csg/work"
	"kontur/scenes/internal/scalar"
)

// Samples is an array of numbers that files are read into without a copy.
type Samples struct {
	// Type is the file's type.
	Type scalar.Type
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
	doubled(run int) array
	grid(dims [3]int, toWorld geom.Affine) (*field.Grid, error)
}

// NewSamples returns n zeros. The caller has checked n against the file's size.
func NewSamples(t scalar.Type, n int) *Samples {
	s := &Samples{Type: t}
	switch t.Kept() {
	case scalar.Uint8:
		s.array = numbers[uint8](work.MakeLarge[uint8](n))
	case scalar.Int8:
		s.array = numbers[int8](work.MakeLarge[int8](n))
	case scalar.Uint16:
		s.array = numbers[uint16](work.MakeLarge[uint16](n))
	case scalar.Int16:
		s.array = numbers[int16](work.MakeLarge[int16](n))
	case scalar.Uint32:
		s.array = numbers[uint32](work.MakeLarge[uint32](n))
	case scalar.Int32:
		s.array = numbers[int32](work.MakeLarge[int32](n))
	case scalar.Float32:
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

// doubled returns an array in which each run of numbers comes twice.
func (a numbers[T]) doubled(run int) array {
	twice := make(numbers[T], 0, 2*len(a))
	for part := range slices.Chunk(a, run) {
		twice = append(append(twice, part...), part...)
	}
	return twice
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
	if s.Type == s.Type.Kept() {
		return nil
	}
	for i := end - start - 1; i >= 0; i-- { // backwards, for a number may grow over those after it
		s.Set(start+i, s.Type.Decode(raw[i*s.Type.Size():], binary.NativeEndian))
	}
	return nil
}

// Pixels says how the channels of a picture lie.
type Pixels struct {
	Channels int
	// Planar is set if the channels follow one another whole, and not pixel by pixel.
	Planar bool
	// Colour is set if the first three are red, green and blue.
	Colour bool
}

// SetPixels stores from start on one value for each of the n pixels in from: the
// luma of a colour, or else the first channel.
func (s *Samples) SetPixels(start, n int, from *Samples, p Pixels) {
	perPixel, perChannel := p.Channels, 1
	if p.Planar {
		perPixel, perChannel = 1, n
	}
	for i := range n {
		first := i * perPixel
		value := from.At(first)
		if p.Colour {
			value = Luma(value, from.At(first+perChannel), from.At(first+2*perChannel))
		}
		if !s.Set(start+i, value) {
			s.Set(start+i, math.Round(value))
		}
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
