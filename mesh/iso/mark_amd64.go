//go:build !purego

package iso

import (
	"unsafe"

	"golang.org/x/sys/cpu"

	"kontur/csg/field"
)

// mark is markPlain with the vector unit.
func mark[T field.Sample](samples []T, marks []byte, test sampleTest, r rectangle) {
	var kernel func(samples unsafe.Pointer, marks *byte, test sampleTest, r rectangle)
	switch any(samples[0]).(type) {
	case uint8:
		kernel = markUint8
	case int8:
		kernel = markInt8
	case uint16:
		kernel = markUint16
	case int16:
		kernel = markInt16
	case int32:
		kernel = markInt32
	case float32:
		kernel = markFloat32
	case float64:
		kernel = markFloat64
	}
	if whole := r; kernel != nil && cpu.X86.HasAVX2 && r.width >= side {
		whole.width, r.width = r.width&^(side-1), r.width%side
		kernel(unsafe.Pointer(&samples[0]), &marks[0], test, whole)
		samples, marks = samples[whole.width:], marks[whole.width/side:]
	}
	if r.width > 0 {
		markPlain(samples, marks, test, r)
	}
}

func markUint8(samples unsafe.Pointer, marks *byte, test sampleTest, r rectangle)
func markInt8(samples unsafe.Pointer, marks *byte, test sampleTest, r rectangle)
func markUint16(samples unsafe.Pointer, marks *byte, test sampleTest, r rectangle)
func markInt16(samples unsafe.Pointer, marks *byte, test sampleTest, r rectangle)
func markInt32(samples unsafe.Pointer, marks *byte, test sampleTest, r rectangle)
func markFloat32(samples unsafe.Pointer, marks *byte, test sampleTest, r rectangle)
func markFloat64(samples unsafe.Pointer, marks *byte, test sampleTest, r rectangle)
