//go:build !purego

package field

import (
	"unsafe"

	"golang.org/x/sys/cpu"
)

const vectorBytes = 32

// widen is widenPlain with the vector unit.
func widen[T Sample](lo, hi, samples []T) (hasNaN bool) {
	size := int(unsafe.Sizeof(lo[0]))
	done := len(lo) &^ (vectorBytes/size - 1)
	if !cpu.X86.HasAVX2 || done == 0 {
		return widenPlain(lo, hi, samples, 0)
	}
	var kernel func(lo, hi, samples unsafe.Pointer, bytes, stride, rows int) bool
	switch any(lo[0]).(type) {
	case uint8:
		kernel = widenUint8
	case int8:
		kernel = widenInt8
	case uint16:
		kernel = widenUint16
	case int16:
		kernel = widenInt16
	case uint32:
		kernel = widenUint32
	case int32:
		kernel = widenInt32
	case float32:
		kernel = widenFloat32
	case float64:
		kernel = widenFloat64
	}
	hasNaN = kernel(unsafe.Pointer(&lo[0]), unsafe.Pointer(&hi[0]), unsafe.Pointer(&samples[0]), done*size, len(lo)*size, len(samples)/len(lo))
	return widenPlain(lo, hi, samples, done) || hasNaN
}

func widenUint8(lo, hi, samples unsafe.Pointer, bytes, stride, rows int) (hasNaN bool)
func widenInt8(lo, hi, samples unsafe.Pointer, bytes, stride, rows int) (hasNaN bool)
func widenUint16(lo, hi, samples unsafe.Pointer, bytes, stride, rows int) (hasNaN bool)
func widenInt16(lo, hi, samples unsafe.Pointer, bytes, stride, rows int) (hasNaN bool)
func widenUint32(lo, hi, samples unsafe.Pointer, bytes, stride, rows int) (hasNaN bool)
func widenInt32(lo, hi, samples unsafe.Pointer, bytes, stride, rows int) (hasNaN bool)
func widenFloat32(lo, hi, samples unsafe.Pointer, bytes, stride, rows int) (hasNaN bool)
func widenFloat64(lo, hi, samples unsafe.Pointer, bytes, stride, rows int) (hasNaN bool)
