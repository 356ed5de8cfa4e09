package scalar

import (
	"encoding/binary"
	"testing"
)

func TestEveryTypeDecodesInEitherOrder(t *testing.T) {
	for name, c := range map[string]struct {
		stored any
		want   float64
	}{
		"uchar": {uint8(200), 200}, "int8": {int8(-100), -100}, "unsigned short": {uint16(65000), 65000}, "int16_t": {int16(-300), -300},
		"uint": {uint32(4e9), 4e9}, "int": {int32(-2e9), -2e9}, "uint64": {uint64(1e19), 1e19}, "long long": {int64(-9e18), -9e18},
		"float16": {uint16(0xbe00), -1.5}, "float": {float32(0.375), 0.375}, "double": {0.1, 0.1},
	} {
		for _, order := range []binary.ByteOrder{binary.LittleEndian, binary.BigEndian} {
			data, err := binary.Append(nil, order, c.stored)
			if kind := TypeNamed(name); err != nil || kind.Size() != len(data) || kind.Decode(data, order) != c.want {
				t.Errorf("%s in %v is not %v: %v", name, order, c.want, err)
			}
		}
	}
}

func TestPackedNumbersCrossBytes(t *testing.T) {
	if got := Packed([]byte{0x12, 0x34, 0x56}, 12, 12); got != 0x456 {
		t.Errorf("got %#x, want 0x456", got)
	}
}
