package npy

import (
	"encoding/binary"
	"fmt"
	"math"
	"testing"

	"kontur/csg/geom"
	vt "kontur/scenes/internal/volume/volumetest"
)

func array(descr, fortran, shape, data string) []string {
	header := fmt.Sprintf("{'descr': %s, 'fortran_order': %s, 'shape': (%s), }  \n", descr, fortran, shape)
	return []string{"a.npy", magic + "\x01\x00" + vt.Binary[uint16](binary.LittleEndian, float64(len(header))) + header + data}
}

func cases() []vt.Case {
	little, values := binary.LittleEndian, vt.Values()
	halves := make([]float64, len(values))
	for i, value := range values[1:] {
		bits := math.Float32bits(float32(value))
		halves[i+1] = float64((bits>>23-127+15)<<10 | bits>>13&1023)
	}
	bytes := func(values []float64) string { return vt.Binary[uint8](little, values...) }
	return []vt.Case{
		{Name: "big-endian", Files: array("'>f8'", "False", "2, 3, 4", vt.Binary[float64](binary.BigEndian, values...))},
		{Name: "int64 from Python 2", Files: array("'<i8'", "False", "2L, 3L, 4L", vt.Binary[int64](little, values...))},
		{Name: "float16", Files: array("'<f2'", "False", "2, 3, 4", vt.Binary[uint16](little, halves...))},
		{Name: "Fortran order", Files: array("'<u4'", "True", "2, 3, 4", vt.Binary[uint32](little, vt.Transposed()...))},
		{Name: "channels", Files: array("'|u1'", "False", "1, 2, 3, 4, 2", bytes(vt.Interleaved(values, 1, 2)))},
		{Name: "channels in Fortran order", Files: array("'|u1'", "True", "2, 3, 4, 2", bytes(vt.Interleaved(vt.Transposed(), 24, 2)))},
		{Name: "huge claim", Error: "truncated", Files: array("'<f4'", "False", "1000, 1000, 1000", "")},
		{Name: "objects", Error: "unsupported dtype", Files: array("'|O'", "False", "2, 3, 4", "")},
		{Name: "empty", Error: "empty", Files: array("'<f4'", "False", "0, 3, 4", "")},
		{Name: "row", Error: "a single row", Files: array("'|b1'", "False", "24,", bytes(values))},
		{
			Name: "table", Files: array("'<f8'", "False", "3, 4", vt.Binary[float64](little, values[:12]...)),
			Value: vt.FirstSlice, Place: vt.Place(geom.V(1, 0, 0), geom.V(0, 1, 0), geom.V(0, 0, 1), geom.V(0, 0, -0.5)),
		},
	}
}

func TestRead(t *testing.T) { vt.Run(t, Read, cases()) }

func FuzzRead(f *testing.F) { vt.Fuzz(f, Read, cases()) }
