package rawscan

import (
	"context"
	"encoding/binary"
	"testing"

	"kontur/scenes/internal/volume"
	vt "kontur/scenes/internal/volume/volumetest"
)

func given(dims [3]int, typeName string) vt.Reader {
	return func(ctx context.Context, path string) (*volume.Volume, error) { return Read(ctx, path, dims, typeName) }
}

func TestTheFlagsSayWhatTheBytesAre(t *testing.T) {
	values := vt.Values()
	for typeName, data := range map[string]string{
		"uint16":   vt.Binary[uint16](binary.LittleEndian, values...),
		"INT16_BE": vt.Binary[int16](binary.BigEndian, values...),
		"f32le":    vt.Binary[float32](binary.LittleEndian, values...),
		"double":   vt.Binary[float64](binary.LittleEndian, values...),
	} {
		vt.Run(t, given(vt.Dims, typeName), []vt.Case{
			{Name: typeName, Files: []string{"a_9x9x9_uint8.raw", data}},
			{Name: "too long", Error: "check --dims and --type", Files: []string{"a.raw", data + data}},
		})
	}
	vt.Run(t, given(vt.Dims, "quad"), []vt.Case{{Name: "unknown type", Error: `unknown --type "quad"`, Files: []string{"a.raw", ""}}})
}

func named() []vt.Case {
	shorts := vt.Binary[uint16](binary.LittleEndian, vt.Values()...)
	return []vt.Case{
		{Name: "plain", Note: "4×3×2 samples of type uint16", Files: []string{"skull_4x3x2_uint16.raw", shorts}},
		{Name: "big-endian", Files: []string{"skull_4x3x2_int16be.raw", vt.Binary[int16](binary.BigEndian, vt.Values()...)}},
		{Name: "gzip", Files: []string{"skull_4x3x2_uint16.raw.gz", vt.Gzip(shorts)}},
		{Name: "gzip too long", Error: "more than the 24", Files: []string{"skull_4x3x2_uint8.raw.gz", vt.Gzip(shorts)}},
		{Name: "no size", Error: "need --dims", Files: []string{"skull.raw", shorts}},
		{Name: "a header beside", Error: "open skull.mhd", Files: []string{"skull.raw", shorts, "skull.mhd", ""}},
		{Name: "no type", Error: "need --type", Files: []string{"skull_4x3x2.raw", shorts}},
		{Name: "huge claim", Error: "truncated", Files: []string{"skull_999x999x999_uint8.raw", shorts}},
	}
}

func TestWithoutFlagsTheNameSays(t *testing.T) { vt.Run(t, given([3]int{}, ""), named()) }

func FuzzRead(f *testing.F) { vt.Fuzz(f, given([3]int{}, ""), named()) }
